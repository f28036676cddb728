//! Lists the tokens of a Go file, with the semicolons that Go puts in: `cargo run --example go [FILE]`.
//!
//! The grammar is in `token.rs`. `scripts/go-agreement` compares it with `go/scanner`.

#[path = "../input/mod.rs"]
mod input;
mod token;

use std::process::ExitCode;

use lexgen_runtime::{Lexer, snapshot};

use token::Token;

const SAMPLE: &str = "\
package main // A comment hides no line break.

func half(π float64) float64 {
\treturn π *
\t\t0x1p-1
}";

fn main() -> ExitCode {
    input::run(SAMPLE, |source| Ok(snapshot(Token::lexer(source))))
}
