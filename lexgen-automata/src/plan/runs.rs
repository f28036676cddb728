//! States that loop on a set of bytes.

use std::collections::{BTreeMap, BTreeSet};

use regex_syntax::utf8::Utf8Sequences;

use super::VectorSet;
use crate::ByteSet;
use crate::dfa::{Dfa, StateId};
use crate::ordered::{gather, sort_by_key};
use crate::verdict::Verdict;

/// Every run pays for as many ranges as the one with the most.
const MOST_RANGES: usize = 4;

pub(super) fn find(
    dfa: &Dfa<Verdict>,
    states: &[StateId],
    utf8: bool,
) -> BTreeMap<StateId, VectorSet> {
    let run_of = |&state: &StateId| {
        let mut bytes = dfa.bytes_to(state, state);
        if bytes.is_empty() {
            return None;
        }
        if utf8 && loops_beyond_ascii(dfa, state) {
            bytes |= !ByteSet::ASCII;
        }
        Some((state, VectorSet::within(bytes, MOST_RANGES)))
    };
    gather(states.iter().filter_map(run_of))
}

/// Whether a state of a DFA for UTF-8 lies between two bytes of one character.
pub(crate) fn is_inside_character(dfa: &Dfa<Verdict>, state: StateId) -> bool {
    dfa.edges(state).first().is_some_and(|edge| matches!(edge.first, 0x80..=0xBF))
}

pub(super) fn of_characters(
    dfa: &Dfa<Verdict>,
    states: &[StateId],
    runs: &BTreeMap<StateId, VectorSet>,
) -> BTreeSet<StateId> {
    let successors = |state: StateId| dfa.edges(state).iter().map(|edge| edge.target);
    let inside = |state: &StateId| is_inside_character(dfa, *state);
    let entered: BTreeSet<StateId> =
        gather(states.iter().copied().filter(inside).flat_map(successors));
    let has_no_run = |state: &StateId| {
        !inside(state) && !runs.get(state).is_some_and(|run| run.bytes.contains(0x80))
    };
    gather(entered.iter().copied().filter(has_no_run).filter(|&state| {
        let mut seconds = successors(state).filter(inside).flat_map(successors);
        seconds.any(|next| {
            next == state || inside(&next) && successors(next).any(|last| last == state)
        })
    }))
}

/// Whether every character beyond ASCII leads back to `state`. In valid UTF-8 a run can then pass
/// all bytes above 0x7F, and still ends between two characters.
fn loops_beyond_ascii(dfa: &Dfa<Verdict>, state: StateId) -> bool {
    Utf8Sequences::new('\u{80}', char::MAX).all(|sequence| {
        let mut states = vec![state];
        for range in &sequence {
            let step_all =
                |&from: &StateId| (range.start..=range.end).map(move |byte| dfa.step(from, byte));
            states = states.iter().flat_map(step_all).collect();
            sort_by_key(&mut states, |&item| item);
            states.dedup();
            if states[0] == StateId::DEAD {
                return false;
            }
        }
        states == [state]
    })
}
