//! The start of a token: the blanks before it, and its first two bytes or its first word. That completes most
//! tokens.

use core::ops::ControlFlow::{self, Break, Continue};

use lexgen_tables::Mode;

use super::runs::pass_blanks;
use super::words::{Word, word_at};
use super::{Grammar, Input, Match, rarely};

/// A token whose bytes from `start` to `end` have led to `cell`.
#[derive(Clone, Copy)]
pub(super) struct Opened {
    pub cell: usize,
    pub start: usize,
    pub end: usize,
    /// The offset of the cells for the symbols that may start a token.
    pub first_symbols: usize,
}

impl Opened {
    #[inline(always)]
    fn new(mode: &Mode, cell: usize, start: usize, end: usize) -> Self {
        Self { cell, start, end, first_symbols: mode.first + 256 }
    }
}

#[inline(always)]
pub(super) fn open(
    grammar: impl Grammar,
    input: Input<'_>,
    mode: &Mode,
    from: usize,
) -> ControlFlow<Match, Opened> {
    let tables = grammar.tables();
    let (layout, bytes) = (&tables.layout, input.bytes);
    let mut start = from;
    if start >= bytes.len() {
        // Without such hints, the compiler takes the caller's code for tokens to be cold.
        rarely();
        return Break(Match::end_at(start));
    }
    let mut cell = tables.cell(mode.first + bytes[start] as usize);
    if layout.blank_ranges > 0 && cell == layout.blank() {
        let (end, next) = end_of_blanks(grammar, bytes, mode, start + 1);
        if let Some(row) = mode.kept_blanks {
            return step(grammar, bytes, Opened::new(mode, row, start, end));
        }
        let Some(next) = next else {
            rarely();
            // In a partial source the blanks may be the start of a longer skip.
            let undecided = Opened::new(mode, layout.fail, from, from + 1);
            return if input.partial { Continue(undecided) } else { Break(Match::end_at(end)) };
        };
        (start, cell) = (end, next);
    }

    grammar.count(1);
    if layout.looks_behind && cell == layout.by_previous() {
        cell = match bytes.get(start.wrapping_sub(1)) {
            Some(&previous) if previous.is_ascii() => tables
                .cell(tables.cell(mode.by_previous + previous as usize) + bytes[start] as usize),
            _ => layout.fail,
        };
    }
    if cell >= layout.lasts {
        return Break(Match { action: cell - layout.lasts, start, end: start + 1 });
    }
    if layout.word_ranges == 0 || cell != layout.word() {
        return step(grammar, bytes, Opened::new(mode, cell, start, start + 1));
    }
    match word_at(grammar, input, &mode.words, start) {
        Word::Token { action, length } => Break(Match { action, start, end: start + length }),
        Word::Prefix { cell, length } => Continue(Opened::new(mode, cell, start, start + length)),
    }
}

/// The end of the blanks from `position`, and the first-byte cell of the byte there. A lone blank is the
/// common case, and costs less than a vector test.
#[inline(always)]
fn end_of_blanks(
    grammar: impl Grammar,
    bytes: &[u8],
    mode: &Mode,
    position: usize,
) -> (usize, Option<usize>) {
    let tables = grammar.tables();
    let Some(&byte) = bytes.get(position) else { return (position, None) };
    let cell = tables.cell(mode.first + byte as usize);
    if cell != tables.layout.blank() {
        return (position, Some(cell));
    }
    let blanks = &tables.ranges[mode.blanks..][..tables.layout.blank_ranges];
    let end = pass_blanks(grammar, bytes, position + 1, blanks);
    let Some(&byte) = bytes.get(end) else { return (end, None) };
    (end, Some(tables.cell(mode.first + byte as usize)))
}

/// Takes one step, if the token is in a dense row. That settles most operators without entering the walk's loop.
#[inline(always)]
fn step(grammar: impl Grammar, bytes: &[u8], opened: Opened) -> ControlFlow<Match, Opened> {
    let tables = grammar.tables();
    let (layout, Opened { cell, start, end, .. }) = (&tables.layout, opened);
    if cell >= layout.sparse || end >= bytes.len() {
        return Continue(opened);
    }
    let next = tables.dense_cell(cell, bytes[end]);
    if layout.decoder.is_some() && next == layout.decode() {
        return Continue(opened);
    }
    grammar.count(1);
    if next < layout.stops {
        Continue(Opened { cell: next, end: end + 1, ..opened })
    } else if next < layout.lasts {
        Break(Match { action: next - layout.stops, start, end })
    } else {
        Break(Match { action: next - layout.lasts, start, end: end + 1 })
    }
}
