//! Keeps the record of failed scans when the scanner goes back.
//!
//! A scan that has failed will fail again, whatever the parser does. If steering lost the record, a parser
//! that steers at each of many unclosed comments would read from each of them to the end of the source.

use super::history::Moment;
use super::{Cursor, Steerable};
use crate::Lexer;
use crate::scanner::place::SavedFailures;
use crate::scanner::state::FailuresOf;

/// Failed scans that were recorded further on in the source, before the scanner went back. A record is valid
/// for one position, so it can be merged into the scanner's record only when the scanner gets there again.
#[derive(Default)]
pub(super) struct SetAside {
    failures: SavedFailures,
    /// Whether they have been merged since the scanner last went back. They are kept in case it goes back again.
    have_joined: bool,
}

impl<'s, Token: Lexer<'s>, Tokens: Steerable<'s, Token>> Cursor<'s, Token, Tokens> {
    /// Must be called before the scanner goes back to the parser's position. If the scanner's record and an
    /// older one both lie ahead of that position, only the nearer one is kept.
    #[inline]
    pub(super) fn set_failures_aside(&mut self) {
        if !self.tokens.scanner().failures.any() && self.set_aside.failures.position().is_none() {
            return;
        }
        let (own, passed) =
            (&self.tokens.scanner().failures, self.kept.span_before(self.kept.next).start);
        let known = self.set_aside.failures.position().filter(|&known| known > passed);
        if own.position() > passed && known.is_none_or(|known| own.position() <= known) {
            self.set_aside.failures = SavedFailures::of(own);
        } else if known.is_none() {
            self.set_aside.failures = SavedFailures::default();
        }
        self.set_aside.have_joined = false;
    }

    /// Notes a scan that has just failed, so that the next checkpoint has it.
    #[inline(always)]
    pub(super) fn note_new_failures(&mut self) {
        let own = &self.tokens.scanner().failures;
        if own.any() && self.history.now().place.failures.position() != Some(own.position()) {
            self.catch_up_failures();
        }
    }

    /// Advances the record of failed scans to the scanner's position, merges in any that were set aside for
    /// that position, and saves the result in the history.
    #[inline(always)]
    pub(super) fn catch_up_failures(&mut self) {
        let is_noted = self.history.now().place.failures.position().is_some();
        if is_noted
            || self.tokens.scanner().failures.any()
            || self.set_aside.failures.position().is_some()
        {
            self.step_failures();
        }
    }

    #[cold]
    fn step_failures(&mut self) {
        let (scanner, SetAside { failures, have_joined }) =
            (self.tokens.scanner_mut(), &mut self.set_aside);
        let is_due = !*have_joined && failures.position().is_some_and(|at| at <= scanner.end + 1);
        let Some(bytes) = Token::__bytes(scanner.source) else { return };

        let grammar = Token::__grammar(&scanner.extras);
        scanner.failures.advance(grammar, bytes, scanner.end + 1);
        if is_due {
            let mut due: FailuresOf<'s, Token> = failures.to_live();
            due.advance(grammar, bytes, scanner.end + 1);
            scanner.failures.add(&due);
            *have_joined = true;
        }
        let index = self.kept.tokens.len();
        let moment = Moment::new(index, scanner.end != self.kept.span_before(index).end);
        self.history.record_failures(moment, scanner.end, SavedFailures::of(&scanner.failures));
    }
}
