//! Where a scan can run on without bound after its last match.

use crate::dfa::{Dfa, StateId};
use crate::verdict::{Verdict, certain_action};

/// The states, nearest first, that lie after one of the `matches` and before a cycle, with no certain match
/// on the way. Only a scan through these can be repeated often enough to take quadratic time.
///
/// A scan that has matched nothing is never repeated: its error takes all the text that it read.
pub(super) fn find(dfa: &Dfa<Verdict>, matches: &[StateId]) -> Vec<StateId> {
    let may_fail = |state: StateId| certain_action(dfa.label(state)).is_none();
    let after_a_match = matches.iter().flat_map(|&state| dfa.edges(state)).map(|edge| edge.target);
    let mut candidates = dfa.reachable(after_a_match.filter(|&state| may_fail(state)), may_fail);

    // Peel off the states whose every way out is gone. What stays can reach a cycle.
    let mut ways_out = vec![0_usize; dfa.len()];
    let mut sources = vec![Vec::new(); dfa.len()];
    for &state in &candidates {
        for edge in dfa.edges(state).iter().filter(|edge| may_fail(edge.target)) {
            ways_out[state.index()] += 1;
            sources[edge.target.index()].push(state);
        }
    }
    let mut peeled: Vec<StateId> =
        candidates.iter().copied().filter(|state| ways_out[state.index()] == 0).collect();
    while let Some(state) = peeled.pop() {
        for &source in &sources[state.index()] {
            ways_out[source.index()] -= 1;
            if ways_out[source.index()] == 0 {
                peeled.push(source);
            }
        }
    }
    candidates.retain(|state| ways_out[state.index()] > 0);
    candidates
}
