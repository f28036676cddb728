//! `lexgen explain`

pub mod conclusion;
pub mod scan;
mod tokens;
mod walk;

use std::io::Write;

use crate::args::Explain;
use crate::failure::Failure;
use crate::grammar::Grammar;
use crate::terminal::{Output, quoted};

pub fn explain(args: &Explain, out: &mut Output) -> Result<(), Failure> {
    let grammar = Grammar::load(&args.source)?.running_delimiters().over_bytes()?;
    let text = args.text.as_ref().map(|text| grammar.sample(text)).transpose()?;
    let tokens = match (&args.token, text) {
        (Some(name), None) if syn::parse_str::<syn::Ident>(&format!("r#{name}")).is_err() => {
            let problem = format!("{} is not the name of a token", quoted(name.as_bytes()));
            return Err(Failure::new(problem, "to see how a text is scanned, give it as `--text`"));
        }
        (Some(name), _) => vec![grammar.token_named(name)?],
        (None, Some(_)) => Vec::new(),
        (None, None) => grammar.tokens().collect(),
    };
    if !tokens.is_empty() {
        tokens::describe(&grammar, &tokens, args.max_regex.into(), out)?;
    }
    if let Some(text) = text {
        if !tokens.is_empty() {
            writeln!(out)?;
        }
        grammar.note_callbacks();
        walk::describe(&grammar, text, out)?;
    }
    Ok(())
}
