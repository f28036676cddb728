//! The rules that act at the end of the source.
//!
//! After an end rule has changed the mode, the new mode's end rule acts too. So that this ends, a mode acts
//! only once, unless the stack has since become shallower than it had been at the end.

use lexgen_tables::Move;

use super::stack::Modes;
use super::token_loop::input;
use super::{Progress, Scanner};
use crate::Lexer;
use crate::engine::{Grammar, Slots, end_rule};

/// How many words [`Ended`] takes for the greatest number of modes.
#[cfg(feature = "alloc")]
pub const MOST_END_WORDS: usize = 5;

/// The modes that have acted at the end of the source.
///
/// The first word is the least depth that the stack has had there plus one, or 0 if no mode has acted.
/// The other words have a bit for each mode. A grammar without end rules has no words at all.
#[derive(Clone, Debug)]
pub(crate) struct Ended<Words>(Words);

impl<Words: Slots<u64>> Ended<Words> {
    pub const NONE: Self = Self(Words::ZEROED);

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn any(&self) -> bool {
        self.0.as_ref().first().is_some_and(|&least| least != 0)
    }

    /// Notes that the mode on top acts. Returns `false` if it has acted already.
    #[inline]
    fn insert(&mut self, modes: &impl Modes) -> bool {
        let [least, bits @ ..] = self.0.as_mut() else { return false };
        let (depth, mode) = (modes.depth() as u64 + 1, usize::from(modes.current()));
        if *least == 0 || depth < *least {
            *least = depth;
            bits.fill(0);
        }
        let bit = 1 << (mode % 64);
        bits.get_mut(mode / 64).is_some_and(|word| core::mem::replace(word, *word | bit) & bit == 0)
    }

    /// Whether a record in other storage says the same.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn is_like(&self, other: &Ended<impl Slots<u64>>) -> bool {
        self.0.as_ref().iter().zip(other.0.as_ref()).all(|(own, word)| own == word)
    }

    /// The same record in other storage.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn copy<Other: Slots<u64>>(&self) -> Ended<Other> {
        let mut copy: Ended<Other> = Ended::NONE;
        copy.0.as_mut().iter_mut().zip(self.0.as_ref()).for_each(|(own, word)| *own = *word);
        copy
    }
}

impl<Words: Slots<u64>> Default for Ended<Words> {
    fn default() -> Self {
        Self::NONE
    }
}

/// The next action of a scanner that has found no further match: its mode's end rule, or else its mode's fallback.
#[inline(always)]
pub(super) fn next_action<'s, Token: Lexer<'s>>(scanner: &mut Scanner<'s, Token>) -> Option<usize> {
    let grammar = Token::__grammar(&scanner.extras);
    let tables = grammar.tables();
    if !tables.layout.has_end_rules || scanner.progress != Progress::Whole {
        return None;
    }
    let fallback = tables.modes.get(usize::from(scanner.modes.current()))?.fallback;
    let can_be_made = |&action: &usize| {
        tables.actions.then(action) != Some(Move::Pop) || scanner.modes.depth() > 0
    };
    let action = end_rule(grammar, input(scanner)).or(fallback.filter(can_be_made))?;
    scanner.ended.insert(&scanner.modes).then_some(action)
}
