//! The automata and the token loop, against independent answers.

mod effort;
mod exhaustive;
mod limits;
mod linear_time;
mod oracle;
mod shortcuts;
#[path = "../support/mod.rs"]
mod support;
mod symbols;
mod verdicts;
