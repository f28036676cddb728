#![deny(deprecated)]

use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(modes(Main, Text))]
enum Token {
    #[token("a")]
    A,
    #[token("b", mode = Text, then = pop)]
    B,
}

fn main() {}
