//! The tuned loop: a first-byte table, vector runs, hashed words and a walk with one test a byte.

use core::ops::ControlFlow::{self, Break, Continue};

use lexgen_tables::{Mode, row};

use super::lookaround::choose;
use super::plain::first_match;
use super::runs::{end_of_run, pass_blanks, pass_characters};
use super::words::{Word, word_at};
use super::{Failures, Grammar, Input, Match, Slots, UNMATCHED, rarely};

/// How far the tuned walk goes while a failed scan is alive. A longer token is left to the plain walk.
const WALK_BESIDE_FAILURES: usize = 128;

/// The next match at or after `from`. It is what [`plain()`](super::plain()) gives, except that it may also report
/// a plain skip.
#[inline(always)]
pub fn tuned(
    grammar: impl Grammar,
    input: Input<'_>,
    from: usize,
    failed: &mut Failures<impl Slots<u64>>,
) -> Match {
    // The first mode gets its own inlined copy of `open`, in which the mode's offsets are constants.
    let modes = grammar.tables().modes;
    let opening = if modes.len() == 1 || input.mode == 0 {
        open(grammar, input, &modes[0], from)
    } else {
        open(grammar, input, &modes[usize::from(input.mode).min(modes.len() - 1)], from)
    };
    let opened @ Opened { start, .. } = match opening {
        Break(found) => return found,
        Continue(opened) => opened,
    };
    // This walk ignores the record of failed scans. It is cut short, so that it cannot repeat a long failure.
    let mut seen = input.bytes.len();
    if failed.any() {
        rarely();
        seen = seen.min(start + WALK_BESIDE_FAILURES);
    }
    let mut reads_all = false;
    if let Some((action, end)) = walk(grammar, input, &input.bytes[..seen], opened, &mut reads_all)
    {
        return Match { action, start, end };
    }
    // The arguments are passed one by one, so that the compiler can keep the scanner and the match in registers.
    let (mut record, mut start) = (core::mem::take(failed), start);
    let Input { bytes, mode, partial } = input;
    let (action, end) =
        fall_back(grammar, bytes, mode, (partial, reads_all), &mut start, &mut record);
    *failed = record;
    Match { action, start, end }
}

/// Moves `start` past any plain skips, and gives the action and the end of the match there.
#[cold]
#[inline(never)]
fn fall_back(
    grammar: impl Grammar,
    bytes: &[u8],
    mode: u8,
    (partial, reads_all): (bool, bool),
    start: &mut usize,
    failed: &mut Failures<impl Slots<u64>>,
) -> (usize, usize) {
    let found =
        first_match::<true>(grammar, Input { bytes, mode, partial }, *start, reads_all, failed);
    *start = found.start;
    (found.action, found.end)
}

/// The action of a token that cannot go on past `end`, if one of the conditions in `choice` holds.
#[inline(never)]
fn settle(
    grammar: impl Grammar,
    bytes: &[u8],
    partial: bool,
    choice: usize,
    end: usize,
) -> Option<usize> {
    choose(grammar, Input { bytes, mode: 0, partial }, choice, end).ok()?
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

/// Skips whitespace, and reads the token's first byte or first word. That completes most tokens.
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
        // Without such hints, the compiler takes the caller's code for tokens to be cold.
        rarely();
        return Break(Match::end_at(start));
    }
    let mut cell = tables.cell(mode.first + bytes[start] as usize);

    // A lone blank is the common case, and costs less than a vector test.
    if let Some(row) = mode.kept_blanks.filter(|_| cell == layout.blank()) {
        grammar.count(1);
        let mut end = start + 1;
        if bytes.get(end).is_some_and(|&byte| tables.cell(mode.first + byte as usize) == cell) {
            end = pass_blanks(
                grammar,
                bytes,
                end + 1,
                &tables.ranges[mode.blanks..][..layout.blank_ranges],
            );
        }
        let next = bytes.get(end).filter(|_| row < layout.sparse);
        let action = next
            .map_or(layout.fail, |&byte| tables.dense_cell(row, byte))
            .wrapping_sub(layout.stops);
        return if action < layout.lasts - layout.stops {
            Break(Match { action, start, end })
        } else {
            Continue(opened(row, start, end))
        };
    }
    while layout.blank_ranges > 0 && mode.kept_blanks.is_none() && cell == layout.blank() {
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
            rarely();
            // In a partial source the blanks may be the start of a longer skip.
            let undecided = opened(layout.fail, from, from + 1);
            return if input.partial { Continue(undecided) } else { Break(Match::end_at(start)) };
        }
        cell = tables.cell(mode.first + bytes[start] as usize);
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
        return Continue(opened(cell, start, start + 1));
    }
    match word_at(grammar, input, &mode.words, start) {
        Word::Token { action, length } => Break(Match { action, start, end: start + length }),
        Word::Prefix { cell, length } => Continue(opened(cell, start, start + length)),
    }
}

/// Goes on from `cell`, which the byte before `end` gave, to the action and the end of the token.
/// Returns `None` if the plain walk must decide: when the last state does not tell which token ends there,
/// or when `bytes` end before the input does. It sets `reads_all` if it fails at the end of the whole text.
#[inline(always)]
fn walk(
    grammar: impl Grammar,
    input: Input<'_>,
    bytes: &[u8],
    Opened { mut cell, mut end, first_symbols: mut symbols, .. }: Opened,
    reads_all: &mut bool,
) -> Option<(usize, usize)> {
    let tables = grammar.tables();
    let layout = &tables.layout;
    loop {
        if cell >= layout.sparse {
            let run = cell.wrapping_sub(layout.runs);
            if run < layout.fail - layout.runs {
                end = end_of_run(grammar, bytes, end, run);
                cell = tables.cell(layout.run_ends + run);
                if end >= bytes.len() {
                    rarely();
                    cell = tables.cell(layout.run_rows + run);
                }
            } else if (layout.choices..layout.runs).contains(&cell) {
                return Some((
                    settle(grammar, input.bytes, input.partial, cell, end - 1)?,
                    end - 1,
                ));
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
                    _ if input.partial || end < input.bytes.len() => None,
                    accept if accept == layout.unmatched() => Some((UNMATCHED, end)),
                    accept if accept == layout.fail => {
                        *reads_all = true;
                        None
                    }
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
