//! Deterministic automata over bytes.

mod determinize;
mod minimize;
mod product;
mod search;

use lexgen_tables::{Kind, Kinds};
use regex_syntax::hir::Hir;

use crate::nfa::{Classes, Edge, Matching, Nfa, PatternId};
use crate::{Budget, ByteSet, OverBudget};
pub use determinize::{Closures, Overflow, determinize};
pub use minimize::minimize;
pub use product::{product, zip_edges};
pub use search::ShortestTexts;

crate::id!(
    /// A state of a [`Dfa`].
    pub StateId
);

impl StateId {
    /// The state that accepts nothing and has no edges. Every DFA has it, and no edge leads to it:
    /// a byte without an edge does.
    pub const DEAD: Self = Self(0);
}

/// A DFA whose states carry a label. The default label means "does not accept".
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa<Label> {
    /// The start states: for a grammar or a pattern, one per entry and [`Context`](crate::Context).
    pub starts: Vec<StateId>,
    /// How many starts each entry has.
    pub contexts: usize,
    labels: Vec<Label>,
    edges: Vec<Edge<StateId>>,
    /// State `i` has `edges[bounds[i]..bounds[i + 1]]`, ascending and disjoint.
    bounds: Vec<usize>,
}

impl<Label: Default> Default for Dfa<Label> {
    fn default() -> Self {
        Self {
            starts: Vec::new(),
            contexts: Kind::ALL.len(),
            labels: vec![Label::default()],
            edges: Vec::new(),
            bounds: vec![0, 0],
        }
    }
}

impl<Label> Dfa<Label> {
    /// Adds the next state, with edges in ascending order. Edges to the dead state are dropped.
    pub fn push(&mut self, label: Label, edges: &[Edge<StateId>]) {
        let own = self.edges.len();
        for edge in edges {
            match self.edges[own..].last_mut() {
                _ if edge.target == StateId::DEAD => {}
                Some(last) if last.target == edge.target && last.last + 1 == edge.first => {
                    last.last = edge.last;
                }
                _ => self.edges.push(*edge),
            }
        }
        self.labels.push(label);
        self.bounds.push(self.edges.len());
    }

    /// The number of states, the dead one included.
    #[allow(clippy::len_without_is_empty)]
    pub fn len(&self) -> usize {
        self.labels.len()
    }

    /// Every state.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<Label> {
        (0..self.len()).map(StateId::new)
    }

    /// Where an entry starts after a character of the kind `before` that no `preceded_by` names.
    /// A lookahead's entry starts there after any character of that kind.
    pub fn start(&self, entry: usize, before: Kind) -> StateId {
        self.entry(entry)[before as usize]
    }

    /// The starts of an entry, by [`Context`](crate::Context).
    pub fn entry(&self, entry: usize) -> &[StateId] {
        &self.starts[entry * self.contexts..][..self.contexts]
    }

    /// What the state accepts.
    pub fn label(&self, state: StateId) -> &Label {
        &self.labels[state.index()]
    }

    /// The state's edges, ascending.
    pub fn edges(&self, state: StateId) -> &[Edge<StateId>] {
        &self.edges[self.bounds[state.index()]..self.bounds[state.index() + 1]]
    }

    /// The state after one byte.
    pub fn step(&self, state: StateId, byte: u8) -> StateId {
        let edges = self.edges(state);
        match edges.get(edges.partition_point(|edge| edge.last < byte)) {
            Some(edge) if edge.first <= byte => edge.target,
            _ => StateId::DEAD,
        }
    }

    /// The state after a text.
    pub fn walk(&self, state: StateId, text: &[u8]) -> StateId {
        text.iter().fold(state, |state, &byte| self.step(state, byte))
    }

    /// The bytes that lead from `state` to `target`, which is not the dead state.
    pub fn bytes_to(&self, state: StateId, target: StateId) -> ByteSet {
        let edges = self.edges(state).iter().filter(|edge| edge.target == target);
        edges.fold(ByteSet::EMPTY, |set, edge| set | edge.bytes())
    }

    /// The same states and edges under new labels. The dead state must keep the default one.
    pub fn relabel<New>(&self, label: impl FnMut(StateId) -> New) -> Dfa<New> {
        Dfa {
            starts: self.starts.clone(),
            contexts: self.contexts,
            labels: self.states().map(label).collect(),
            edges: self.edges.clone(),
            bounds: self.bounds.clone(),
        }
    }
}

impl Dfa<Kinds> {
    /// The minimal DFA of one pattern. A label holds the kinds that may follow a match.
    ///
    /// # Errors
    ///
    /// If it grows past the budget.
    pub fn of_pattern(
        hir: &Hir,
        matching: Matching,
        classes: &mut Classes,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let mut nfa = Nfa::default();
        let entry = nfa.add_pattern((PatternId(0), hir), matching, classes, budget)?;
        let dfa = determinize(&nfa, &entry, matching, budget).map_err(|_| OverBudget)?;
        Ok(minimize(
            &dfa.relabel(|state| {
                dfa.label(state).first().map_or(Kinds::NONE, |accept| accept.next)
            }),
        ))
    }
}

impl<Target> Edge<Target> {
    /// The bytes of the edge.
    pub fn bytes(&self) -> ByteSet {
        ByteSet::range(self.first, self.last)
    }
}
