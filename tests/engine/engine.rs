//! The automata and the token loop, against independent answers.

#![cfg_attr(feature = "back_end", allow(dead_code))]

#[cfg(not(feature = "back_end"))]
mod built;
#[cfg(not(feature = "back_end"))]
mod effort;
#[cfg(not(feature = "back_end"))]
mod exhaustive;
mod groups;
#[path = "../support/groups.rs"]
mod groups_oracle;
#[cfg(not(feature = "back_end"))]
mod limits;
mod linear_time;
mod oracle;
mod shortcuts;
#[path = "../support/mod.rs"]
mod support;
#[cfg(not(feature = "back_end"))]
mod symbols;
#[cfg(not(feature = "back_end"))]
mod verdicts;

/// How many random grammars a test tries.
fn grammar_count(usual: u64) -> u64 {
    let usual = if cfg!(feature = "back_end") { 20 } else { usual };
    std::env::var("LEXGEN_GRAMMARS").map_or(usual, |count| count.parse().unwrap())
}
