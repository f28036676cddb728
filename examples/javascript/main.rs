//! Lists the tokens of a JavaScript file, without its comments: `cargo run --example javascript [FILE]`.
//!
//! JavaScript cannot be lexed alone. Whether `/` divides or starts a regex, and whether `}` goes
//! back into a template, depends on the grammar, and that depends on where semicolons are inserted.
//! So a parser drives the cursor. `scripts/javascript-agreement` compares the result with acorn's.

mod expressions;
mod functions;
#[path = "../input/mod.rs"]
mod input;
mod parser;
mod statements;
mod token;

use std::process::ExitCode;

use lexgen_runtime::position::{LineIndex, Unit};
use lexgen_runtime::snapshot_of;

use token::TokenMode;

const SAMPLE: &str = "\
if (ratio) /=+/g.test(`${a / b} of ${{ c }.c}`) // Not listed.
function* half(n) { return n
/ 2 / (yield /2/) }
";

fn list(source: &str) -> Result<String, String> {
    let name = std::env::args_os().nth(1).unwrap_or_default();
    let is_module = [".mjs", ".module.js"].iter().any(|end| name.to_string_lossy().ends_with(end));
    // Any other file is a script if it can be one. If it is neither, the later mistake is the likelier.
    let as_script = (!is_module).then(|| parser::tokenize(source, TokenMode::Script));
    let tokens = match as_script {
        Some(Ok(tokens)) => Ok(tokens),
        Some(Err(first)) => parser::tokenize(source, TokenMode::Module)
            .map_err(|second| if second.offset > first.offset { second } else { first }),
        None => parser::tokenize(source, TokenMode::Module),
    };
    let tokens = tokens.map_err(|error| {
        let position = LineIndex::new(source).skip_bom().position(error.offset, Unit::Char);
        format!("{}: {}", position.unwrap_or_default(), error.message)
    })?;
    Ok(snapshot_of(source, tokens.into_iter().map(|(token, span)| (Ok::<_, ()>(token), span))))
}

fn main() -> ExitCode {
    input::run(SAMPLE, list)
}
