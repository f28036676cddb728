//! What can happen where no rule matches: `fallback = pop` and `until_match`.

use lexgen_runtime::Lexer;

use crate::check;

#[derive(Lexer, Debug)]
#[lexer(modes(Main, Suffix(fallback = pop)), skip " +")]
enum Command {
    #[token("add", then = push(Suffix))]
    Add,
    #[token(".eq", mode = Suffix, then = pop)]
    IfEqual,
    #[regex("[0-9]")]
    Digit,
}

#[test]
fn a_fallback_that_pops_leaves_no_level_behind() {
    check!(Command::lexer; "add.eq 1 add 2" => "Add:add IfEqual:.eq Digit:1 Add:add Digit:2");
    let text = "add 2 ".repeat(300);
    let mut scanner = Command::lexer(&text);
    assert_eq!((scanner.by_ref().flatten().count(), scanner.mode_depth()), (600, 0));
}

#[test]
fn with_nothing_to_pop_the_text_is_unmatched() {
    let in_suffix = |text| {
        let mut scanner = Command::lexer(text);
        scanner.switch_mode(CommandMode::Suffix);
        scanner
    };
    check!(in_suffix; ".e1" => "!():.e !():1");
}

#[test]
#[allow(non_camel_case_types)]
fn a_mode_may_be_named_pop() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Main(fallback = pop), pop))]
    enum Named {
        #[token("a")]
        A,
        #[token("b", mode = pop)]
        B,
    }
    check!(Named::lexer; "ab" => "A:a B:b");
}

#[test]
fn unmatched_text_can_end_within_a_failed_attempt() {
    #[derive(Lexer, Debug)]
    enum Template {
        #[regex(r"\{\{[a-z]+\}\}")]
        Hole,
        #[lexer(unmatched(until_match))]
        Text,
    }
    check!(Template::lexer;
        "a {{{b}}} c" => "Text:a { Hole:{{b}} Text:} c",
        "é{{é{{a" => "Text:é{{é{{a",
    );
}
