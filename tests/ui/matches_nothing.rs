#![deny(deprecated)]

use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+", also = "[0-9]+")]
    Contradiction,
    #[regex("a^b")]
    Anchor,
}

fn main() {}
