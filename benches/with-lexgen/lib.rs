//! The grammars, compiled with lexgen.

pub mod xml;

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
include!(concat!(env!("OUT_DIR"), "/two_modes.rs"));
