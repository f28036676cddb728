//! The plain walk: longest match, one step at a time.

use lexgen_tables::{SKIP, is_continuation, row};

use super::lookaround::{accepted_action, token_row};
use super::recall::Recall;
use super::rows::{Step, step, stride};
use super::{Failures, Grammar, Incomplete, Input, Match, Slots, UNMATCHED};

/// A failed scan shorter than this is cheaper to repeat than to remember.
const LONG_OVERSHOOT: usize = 32;

/// The most bytes that a scan reads before it checks again whether it is in the same state as a failed scan.
const MOST_BETWEEN_CHECKS: usize = 256;

/// The first match at or after `start` that is no plain skip, found without any shortcut.
#[inline]
pub fn plain(
    grammar: impl Grammar,
    input: Input<'_>,
    start: usize,
    failed: &mut Failures<impl Slots<u64>>,
) -> Match {
    first_match::<false>(grammar, input, start, false, failed)
}

/// As [`plain`]. With `RUNS`, the walk passes each run at once, which changes no answer. `reads_all` says
/// that the scan at `start` is known to read to the end of the whole text, and to have no match there.
#[inline]
pub(super) fn first_match<const RUNS: bool>(
    grammar: impl Grammar,
    input: Input<'_>,
    mut start: usize,
    mut reads_all: bool,
    failed: &mut Failures<impl Slots<u64>>,
) -> Match {
    while start < input.bytes.len() {
        match longest_match::<RUNS>(grammar, input, start, core::mem::take(&mut reads_all), failed)
        {
            Ok(found) if found.action == SKIP as usize => start = found.end,
            Ok(found) => return found,
            Err(Incomplete) => break,
        }
    }
    Match::end_at(start)
}

/// The match at `start`, which lies within the source, even if that is a plain skip.
#[cfg(feature = "alloc")]
#[inline(never)]
pub(crate) fn match_at(
    grammar: impl Grammar,
    input: Input<'_>,
    start: usize,
    failed: &mut Failures<impl Slots<u64>>,
) -> Match {
    longest_match::<true>(grammar, input, start, false, failed).unwrap_or(Match::end_at(start))
}

/// The action of the rule that wins among those that match exactly the text at `span`. Their conditions
/// see the text around it.
#[cfg(feature = "alloc")]
#[inline]
pub(crate) fn exact_match(
    grammar: impl Grammar,
    input: Input<'_>,
    span: crate::Span,
) -> Option<usize> {
    let (mut row, mut position) = (token_row(grammar, input, span.start).ok()?, span.start);
    while position < span.end {
        match step(grammar, row, &input.bytes[..span.end], position) {
            (Step::To(next), end) => (row, position) = (next, end),
            (Step::Last(action), end) => return (end == span.end).then_some(action),
            (Step::Dead, _) => return None,
        }
    }
    let far = super::lookaround::reading_on(grammar, input);
    accepted_action(grammar, input, row, position, far).ok()?
}

#[inline]
pub(super) fn longest_match<const RUNS: bool>(
    grammar: impl Grammar,
    input: Input<'_>,
    start: usize,
    reads_all: bool,
    failed: &mut Failures<impl Slots<u64>>,
) -> Result<Match, Incomplete> {
    let bytes = input.bytes;
    failed.advance(grammar, bytes, start + 1);
    let mut row = token_row(grammar, input, start)?;
    let layout = &grammar.tables().layout;
    if RUNS && layout.choices < layout.runs && !reads_all && !failed.any() {
        if let Some(found) = last_candidate(grammar, input, (row, start), failed)? {
            return Ok(found);
        }
    }
    let (mut position, mut recall) = (start, Recall::NOTHING);
    // `best` is the longest match so far. It is `Err` while the match depends on text that has not arrived.
    let until_match = grammar.tables().actions.until_match;
    let without_match = input.mode(grammar.tables()).fallback.or(until_match.then_some(UNMATCHED));
    let mut best = Ok(without_match.map(|action| (action, start, row)));
    // Once this scan is in the same state as a failed scan, the two stay together, so an occasional check is enough.
    let mut next_check = if failed.any() { start + 2 } else { usize::MAX };
    let mut beside = None;
    loop {
        let before = position;
        let taken;
        (taken, position) = if RUNS {
            stride::<false>(grammar, row, bytes, (position, next_check))
        } else {
            step(grammar, row, bytes, position)
        };
        match taken {
            Step::To(next) => row = next,
            Step::Last(action) => return Ok(Match { action, start, end: position }),
            Step::Dead if input.partial && position == bytes.len() => return Err(Incomplete),
            Step::Dead => break,
        }
        let far = |walk| recall.answer(grammar, input, walk, failed);
        match accepted_action(grammar, input, row, position, far) {
            Ok(Some(action)) => best = Ok(Some((action, position, row))),
            Err(Incomplete) => best = Err(Incomplete),
            Ok(None) => {}
        }
        if layout.remembers_lookaheads {
            let end = best.as_ref().map_or(start, |best| best.map_or(position, |(_, end, _)| end));
            recall.share(grammar, input, end, failed);
        }
        // A scan with no match so far cannot stop early, because it must find where the error ends.
        let is_due = position >= next_check;
        if let Ok(Some((_, end, _))) = best {
            // This is where the walk entered the current state, before it passed any run of bytes.
            let entered = if bytes[before].is_ascii() { before + 1 } else { position };
            let is_near = reads_all && entered < end + LONG_OVERSHOOT;
            if failed.has_searched(grammar, row, position)
                || is_near && failed.record_search(grammar, row, entered)
            {
                position = entered;
                break;
            } else if is_due
                && end < position
                && beside
                    .get_or_insert_with(|| failed.clone())
                    .is_joined(grammar, bytes, row, position)
            {
                break;
            }
        }
        if is_due {
            next_check = position + (position - start).min(MOST_BETWEEN_CHECKS);
        }
    }

    let Some((action, end, row)) = best? else {
        return Ok(unmatched(grammar, bytes, start, position));
    };
    if position - end >= LONG_OVERSHOOT {
        failed.record(grammar, bytes, row, end);
    }
    Ok(if until_match && action == UNMATCHED {
        up_to_next_attempt(grammar, input, start)
    } else {
        Match { action, start, end }
    })
}

/// The match at the last state of the walk that can accept, if its conditions hold. That is nearly always so,
/// and then the conditions of the states before it need no test, and their runs are passed at once.
#[inline]
fn last_candidate(
    grammar: impl Grammar,
    input: Input<'_>,
    (mut row, start): (usize, usize),
    failed: &mut Failures<impl Slots<u64>>,
) -> Result<Option<Match>, Incomplete> {
    let (tables, mut position, mut last) = (grammar.tables(), start, None);
    loop {
        let taken;
        (taken, position) = stride::<true>(grammar, row, input.bytes, (position, usize::MAX));
        match taken {
            Step::To(next) => row = next,
            Step::Last(action) => return Ok(Some(Match { action, start, end: position })),
            Step::Dead if input.partial && position == input.bytes.len() => return Err(Incomplete),
            Step::Dead => break,
        }
        if !(tables.layout.runs..tables.layout.stops).contains(&tables.cell(row + row::ACCEPT)) {
            last = Some((row, position));
        }
    }
    let Some((row, end)) = last.filter(|&(_, end)| position - end < LONG_OVERSHOOT) else {
        return Ok(None);
    };
    let mut recall = Recall::NOTHING;
    let far = |walk| recall.answer(grammar, input, walk, failed);
    let Some(action) = accepted_action(grammar, input, row, end, far)? else { return Ok(None) };
    recall.share(grammar, input, end, failed);
    Ok(Some(Match { action, start, end }))
}

/// The unmatched text at `start`, where no rule matches and the mode's fallback cannot be made.
#[inline(never)]
pub(crate) fn unmatched_at(grammar: impl Grammar, input: Input<'_>, start: usize) -> Match {
    if grammar.tables().actions.until_match {
        return up_to_next_attempt(grammar, input, start);
    }
    let Ok(mut row) = token_row(grammar, input, start) else { return Match::end_at(start) };
    let mut position = start;
    loop {
        match step(grammar, row, input.bytes, position) {
            (Step::To(next), end) => (row, position) = (next, end),
            (_, end) if input.partial && end == input.bytes.len() => return Match::end_at(start),
            (_, end) => return unmatched(grammar, input.bytes, start, end),
        }
    }
}

/// The unmatched text of a scan that got as far as `stop`: at least one byte, and in text whole characters.
#[inline]
fn unmatched(grammar: impl Grammar, bytes: &[u8], start: usize, stop: usize) -> Match {
    let mut end = stop.max(start + 1);
    while grammar.tables().layout.utf8 && end < bytes.len() && is_continuation(bytes[end]) {
        end += 1;
    }
    Match { action: UNMATCHED, start, end }
}

/// Under `until_match`: the character at `start`, and all that follow it and cannot start a match.
#[inline]
fn up_to_next_attempt(grammar: impl Grammar, input: Input<'_>, start: usize) -> Match {
    let (tables, mut found) = (grammar.tables(), unmatched(grammar, input.bytes, start, start));
    let first = input.mode(tables).first;
    // Beyond ASCII, `fail` may also mean that the table cannot tell.
    let is_hopeless = |byte: &&u8| {
        byte.is_ascii() && tables.cell(first + usize::from(**byte)) == tables.layout.fail
    };
    let passed = input.bytes[found.end..].iter().take_while(is_hopeless).count();
    grammar.count(passed);
    found.end += passed;
    found
}
