//! Finds how much of the text each token depends on.

use super::CALLBACK_LOOKAHEAD;
use crate::engine::{Grammar, Input, Match, UNMATCHED, plain};
use crate::source::Contiguous;
use crate::state::State;
use crate::steps::{self, Driver};
use crate::{Lexer, Scanner, Source};

/// Watches the scans that make one token after another.
#[derive(Default)]
pub(super) struct Reach {
    /// Where the text that they have read ends.
    end: usize,
    /// A callback of this token, or of a skip before it, may have read on.
    has_looked_ahead: bool,
    /// The last match has such a callback, and so may be an error for what it did not find.
    may_have_searched: bool,
}

impl Reach {
    /// The next token, and where the text that it depends on ends.
    #[inline]
    pub fn lex<'s, Token: Lexer<'s, Source: Contiguous>>(
        &mut self,
        scanner: &mut Scanner<'s, Token>,
    ) -> Option<(Result<Token, Token::Error>, usize)> {
        // A scan that the record of failures cuts short relies on all that the failed one read.
        let has_failures = matches!(scanner.state.failures().as_ref(), [(1..), ..]);
        *self = Self { end: if has_failures { self.end } else { 0 }, ..Self::default() };
        scanner.start = scanner.end;
        let token = Token::__lex(scanner, self)?;
        let of_callbacks = match (self.may_have_searched && token.is_err(), self.has_looked_ahead) {
            (true, _) => scanner.source.len() + 1,
            (false, true) => scanner.end + CALLBACK_LOOKAHEAD,
            (false, false) => scanner.end,
        };
        Some((token, self.end.max(of_callbacks)))
    }

    /// A match depends on no more than a prefix in which a partial scan finds it too.
    fn next_match<'s, Token: Lexer<'s, Source: Contiguous>>(
        &mut self,
        scanner: &mut Scanner<'s, Token>,
        grammar: impl Grammar,
    ) -> Match {
        let (input, from) = (steps::input(scanner), scanner.end);
        let before = scanner.state.failures().clone();
        let found = plain(grammar, input, from, scanner.state.failures());
        let settles = |end: usize| {
            let prefix = Input { bytes: &input.bytes[..end], partial: true, ..input };
            plain(grammar, prefix, from, &mut before.clone()) == found
        };
        let mut end = found.end + 1;
        while end <= input.bytes.len() && !settles(end) {
            end += end - from;
        }
        self.end = self.end.max(end.min(input.bytes.len() + 1));
        found
    }
}

impl<'s, Token: Lexer<'s, Source: Contiguous>> Driver<'s, Token> for Reach {
    #[inline]
    fn scan(&mut self, scanner: &mut Scanner<'s, Token>, grammar: impl Grammar) -> usize {
        let Match { action, start, end } = self.next_match(scanner, grammar);
        (scanner.start, scanner.end) = (start, end);
        self.has_looked_ahead |= Token::__looks_ahead(action);
        self.may_have_searched = Token::__looks_ahead(action) && action != UNMATCHED;
        action
    }

    fn merge_unmatched(&mut self, scanner: &mut Scanner<'s, Token>, grammar: impl Grammar) -> bool {
        steps::merge(scanner, |scanner| self.next_match(scanner, grammar))
    }
}
