//! From ANTLR's patterns to regexes that match the same texts.
//!
//! ANTLR's rules may be recursive, may match the empty text, and have their own meaning of a non-greedy
//! loop. `recursion` and `nested` deal with the first, and `pieces` with the other two.

mod definitions;
mod matches;
mod measure;
mod nested;
mod pieces;
mod recursion;
mod rewrite;
mod threads;

pub use definitions::Definitions;
pub use matches::Agreement;
pub use measure::measure;
pub use nested::{Nested, take_nested};
pub use pieces::{Piece, pieces};
pub use recursion::{Unrolled, remove_recursion};
pub use threads::may_start_with;
