//! Finds the groups within a match, in one pass over it.

use lexgen_tables::groups::{
    ABSENT, BY_CONTEXT, BY_LETTER, FIRST_EDGE, GroupTables, HEAD, POSITION, Place, RUN_RANGES,
    START, STOP, context,
};
use lexgen_tables::{BLOCK, ByteRange, FIRST_SYMBOL};

use super::lookaround::neighbours;
use super::vector::{leading, padded_block};
use super::{Grammar, Input, rarely};
use crate::Span;

/// Fills the registers, which must all be [`ABSENT`], for the match at `span`. `None` if the groups depend on
/// text that a partial source does not have yet.
#[inline(always)]
pub fn find_groups(
    grammar: impl Grammar,
    groups: &GroupTables<'_>,
    (input, span): (Input<'_>, Span),
    registers: &mut [usize],
) -> Option<()> {
    if !groups.cells.is_empty() {
        walk(grammar, groups, input, (span.start, span.end), registers)?;
    }
    (registers[START], registers[POSITION]) = (span.start, span.end);
    Some(())
}

/// Where a group lies, once the registers are filled.
#[inline(always)]
pub fn group_span([start, end]: [Place; 2], registers: &[usize]) -> Option<Span> {
    let at = |place: Place| registers[place.register].wrapping_add_signed(place.offset);
    (registers[start.register] != ABSENT).then(|| at(start)..at(end))
}

#[inline(never)]
fn walk(
    grammar: impl Grammar,
    groups: &GroupTables<'_>,
    input: Input<'_>,
    (mut position, end): (usize, usize),
    registers: &mut [usize],
) -> Option<()> {
    let (mut edge, mut letter_length) = (FIRST_EDGE, 0);
    loop {
        grammar.count(1);
        let [state, length, set, moves] = groups.read(edge);
        for index in 0..moves {
            let [both] = groups.read(edge + HEAD + index);
            registers[POSITION] = position;
            registers[both >> 16] = registers[both & 0xFFFF];
        }
        registers[set] = position;
        if state == STOP {
            return Some(());
        }
        position += letter_length + length;

        let [run, only, last, _] = groups.read(state);
        if run != 0 {
            let ranges = &groups.ranges[(run - 1) * RUN_RANGES..][..RUN_RANGES];
            position = pass(grammar, input.bytes, (position, end), ranges);
        }
        let by_class =
            |index: usize| groups.read::<1>(state + HEAD + usize::from(groups.classes[index]))[0];
        (edge, letter_length) = match only {
            BY_CONTEXT => {
                rarely();
                let around = neighbours(grammar, input);
                (by_class(context(around.before(position)?, around.after(position)?)), 0)
            }
            _ if position >= end => (last, 0),
            BY_LETTER => {
                let (letter, length) = letter_at(grammar, input.bytes, position);
                (by_class(letter), length)
            }
            _ => (only, 0),
        };
    }
}

/// The byte or the symbol at `position`, and its length.
#[inline(always)]
fn letter_at(grammar: impl Grammar, bytes: &[u8], position: usize) -> (usize, usize) {
    let (tables, byte) = (grammar.tables(), bytes[position]);
    let decoder = tables.layout.decoder.as_ref().filter(|_| !byte.is_ascii());
    let character =
        decoder.and_then(|decoder| decoder.decode(tables.bytes, (bytes, position), true));
    character
        .map_or((byte.into(), 1), |(symbol, length)| (usize::from(FIRST_SYMBOL) + symbol, length))
}

/// The first position whose byte is in none of the ranges, or else `end`.
#[inline(always)]
fn pass(
    grammar: impl Grammar,
    bytes: &[u8],
    (mut position, end): (usize, usize),
    ranges: &[ByteRange],
) -> usize {
    while position < end {
        grammar.count(BLOCK);
        let length = if let Some(block) = bytes.get(position..).and_then(<[u8]>::first_chunk) {
            leading(block, ranges)
        } else {
            rarely();
            leading(&padded_block(bytes, position).to_le_bytes(), ranges)
        };
        if length < BLOCK {
            return end.min(position + length);
        }
        position += BLOCK;
    }
    end
}
