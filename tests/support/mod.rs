//! Grammars built at run time, and a naive scanner to hold them against.

pub mod dynamic;
pub mod naive;
pub mod random;
pub mod reach;
pub mod spec;
