//! The grammars that `release.py` compiles with both versions.

#[path = "../with-lexgen/xml.rs"]
pub mod xml;

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

/// C with a second mode, so that a parser can steer it.
pub mod steered {
    include!(concat!(env!("OUT_DIR"), "/steered.rs"));
}
