//! The rescans and splits that the parser has asked for, and how they change the next match.

use alloc::vec::Vec;

use lexgen_tables::Move;

use crate::engine::{END, Grammar, Input, Match, UNMATCHED, exact_match, one_match};
use crate::scanner::Shared;
use crate::scanner::stack::Modes;
use crate::scanner::token_loop::{Direct, Driver, input, may_have, settled_in};
use crate::{Lexer, Scanner};

/// A `rescan` or a `split`, which changes how one token is scanned.
#[derive(Clone, Copy, Debug)]
pub(super) struct Steer {
    pub at: Site,
    /// The mode whose rules apply. Once the token has been found, any fallbacks of that mode have been followed.
    pub mode: u8,
    /// Where the token must end, if it has been split.
    pub end: Option<usize>,
}

/// The start of a token, with the scanner's mode and the depth of its stack there, after any fallbacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Site {
    pub start: usize,
    pub mode: u8,
    pub depth: usize,
}

/// The steers since the last token was taken, in the order of the text. There is more than one only if a
/// rescan has given a skip or trivia. Checkpoints share the earlier ones.
#[derive(Clone, Debug, Default)]
pub(super) struct Steers {
    earlier: Option<Shared<Vec<Steer>>>,
    last: Option<Steer>,
}

impl Steers {
    /// The first steer for a token that starts at `position` or later.
    #[inline(always)]
    pub fn first_from(&self, position: usize) -> Option<Steer> {
        let last = self.last.filter(|last| last.at.start >= position)?;
        let Some(earlier) = &self.earlier else { return Some(last) };
        Some(
            *earlier
                .get(earlier.partition_point(|steer| steer.at.start < position))
                .unwrap_or(&last),
        )
    }

    /// The mode whose rules find the token at a site.
    #[inline]
    pub fn mode_at(&self, site: Site) -> u8 {
        self.first_from(site.start)
            .filter(|steer| steer.at == site)
            .map_or(site.mode, |steer| steer.mode)
    }

    /// Adds a steer, and drops those at or after its start. If all earlier steers lie before `position`, the
    /// parser has passed them, so they are dropped too.
    #[inline(always)]
    pub fn add(&mut self, steer: Steer, position: usize) {
        match self.last.replace(steer) {
            Some(last) if last.at.start >= position => self.keep_before(last, steer.at.start),
            _ => self.earlier = None,
        }
    }

    #[inline(never)]
    fn keep_before(&mut self, last: Steer, start: usize) {
        if last.at.start < start || self.earlier.is_some() {
            let earlier = Shared::make_mut(self.earlier.get_or_insert_default());
            earlier.push(last);
            earlier.truncate(earlier.partition_point(|steer| steer.at.start < start));
        }
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        (self.earlier, self.last) = (None, None);
    }

    /// The match at the scanner's end, for a scanner that has a steer ahead. It may be a skip, so that no steered
    /// token is passed. The scanner does not move.
    ///
    /// A steered scan follows fallbacks without changing the stack of modes. A fallback that pops leads back to
    /// the scanner's own mode.
    #[inline(never)]
    pub fn find<'s, Token: Lexer<'s>>(&mut self, scanner: &mut Scanner<'s, Token>) -> Match {
        let (grammar, mut input) = (Token::__grammar(&scanner.extras), input(scanner));
        let site = Site { start: scanner.end, mode: input.mode, depth: scanner.modes.depth() };
        let steer = self.first_from(site.start).filter(|steer| steer.at == site);
        if let Some(Steer { mode, end: Some(end), .. }) = steer {
            let action = exact_match(grammar, Input { mode, ..input }, site.start..end);
            return Match { action: action.unwrap_or(END), start: site.start, end };
        }
        input.mode = steer.map_or(site.mode, |steer| steer.mode);
        let mut can_pop = input.mode != site.mode;
        let found = loop {
            let found = one_match(grammar, input, site.start, &mut scanner.failures);
            if steer.is_none() || found.start < found.end {
                break found;
            }
            match grammar.tables().actions.then(found.action) {
                Some(Move::Switch(fallback)) => input.mode = fallback,
                Some(Move::Pop) if can_pop => (input.mode, can_pop) = (site.mode, false),
                _ => break found,
            }
        };
        let found = settled_in(scanner, (input.mode, steer.is_none() && site.depth > 0), found);
        if let Some(last) = self.last.as_mut().filter(|last| last.at == site && found.action != END)
        {
            last.mode = input.mode;
        }
        let is_merged = may_have!(Token, |tables| tables.actions.unmatched.is_some());
        match grammar.tables().actions.unmatched {
            Some(action) if is_merged && found.action == UNMATCHED && input.mode != site.mode => {
                merge_unmatched_in(scanner, input.mode, Match { action, ..found })
            }
            _ => found,
        }
    }
}

/// Extends unmatched text as far as `mode`, which has found it, has no match.
#[cold]
fn merge_unmatched_in<'s, Token: Lexer<'s>>(
    scanner: &mut Scanner<'s, Token>,
    mode: u8,
    found: Match,
) -> Match {
    let own_mode = scanner.modes.current();
    scanner.modes.apply(Move::Switch(mode), 0);
    scanner.end = found.end;
    let is_whole = Direct.merge_unmatched(scanner);
    scanner.modes.apply(Move::Switch(own_mode), 0);
    let end = core::mem::replace(&mut scanner.end, found.start);
    if is_whole { Match { end, ..found } } else { Match::end_at(found.start) }
}
