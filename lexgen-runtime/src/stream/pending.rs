//! Keeps a token that trickles in from being scanned again after every read.

use crate::engine::resume::Walk;
use crate::engine::{END, Grammar};
use crate::source::Contiguous;
use crate::steps::{self, Driver};
use crate::{Lexer, Scanner, Source};

/// A token up to this long is scanned again whenever it grows.
const SHORT: usize = 32;

/// How often a token is scanned again, each time that its text doubles, when the walk cannot tell
/// whether that is any use: it waits for a lookahead, or for the end of unmatched text.
const BLIND_SCANS: u8 = 8;

/// What is known about the token that a stream is waiting for.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Pending {
    walk: Walk,
    /// How much text there was when it had last doubled.
    length: usize,
    blind_scans: u8,
    is_worth_a_scan: bool,
}

impl Pending {
    /// Whether the token at the scanner may have ended. All the scans that this allows for one
    /// token take linear time together.
    #[inline]
    pub fn is_worth_a_scan<'s, Token>(&mut self, scanner: &mut Scanner<'s, Token>) -> bool
    where
        Token: Lexer<'s, Source: Contiguous>,
    {
        let length = scanner.source.len() - scanner.end;
        if length <= SHORT || length / 2 >= self.length {
            (self.length, self.blind_scans) = (length, 0);
            return true;
        }
        // Only the lexer has the tables. It lends them to `scan` below, which gives it no token.
        Token::__lex(scanner, self);
        self.is_worth_a_scan
    }
}

impl<'s, Token: Lexer<'s, Source: Contiguous>> Driver<'s, Token> for Pending {
    #[inline]
    fn scan(&mut self, scanner: &mut Scanner<'s, Token>, grammar: impl Grammar) -> usize {
        let goes_on = self.walk.resume(grammar, steps::input(scanner), scanner.end);
        self.is_worth_a_scan = !goes_on && self.blind_scans < BLIND_SCANS;
        self.blind_scans += u8::from(self.is_worth_a_scan);
        END
    }
}
