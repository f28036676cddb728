//! The grammars, compiled with logos.

pub mod xml;

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
