//! A tagged DFA, before it is written as tables.

use crate::ByteSet;

crate::id!(
    /// A state of an [`Automaton`]. It starts in state 0.
    pub(super) StateId
);

pub(super) struct Automaton {
    pub states: Vec<State>,
    pub registers: usize,
    /// The class of each pair of kinds, if the pattern has assertions.
    pub contexts: Vec<u8>,
}

#[derive(Default)]
pub(super) struct State {
    /// The edges are for classes of contexts, not for letters, and take no text.
    pub asks_context: bool,
    pub edges: Vec<(ByteSet, Edge)>,
    /// The moves to make if the match ends here, which with `None` it cannot.
    pub last: Option<Vec<Move>>,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Edge {
    /// They are made in order, at the position before the letter.
    pub moves: Vec<Move>,
    /// `None` if no register can change any more.
    pub target: Option<StateId>,
}

/// Copies one register to another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Move {
    pub target: usize,
    pub source: usize,
}

impl Edge {
    /// Whether it goes to `state`, and does nothing else.
    pub fn only_goes_to(&self, state: StateId) -> bool {
        self.moves.is_empty() && self.target == Some(state)
    }
}
