//! The tuned scan: a first-byte table, vector runs, hashed words and a walk with one test a byte.

use core::num::NonZeroUsize;
use core::ops::ControlFlow::{Break, Continue};

use lexgen_tables::{SKIP, row};

use super::lookaround::choose;
use super::opening::{Opened, open};
use super::plain::first_match;
use super::rows::row_after_twins;
use super::runs::{end_of_run, pass_characters};
use super::{Failures, Grammar, Incomplete, Input, Match, Slots, UNMATCHED, rarely};

/// How far the tuned walk goes while a failed scan is alive. A longer token is left to the plain walk.
const WALK_BESIDE_FAILURES: usize = 128;

/// Why the inlined code hands a scan over to [`go_on`].
#[derive(Clone, Copy, PartialEq, Eq)]
enum Handover {
    /// It has found a plain skip, and the next match starts after that.
    AfterSkip,
    /// The plain walk must decide.
    Undecided,
    /// The scan has read to the end of the whole text, and has no match there.
    ReadsAll,
}

/// The next match at or after `from`. It is what [`plain()`](super::plain()) gives, except that it may also report
/// a plain skip.
#[inline(always)]
pub fn tuned(
    grammar: impl Grammar,
    input: Input<'_>,
    from: usize,
    failed: &mut Failures<impl Slots<u64>>,
) -> Match {
    match attempt(grammar, input, from, failed) {
        Ok(found) => found,
        Err(stopped) => hand_over(grammar, input, stopped, failed),
    }
}

/// Exactly what [`plain()`](super::plain()) gives.
///
/// This is inlined wherever a parser asks for one token, so it passes skips in a shared function. With a loop
/// here, the compiler would load all of the loop's constants before the first byte of every token.
#[inline(always)]
pub fn tuned_past_skips(
    grammar: impl Grammar,
    input: Input<'_>,
    from: usize,
    failed: &mut Failures<impl Slots<u64>>,
) -> Match {
    let stopped = match attempt(grammar, input, from, failed) {
        Ok(found) if found.action != SKIP as usize => return found,
        Ok(skip) => (skip.end, Handover::AfterSkip),
        Err(stopped) => stopped,
    };
    hand_over(grammar, input, stopped, failed)
}

/// The match that starts at `start`, even if it is a plain skip.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn one_match(
    grammar: impl Grammar,
    input: Input<'_>,
    start: usize,
    failed: &mut Failures<impl Slots<u64>>,
) -> Match {
    match attempt(grammar, input, start, failed) {
        Ok(found) if found.start == start => found,
        _ => super::match_at(grammar, input, start, failed),
    }
}

/// The next match, if the shortcuts can tell it. Otherwise the error has the start of its token.
#[inline(always)]
fn attempt(
    grammar: impl Grammar,
    input: Input<'_>,
    from: usize,
    failed: &Failures<impl Slots<u64>>,
) -> Result<Match, (usize, Handover)> {
    // The first mode gets its own inlined copy of `open`, in which the mode's offsets are constants.
    let modes = grammar.tables().modes;
    let opening = if modes.len() == 1 || input.mode == 0 {
        open(grammar, input, &modes[0], from)
    } else {
        open(grammar, input, &modes[usize::from(input.mode).min(modes.len() - 1)], from)
    };
    let opened @ Opened { start, .. } = match opening {
        Break(found) => return Ok(found),
        Continue(opened) => opened,
    };
    // This walk ignores the record of failed scans. It is cut short, so that it cannot repeat a long failure.
    let mut seen = input.bytes.len();
    if failed.any() {
        rarely();
        seen = seen.min(start + WALK_BESIDE_FAILURES);
    }
    let mut why = Handover::Undecided;
    match walk(grammar, input, &input.bytes[..seen], opened, &mut why) {
        Some((action, end)) => Ok(Match { action, start, end }),
        None => Err((start, why)),
    }
}

/// Calls [`go_on`]. It gets copies of all values, so that the caller's scanner can stay in registers.
#[inline(always)]
fn hand_over(
    grammar: impl Grammar,
    Input { bytes, mode, partial }: Input<'_>,
    (mut start, why): (usize, Handover),
    failed: &mut Failures<impl Slots<u64>>,
) -> Match {
    rarely();
    let mut record = core::mem::take(failed);
    let (action, end) = go_on(grammar, bytes, (mode, partial), why, &mut start, &mut record);
    *failed = record;
    Match { action: action.get(), start, end }
}

/// Moves `start` past any plain skips, and gives the action and the end of the match there. The action's type
/// tells the compiler that it is no plain skip, so a caller needs no loop for those.
#[inline(never)]
fn go_on(
    grammar: impl Grammar,
    bytes: &[u8],
    (mode, partial): (u8, bool),
    mut why: Handover,
    start: &mut usize,
    failed: &mut Failures<impl Slots<u64>>,
) -> (NonZeroUsize, usize) {
    let (input, mut from) = (Input { bytes, mode, partial }, *start);
    loop {
        let found = match why {
            Handover::AfterSkip => attempt(grammar, input, from, failed),
            _ => Ok(fall_back(grammar, input, from, why == Handover::ReadsAll, failed)),
        };
        (from, why) = match found.map(|found| (found, NonZeroUsize::new(found.action))) {
            Ok((found, Some(action))) => {
                *start = found.start;
                return (action, found.end);
            }
            Ok((skip, None)) => (skip.end, Handover::AfterSkip),
            Err(stopped) => stopped,
        };
    }
}

#[cold]
#[inline(never)]
fn fall_back(
    grammar: impl Grammar,
    input: Input<'_>,
    start: usize,
    reads_all: bool,
    failed: &mut Failures<impl Slots<u64>>,
) -> Match {
    first_match::<true>(grammar, input, start, reads_all, failed)
}

/// The action and the end of a token that cannot go on past `end`, where `cell` is a choice or a step back.
/// A lookahead that reads far is left to the plain walk, which remembers its answer.
#[inline(never)]
fn settle(
    grammar: impl Grammar,
    bytes: &[u8],
    partial: bool,
    mut cell: usize,
    mut end: usize,
) -> Option<(usize, usize)> {
    let tables = grammar.tables();
    if cell >= tables.layout.steps_back {
        (cell, end) = (cell + 1, end.checked_sub(tables.cell(cell))?);
    }
    let input = Input { bytes, mode: 0, partial };
    Some((choose(grammar, input, cell, end, |_| Err(Incomplete)).ok()??, end))
}

/// Goes on from `cell`, which the byte before `end` gave, to the action and the end of the token.
/// Returns `None` if the plain walk must decide: when the last state does not tell which token ends there,
/// or when `bytes` end before the input does. It sets `why` if it fails at the end of the whole text.
#[inline(always)]
fn walk(
    grammar: impl Grammar,
    input: Input<'_>,
    bytes: &[u8],
    Opened { mut cell, mut end, first_symbols: mut symbols, .. }: Opened,
    why: &mut Handover,
) -> Option<(usize, usize)> {
    let tables = grammar.tables();
    let layout = &tables.layout;
    loop {
        if cell >= layout.sparse {
            let run = cell.wrapping_sub(layout.runs);
            if run < layout.fail - layout.runs {
                let entered = end;
                end = end_of_run(grammar, bytes, end, run);
                cell = tables.cell(layout.run_ends + run);
                if layout.has_twins && cell == layout.fail {
                    cell = row_after_twins(grammar, run, bytes, entered..end);
                } else if end >= bytes.len() {
                    rarely();
                    cell = tables.cell(layout.run_rows + run);
                }
            } else if (layout.choices..layout.runs).contains(&cell) {
                if (layout.peeks..layout.runs).contains(&cell) {
                    grammar.count(1);
                    let next = bytes.get(end).filter(|next| next.is_ascii())?;
                    cell = tables.cell(cell + usize::from(*next));
                    if cell >= layout.runs {
                        return Some((cell.checked_sub(layout.stops)?, end - 1));
                    }
                }
                return settle(grammar, input.bytes, input.partial, cell, end - 1);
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
                        *why = Handover::ReadsAll;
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
