//! The grammars, compiled with lexgen.

#[path = "../grammars/mod.rs"]
mod grammars;

pub use grammars::*;
