//! The product construction.

use super::{Dfa, StateId};
use crate::interner::Interner;
use crate::nfa::Edge;
use crate::{Budget, OverBudget};

/// Runs two DFAs side by side, start by start, and labels each pair of states with `combine`.
///
/// The product dies where `left` does, but goes on where only `right` has died. It thus gives
/// intersection and difference, and a complement as the difference from a whole language.
///
/// # Errors
///
/// If it grows past the budget.
pub fn product<Left, Right, Label: Default>(
    left: &Dfa<Left>,
    right: &Dfa<Right>,
    combine: impl Fn(&Left, &Right) -> Label,
    budget: &mut Budget,
) -> Result<Dfa<Label>, OverBudget> {
    fn state_of(pairs: &mut Interner, (a, b): (StateId, StateId)) -> StateId {
        if a == StateId::DEAD { a } else { StateId::new(pairs.intern(&[a.0, b.0]).0) }
    }
    let mut pairs = Interner::new();
    pairs.intern(&[]);
    let mut dfa = Dfa::default();
    let starts = left.starts.iter().zip(&right.starts);
    dfa.starts = starts.map(|(&a, &b)| state_of(&mut pairs, (a, b))).collect();
    while dfa.len() < pairs.len() {
        let pair = pairs.get(dfa.len());
        let (a, b) = (StateId(pair[0]), StateId(pair[1]));
        let edges: Vec<_> = zip_edges(left.edges(a), right.edges(b))
            .into_iter()
            .map(|Edge { first, last, target }| Edge {
                first,
                last,
                target: state_of(&mut pairs, target),
            })
            .collect();
        budget.build(2 * (1 + edges.len()))?;
        budget.allow_states(pairs.len())?;
        dfa.push(combine(left.label(a), right.label(b)), &edges);
    }
    Ok(dfa)
}

/// Lays two states' edges side by side: for each range on which either has an edge, both targets.
pub fn zip_edges(
    mut left: &[Edge<StateId>],
    mut right: &[Edge<StateId>],
) -> Vec<Edge<(StateId, StateId)>> {
    /// The target at `byte`, and the last byte up to which it stays the same.
    fn stretch(edges: &mut &[Edge<StateId>], byte: u8) -> (StateId, u8) {
        while let [edge, rest @ ..] = edges {
            if edge.last >= byte {
                return if edge.first <= byte {
                    (edge.target, edge.last)
                } else {
                    (StateId::DEAD, edge.first - 1)
                };
            }
            *edges = rest;
        }
        (StateId::DEAD, u8::MAX)
    }
    let mut zipped = Vec::new();
    let mut first = 0;
    loop {
        let ((a, a_last), (b, b_last)) = (stretch(&mut left, first), stretch(&mut right, first));
        let last = a_last.min(b_last);
        if a != StateId::DEAD || b != StateId::DEAD {
            zipped.push(Edge { first, last, target: (a, b) });
        }
        if last == u8::MAX {
            return zipped;
        }
        first = last + 1;
    }
}
