//! Conditions on the text around a match: anchors, word boundaries and lookaheads.

use lexgen_tables::{Kind, Kinds, Neighbours, row};

use super::rows::{Step, step};
use super::walk::{Reached, Walk};
use super::{Grammar, Incomplete, Input};

/// A lookahead that is decided within this many bytes is cheaper to repeat than to remember.
pub(super) const SHORT_LOOK: usize = 32;

/// Decides a lookahead that has read [`SHORT_LOOK`] bytes, in a grammar that remembers lookaheads.
pub(super) trait FarLook: FnMut(Walk) -> Result<bool, Incomplete> {}

impl<F: FnMut(Walk) -> Result<bool, Incomplete>> FarLook for F {}

/// The [`FarLook`] that remembers nothing.
#[inline]
pub(super) fn reading_on(grammar: impl Grammar, input: Input<'_>) -> impl FarLook {
    move |mut walk| resume_lookahead(grammar, input, &mut walk)
}

/// The row in which the scan of a token at `start` begins.
#[inline]
pub(super) fn token_row(
    grammar: impl Grammar,
    input: Input<'_>,
    start: usize,
) -> Result<usize, Incomplete> {
    let (tables, mode) = (grammar.tables(), input.mode(grammar.tables()));
    // If the first-byte table knows this byte, the byte acts alike in every start row, so any row will do.
    let unsettled = [tables.layout.fail, tables.layout.decode(), tables.layout.by_previous()];
    let is_settled = |&byte: &u8| !unsettled.contains(&tables.cell(mode.first + byte as usize));
    if tables.layout.looks_around && input.bytes.get(start).is_some_and(is_settled) {
        return Ok(tables.cell(mode.entry + Kind::Other as usize));
    }
    row_for_rules(grammar, input, mode.entry, start)
}

/// The action of the mode's rule for the end of the source, if it has one whose conditions hold.
#[inline]
pub(crate) fn end_rule(grammar: impl Grammar, input: Input<'_>) -> Option<usize> {
    let (entry, end) = (input.mode(grammar.tables()).end_entry, input.bytes.len());
    let row = row_for_rules(grammar, input, entry, end).ok()?;
    accepted_action(grammar, input, row, end, reading_on(grammar, input)).ok()?
}

/// As [`start_row`], for an entry whose rules may have conditions on the character before them.
#[inline]
fn row_for_rules(
    grammar: impl Grammar,
    input: Input<'_>,
    entry: usize,
    position: usize,
) -> Result<usize, Incomplete> {
    let tables = grammar.tables();
    let class = (tables.layout.preceding.as_ref())
        .map_or(0, |preceding| preceding.class(tables, &input.bytes[..position]));
    start_row(grammar, input, entry + class * Kind::ALL.len(), position)
}

/// The row in which the entry at offset `entry` starts at `position`.
#[inline]
fn start_row(
    grammar: impl Grammar,
    input: Input<'_>,
    entry: usize,
    position: usize,
) -> Result<usize, Incomplete> {
    let tables = grammar.tables();
    let before = if tables.layout.looks_around {
        neighbours(grammar, input).before(position).ok_or(Incomplete)?
    } else {
        Kind::Other
    };
    Ok(tables.cell(entry + before as usize))
}

/// The action of a match that ends in `row` at `position`, if one does.
#[inline]
pub(super) fn accepted_action(
    grammar: impl Grammar,
    input: Input<'_>,
    row: usize,
    position: usize,
    far: impl FarLook,
) -> Result<Option<usize>, Incomplete> {
    let tables = grammar.tables();
    let accept = tables.cell(row + row::ACCEPT);
    if tables.layout.looks_around && accept < tables.layout.runs {
        choose(grammar, input, accept, position, far)
    } else {
        Ok(accept.checked_sub(tables.layout.stops))
    }
}

/// The action of the first guard that holds, in the choice at offset `choice`.
#[inline]
pub(super) fn choose(
    grammar: impl Grammar,
    input: Input<'_>,
    choice: usize,
    position: usize,
    mut far: impl FarLook,
) -> Result<Option<usize>, Incomplete> {
    let tables = grammar.tables();
    let mut guard = choice + 1;
    for _ in 0..tables.cell(choice) {
        let lookaheads = guard + 3..guard + 3 + 2 * tables.cell(guard + 2);
        let mut holds = allows_next(grammar, input, guard, position);
        // One condition that fails decides the guard, even if another is undecided.
        for pair in lookaheads.clone().step_by(2) {
            if !matches!(holds, Ok(false)) {
                match matches(grammar, input, tables.cell(pair), position, &mut far) {
                    Ok(matched) if matched == (tables.cell(pair + 1) == 1) => {}
                    answer => holds = answer.map(|_| false),
                }
            }
        }
        if holds? {
            return Ok(Some(tables.cell(guard)));
        }
        guard = lookaheads.end;
    }
    Ok(None)
}

/// Whether the character at `position` has one of the guard's kinds.
#[inline]
fn allows_next(
    grammar: impl Grammar,
    input: Input<'_>,
    guard: usize,
    position: usize,
) -> Result<bool, Incomplete> {
    let kinds = u16::try_from(grammar.tables().cell(guard + 1)).map_or(Kinds::NONE, Kinds);
    if kinds == Kinds::ANY {
        return Ok(true);
    }
    match neighbours(grammar, input).after(position) {
        Some(kind) => Ok(kinds.contains(kind)),
        // The first byte of an unfinished character is enough if its kind makes no difference.
        None if position < input.bytes.len() => kinds.contains_beyond_ascii().ok_or(Incomplete),
        None => Err(Incomplete),
    }
}

/// Whether the text at `position` starts with a match of the lookahead at offset `entry`.
#[inline]
fn matches(
    grammar: impl Grammar,
    input: Input<'_>,
    entry: usize,
    position: usize,
    far: &mut impl FarLook,
) -> Result<bool, Incomplete> {
    let mut walk = Walk { row: start_row(grammar, input, entry, position)?, position };
    if !grammar.tables().layout.remembers_lookaheads {
        return resume_lookahead(grammar, input, &mut walk);
    }
    look_until(grammar, input, &mut walk, position + SHORT_LOOK)?.map_or_else(|| far(walk), Ok)
}

/// Whether the lookahead that has got as far as `walk` matches.
#[inline(always)]
pub(super) fn resume_lookahead(
    grammar: impl Grammar,
    input: Input<'_>,
    walk: &mut Walk,
) -> Result<bool, Incomplete> {
    Ok(look_until(grammar, input, walk, usize::MAX)? == Some(true))
}

/// As [`resume_lookahead`], but gives `None` if the walk gets to `limit` undecided.
#[inline(always)]
pub(super) fn look_until(
    grammar: impl Grammar,
    input: Input<'_>,
    walk: &mut Walk,
    limit: usize,
) -> Result<Option<bool>, Incomplete> {
    let tables = grammar.tables();
    while walk.position < limit {
        // A lookahead has no lookaheads of its own, so its choices have one guard, for the kinds.
        let Walk { row, position } = *walk;
        let undecided = |Incomplete| {
            grammar.note_undecided(row, position);
            Incomplete
        };
        let accept = tables.cell(row + row::ACCEPT);
        if accept >= tables.layout.stops
            || accept < tables.layout.runs
                && allows_next(grammar, input, accept + 1, position).map_err(undecided)?
        {
            return Ok(Some(true));
        }
        match step(grammar, row, input.bytes, position) {
            (Step::To(row), position) => *walk = Walk { row, position },
            (Step::Last(_), _) => return Ok(Some(true)),
            (Step::Dead, end) if input.partial && end == input.bytes.len() => {
                return Err(undecided(Incomplete));
            }
            (Step::Dead, _) => return Ok(Some(false)),
        }
    }
    Ok(None)
}

#[inline]
pub(super) fn neighbours(
    grammar: impl Grammar,
    input: Input<'_>,
) -> Neighbours<'_, impl Fn(&[u8]) -> bool> {
    let entry = grammar.tables().layout.word_character;
    let is_word = entry.map(|entry| move |character: &[u8]| is_word(grammar, entry, character));
    Neighbours { bytes: input.bytes, partial: input.partial, is_word }
}

/// Whether the entry for `\w`, at offset `entry`, matches the bytes of one character.
fn is_word(grammar: impl Grammar, entry: usize, character: &[u8]) -> bool {
    let mut walk = Walk { row: grammar.tables().cell(entry), position: 0 };
    walk.go_on(grammar, character, false) == Reached::Match
}
