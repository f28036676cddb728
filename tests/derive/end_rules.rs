//! Rules that are only `\z` or `$`.

use lexgen_runtime::{Lexer, Scanner};

use crate::check;

#[derive(Lexer, Debug)]
#[lexer(error = &'static str, modes(Main, Ended(fallback = Main), Text, Block(include = Main)))]
#[lexer(more("'", then = push(Text)), more("[a-z]+", mode = Text))]
#[lexer(reject(r"\z", "open string", mode = Text, then = pop))]
enum Token {
    #[regex("[0-9]", then = switch(Ended))]
    Digit,
    #[regex("\n|;", mode = Ended, then = switch(Main))]
    #[regex(r"\z", mode = Ended, then = switch(Main))]
    Semicolon,
    #[token("'", mode = Text, then = pop)]
    String,
    #[token("{", then = push(Block))]
    Open,
    #[regex("$", mode = Block, then = pop)]
    Close,
    #[lexer(eof)]
    End,
}

#[test]
fn an_end_rule_acts_in_its_modes_before_eof() {
    check!(Token::lexer;
        "1" => "Digit:1 Semicolon: End:",
        "1;" => "Digit:1 Semicolon:; End:",
        "" => "End:",
    );
}

#[test]
fn the_end_rule_of_each_new_mode_acts_too() {
    check!(Token::lexer; "{{'a" => "Open:{ Open:{ !\"open string\":'a Close: Close: End:");
}

#[test]
fn a_partial_source_has_no_end() {
    check!(Scanner::<Token>::new_partial; "{1" => "Open:{ Digit:1");
}

#[test]
fn a_cycle_of_end_rules_is_gone_through_once() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(A, B, C))]
    enum Cycle {
        #[regex("$", then = switch(B))]
        First,
        #[regex("$", mode = B, then = push(C))]
        Second,
        #[regex("$", Scanner::pop_mode, mode = C, then = switch(A))]
        Third,
    }
    check!(Cycle::lexer; "" => "First: Second: Third:");
    let mut scanner = Cycle::lexer("");
    assert_eq!((scanner.by_ref().count(), scanner.count()), (3, 0));
}

#[test]
fn an_end_rule_can_ask_what_precedes_it_and_is_reached_by_a_fallback() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Main, Unit(fallback = pop)))]
    enum Lines {
        #[token("1", then = push(Unit))]
        One,
        #[token("m", mode = Unit)]
        Metres,
        #[token("\n")]
        #[regex(r"\z", preceded_by = ".")]
        Newline,
    }
    check!(Lines::lexer; "1m" => "One:1 Metres:m Newline:", "1\n" => "One:1 Newline:\n", "" => "");
}

#[test]
fn an_end_rule_whose_lookahead_needs_text_ties_with_no_other() {
    #[derive(Lexer, Debug)]
    enum Last {
        #[regex("$", followed_by = "a", allow(unused))]
        Never,
        #[regex("$", not_followed_by = "b")]
        Always,
    }
    check!(Last::lexer; "" => "Always:");
}
