//! Writes a DFA and its plan in the format of `lexgen-tables`.

mod cells;
mod hash;
mod rows;
mod writer;

use lexgen_tables::{ByteRange, Layout, Mode, Tables};

use crate::Grammar;
use crate::dfa::Dfa;
use crate::nfa::Union;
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
}

impl OwnedTables {
    pub(crate) fn new(grammar: &Grammar, union: &Union, dfa: &Dfa<Verdict>, plan: &Plan) -> Self {
        let rows = rows::Rows::new(dfa, plan, grammar.utf8);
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
        }
    }

    /// The bytes that the arrays take in a program.
    pub fn size(&self) -> usize {
        self.cells.len() + self.bytes.len() + size_of_val(&self.ranges[..])
    }
}
