//! Modes, and the moves between them.

use lexgen_runtime::Lexer;

use crate::{check, show};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Main, Inner, Other), limits(mode_depth = 2))]
#[lexer(skip " ", skip("_", mode = Inner), skip("~", mode = Inner, then = switch(Other)))]
enum Token {
    #[token("x")]
    M,
    #[token("x", mode = Inner)]
    I,
    #[token("x", mode = Other)]
    O,
    #[token("(", mode = [Main, Inner], then = push(Inner))]
    #[token("[", |s| s.push_mode(TokenMode::Inner), mode = [Main, Inner])]
    Open,
    #[token(")", mode = [Main, Inner, Other], then = pop)]
    #[token("]", lexgen_runtime::Scanner::pop_mode, mode = [Main, Inner, Other])]
    Close,
    #[token("/", |s| s.switch_mode(TokenMode::Other), mode = [Main, Inner])]
    Switch,
    #[regex("[yn]", |s| s.slice() == "y" && s.mode() == TokenMode::Main, then = push(Inner))]
    Ask,
}

#[test]
fn rules_and_skips_apply_in_their_modes_alone() {
    check!(Token::lexer; "x _(x _)x" => "M:x !():_ Open:( I:x !():  Close:) M:x");
}

#[test]
fn a_switch_replaces_the_top_of_the_stack() {
    check!(Token::lexer;
        "((~x)x)x" => "Open:( Open:( O:x Close:) I:x Close:) M:x",
        "[[/x]x]x" => "Open:[ Open:[ Switch:/ O:x Close:] I:x Close:] M:x",
        "/)x" => "Switch:/ !():) O:x",
    );
}

#[test]
fn a_move_that_cannot_be_made_is_an_error_and_changes_nothing() {
    check!(Token::lexer;
        ")]x" => "!():) !():] M:x",
        "((([))x" => "Open:( Open:( !():( !():[ Close:) Close:) M:x",
    );
}

#[test]
fn then_follows_a_callback_that_accepts() {
    check!(Token::lexer; "nxyx" => "!():n M:x Ask:y I:x");
}

#[test]
fn a_parser_can_move_and_a_clone_moves_alone() {
    let mut scanner = Token::lexer("x)x");
    assert!(scanner.push_mode(TokenMode::Other));
    assert_eq!(show(scanner.clone()), "O:x Close:) M:x");
    assert_eq!(scanner.mode(), TokenMode::Other);
    assert_eq!(show(scanner.morph::<Token>()), "M:x !():) M:x");
}

#[test]
fn the_default_depth_is_256() {
    #[derive(Lexer)]
    #[lexer(modes(Main))]
    enum Deep {
        #[token("(", then = push(Main))]
        Open,
    }
    assert_eq!(Deep::lexer(&"(".repeat(300)).position(|token| token.is_err()), Some(256));
}

#[test]
fn a_mode_includes_rules_and_its_own_win_a_tie() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Main, Middle(include = Main), Last(include = Middle)), skip " ")]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[regex("[a-c]", mode = Middle)]
        Early,
        #[token(">", then = switch(Middle))]
        #[token(">", mode = Middle, then = switch(Last))]
        Next,
        #[token("!", mode = Last)]
        Bang,
    }

    check!(Token::lexer; "a>a ab!>a z!" => "Name:a Next:> Early:a Name:ab !():! Next:> Early:a Name:z Bang:!");
}

#[test]
fn a_mode_falls_back_when_nothing_matches_and_takes_no_text() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Main, Unit(fallback = Suffix), Suffix(fallback = Main)))]
    enum Token {
        #[regex("[0-9]+", then = switch(Unit))]
        Number,
        #[token("px", mode = Unit)]
        Pixels,
        #[token("!", mode = Suffix)]
        Bang,
        #[regex("[a-z]+")]
        Name,
    }

    check!(Token::lexer;
        "1px!px" => "Number:1 Pixels:px Bang:! Name:px",
        "1pt2?px" => "Number:1 Name:pt Number:2 !():? Name:px",
    );
}

#[test]
fn braces_nest_within_an_interpolation_and_are_plain_outside() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Code, Text))]
    enum Token {
        #[token("'", then = push(Text))]
        #[token("'", mode = Text, then = pop)]
        Quote,
        #[token("{", then = nest)]
        #[token("{", mode = Text, then = push(Code))]
        Open,
        #[token("}", then = unnest)]
        Close,
        #[regex("[^'{]", mode = Text)]
        Text,
    }

    check!(Token::lexer; "}{'{{}}}'}}" => "Close:} Open:{ Quote:' Open:{ Open:{ Close:} Close:} Text:} Quote:' Close:} Close:}");
    let braces = "{".repeat(300) + &"}".repeat(300);
    for (text, depth) in [(braces.clone(), 0), (format!("'{braces}'"), 0), ("'{".to_owned(), 2)] {
        let mut scanner = Token::lexer(&text);
        assert!(scanner.by_ref().all(|token| token.is_ok()));
        assert_eq!(scanner.mode_depth(), depth);
    }
}

/// These tests deny the derive's warnings, and released versions build this grammar without one.
#[test]
fn a_mode_that_is_never_left_builds_without_a_warning() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Main, Text, Lost))]
    enum Token {
        #[token("'", |s| s.mode_depth() == 0, then = push(Text))]
        Quote,
        #[regex("[a-z]+", mode = [Text, Lost])]
        Text,
        #[token(")", then = pop)]
        Close,
    }
    check!(Token::lexer; ")'a" => "!():) Quote:' Text:a");
}

#[test]
fn a_mode_prefers_its_own_rule_even_if_that_names_other_modes_too() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Main, Strict(include = Main), Other))]
    enum Token {
        #[token("!", then = switch(Strict))]
        #[token("?", then = switch(Other))]
        Switch,
        #[token("a")]
        OfMain,
        #[token("0", mode = [Strict, Other])]
        Shared,
        #[regex("[a-z]", mode = [Strict, Other])]
        #[regex("[0-9]", mode = Strict)]
        Own,
    }
    check!(Token::lexer; "a!a0" => "OfMain:a Switch:! Own:a Shared:0");
}
