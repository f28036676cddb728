//! The record of failed scans, which makes longest match take linear time.
//!
//! A scan that runs far past its last match and then fails would be repeated by the next token,
//! and the next. Reps ("Maximal-munch tokenization in linear time", 1998) remembers each pair of
//! state and position that failed. We keep only the states for one position, and step them forward
//! beside later scans: a scan that joins one of them has no further match, and can stop.
//!
//! The record is an array of words: the position, or 0 if it is empty, and then a bit for each
//! overshoot state. A grammar without such states has no words at all.

// Positions come from a `usize`.
#![allow(clippy::cast_possible_truncation)]

use lexgen_tables::row;

use super::Grammar;
use super::rows::{Step, step};

#[inline(always)]
pub(super) fn any(record: &impl AsRef<[u64]>) -> bool {
    matches!(record.as_ref(), [position, ..] if *position != 0)
}

/// Whether the scan that has reached `row` at `position` is known to fail.
#[inline]
pub(super) fn contain(
    grammar: impl Grammar,
    record: &impl AsRef<[u64]>,
    row: usize,
    position: usize,
) -> bool {
    match (record.as_ref(), bit_of(grammar, row)) {
        ([at, states @ ..], Some((word, bit))) if *at == position as u64 => {
            states.get(word).is_some_and(|word| word & bit != 0)
        }
        _ => false,
    }
}

/// Notes that a scan has no match after the one that ends in `row` at `end`.
#[inline]
pub(super) fn record<F>(grammar: impl Grammar, record: &mut F, bytes: &[u8], row: usize, end: usize)
where
    F: Clone + AsRef<[u64]> + AsMut<[u64]>,
{
    advance(grammar, record, bytes, end + 1);
    if let [at, states @ ..] = record.as_mut() {
        if (*at == 0 || *at == end as u64 + 1) && insert_successor(grammar, states, row, bytes[end])
        {
            *at = end as u64 + 1;
        }
    }
}

/// Steps the failed scans forward to `position`, unless they are there or beyond.
#[inline]
pub(super) fn advance<F>(grammar: impl Grammar, record: &mut F, bytes: &[u8], position: usize)
where
    F: Clone + AsRef<[u64]> + AsMut<[u64]>,
{
    let tables = grammar.tables();
    while any(record) && (record.as_ref()[0] as usize) < position {
        let before = record.clone();
        let ([at, states @ ..], [_, old_states @ ..]) = (record.as_mut(), before.as_ref()) else {
            return;
        };
        let byte = bytes[*at as usize];
        states.fill(0);
        let mut alive = false;
        for (word, mut bits) in old_states.iter().copied().enumerate() {
            while bits != 0 {
                let number = word * 64 + bits.trailing_zeros() as usize;
                alive |= insert_successor(
                    grammar,
                    states,
                    tables.cell(tables.layout.overshoot_rows + number),
                    byte,
                );
                bits &= bits - 1;
            }
        }
        *at = if alive { *at + 1 } else { 0 };
    }
}

/// Adds the state after `byte`, if it is an overshoot state. Any other dies within a few bytes.
#[inline]
fn insert_successor(grammar: impl Grammar, states: &mut [u64], row: usize, byte: u8) -> bool {
    let Step::To(next) = step(grammar, row, byte) else { return false };
    bit_of(grammar, next)
        .and_then(|(word, bit)| states.get_mut(word).map(|word| *word |= bit))
        .is_some()
}

#[inline]
fn bit_of(grammar: impl Grammar, row: usize) -> Option<(usize, u64)> {
    let number = grammar.tables().cell(row + row::OVERSHOOT).checked_sub(1)?;
    Some((number / 64, 1 << (number % 64)))
}
