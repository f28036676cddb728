//! The moves of an NFA's threads.

use std::collections::{BTreeMap, VecDeque};

use lexgen_automata::nfa::{Nfa, NfaId, NfaState};

/// For how many characters of a scan the threads are followed.
pub const MOST_CHARACTERS: usize = 2_000;

/// States, each with the state from which an ε-move has led to it.
pub type Sources = BTreeMap<NfaId, Option<NfaId>>;

/// The state after a character, if the thread can read it.
pub fn step(nfa: &Nfa, state: NfaId, character: &[u8]) -> Option<NfaId> {
    character.iter().try_fold(state, |state, &byte| match &nfa.states[state.index()] {
        NfaState::Bytes(edges) => {
            edges.iter().find(|edge| edge.bytes().contains(byte)).map(|edge| edge.target)
        }
        _ => None,
    })
}

/// The roots, and the states that ε-moves lead to from them.
pub fn closure(nfa: &Nfa, roots: impl IntoIterator<Item = NfaId>) -> Sources {
    let mut pending: VecDeque<_> = roots.into_iter().map(|root| (root, None)).collect();
    let mut sources = Sources::new();
    while let Some((state, source)) = pending.pop_front() {
        sources.entry(state).or_insert_with(|| {
            if let NfaState::Fork(targets) = &nfa.states[state.index()] {
                pending.extend(targets.iter().map(|&target| (target, Some(state))));
            }
            source
        });
    }
    sources
}
