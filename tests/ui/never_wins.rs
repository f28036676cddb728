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

#[derive(Lexer)]
#[lexer(first_rule_wins, skip " ")]
enum InOrder {
    #[regex(".")]
    Any,
    #[token("a")]
    A,
}

fn main() {}
