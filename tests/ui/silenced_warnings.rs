#![deny(deprecated)]

use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]", priority = 9)]
    Letter,
    #[token("a", allow(unused))]
    OnRule,
    #[token("b")]
    #[lexer(allow(unused))]
    OnVariant,
    #[token("c")]
    #[allow(unused)]
    ByRust,
    #[token("d")]
    StillReported,
}

#[derive(Lexer)]
#[lexer(allow(unused), modes(Main, Apart))]
enum OnEnum {
    #[token("a", mode = Apart)]
    A,
    #[token("b", except = "b")]
    B,
}

#[derive(Lexer)]
#[lexer(modes(Main, Steered(allow(unused)), Inner, Forgotten))]
enum OnMode {
    #[token("a", mode = [Main, Steered], then = pop)]
    A,
    #[token("(", mode = Steered, then = push(Inner))]
    Open,
    #[token(")", mode = [Inner, Forgotten], then = pop)]
    Close,
}

fn main() {}
