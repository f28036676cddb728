//! Lists the tokens of a Rust file, one a line: `cargo run --example rust [FILE]`.
//!
//! With no file it reads its own source. The grammar is in `token.rs`.

#[path = "../input/mod.rs"]
mod input;
mod token;

use std::process::ExitCode;

use lexgen_runtime::{Lexer, snapshot};

use token::Token;

fn main() -> ExitCode {
    input::run(include_str!("main.rs"), |source| Ok(snapshot(Token::lexer(source))))
}
