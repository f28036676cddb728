//! One step through the tables, whatever the kind of row.

use lexgen_tables::row;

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

#[inline]
pub(super) fn step(grammar: impl Grammar, row: usize, byte: u8) -> Step {
    grammar.count(1);
    let tables = grammar.tables();
    let layout = &tables.layout;
    let cell = if row < layout.sparse {
        tables.dense_cell(row, byte)
    } else {
        sparse_cell(grammar, row, byte)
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

#[inline(never)]
fn sparse_cell(grammar: impl Grammar, row: usize, byte: u8) -> usize {
    let tables = grammar.tables();
    let body = row + row::BODY;
    let (mut pair, mut count) = (body + 2, tables.cell(body + 1));
    while count > 1 {
        let half = count / 2;
        pair += 2 * half * usize::from(tables.cell(pair + 2 * half) % 256 <= byte as usize);
        count -= half;
    }
    let range = tables.cell(pair);
    if count > 0 && (range % 256..=range / 256).contains(&(byte as usize)) {
        return tables.cell(pair + 1);
    }
    match tables.cell(body) {
        fallback if fallback < tables.layout.sparse => tables.dense_cell(fallback, byte),
        fail => fail,
    }
}
