//! Writes a DFA and its plan in the format of `lexgen-tables`.

mod cells;
mod decoder;
mod endings;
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

/// [`Actions`] that own their moves.
#[derive(Clone, Debug, Default)]
pub struct OwnedActions {
    pub(crate) without_moves: Actions<'static>,
    pub(crate) moves: Vec<Option<Move>>,
}

impl OwnedActions {
    /// The actions as the runtime takes them.
    pub fn borrow(&self) -> Actions<'_> {
        Actions { moves: &self.moves, ..self.without_moves }
    }
}

impl OwnedTables {
    pub(crate) fn new(grammar: &Grammar, union: &Union, dfa: &Dfa<Verdict>, plan: &Plan) -> Self {
        let rows = rows::Rows::new(dfa, plan, grammar.utf8, union.symbols.as_ref());
        writer::write(grammar, union, dfa, plan, &rows)
    }

    /// The tables as the runtime takes them.
    pub fn borrow(&self) -> Tables<'_> {
        Tables {
            layout: self.layout,
            cells: &self.cells,
            bytes: &self.bytes,
            ranges: &self.ranges,
            modes: &self.modes,
            actions: self.actions.borrow(),
        }
    }

    /// The bytes that the arrays take in a program.
    pub fn size(&self) -> usize {
        self.cells.len() + self.bytes.len() + size_of_val(&self.ranges[..])
    }
}
