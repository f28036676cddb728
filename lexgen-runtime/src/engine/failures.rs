//! The record of failed scans, which makes longest match take linear time.
//!
//! A scan that runs far past its last match and then fails would be repeated by the next token,
//! and the next. Reps ("Maximal-munch tokenization in linear time", 1998) remembers each pair of
//! state and position that failed. We keep only the states for one position, and step them forward
//! beside later scans: a scan that joins one of them has no further match, and can stop.

// Positions come from a `usize`.
#![allow(clippy::cast_possible_truncation)]

use lexgen_tables::row;

use super::rows::{Step, step};
use super::{Grammar, Slots};

/// The states from which a scan at one position is known to fail.
///
/// The first word is the position, or 0 if the record is empty. The other words have a bit for each
/// overshoot state. A grammar without such states has no words at all.
#[derive(Clone, Debug)]
pub struct Failures<Words>(Words);

/// As much of a record as fits in a scanner for another grammar. To forget a failure costs time, and
/// never changes a token.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub(crate) struct FewFailures {
    position: u32,
    states: u32,
}

impl<Words: Slots<u64>> Failures<Words> {
    /// No scan has failed.
    pub const NONE: Self = Self(Words::ZEROED);

    #[inline(always)]
    pub(crate) fn any(&self) -> bool {
        self.position() != 0
    }

    /// Where the failed scans stand; 0 if there are none.
    #[inline(always)]
    pub(crate) fn position(&self) -> usize {
        self.0.as_ref().first().map_or(0, |&position| position as usize)
    }

    /// Whether the scan that has reached `row` at `position` is known to fail.
    #[inline]
    pub(super) fn contain(&self, grammar: impl Grammar, row: usize, position: usize) -> bool {
        let is_set =
            |(word, bit)| self.0.as_ref().get(word).is_some_and(|word: &u64| word & bit != 0);
        self.position() == position && bit_of(grammar, row).is_some_and(is_set)
    }

    /// Notes that a scan has no match after the one that ends in `row` at `end`.
    #[inline]
    pub(super) fn record(&mut self, grammar: impl Grammar, bytes: &[u8], row: usize, end: usize) {
        self.0.grow(grammar.tables().layout.failure_words());
        self.advance(grammar, bytes, end + 1);
        self.insert_successor(grammar, row, bytes, end);
    }

    /// Steps the failed scans forward to `position`, unless they are there or beyond.
    #[inline]
    pub(crate) fn advance(&mut self, grammar: impl Grammar, bytes: &[u8], position: usize) {
        let tables = grammar.tables();
        while self.any() && self.position() < position {
            let (before, at) = (self.clone(), self.position());
            self.0.as_mut().fill(0);
            for (word, mut bits) in before.0.as_ref().iter().copied().skip(1).enumerate() {
                while bits != 0 {
                    let number = word * 64 + bits.trailing_zeros() as usize;
                    let row = tables.cell(tables.layout.overshoot_rows + number);
                    self.insert_successor(grammar, row, bytes, at);
                    bits &= bits - 1;
                }
            }
        }
    }

    /// Adds the state that `row` leads to at `from`, unless the record is for another position. Only an
    /// overshoot state is added: any other dies within a few bytes.
    #[inline]
    fn insert_successor(&mut self, grammar: impl Grammar, row: usize, bytes: &[u8], from: usize) {
        let (Step::To(next), position) = step(grammar, row, bytes, from) else { return };
        if self.any() && self.position() != position {
            return;
        }
        let words = self.0.as_mut();
        if let Some((word, bit)) = bit_of(grammar, next).filter(|&(word, _)| word < words.len()) {
            words[word] |= bit;
            words[0] = position as u64;
        }
    }

    /// The same record in other storage.
    #[cfg(feature = "alloc")]
    pub(crate) fn copy<Other: Slots<u64>>(&self) -> Failures<Other> {
        let mut copy = Failures::NONE;
        copy.add(self);
        copy
    }

    /// Adds the failures of another record, unless the two are for different positions.
    #[cfg(feature = "alloc")]
    pub(crate) fn add(&mut self, other: &Failures<impl Slots<u64>>) {
        if !self.any() || self.position() == other.position() {
            self.0.grow(other.0.as_ref().len());
            self.0.as_mut().iter_mut().zip(other.0.as_ref()).for_each(|(own, word)| *own |= word);
        }
    }

    #[inline]
    pub(crate) fn shrink(&self) -> Option<FewFailures> {
        let &[position @ (1..), states, ..] = self.0.as_ref() else { return None };
        Some(FewFailures { position: position.try_into().ok()?, states: states as u32 })
    }

    #[inline]
    pub(crate) fn restore(&mut self, few: FewFailures) {
        if let [position, states, ..] = self.0.as_mut() {
            (*position, *states) = (few.position.into(), few.states.into());
        }
    }
}

impl<Words: Slots<u64>> Default for Failures<Words> {
    fn default() -> Self {
        Self::NONE
    }
}

impl FewFailures {
    pub const NONE: Self = Self { position: 0, states: 0 };
}

/// The word and the bit of an overshoot state.
#[inline]
fn bit_of(grammar: impl Grammar, row: usize) -> Option<(usize, u64)> {
    let number = grammar.tables().cell(row + row::OVERSHOOT).checked_sub(1)?;
    Some((1 + number / 64, 1 << (number % 64)))
}
