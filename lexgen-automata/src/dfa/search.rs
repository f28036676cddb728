//! Searches through a DFA's graph.

use super::{Dfa, StateId};
use crate::nfa::Edge;

impl<Label> Dfa<Label> {
    /// The `roots` and what they lead to through states that `enter` admits, nearest first.
    pub fn reachable(
        &self,
        roots: impl IntoIterator<Item = StateId>,
        enter: impl Fn(StateId) -> bool,
    ) -> Vec<StateId> {
        let mut seen = vec![false; self.len()];
        seen[StateId::DEAD.index()] = true;
        let mut is_new = |state: StateId| !std::mem::replace(&mut seen[state.index()], true);
        let mut order: Vec<StateId> = roots.into_iter().filter(|&root| is_new(root)).collect();
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            done += 1;
            for edge in self.edges(state) {
                if is_new(edge.target) && enter(edge.target) {
                    order.push(edge.target);
                }
            }
        }
        order
    }

    /// For each state, the edges that lead to it, with their sources in place of their targets.
    pub fn incoming(&self) -> Vec<Vec<Edge<StateId>>> {
        let mut incoming = vec![Vec::new(); self.len()];
        for source in self.states() {
            for edge in self.edges(source) {
                incoming[edge.target.index()].push(Edge { target: source, ..*edge });
            }
        }
        incoming
    }
}

/// A shortest text, not empty, to each state that has one.
#[derive(Debug)]
pub struct ShortestTexts {
    /// The states that have one, the shorter first.
    pub order: Vec<StateId>,
    /// The edge that ends the text, which leads back to `None` if it is the first.
    last_edges: Vec<Option<Edge<Option<StateId>>>>,
}

impl ShortestTexts {
    /// Searches breadth first from `starts`.
    pub fn new<Label>(dfa: &Dfa<Label>, starts: &[StateId]) -> Self {
        let mut texts = Self { order: Vec::new(), last_edges: vec![None; dfa.len()] };
        for &start in starts {
            texts.extend(dfa.edges(start), None);
        }
        let mut done = 0;
        while let Some(&state) = texts.order.get(done) {
            texts.extend(dfa.edges(state), Some(state));
            done += 1;
        }
        texts
    }

    fn extend(&mut self, edges: &[Edge<StateId>], source: Option<StateId>) {
        for edge in edges {
            let found = Edge { first: edge.first, last: edge.last, target: source };
            match &mut self.last_edges[edge.target.index()] {
                Some(known)
                    if known.target == source && legible_byte(&found) < legible_byte(known) =>
                {
                    *known = found;
                }
                Some(_) => {}
                unknown => {
                    *unknown = Some(found);
                    self.order.push(edge.target);
                }
            }
        }
    }

    /// The text that leads to `state`, made of letters and digits where there is a choice.
    pub fn text(&self, state: StateId) -> Vec<u8> {
        let last_edge = |state: StateId| self.last_edges[state.index()];
        let edges = std::iter::successors(last_edge(state), |edge| edge.target.and_then(last_edge));
        let mut text: Vec<u8> = edges.map(|edge| legible_byte(&edge).1).collect();
        text.reverse();
        text
    }
}

/// The byte of an edge that reads best, after a score that is lower for better ones.
fn legible_byte<Target>(edge: &Edge<Target>) -> (u8, u8) {
    match (edge.first, edge.last) {
        (..=b'z', b'a'..) => (0, edge.first.max(b'a')),
        (..=b'9', b'0'..) => (1, edge.first.max(b'0')),
        (..=b'Z', b'A'..) => (2, edge.first.max(b'A')),
        (..=b'~', b' '..) => (3, edge.first.max(b' ')),
        _ => (4, edge.first),
    }
}
