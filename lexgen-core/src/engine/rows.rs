//! One step through the tables, whatever the kind of row.

use lexgen_tables::{Decoder, FIRST_SYMBOL, LONGEST_CHARACTER, is_continuation, row};

use super::Grammar;
use super::runs::end_of_run;

/// What a byte or a character does.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// Leads to the state with this row.
    To(usize),
    /// Ends a match with this action.
    Last(usize),
    /// Leads nowhere, or the text has ended.
    Dead,
}

/// The step from `row` at `position`, and the position after it. After [`Step::Dead`], that is the
/// first byte at which no rule can go on, or the end of the text.
#[inline]
pub(super) fn step(
    grammar: impl Grammar,
    row: usize,
    bytes: &[u8],
    position: usize,
) -> (Step, usize) {
    let Some(&byte) = bytes.get(position) else { return (Step::Dead, position) };
    grammar.count(1);
    if !byte.is_ascii() && grammar.tables().layout.decoder.is_some() {
        return step_by_character(grammar, row, bytes, position);
    }
    match follow(grammar, row, byte) {
        Step::Dead => (Step::Dead, position),
        step => (step, position + 1),
    }
}

/// Like [`step`], but if the step enters a looping state, it also passes the bytes of the loop, up to `limit`
/// or the end of the character there. A walk then checks only the last position for a match. That is exact
/// for a state without conditions, and other states are passed only with `PAST_CONDITIONS`.
#[inline(always)]
pub(super) fn stride<const PAST_CONDITIONS: bool>(
    grammar: impl Grammar,
    row: usize,
    bytes: &[u8],
    (position, limit): (usize, usize),
) -> (Step, usize) {
    let tables = grammar.tables();
    let layout = &tables.layout;
    let Some(&byte) = bytes.get(position).filter(|byte| byte.is_ascii() && row < layout.sparse)
    else {
        return step(grammar, row, bytes, position);
    };
    grammar.count(1);
    let cell = tables.dense_cell(row, byte);
    let can_pass = |next: usize, run: usize| {
        (PAST_CONDITIONS || tables.cell(next + row::ACCEPT) >= layout.runs)
            && !(layout.has_twins && tables.cell(layout.run_ends + run) == layout.fail)
    };
    match meaning(grammar, cell) {
        Step::Dead => (Step::Dead, position),
        Step::To(next) if cell >= layout.runs && can_pass(next, cell - layout.runs) => {
            let mut limit = limit.max(position + 1).min(bytes.len());
            while layout.utf8 && bytes.get(limit).is_some_and(|&byte| is_continuation(byte)) {
                limit += 1;
            }
            (Step::To(next), end_of_run(grammar, &bytes[..limit], position + 1, cell - layout.runs))
        }
        taken => (taken, position + 1),
    }
}

/// The row after a run through twin states, which has passed the bytes in `span`.
#[inline(never)]
pub(super) fn row_after_twins(
    grammar: impl Grammar,
    run: usize,
    bytes: &[u8],
    span: crate::Span,
) -> usize {
    let tables = grammar.tables();
    let first = tables.cell(tables.layout.run_rows + run);
    match bytes.get(span).and_then(<[u8]>::last).map(|&last| follow(grammar, first, last)) {
        Some(Step::To(row)) => row,
        _ => first,
    }
}

#[inline(never)]
fn step_by_character(
    grammar: impl Grammar,
    row: usize,
    bytes: &[u8],
    position: usize,
) -> (Step, usize) {
    let tables = grammar.tables();
    let Some(decoder) = &tables.layout.decoder else { return (Step::Dead, position) };
    let character = decoder.decode(tables.bytes, (bytes, position), tables.layout.utf8);
    match character.map(|(symbol, length)| (follow_symbol(grammar, row, symbol), length)) {
        Some((Step::Dead, _)) | None => {
            (Step::Dead, position + hopeful_bytes(grammar, decoder, row, &bytes[position..]))
        }
        Some((step, length)) => (step, position + length),
    }
}

/// For a character that no rule takes here: how many of its first bytes it shares with a character that some rule takes.
#[inline]
fn hopeful_bytes(grammar: impl Grammar, decoder: &Decoder, row: usize, text: &[u8]) -> usize {
    let (table, mut node) = (grammar.tables().bytes, decoder.root);
    let length = (text[0].leading_ones() as usize).min(LONGEST_CHARACTER);
    let is_hopeful = |&(index, &byte): &(usize, &u8)| {
        node = decoder.child(table, node, byte);
        let leads_on = |symbol| !matches!(follow_symbol(grammar, row, symbol), Step::Dead);
        (index == 0 || is_continuation(byte)) && decoder.symbols_under(table, node).any(leads_on)
    };
    text.iter().take(length - 1).enumerate().take_while(is_hopeful).count()
}

#[inline]
#[allow(clippy::cast_possible_truncation)]
fn follow_symbol(grammar: impl Grammar, row: usize, symbol: usize) -> Step {
    follow(grammar, row, FIRST_SYMBOL | symbol as u8)
}

/// Follows the edge for a byte. With a decoder, a byte beyond ASCII stands for a symbol.
#[inline]
fn follow(grammar: impl Grammar, row: usize, byte: u8) -> Step {
    let is_dense = row < grammar.tables().layout.sparse;
    meaning(
        grammar,
        if is_dense { dense_cell(grammar, row, byte) } else { sparse_cell(grammar, row, byte) },
    )
}

#[inline(always)]
fn meaning(grammar: impl Grammar, cell: usize) -> Step {
    let tables = grammar.tables();
    let layout = &tables.layout;
    if cell < layout.choices {
        Step::To(cell)
    } else if (layout.runs..layout.fail).contains(&cell) {
        Step::To(tables.cell(layout.run_rows + cell - layout.runs))
    } else if cell >= layout.lasts {
        Step::Last(cell - layout.lasts)
    } else {
        Step::Dead
    }
}

#[inline(always)]
fn dense_cell(grammar: impl Grammar, row: usize, byte: u8) -> usize {
    let tables = grammar.tables();
    match (&tables.layout.decoder, byte.checked_sub(FIRST_SYMBOL)) {
        (Some(decoder), Some(symbol)) => tables.cell(row + decoder.column + usize::from(symbol)),
        _ => tables.dense_cell(row, byte),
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
        fallback if fallback < tables.layout.sparse => dense_cell(grammar, fallback, byte),
        fail => fail,
    }
}
