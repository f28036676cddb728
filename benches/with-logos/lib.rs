//! The grammars, compiled with logos.

#[path = "../grammars/mod.rs"]
mod grammars;

pub use grammars::*;
