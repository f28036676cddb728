//! The grammars, compiled with lexgen.

pub mod html;
pub mod strings;
pub mod xml;

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
include!(concat!(env!("OUT_DIR"), "/changed.rs"));
