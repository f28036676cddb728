//! One step through the tables, whatever the kind of row.

use lexgen_tables::{Tables, row};

use super::Grammar;

/// What a byte does.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// Leads to the state with this row.
    To(usize),
    /// Ends a match with this action.
    Last(usize),
    Dead,
}

pub(super) fn step(grammar: impl Grammar, row: usize, byte: u8) -> Step {
    grammar.count(1);
    let tables = grammar.tables();
    let layout = &tables.layout;
    let cell = if row < layout.sparse {
        tables.dense_cell(row, byte)
    } else {
        sparse_cell(tables, row, byte)
    };
    if cell < layout.runs {
        Step::To(cell)
    } else if cell < layout.fail {
        Step::To(tables.cell(layout.run_rows + cell - layout.runs))
    } else if cell >= layout.lasts {
        Step::Last(cell - layout.lasts)
    } else {
        Step::Dead
    }
}

#[inline(always)]
fn sparse_cell(tables: &Tables<'_>, row: usize, byte: u8) -> usize {
    let body = row + row::BODY;
    let mut pair = body + 2;
    let end = pair + 2 * tables.cell(body + 1);
    while pair < end {
        let bytes = tables.cell(pair);
        if byte as usize <= bytes / 256 {
            if byte as usize >= bytes % 256 {
                return tables.cell(pair + 1);
            }
            break;
        }
        pair += 2;
    }
    match tables.cell(body) {
        fallback if fallback < tables.layout.sparse => tables.dense_cell(fallback, byte),
        fail => fail,
    }
}
