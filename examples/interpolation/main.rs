//! Shows how strings and the code inside them nest: `cargo run --example interpolation [FILE]`.
//!
//! The grammar, with its two modes, is in `token.rs`.

#[path = "../input/mod.rs"]
mod input;
mod token;

use std::fmt::Write;
use std::process::ExitCode;

use lexgen_runtime::Lexer;
use lexgen_runtime::position::{LineIndex, Unit};

use token::Token;

const SAMPLE: &str = r#"say("Hi ${ if known { "dear ${name}" } }, that is $5\n")"#;

fn main() -> ExitCode {
    input::run(SAMPLE, outline)
}

/// A token a line, indented by the number of quotes and braces that are open around it.
fn outline(source: &str) -> Result<String, String> {
    let error = |offset: usize, message: String| {
        let position = LineIndex::new(source).position(offset, Unit::Char);
        format!("{}: {message}", position.unwrap_or_default())
    };
    let (mut listing, mut open) = (String::new(), Vec::new());
    for (token, span) in Token::lexer(source).spanned() {
        let text = &source[span.clone()];
        let token = token.map_err(|()| error(span.start, format!("`{text}` cannot stand here")))?;
        if matches!(token, Token::CloseBrace | Token::CloseQuote) {
            open.pop().ok_or_else(|| error(span.start, format!("`{text}` cannot stand here")))?;
        }
        let _ = writeln!(listing, "{}{token:?} {text:?}", "  ".repeat(open.len()));
        if matches!(token, Token::OpenBrace | Token::OpenQuote | Token::OpenInterpolation) {
            open.push(span);
        }
    }
    match open.pop() {
        Some(span) => Err(error(span.start, format!("`{}` is never closed", &source[span]))),
        None => Ok(listing),
    }
}
