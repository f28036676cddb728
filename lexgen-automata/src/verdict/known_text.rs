//! What a few known bytes after a match tell about its guards.

use lexgen_tables::Kind;

use super::{Guard, Verdict, certain_action};
use crate::dfa::{Dfa, StateId};

/// Whether a guard holds before any text that starts with `text`, if those bytes settle it.
pub(crate) fn holds_before(dfa: &Dfa<Verdict>, guard: &Guard, text: &[u8]) -> Option<bool> {
    let mut holds = Some(match Kind::of_ascii(*text.first()?) {
        Some(kind) => guard.next.contains(kind),
        None => guard.next.contains_beyond_ascii()?,
    });
    for &(entry, expected) in &guard.lookaheads {
        match matches_at(dfa, entry, text) {
            Some(matched) if matched != expected => return Some(false),
            Some(_) => {}
            None => holds = holds.filter(|&holds| !holds),
        }
    }
    holds
}

/// As [`holds_before`], for the lookahead that starts at `entry`.
fn matches_at(dfa: &Dfa<Verdict>, entry: usize, text: &[u8]) -> Option<bool> {
    let mut state = dfa.start(entry, Kind::Other);
    if dfa.entry(entry).iter().any(|&other| other != state) {
        return None;
    }
    for &byte in text {
        let guard = dfa.label(state).first();
        if guard.map_or(Some(false), |guard| holds_before(dfa, guard, &[byte]))? {
            return Some(true);
        }
        state = dfa.step(state, byte);
    }
    let has_matched = certain_action(dfa.label(state)).is_some();
    (has_matched || state == StateId::DEAD).then_some(has_matched)
}
