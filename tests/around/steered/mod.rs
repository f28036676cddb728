//! The cursor under any steering: on random grammars against a model, and its costs at ten times the size.

mod costs;
mod indented;
mod indented_random;
mod laws;
mod model;
mod probe;
mod random;
