//! Writes a DFA and its plan in the format of `lexgen-tables`.

mod cells;
mod decoder;
mod hash;
mod rows;
mod writer;

use lexgen_tables::{Actions, ByteRange, Layout, Mode, Move, Tables};

use crate::Grammar;
use crate::Union;
use crate::dfa::Dfa;
use crate::plan::Plan;
use crate::verdict::Verdict;

/// [`Tables`] that own their arrays.
#[derive(Clone, Debug)]
pub struct OwnedTables {
    layout: Layout,
    cells: Vec<u8>,
    bytes: Vec<u8>,
    ranges: Vec<ByteRange>,
    modes: Vec<Mode>,
    actions: OwnedActions,
}

/// [`Actions`] that own their moves. The fields are the same.
#[derive(Clone, Debug, Default)]
#[allow(missing_docs)]
pub struct OwnedActions {
    pub unmatched: Option<usize>,
    pub eof: Option<usize>,
    pub first_move: usize,
    pub moves: Vec<Option<Move>>,
    pub mode_depth: usize,
}

impl OwnedActions {
    /// For actions that make these moves, and among which none is special.
    pub fn of_moves(moves: &[Option<Move>], mode_depth: usize) -> Self {
        let first_move = moves.iter().position(Option::is_some).unwrap_or(0);
        let end = moves.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        Self {
            unmatched: None,
            eof: None,
            first_move,
            moves: moves[first_move..end].to_vec(),
            mode_depth,
        }
    }
}

impl OwnedTables {
    pub(crate) fn new(grammar: &Grammar, union: &Union, dfa: &Dfa<Verdict>, plan: &Plan) -> Self {
        let rows = rows::Rows::new(dfa, plan, grammar.utf8, union.symbols.as_ref());
        writer::write(grammar, union, dfa, plan, &rows)
    }

    /// The tables as the runtime takes them.
    pub fn borrow(&self) -> Tables<'_> {
        let OwnedActions { unmatched, eof, first_move, ref moves, mode_depth } = self.actions;
        Tables {
            layout: self.layout,
            cells: &self.cells,
            bytes: &self.bytes,
            ranges: &self.ranges,
            modes: &self.modes,
            actions: Actions { unmatched, eof, first_move, moves, mode_depth },
        }
    }

    /// The bytes that the arrays take in a program.
    pub fn size(&self) -> usize {
        self.cells.len() + self.bytes.len() + size_of_val(&self.ranges[..])
    }
}
