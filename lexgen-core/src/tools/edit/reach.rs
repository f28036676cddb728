//! Finds how much of the text each token depends on.

use super::CALLBACK_LOOKAHEAD;
use crate::engine::{Grammar, Input, Match, UNMATCHED, plain};
use crate::scanner::token_loop::{Driver, Reads, input, next_token, settled};
use crate::source::Contiguous;
use crate::{Lexer, Scanner, Source};

/// A driver that notes how far the scans for each token have read.
#[derive(Default)]
pub(super) struct Reach {
    /// The end of the text that the scans have read.
    end: usize,
    /// A callback of this token, or of a skip before it, may have read past its match.
    has_looked_ahead: bool,
    /// The last match has such a callback. If that returns an error, it may have searched to the end of the text.
    may_have_searched: bool,
}

impl Reach {
    /// The next token, and where the text that it depends on ends.
    #[inline]
    pub fn lex<'s, Token: Lexer<'s, Source: Contiguous>>(
        &mut self,
        scanner: &mut Scanner<'s, Token>,
    ) -> Option<(Result<Token, Token::Error>, usize)> {
        // The record of failed scans can stop a scan early. That scan then depends on all that the
        // failed scan read.
        *self = Self { end: if scanner.failures.any() { self.end } else { 0 }, ..Self::default() };
        let token = next_token(scanner, self)?;
        let of_callbacks = match (self.may_have_searched && token.is_err(), self.has_looked_ahead) {
            (true, _) => scanner.source.len() + 1,
            (false, true) => scanner.end + CALLBACK_LOOKAHEAD,
            (false, false) => scanner.end,
        };
        Some((token, self.end.max(of_callbacks)))
    }
}

impl<'s, Token: Lexer<'s, Source: Contiguous>> Driver<'s, Token> for Reach {
    /// If a partial scan of a prefix finds the same match, then the match depends only on that prefix. This
    /// doubles the prefix until that is so.
    fn find(&mut self, scanner: &mut Scanner<'s, Token>) -> Match {
        let (grammar, input, from) =
            (Token::__grammar(&scanner.extras), input(scanner), scanner.end);
        let before = scanner.failures.clone();
        let found = plain(grammar, input, from, &mut scanner.failures);
        let settles = |end: usize| {
            let prefix = Input { bytes: &input.bytes[..end], partial: true, ..input };
            let mut record = before.clone();
            // A lookahead can leave an answer that this match does not depend on, but a later match does.
            plain(grammar, prefix, from, &mut record) == found
                && (!grammar.tables().layout.remembers_lookaheads
                    || record.is_like(grammar, &scanner.failures))
        };
        let mut end = found.end + 1;
        while end <= input.bytes.len() && !settles(end) {
            end += end - from;
        }
        self.end = self.end.max(end.min(input.bytes.len() + 1));
        settled(scanner, found)
    }

    #[inline]
    fn scan(&mut self, scanner: &mut Scanner<'s, Token>) -> usize {
        let Match { action, start, end } = self.find(scanner);
        (scanner.start, scanner.end) = (start, end);
        let looks_ahead = Token::__reads(&scanner.extras, action, true) != Reads::Match;
        self.has_looked_ahead |= looks_ahead;
        if looks_ahead {
            // The callback may shorten its match, but has still read this far.
            self.end = self.end.max(end + CALLBACK_LOOKAHEAD);
        }
        self.may_have_searched = looks_ahead && action != UNMATCHED;
        action
    }
}
