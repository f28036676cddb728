//! Conditions on the text around a match: anchors, word boundaries and lookaheads.

use lexgen_tables::{Kind, Kinds, row};

use super::rows::{Step, step};
use super::{Grammar, Incomplete, Input, LOOK_BEHIND, is_continuation};

/// The row in which the entry at offset `entry` starts at `position`.
#[inline]
pub(super) fn start_row(
    grammar: impl Grammar,
    input: Input<'_>,
    entry: usize,
    position: usize,
) -> usize {
    let tables = grammar.tables();
    let before = if tables.layout.looks_around {
        kind_before(grammar, input.bytes, position)
    } else {
        Kind::Other
    };
    tables.cell(entry + before as usize)
}

/// The action of a match that ends in `row` at `position`, if one does.
#[inline]
pub(super) fn accepted_action(
    grammar: impl Grammar,
    input: Input<'_>,
    row: usize,
    position: usize,
) -> Result<Option<usize>, Incomplete> {
    let tables = grammar.tables();
    let accept = tables.cell(row + row::ACCEPT);
    if tables.layout.looks_around && accept < tables.layout.runs {
        choose(grammar, input, accept, position)
    } else {
        Ok(accept.checked_sub(tables.layout.stops))
    }
}

/// The action of the first guard that holds, in the choice at offset `choice`.
fn choose(
    grammar: impl Grammar,
    input: Input<'_>,
    choice: usize,
    position: usize,
) -> Result<Option<usize>, Incomplete> {
    let tables = grammar.tables();
    let mut guard = choice + 1;
    for _ in 0..tables.cell(choice) {
        let lookaheads = guard + 3..guard + 3 + 2 * tables.cell(guard + 2);
        let mut holds = allows_next(grammar, input, guard, position)?;
        for pair in lookaheads.clone().step_by(2) {
            holds = holds
                && matches(grammar, input, tables.cell(pair), position)?
                    == (tables.cell(pair + 1) == 1);
        }
        if holds {
            return Ok(Some(tables.cell(guard)));
        }
        guard = lookaheads.end;
    }
    Ok(None)
}

/// Whether the character at `position` has one of the guard's kinds.
fn allows_next(
    grammar: impl Grammar,
    input: Input<'_>,
    guard: usize,
    position: usize,
) -> Result<bool, Incomplete> {
    let kinds = u8::try_from(grammar.tables().cell(guard + 1)).map_or(Kinds::NONE, Kinds);
    let rest = &input.bytes[position..];
    let kind = match rest.first().map(|&byte| Kind::of_ascii(byte)) {
        _ if kinds == Kinds::ANY => return Ok(true),
        Some(Some(kind)) => kind,
        Some(None) => match word_character_length(grammar, rest) {
            Ok(Some(_)) => Kind::UnicodeWord,
            Err(Incomplete) if input.partial => return Err(Incomplete),
            _ => Kind::Other,
        },
        None if input.partial => return Err(Incomplete),
        None => Kind::Edge,
    };
    Ok(kinds.contains(kind))
}

/// Whether the text at `position` starts with a match of the lookahead at offset `entry`.
fn matches(
    grammar: impl Grammar,
    input: Input<'_>,
    entry: usize,
    mut position: usize,
) -> Result<bool, Incomplete> {
    let tables = grammar.tables();
    let mut row = start_row(grammar, input, entry, position);
    loop {
        // A lookahead has no lookaheads of its own, so its choices have one guard, for the kinds.
        let accept = tables.cell(row + row::ACCEPT);
        if accept >= tables.layout.stops
            || accept < tables.layout.runs && allows_next(grammar, input, accept + 1, position)?
        {
            return Ok(true);
        }
        match input.bytes.get(position).map(|&byte| step(grammar, row, byte)) {
            Some(Step::To(next)) => (row, position) = (next, position + 1),
            Some(Step::Last(_)) => return Ok(true),
            None if input.partial => return Err(Incomplete),
            Some(Step::Dead) | None => return Ok(false),
        }
    }
}

fn kind_before(grammar: impl Grammar, bytes: &[u8], position: usize) -> Kind {
    let before = &bytes[position.saturating_sub(LOOK_BEHIND)..position];
    let Some(&last) = before.last() else { return Kind::Edge };
    Kind::of_ascii(last).unwrap_or_else(|| {
        let character =
            &before[before.iter().rposition(|&byte| !is_continuation(byte)).unwrap_or(0)..];
        match word_character_length(grammar, character) {
            Ok(Some(length)) if length == character.len() => Kind::UnicodeWord,
            _ => Kind::Other,
        }
    })
}

/// The length of the word character that `bytes` start with, if they do and a rule cares.
fn word_character_length(grammar: impl Grammar, bytes: &[u8]) -> Result<Option<usize>, Incomplete> {
    let tables = grammar.tables();
    let Some(entry) = tables.layout.word_character else { return Ok(None) };
    let mut row = tables.cell(entry);
    for (length, &byte) in (1..).zip(bytes) {
        match step(grammar, row, byte) {
            Step::To(next) => row = next,
            Step::Last(_) => return Ok(Some(length)),
            Step::Dead => return Ok(None),
        }
    }
    Err(Incomplete)
}
