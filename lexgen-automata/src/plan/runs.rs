//! States that loop on a set of bytes.

use std::collections::BTreeMap;

use regex_syntax::utf8::Utf8Sequences;

use super::VectorSet;
use crate::dfa::{Dfa, StateId};
use crate::ordered::{gather, sort_by_key};
use crate::verdict::Verdict;
use crate::{ByteSet, Symbols};

/// Every run pays for as many ranges as the one with the most.
const MOST_RANGES: usize = 4;

pub(super) fn find(
    dfa: &Dfa<Verdict>,
    states: &[StateId],
    utf8: bool,
    symbols: Option<&Symbols>,
) -> BTreeMap<StateId, VectorSet> {
    let run_of = |&state: &StateId| {
        let looping = dfa.bytes_to(state, state);
        if looping.is_empty() {
            return None;
        }
        let (mut bytes, takes_all) = match symbols {
            Some(symbols) => (looping & ByteSet::ASCII, utf8 && symbols.are_all_in(looping)),
            None => (looping, utf8 && loops_beyond_ascii(dfa, state)),
        };
        if takes_all {
            bytes |= !ByteSet::ASCII;
        }
        (!bytes.is_empty()).then(|| (state, VectorSet::within(bytes, MOST_RANGES)))
    };
    gather(states.iter().filter_map(run_of))
}

/// Whether a state of a DFA for UTF-8 lies between two bytes of one character.
pub(crate) fn is_inside_character(dfa: &Dfa<Verdict>, state: StateId) -> bool {
    dfa.edges(state).first().is_some_and(|edge| matches!(edge.first, 0x80..=0xBF))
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
