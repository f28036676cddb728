//! The automata and the token loop, against independent answers.

mod built;
mod effort;
mod exhaustive;
mod groups;
#[path = "../support/groups.rs"]
mod groups_oracle;
// These are slow and need a thread, and they test the macro, which never runs there.
#[cfg(not(target_family = "wasm"))]
mod limits;
mod linear_time;
mod oracle;
mod shortcuts;
#[path = "../support/mod.rs"]
mod support;
mod symbols;
mod verdicts;

/// How many random grammars a test tries. WebAssembly has no environment to ask for fewer.
fn grammar_count(usual: u64) -> u64 {
    let usual = if cfg!(target_family = "wasm") { 40 } else { usual };
    std::env::var("LEXGEN_GRAMMARS").map_or(usual, |count| count.parse().unwrap())
}
