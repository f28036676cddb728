//! The record of failed scans, which makes longest match take linear time.
//!
//! A scan that runs far past its last match and then fails would be repeated by the next token,
//! and the next. Reps ("Maximal-munch tokenization in linear time", 1998) remembers each pair of
//! state and position that failed. We keep only the states for one position, and step them forward
//! when a later scan runs long: a scan that joins one of them has no further match, and can stop.

// Positions come from a `usize`.
#![allow(clippy::cast_possible_truncation)]

use lexgen_tables::{LONGEST_CHARACTER, is_continuation, row};

use super::lookaround::look_until;
use super::rows::{Step, step, stride};
use super::walk::Walk;
use super::{Grammar, Input, Slots};

/// The states from which a scan at one position is known to fail.
///
/// The first word is the position, or 0 if the record is empty. The other words have a bit for each
/// search that is known to fail from there on, and then one for each overshoot state. A grammar without
/// such states has no words at all.
///
/// If lookaheads are remembered, the overshoot states have such bits for each `Answer`. A last word then
/// has the length of the partial source in which lookaheads are undecided.
#[derive(Clone, Debug)]
pub struct Failures<Words>(Words);

/// What a lookahead comes to. A failed scan has the bits of the first answer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Answer {
    NoMatch,
    Match,
    /// A partial source ends first.
    Undecided,
}

/// The part of a record that a scanner keeps while it has morphed to another grammar. Dropping the rest
/// can cost time, but never changes a token.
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

    /// Steps the failed scans to `position`, and tells whether one of them is in `row` there.
    #[inline]
    pub(super) fn is_joined(
        &mut self,
        grammar: impl Grammar,
        bytes: &[u8],
        row: usize,
        position: usize,
    ) -> bool {
        bit_of(grammar, row).is_some_and(|bit| {
            self.advance(grammar, bytes, position);
            self.position() == position && self.has(bit)
        })
    }

    #[inline(always)]
    fn has(&self, bit: usize) -> bool {
        self.0.as_ref().get(1 + bit / 64).is_some_and(|word| word >> (bit % 64) & 1 == 1)
    }

    /// Whether `row` is that of a search which is known to fail from `position`.
    #[inline(always)]
    pub(super) fn has_searched(&self, grammar: impl Grammar, row: usize, position: usize) -> bool {
        self.any()
            && self.position() <= position
            && search_bit_of(grammar, row).is_some_and(|bit| self.has(bit))
    }

    /// If `row` is a state that searches for a delimiter, notes that the search from `position` reaches the
    /// end of the source and fails. Returns whether `row` is such a state.
    #[inline]
    pub(super) fn record_search(
        &mut self,
        grammar: impl Grammar,
        row: usize,
        position: usize,
    ) -> bool {
        search_bit_of(grammar, row).map(|bit| self.insert(grammar, bit, position)).is_some()
    }

    /// Notes that a scan has no match after the one that ends in `row` at `end`.
    #[inline]
    pub(super) fn record(&mut self, grammar: impl Grammar, bytes: &[u8], row: usize, end: usize) {
        self.advance(grammar, bytes, end + 1);
        let (Step::To(next), position) = step(grammar, row, bytes, end) else { return };
        let mut new = Self::NONE;
        bit_of(grammar, next).inspect(|&bit| new.insert(grammar, bit, position));
        self.merge(grammar, bytes, new);
    }

    /// Steps the record to a lookahead's walk, and tells what that comes to, if it is known.
    #[inline]
    pub(super) fn answer_of(
        &mut self,
        grammar: impl Grammar,
        bytes: &[u8],
        walk: Walk,
    ) -> Option<Answer> {
        let first = bit_of(grammar, walk.row)?;
        self.advance(grammar, bytes, walk.position);
        let is_known = |&answer: &Answer| {
            self.position() == walk.position && self.has(first + offset_of(grammar, answer))
        };
        [Answer::NoMatch, Answer::Match, Answer::Undecided].into_iter().find(is_known)
    }

    /// Notes what the lookahead that has got as far as `walk` comes to.
    #[inline]
    pub(super) fn record_answer(
        &mut self,
        grammar: impl Grammar,
        input: Input<'_>,
        walk: Walk,
        answer: Answer,
    ) {
        let Some(first) = bit_of(grammar, walk.row) else { return };
        let mut new = Self::NONE;
        new.fit_to(grammar, input);
        new.insert(grammar, first + offset_of(grammar, answer), walk.position);
        self.merge(grammar, input.bytes, new);
    }

    /// Forgets the lookaheads that were undecided in another source than this one, such as a shorter part of it.
    #[inline]
    pub(super) fn fit_to(&mut self, grammar: impl Grammar, input: Input<'_>) {
        let layout = &grammar.tables().layout;
        let length = if input.partial { input.bytes.len() as u64 } else { u64::MAX };
        self.0.grow(layout.failure_words());
        let Some([_, words @ .., known]) = self.0.as_mut().get_mut(..layout.failure_words()) else {
            return;
        };
        if core::mem::replace(known, length) != length {
            for bit in
                layout.searches + offset_of(grammar, Answer::Undecided)..layout.failure_bits()
            {
                words[bit / 64] &= !(1 << (bit % 64));
            }
        }
    }

    /// Whether the two records say the same.
    #[cfg(feature = "alloc")]
    pub(crate) fn is_like(&self, grammar: impl Grammar, other: &Self) -> bool {
        self.position() == other.position() && self.bits(grammar).eq(other.bits(grammar))
    }

    /// Adds the failures of another record. The record that stands further back is first stepped to the other.
    #[inline(never)]
    pub(crate) fn merge(&mut self, grammar: impl Grammar, bytes: &[u8], mut other: Self) {
        // A step can pass a position that lies inside a character, so the two may take turns.
        while self.any() && other.any() && self.position() != other.position() {
            self.advance(grammar, bytes, other.position());
            other.advance(grammar, bytes, self.position());
        }
        self.0.grow(other.0.as_ref().len());
        self.0.as_mut().iter_mut().zip(other.0.as_ref()).for_each(|(own, word)| *own |= word);
    }

    /// Steps the failed scans forward to `position`, unless they are there or beyond.
    #[inline(always)]
    pub(crate) fn advance(&mut self, grammar: impl Grammar, bytes: &[u8], position: usize) {
        if self.any() && self.position() < position {
            *self = self.advanced(grammar, bytes, position);
        }
    }

    #[inline(never)]
    fn advanced(&self, grammar: impl Grammar, bytes: &[u8], goal: usize) -> Self {
        let mut advanced = Self::NONE;
        for bit in self.bits(grammar).filter(|&bit| !is_search(grammar, bit)) {
            if let Some((bit, reached)) = step_bit(grammar, bytes, (bit, self.position()), goal) {
                advanced.insert(grammar, bit, reached);
            }
        }
        let position =
            if advanced.any() { advanced.position() } else { end_of_step(grammar, bytes, goal) };
        self.bits(grammar)
            .take_while(|&bit| is_search(grammar, bit))
            .for_each(|bit| advanced.insert(grammar, bit, position));
        let layout = &grammar.tables().layout;
        if layout.remembers_lookaheads && advanced.any() {
            let last = layout.failure_words() - 1;
            if let (Some(new), Some(old)) =
                (advanced.0.as_mut().get_mut(last), self.0.as_ref().get(last))
            {
                *new = *old;
            }
        }
        advanced
    }

    /// The numbers of the bits that are set, in order.
    #[inline]
    fn bits(&self, grammar: impl Grammar) -> impl Iterator<Item = usize> {
        let words = grammar.tables().layout.failure_bits().div_ceil(64);
        self.0.as_ref().iter().skip(1).take(words).enumerate().flat_map(|(word, &bits)| {
            let left =
                core::iter::successors(Some(bits), |&bits| Some(bits & bits.wrapping_sub(1)));
            left.take_while(|&bits| bits != 0)
                .map(move |bits| word * 64 + bits.trailing_zeros() as usize)
        })
    }

    /// Sets a bit. If the record already holds failures for another position, it stays as it is.
    #[inline]
    fn insert(&mut self, grammar: impl Grammar, bit: usize, position: usize) {
        if self.any() && self.position() != position {
            return;
        }
        self.0.grow(grammar.tables().layout.failure_words());
        if let Some(word) = self.0.as_mut().get_mut(1 + bit / 64) {
            *word |= 1 << (bit % 64);
            self.0.as_mut()[0] = position as u64;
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

/// The bit that says at `goal` what `bit` says at `position`, and the position for which it holds.
#[inline]
fn step_bit(
    grammar: impl Grammar,
    bytes: &[u8],
    (bit, position): (usize, usize),
    goal: usize,
) -> Option<(usize, usize)> {
    let layout = &grammar.tables().layout;
    let offset = if layout.remembers_lookaheads {
        (bit - layout.searches) / layout.overshoot_states * layout.overshoot_states
    } else {
        0
    };
    let mut walk = Walk { row: row_of(grammar, bit - offset), position };
    if offset == offset_of(grammar, Answer::Match) {
        // Once a lookahead has passed its match, nothing is known of it. The bytes may be a part of the source.
        let input = Input { bytes, mode: 0, partial: true };
        look_until(grammar, input, &mut walk, goal).ok().filter(Option::is_none)?;
    } else {
        (walk.row, walk.position) = walk_to(grammar, bytes, (walk.row, position), goal)?;
    }
    Some((bit_of(grammar, walk.row)? + offset, walk.position))
}

/// Where a failed scan stands at the first character boundary from `goal` on, unless it dies first.
#[inline(never)]
fn walk_to(
    grammar: impl Grammar,
    bytes: &[u8],
    (mut row, mut position): (usize, usize),
    goal: usize,
) -> Option<(usize, usize)> {
    while position < goal {
        let (Step::To(next), end) = stride::<false>(grammar, row, bytes, (position, goal)) else {
            return None;
        };
        (row, position) = (next, end);
    }
    Some((row, position))
}

/// The first position from `goal` on at which a step can end. With symbols, a step takes a whole character.
#[inline]
fn end_of_step(grammar: impl Grammar, bytes: &[u8], goal: usize) -> usize {
    let has_symbols = grammar.tables().layout.decoder.is_some();
    let following = bytes.iter().skip(goal).take(LONGEST_CHARACTER - 1);
    goal + following.take_while(|&&byte| has_symbols && is_continuation(byte)).count()
}

/// The bit of an overshoot state. Other states have no bit, because a scan through them ends within a few bytes.
#[inline]
fn bit_of(grammar: impl Grammar, row: usize) -> Option<usize> {
    let tables = grammar.tables();
    Some(tables.layout.searches + tables.cell(row + row::OVERSHOOT).checked_sub(1)?)
}

/// How far the bits for an answer lie after those for failed scans.
#[inline(always)]
fn offset_of(grammar: impl Grammar, answer: Answer) -> usize {
    answer as usize * grammar.tables().layout.overshoot_states
}

/// The second bit of a state that searches for a delimiter. It says that the search fails from here on.
#[inline(always)]
fn search_bit_of(grammar: impl Grammar, row: usize) -> Option<usize> {
    let number = grammar.tables().cell(row + row::OVERSHOOT).wrapping_sub(1);
    is_search(grammar, number).then_some(number)
}

#[inline(always)]
fn is_search(grammar: impl Grammar, bit: usize) -> bool {
    bit < grammar.tables().layout.searches
}

#[inline]
fn row_of(grammar: impl Grammar, bit: usize) -> usize {
    grammar.tables().cell(grammar.tables().layout.overshoot_rows + bit)
}
