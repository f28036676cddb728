//! What each byte does in each state.

use std::collections::BTreeMap;

use lexgen_tables::FIRST_SYMBOL;

use super::endings::{BackId, PeekId, stop_before};
use crate::dfa::{Dfa, StateId, zip_edges};
use crate::nfa::Edge;
use crate::plan::{Plan, Run, first_step, is_inside_character, usual_first_step};
use crate::verdict::{Verdict, certain_action};
use crate::{ActionId, ModeId};

/// A cell that names states, not offsets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cell {
    Row(StateId),
    Run(StateId),
    Decode,
    Fail,
    Unmatched,
    Blank,
    Word,
    ByPrevious,
    /// The token has ended, if a condition of this state holds.
    Choice(StateId),
    /// As `Choice`, and one more byte may settle it.
    Peek(PeekId),
    /// The token ended some bytes ago.
    Back(BackId),
    Stop(ActionId),
    Last(ActionId),
}

pub(super) struct SparseRow {
    pub state: StateId,
    pub fallback: Cell,
    pub edges: Vec<Edge<Cell>>,
}

/// The action of a state that accepts and has no edges. Such a state needs no row.
pub(super) fn last_action(dfa: &Dfa<Verdict>, state: StateId) -> Option<ActionId> {
    certain_action(dfa.label(state)).filter(|_| dfa.edges(state).is_empty())
}

pub(super) struct Cells<'a> {
    pub dfa: &'a Dfa<Verdict>,
    pub plan: &'a Plan,
    /// The DFA reads UTF-8 byte by byte.
    pub utf8: bool,
    /// How many symbols it reads; 0 if it reads bytes alone.
    pub symbols: usize,
    pub is_dense: Vec<bool>,
}

impl Cells<'_> {
    pub fn is_inside_character(&self, state: StateId) -> bool {
        self.utf8 && is_inside_character(self.dfa, state)
    }

    /// The cell of an edge to `target`, without runs.
    fn plain_cell(&self, target: StateId) -> Cell {
        match last_action(self.dfa, target) {
            Some(action) => Cell::Last(action),
            None if target == StateId::DEAD => Cell::Fail,
            None => Cell::Row(target),
        }
    }

    /// The cell of an edge to `target` on `byte`.
    fn cell(&self, target: StateId, byte: u8) -> Cell {
        let pays = |run: &Run| byte < 0x80 || run.set.bytes.contains(byte);
        if !self.is_dense[target.index()] {
            self.plain_cell(target)
        } else if self.plan.runs.get(&target).is_some_and(pays) {
            Cell::Run(target)
        } else {
            self.plain_cell(target)
        }
    }

    /// What a state that does not accept comes to when it cannot go on.
    pub fn rejection(&self, state: StateId) -> Cell {
        if self.plan.after_a_match[state.index()] || self.is_inside_character(state) {
            Cell::Fail
        } else {
            Cell::Unmatched
        }
    }

    pub fn cells_by_byte(&self, state: StateId) -> Vec<Cell> {
        let verdict = self.dfa.label(state);
        let mut cells = match certain_action(verdict) {
            Some(action) => vec![Cell::Stop(action); 256],
            None if verdict.is_empty() => vec![self.rejection(state); 256],
            None => (0..=255).map(|byte| stop_before(self.dfa, state, &[byte])).collect(),
        };
        for edge in self.dfa.edges(state) {
            let (first, last) = (usize::from(edge.first), usize::from(edge.last));
            let high = first.max(0x80).min(last + 1);
            cells[first..high].fill(self.cell(edge.target, edge.first));
            cells[high..=last].fill(self.cell(edge.target, edge.last));
        }
        cells
    }

    /// Lists where the state differs from the dense state that it most often leads to, if that
    /// is shorter than listing its edges. In a keyword trie, it is the word state.
    pub fn sparse_row(&self, state: StateId) -> SparseRow {
        let own = self.dfa.edges(state);
        let mut uses: BTreeMap<StateId, usize> = BTreeMap::new();
        for edge in own.iter().filter(|edge| self.is_dense[edge.target.index()]) {
            if self.is_inside_character(edge.target) == self.is_inside_character(state) {
                *uses.entry(edge.target).or_default() += 1;
            }
        }
        let differences = |fallback: StateId| {
            let edges = zip_edges(own, self.dfa.edges(fallback))
                .into_iter()
                .filter(|edge| edge.target.0 != edge.target.1);
            edges
                .map(|Edge { first, last, target }| Edge {
                    first,
                    last,
                    target: self.plain_cell(target.0),
                })
                .collect::<Vec<_>>()
        };
        let likeliest = uses.into_iter().max_by_key(|&(_, uses)| uses);
        match likeliest.map(|(fallback, _)| (fallback, differences(fallback))) {
            Some((fallback, edges)) if edges.len() < own.len() => {
                SparseRow { state, fallback: Cell::Row(fallback), edges }
            }
            _ => SparseRow { state, fallback: Cell::Fail, edges: differences(StateId::DEAD) },
        }
    }

    pub fn first_byte_table(&self, mode: ModeId) -> Vec<Cell> {
        let shortcuts = &self.plan.modes[mode.index()];
        let cell = |byte| {
            if shortcuts.blanks.bytes.contains(byte) {
                Cell::Blank
            } else if let Some(state) = first_step(self.dfa, mode, byte) {
                self.first_cell(mode, state, byte)
            } else if byte.is_ascii() {
                Cell::ByPrevious
            } else {
                Cell::Fail
            }
        };
        let mut cells: Vec<Cell> = (0..=255).map(cell).collect();
        if self.symbols > 0 {
            cells.extend(self.of_symbols(&cells));
            cells[usize::from(FIRST_SYMBOL)..256].fill(Cell::Decode);
        }
        cells
    }

    /// The first-byte table for ASCII, where the mode starts in `start`.
    pub fn first_bytes_from(&self, mode: ModeId, start: StateId) -> Vec<Cell> {
        (0..0x80).map(|byte| self.first_cell(mode, self.dfa.step(start, byte), byte)).collect()
    }

    /// The cell of a token's first byte, which leads to `state`.
    fn first_cell(&self, mode: ModeId, state: StateId, byte: u8) -> Cell {
        let words = self.plan.modes[mode.index()].words.as_ref();
        let is_word = words.is_some_and(|words| words.first_bytes.contains(byte))
            && usual_first_step(self.dfa, mode, byte) == Some(state);
        if is_word { Cell::Word } else { self.cell(state, byte) }
    }

    /// The cells of the symbols, from those by byte. Where an error or a token with conditions ends
    /// before a character, only the plain walk can tell.
    pub fn of_symbols(&self, by_byte: &[Cell]) -> Vec<Cell> {
        let cells = by_byte[usize::from(FIRST_SYMBOL)..][..self.symbols].iter();
        cells
            .map(
                |&cell| {
                    if matches!(cell, Cell::Unmatched | Cell::Choice(_)) {
                        Cell::Fail
                    } else {
                        cell
                    }
                },
            )
            .collect()
    }

    /// What a real byte beyond ASCII does in a state whose cells by byte are for symbols.
    pub fn beyond_ascii(state_cells: &[Cell]) -> Cell {
        let (first, others) =
            (state_cells[usize::from(FIRST_SYMBOL)], &state_cells[usize::from(FIRST_SYMBOL)..]);
        let is_alike = matches!(first, Cell::Stop(_) | Cell::Unmatched)
            && others.iter().all(|&cell| cell == first);
        if is_alike { first } else { Cell::Decode }
    }
}
