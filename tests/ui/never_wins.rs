#![deny(deprecated)]

use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-m]", priority = 5)]
    Early,
    #[regex("[n-z]", priority = 7)]
    Late,
    #[regex("a|z")]
    Covered,
}

fn main() {}
