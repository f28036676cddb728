//! The plain walk: longest match, one byte at a time.

use lexgen_tables::SKIP;

use super::lookaround::{accepted_action, token_row};
use super::rows::{Step, step};
use super::{Grammar, Incomplete, Input, Match, UNMATCHED, failures, is_continuation};

/// A failed scan shorter than this is cheaper to repeat than to remember.
const LONG_OVERSHOOT: usize = 32;

/// The first match at or after `start` that is no plain skip, found without any shortcut.
#[inline]
pub fn plain<F>(grammar: impl Grammar, input: Input<'_>, mut start: usize, failed: &mut F) -> Match
where
    F: Clone + AsRef<[u64]> + AsMut<[u64]>,
{
    while start < input.bytes.len() {
        match longest_match(grammar, input, start, failed) {
            Ok(found) if found.action == SKIP as usize => start = found.end,
            Ok(found) => return found,
            Err(Incomplete) => break,
        }
    }
    Match::end_at(start)
}

#[inline]
fn longest_match<F>(
    grammar: impl Grammar,
    input: Input<'_>,
    start: usize,
    failed: &mut F,
) -> Result<Match, Incomplete>
where
    F: Clone + AsRef<[u64]> + AsMut<[u64]>,
{
    let bytes = input.bytes;
    failures::advance(grammar, failed, bytes, start + 1);
    let mut beside = failed.clone();
    let mut row = token_row(grammar, input, start)?;
    let mut position = start;
    let mut best = None;
    loop {
        let Some(&byte) = bytes.get(position) else {
            if input.partial {
                return Err(Incomplete);
            }
            break;
        };
        match step(grammar, row, byte) {
            Step::To(next) => (row, position) = (next, position + 1),
            Step::Last(action) => return Ok(Match { action, start, end: position + 1 }),
            Step::Dead => break,
        }
        if let Some(action) = accepted_action(grammar, input, row, position)? {
            best = Some((action, position, row));
        } else if best.is_some() && failures::any(&beside) {
            // Without a match we must go on even so, to find where the error ends.
            failures::advance(grammar, &mut beside, bytes, position);
            if failures::contain(grammar, &beside, row, position) {
                break;
            }
        }
    }

    let Some((action, end, row)) = best else {
        let mut end = position.max(start + 1);
        while grammar.tables().layout.utf8 && end < bytes.len() && is_continuation(bytes[end]) {
            end += 1;
        }
        return Ok(Match { action: UNMATCHED, start, end });
    };
    if position - end >= LONG_OVERSHOOT || position > end && failures::any(failed) {
        failures::record(grammar, failed, bytes, row, end);
    }
    Ok(Match { action, start, end })
}
