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
