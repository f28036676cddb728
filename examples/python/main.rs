//! Lists the tokens of a Python file, with its layout: `cargo run --example python [FILE]`.

#[path = "../input/mod.rs"]
mod input;
mod token;

use std::process::ExitCode;

use lexgen_runtime::Lexer;
use lexgen_runtime::indent::Indented;
use lexgen_runtime::position::{LineIndex, Unit};
use token::{Error, Token};

const SAMPLE: &str = "\
def greet(name,
          end='!'):

    # Blank lines and comments open no block.
    if name:
        return f'Hi {name}' + \\
  end
greet('π')
";

fn list(source: &str) -> Result<String, String> {
    let index = LineIndex::new(source);
    let line = |(token, span): (Result<Token, _>, lexgen_runtime::Span)| {
        let position = index.position(span.start, Unit::Char).expect("a token starts in its text");
        match token {
            Ok(token) => Ok(format!("{position} {span:?} {token:?} {:?}\n", &source[span.clone()])),
            Err(Error::Layout(error)) => Err(format!("{position}: {error}")),
            Err(Error::EndsInContinuation) => {
                Err(format!("{position}: the file ends in a line continuation"))
            }
            Err(Error::InvalidText) => Err(format!("{position}: invalid text")),
        }
    };
    Indented::new(Token::lexer(source)).map(line).collect()
}

fn main() -> ExitCode {
    input::run(SAMPLE, list)
}
