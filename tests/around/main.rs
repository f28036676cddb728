//! What is built around the scanner, against a full lex and other independent answers.

mod cursor;
mod edits;
mod examples;
mod feeds;
mod grammars;
mod indentation;
mod peers;
mod positions;
mod properties;
mod steered;
mod steering;
mod streams;
#[allow(dead_code)]
#[path = "../support/mod.rs"]
mod support;

/// How many seeds a property test tries. `LEXGEN_ROUNDS` multiplies it for a longer run.
fn rounds(usual: u64) -> u64 {
    usual * std::env::var("LEXGEN_ROUNDS").map_or(1, |factor| factor.parse().unwrap())
}
