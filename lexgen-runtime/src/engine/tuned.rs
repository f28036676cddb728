//! The tuned loop: a first-byte table, vector runs, hashed words and a walk with one test a byte.

use core::ops::ControlFlow::{self, Break, Continue};

use lexgen_tables::{Mode, row};

use super::runs::{end_of_run, pass_blanks, pass_characters};
use super::words::{Word, word_at};
use super::{Failures, Grammar, Input, Match, Slots, UNMATCHED, plain, rarely};

/// The next match at or after `from`. It is what [`plain()`] gives, except that it may also report
/// a plain skip.
#[inline(always)]
pub fn tuned(
    grammar: impl Grammar,
    input: Input<'_>,
    from: usize,
    failed: &mut Failures<impl Slots<u64>>,
) -> Match {
    // The first mode has a copy of its own, in which all that it needs is constant.
    let modes = grammar.tables().modes;
    let opening = if modes.len() == 1 || input.mode == 0 {
        open(grammar, input, &modes[0], from)
    } else {
        open(grammar, input, &modes[input.mode as usize], from)
    };
    let opened @ Opened { start, .. } = match opening {
        Break(found) => return found,
        Continue(opened) => opened,
    };
    if !failed.any() {
        if let Some((action, end)) = walk(grammar, input, opened) {
            return Match { action, start, end };
        }
    }
    // Copies, passed one by one, let the compiler keep the scanner in registers.
    let mut record = failed.clone();
    let Match { action, start, end } =
        fall_back(grammar, input.bytes, input.mode, input.partial, start, &mut record);
    *failed = record;
    Match { action, start, end }
}

#[cold]
#[inline(never)]
fn fall_back(
    grammar: impl Grammar,
    bytes: &[u8],
    mode: u8,
    partial: bool,
    start: usize,
    failed: &mut Failures<impl Slots<u64>>,
) -> Match {
    plain(grammar, Input { bytes, mode, partial }, start, failed)
}

/// A token whose bytes from `start` to `end` have led to `cell`.
#[derive(Clone, Copy)]
struct Opened {
    cell: usize,
    start: usize,
    end: usize,
    /// The offset of the cells for the symbols that may start a token.
    first_symbols: usize,
}

/// Drops blanks, and takes the token's first byte or first word. For most tokens that is all.
#[inline(always)]
fn open(
    grammar: impl Grammar,
    input: Input<'_>,
    mode: &Mode,
    from: usize,
) -> ControlFlow<Match, Opened> {
    let tables = grammar.tables();
    let (layout, bytes) = (&tables.layout, input.bytes);
    let opened = |cell, start, end| Opened { cell, start, end, first_symbols: mode.first + 256 };
    let mut start = from;
    if start >= bytes.len() {
        return Break(Match::end_at(start));
    }
    let mut cell = tables.cell(mode.first + bytes[start] as usize);

    // A lone blank is the common case, and costs less than a vector test.
    while layout.blank_ranges > 0 && cell == layout.blank() {
        start += 1;
        if start < bytes.len() {
            cell = tables.cell(mode.first + bytes[start] as usize);
            if cell != layout.blank() {
                break;
            }
            let blanks = &tables.ranges[mode.blanks..][..layout.blank_ranges];
            start = pass_blanks(grammar, bytes, start + 1, blanks);
        }
        if start >= bytes.len() {
            // In a partial source the blanks may be the start of a longer skip.
            let undecided = opened(layout.fail, from, from + 1);
            return if input.partial { Continue(undecided) } else { Break(Match::end_at(start)) };
        }
        cell = tables.cell(mode.first + bytes[start] as usize);
    }

    grammar.count(1);
    if cell >= layout.lasts {
        return Break(Match { action: cell - layout.lasts, start, end: start + 1 });
    }
    if layout.word_ranges == 0 || cell != layout.word() {
        return Continue(opened(cell, start, start + 1));
    }
    match word_at(grammar, input, &mode.words, start) {
        Word::Token { action, length } => Break(Match { action, start, end: start + length }),
        Word::Prefix { cell, length } => Continue(opened(cell, start, start + length)),
    }
}

/// Goes on from `cell`, which the byte before `end` gave, to the action and the end of the token.
/// Gives up where the state in which it stops does not settle the matter.
#[inline(always)]
fn walk(
    grammar: impl Grammar,
    input: Input<'_>,
    Opened { mut cell, mut end, first_symbols: mut symbols, .. }: Opened,
) -> Option<(usize, usize)> {
    let tables = grammar.tables();
    let (layout, bytes) = (&tables.layout, input.bytes);
    loop {
        if cell >= layout.sparse {
            let run = cell.wrapping_sub(layout.runs);
            if run < layout.fail - layout.runs {
                end = end_of_run(grammar, bytes, end, run);
                cell = tables.cell(layout.run_rows + run);
            } else if layout.decoder.is_some() && cell == layout.decode() {
                (cell, end) = pass_characters(grammar, bytes, end - 1, symbols);
            } else {
                rarely();
                return (cell == layout.unmatched()).then_some((UNMATCHED, end - 1));
            }
        }
        while cell < layout.sparse {
            if end >= bytes.len() {
                rarely();
                return match tables.cell(cell + row::ACCEPT) {
                    _ if input.partial => None,
                    accept if accept == layout.unmatched() => Some((UNMATCHED, end)),
                    accept => Some((accept.checked_sub(layout.stops)?, end)),
                };
            }
            grammar.count(1);
            symbols = layout.decoder.map_or(0, |decoder| cell + decoder.column);
            cell = tables.dense_cell(cell, bytes[end]);
            end += 1;
        }
        if cell >= layout.lasts {
            return Some((cell - layout.lasts, end));
        }
        if cell >= layout.stops {
            return Some((cell - layout.stops, end - 1));
        }
    }
}
