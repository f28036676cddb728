//! Where a scan can run on without bound after its last match.

use std::collections::{BTreeMap, BTreeSet};

use crate::ByteSet;
use crate::dfa::{Dfa, StateId, zip_edges};
use crate::interner::Interner;
use crate::nfa::Edge;
use crate::verdict::{Verdict, certain_action, holds_before};

const MOST_SEARCHES: usize = 4;
/// The most states, and pairs of states, that are looked at for one search.
const LARGEST_SEARCH: usize = 1024;
const MOST_CANDIDATES: usize = 32;

/// The states, nearest first, that lie after one of the `matches` and before a cycle, with no certain match
/// on the way. Only a scan through these can be repeated often enough to take quadratic time.
///
/// A scan that has matched nothing is never repeated: its error takes all the text that it read.
pub(super) fn find(dfa: &Dfa<Verdict>, matches: &[StateId]) -> Vec<StateId> {
    before_cycles(dfa, matches.iter().flat_map(|&state| dfa.edges(state)).map(|edge| edge.target))
}

/// The states of the lookaheads whose answers must be remembered. `states` are those of the rules.
///
/// A lookahead can read the same text many times only if its rule can end within that text. ` *\(` after a
/// name cannot, because no name ends in a space.
pub(super) fn of_lookaheads(dfa: &Dfa<Verdict>, states: &[StateId]) -> BTreeSet<StateId> {
    let mut last_bytes: BTreeMap<usize, ByteSet> = BTreeMap::new();
    for edge in states.iter().flat_map(|&state| dfa.edges(state)) {
        for &(entry, _) in dfa.label(edge.target).iter().flat_map(|guard| &guard.lookaheads) {
            *last_bytes.entry(entry).or_default() |= edge.bytes();
        }
    }
    let mut remembered = BTreeSet::new();
    for (entry, last_bytes) in last_bytes {
        let endless = BTreeSet::from_iter(before_cycles(dfa, dfa.entry(entry).iter().copied()));
        let mut edges = endless.iter().flat_map(|&state| dfa.edges(state));
        if edges
            .any(|edge| endless.contains(&edge.target) && !(edge.bytes() & last_bytes).is_empty())
        {
            remembered.extend(endless);
        }
    }
    remembered
}

/// The states, nearest first, that lie between one of the `roots` and a cycle, with no certain match on the way.
fn before_cycles(dfa: &Dfa<Verdict>, roots: impl Iterator<Item = StateId>) -> Vec<StateId> {
    let may_fail = |state: StateId| certain_action(dfa.label(state)).is_none();
    let mut candidates = dfa.reachable(roots.filter(|&state| may_fail(state)), may_fail);

    // Peel off the states whose every way out is gone. What stays can reach a cycle.
    let mut ways_out = vec![0_usize; dfa.len()];
    let mut sources = vec![Vec::new(); dfa.len()];
    for &state in &candidates {
        for edge in dfa.edges(state).iter().filter(|edge| may_fail(edge.target)) {
            if shows_a_match(dfa, state, *edge) {
                continue;
            }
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

/// Whether the state's conditions hold wherever a scan goes on by this edge, as `\$(?!\{)` does before another `$`.
fn shows_a_match(dfa: &Dfa<Verdict>, state: StateId, edge: Edge<StateId>) -> bool {
    let mut guards = dfa.label(state).iter();
    guards.any(|guard| {
        (edge.first..=edge.last).all(|byte| holds_before(dfa, guard, &[byte]) == Some(true))
    })
}

/// Moves the states that search for a delimiter to the front of `overshoot`, and returns their number.
///
/// Such a state is the body of a comment, or of a `.*?`. If a scan from it reads to the end of the source
/// and has no match, then no later scan from it has one, so that failure need not be stepped forward.
pub(super) fn put_searches_first(dfa: &Dfa<Verdict>, overshoot: &mut [StateId]) -> usize {
    let loops = |&index: &usize| !dfa.bytes_to(overshoot[index], overshoot[index]).is_empty();
    let candidates = (0..overshoot.len()).filter(loops).take(MOST_CANDIDATES);
    let searches = candidates.filter(|&index| is_search(dfa, overshoot[index]));
    let searches: Vec<usize> = searches.take(MOST_SEARCHES).collect();
    for (front, &index) in searches.iter().enumerate() {
        overshoot[front..=index].rotate_right(1);
    }
    searches.len()
}

/// Whether every match from `state` ends the scan, and a scan that has come through `state` and is still
/// alive finds a match no later than a fresh scan from `state` does.
fn is_search(dfa: &Dfa<Verdict>, state: StateId) -> bool {
    let is_last =
        |state: StateId| certain_action(dfa.label(state)).is_some() && dfa.edges(state).is_empty();
    // Each pair is the earlier scan and the fresh one, which is dead until it starts.
    let (mut seen, mut pending) = (Interner::new(), vec![(state, StateId::DEAD)]);
    while let Some((earlier, fresh)) = pending.pop() {
        if !seen.intern(&[earlier.0, fresh.0]).1 || earlier == StateId::DEAD || is_last(earlier) {
            continue;
        }
        if !dfa.label(earlier).is_empty()
            || !dfa.label(fresh).is_empty()
            || seen.len() > LARGEST_SEARCH
        {
            return false;
        }
        pending.push((earlier, state));
        pending
            .extend(zip_edges(dfa.edges(earlier), dfa.edges(fresh)).iter().map(|edge| edge.target));
    }
    true
}
