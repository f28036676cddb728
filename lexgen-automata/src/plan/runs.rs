//! States that loop on a set of bytes.

use std::collections::BTreeMap;

use regex_syntax::utf8::Utf8Sequences;

use super::VectorSet;
use crate::dfa::{Dfa, StateId, zip_edges};
use crate::ordered::{gather, sort_by_key};
use crate::verdict::Verdict;
use crate::{ByteSet, Symbols};

/// All runs are padded to the same number of ranges, so one wide run slows the others.
const MOST_RANGES: usize = 4;

/// The most printable bytes that leave a long run.
const FEW_EXITS: usize = 3;

/// The bytes that a vector test can pass in a state that loops.
#[derive(Clone, Debug)]
pub struct Run {
    /// The bytes.
    pub set: VectorSet,
    /// Few bytes leave the run, as in a comment or a string.
    pub is_long: bool,
    /// A byte that leaves a long run, but leads straight back unless the second byte follows it.
    pub pair: Option<[u8; 2]>,
    /// The run also goes through a second state, and its last byte tells in which of the two it ends.
    pub has_twin: bool,
}

impl Run {
    fn new(dfa: &Dfa<Verdict>, state: StateId, set: VectorSet) -> Self {
        let (exits, is_long) = (!set.bytes & ByteSet::ASCII, is_long(set.bytes));
        let pair = |first| Some([first, only_difference(dfa, state, dfa.step(state, first))?]);
        let pair = exits.bytes().filter(|_| is_long).find_map(pair);
        Self { set, is_long, pair, has_twin: false }
    }

    /// A `\b` after `[^"]*` splits its state in two: one after a word character, and one after any other. Neither
    /// loops for long, but the two together do.
    fn with_twin(dfa: &Dfa<Verdict>, state: StateId) -> Option<Self> {
        let twin =
            [b' ', b'e'].map(|byte| dfa.step(state, byte)).into_iter().find(|&own| own != state)?;
        let both_to = |target| dfa.bytes_to(state, target) & dfa.bytes_to(twin, target);
        let bytes = (both_to(state) | both_to(twin)) & ByteSet::ASCII;
        let set = is_long(bytes).then(|| VectorSet::within(bytes, MOST_RANGES))?;
        Some(Self { set, is_long: true, pair: None, has_twin: true })
    }

    /// Whether the token loop passes the two runs in the same way.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        (self.set.bytes, self.pair) == (other.set.bytes, other.pair)
    }
}

fn is_long(bytes: ByteSet) -> bool {
    (ByteSet::range(b' ', b'~') & !bytes).len() <= FEW_EXITS
}

/// The one byte after which `other` does not act as `state` does, if there is just one and it is ASCII.
fn only_difference(dfa: &Dfa<Verdict>, state: StateId, other: StateId) -> Option<u8> {
    if other == StateId::DEAD || !dfa.label(state).is_empty() || !dfa.label(other).is_empty() {
        return None;
    }
    let edges = zip_edges(dfa.edges(state), dfa.edges(other));
    let mut differences = edges.iter().filter(|edge| edge.target.0 != edge.target.1);
    let edge =
        differences.next().filter(|edge| edge.first == edge.last && edge.first.is_ascii())?;
    differences.next().is_none().then_some(edge.first)
}

pub(super) fn find(
    dfa: &Dfa<Verdict>,
    states: &[StateId],
    utf8: bool,
    symbols: Option<&Symbols>,
) -> BTreeMap<StateId, Run> {
    let run_of = |&state: &StateId| {
        let looping = dfa.bytes_to(state, state);
        if looping.is_empty() {
            return None;
        }
        if let Some(run) = Run::with_twin(dfa, state).filter(|_| !is_long(looping)) {
            return Some((state, run));
        }
        let (mut bytes, takes_all) = match symbols {
            Some(symbols) => (looping & ByteSet::ASCII, utf8 && symbols.are_all_in(looping)),
            None => (looping, utf8 && loops_beyond_ascii(dfa, state)),
        };
        if takes_all {
            bytes |= !ByteSet::ASCII;
        }
        let set = (!bytes.is_empty()).then(|| VectorSet::within(bytes, MOST_RANGES))?;
        Some((state, Run::new(dfa, state, set)))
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
