//! Decides how much of the text after its match a callback needs, which streams and edits must know.

use crate::syntax::{Callback, Reads};

/// The members of a scanner that show none of the text after the match.
const WITHIN_THE_MATCH: &[&str] = &[
    "slice",
    "span",
    "range",
    "shorten",
    "extras",
    "mode",
    "mode_depth",
    "modes",
    "set_modes",
    "push_mode",
    "pop_mode",
    "switch_mode",
];

/// The callbacks of `delimited`, which ask for text as they need it and have no other effect.
const HELPERS: &[&str] = &["nested", "fenced", "raw_string", "heredoc", "heredoc_for"];

/// What a callback reads, as its rule states or its spelling shows. `None` if it is spelled like a
/// callback of `delimited`: only the compiler can tell whether it is one.
pub(crate) fn reads(callback: &Callback) -> Option<Reads> {
    if callback.reads.is_some() {
        callback.reads
    } else if callback.is_our_skip() || callback.uses_only(WITHIN_THE_MATCH) {
        Some(Reads::Match)
    } else if callback.only_calls(HELPERS) {
        None
    } else {
        Some(Reads::Rest)
    }
}
