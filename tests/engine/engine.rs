//! The automata and the token loop, against independent answers.

#![cfg_attr(feature = "back_end", allow(dead_code))]

#[cfg(not(feature = "back_end"))]
mod built;
#[cfg(not(feature = "back_end"))]
mod cliff_search;
#[cfg(not(feature = "back_end"))]
mod cliffs;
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
#[cfg(not(feature = "back_end"))]
mod lookaround;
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
    // A 32-bit target draws other cases, and needs more of them to meet the tests' least counts.
    let fewer = if cfg!(target_pointer_width = "32") { 40 } else { 20 };
    let usual = if cfg!(feature = "back_end") { fewer } else { usual };
    std::env::var("LEXGEN_GRAMMARS").map_or(usual, |count| count.parse().unwrap())
}
