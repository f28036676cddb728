//! The automata and the token loop, against independent answers.

mod limits;
mod linear_time;
mod oracle;
mod shortcuts;
#[path = "../support/mod.rs"]
mod support;
