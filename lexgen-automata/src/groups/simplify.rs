//! Removes the work that only checks the text, since that is known to match.

use std::collections::BTreeSet;

use super::automaton::{Automaton, Edge, State, StateId};
use crate::{Budget, ByteSet, OverBudget};

pub(super) fn simplify(automaton: &mut Automaton, budget: &mut Budget) -> Result<(), OverBudget> {
    let states = &mut automaton.states;
    let can_end = leading_to(states, |state| state.last.is_some());
    for state in states.iter_mut() {
        state.edges.retain(|(_, edge)| edge.target.is_some_and(|target| can_end[target.index()]));
    }
    let has_work = leading_to(states, |state| {
        state
            .edges
            .iter()
            .map(|(_, edge)| &edge.moves)
            .chain(&state.last)
            .any(|moves| !moves.is_empty())
    });
    retarget(states, |target| has_work[target.index()].then_some(target));

    let mut stand_ins: Vec<StateId> = (0..states.len()).map(StateId::new).collect();
    for id in (0..states.len()).map(StateId::new) {
        let Some(inner) = within_characters(states, id, budget)? else { continue };
        for state in inner {
            stand_ins[state.index()] = id;
        }
        let edges = &mut states[id.index()].edges;
        for (letters, _) in &mut *edges {
            *letters = *letters & ByteSet::ASCII;
        }
        edges.push((!ByteSet::ASCII, Edge { moves: Vec::new(), target: Some(id) }));
    }
    retarget(states, |target| Some(stand_ins[target.index()]));
    Ok(())
}

/// By state, whether a goal can be reached from it.
fn leading_to(states: &[State], is_goal: fn(&State) -> bool) -> Vec<bool> {
    let mut sources = vec![Vec::new(); states.len()];
    for (index, state) in states.iter().enumerate() {
        for target in state.edges.iter().filter_map(|(_, edge)| edge.target) {
            sources[target.index()].push(index);
        }
    }
    let mut leads = vec![false; states.len()];
    let mut pending: Vec<usize> =
        (0..states.len()).filter(|&index| is_goal(&states[index])).collect();
    while let Some(index) = pending.pop() {
        if !std::mem::replace(&mut leads[index], true) {
            pending.extend(&sources[index]);
        }
    }
    leads
}

/// Changes the targets, and joins the edges that are then equal.
fn retarget(states: &mut [State], new: impl Fn(StateId) -> Option<StateId>) {
    for state in states {
        for (letters, mut edge) in std::mem::take(&mut state.edges) {
            edge.target = edge.target.and_then(&new);
            match state.edges.iter_mut().find(|(_, known)| *known == edge) {
                Some((known, _)) => *known |= letters,
                None if letters.is_empty() => {}
                None => state.edges.push((letters, edge)),
            }
        }
    }
}

/// The other states that text beyond ASCII passes from `home`, if all such text does nothing but lead
/// back there. The state can then pass those bytes without a look at them.
fn within_characters(
    states: &[State],
    home: StateId,
    budget: &mut Budget,
) -> Result<Option<BTreeSet<StateId>>, OverBudget> {
    let has =
        |state: &State, letters| state.edges.iter().any(|(own, _)| !(*own & letters).is_empty());
    let is_inner = |state: &State| state.last.is_none() && !has(state, ByteSet::ASCII);
    let own = &states[home.index()];
    if own.asks_context || is_inner(own) || !has(own, !ByteSet::ASCII) {
        return Ok(None);
    }
    let (mut inner, mut pending) = (BTreeSet::new(), vec![own]);
    while let Some(state) = pending.pop() {
        budget.spend(state.edges.len())?;
        for (_, edge) in
            state.edges.iter().filter(|(letters, _)| !(*letters & !ByteSet::ASCII).is_empty())
        {
            match edge.target.filter(|_| edge.moves.is_empty()) {
                Some(target) if target == home => {}
                Some(target) if is_inner(&states[target.index()]) => {
                    pending.extend(inner.insert(target).then(|| &states[target.index()]));
                }
                _ => return Ok(None),
            }
        }
    }
    Ok(Some(inner))
}
