//! `lexgen import`: from an ANTLR 4 grammar to a Rust file with `#[derive(Lexer)]`.
//!
//! ```text
//! .g4 files ─ read, load ─▶ syntax::Grammar ─ translate ─▶ lexer::Lexer ─ settle ─ write ─▶ Rust
//! ```
//!
//! `regular` finds regexes with ANTLR's meaning for `translate`. `settle` runs the derive's front end, so
//! a file that is printed is known to build.

mod join;
mod lexer;
mod load;
mod pattern;
mod read;
mod regular;
mod sets;
mod settle;
mod source;
mod syntax;
mod translate;
mod write;

use std::io::Write;

use lexgen_automata::Limits;

use crate::args::Import;
use crate::failure::Failure;
use crate::grammar::Level;
use crate::terminal::Output;
use source::{Remark, Sources};
use syntax::Grammar;
use translate::{Translation, is_identifier, translate};

/// How many inner levels of a recursive rule are written out, in the order in which they are tried.
const LEVELS: [usize; 3] = [7, 3, 1];
/// By what factor the limit on states may be raised.
const MOST_GROWTH: usize = 16;

pub fn import(args: &Import, out: &mut Output) -> Result<(), Failure> {
    // The file imports the trait `Lexer`.
    if !is_identifier(&args.name) || args.name == "Lexer" {
        let problem = format!("{:?} cannot be the name of the enum", args.name);
        return Err(Failure::new(problem, "give `--enum` a name such as `Token`"));
    }
    let mut sources = Sources::new(args.encoding);
    let grammar = load::load(&args.path, &args.libraries, &mut sources)?;
    let Translation { lexer, warnings } =
        first_that_builds(&grammar, &sources).map_err(|error| sources.fail(&error))?;
    for warning in &warnings {
        sources.show(Level::Warning, warning);
    }
    Ok(out.write_all(write::file(&lexer, &args.name).as_bytes())?)
}

fn first_that_builds(grammar: &Grammar, sources: &Sources) -> Result<Translation, Remark> {
    let attempt = |levels: usize, growth: usize| {
        let mut translation = translate(grammar, sources, levels)?;
        let settled = settle::settle(&mut translation.lexer, growth * Limits::default().states);
        settled.map(|()| translation).map_err(|error| {
            grammar.name.place.remark(format!("the derive would refuse this lexer: {error}"))
        })
    };
    if !translate::needs_levels(grammar) {
        return attempt(0, MOST_GROWTH);
    }
    // A grammar that is too large gives up levels before it makes its users' builds slow.
    let mut attempts =
        [1, MOST_GROWTH].into_iter().flat_map(|growth| LEVELS.map(|levels| (levels, growth)));
    let built = attempts.find_map(|(levels, growth)| attempt(levels, growth).ok());
    built.map_or_else(|| attempt(0, MOST_GROWTH), Ok)
}
