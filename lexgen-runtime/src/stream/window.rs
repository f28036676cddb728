//! How much of the buffer a scanner is shown.
//!
//! No scan sees more than the limit, and one character, past the start of its token. A token is
//! refused only once it has been shown that much. So what is refused does not depend on how much
//! the reader happened to give.

use lexgen_tables::SKIP;

use super::Buffered;
use super::buffer::{Buffer, Supply};
use crate::engine::resume::is_blank;
use crate::engine::{END, Grammar};
use crate::steps::{self, Driver};
use crate::{Lexer, Scanner, Source};

/// What must happen before the next token can be scanned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Need {
    Nothing,
    /// A window that starts at the token.
    NewWindow,
    /// One more read.
    Text,
    /// All the text that a callback may look at.
    FullWindow,
    /// The token at this position cannot be had: it is too long, or the supply fails within it.
    Report(usize),
    /// There are no more tokens.
    Stop,
}

pub(super) struct Window<'s, Text: Buffered + ?Sized> {
    pub buffer: &'s Buffer<Text>,
    limit: usize,
    /// Where the limit is counted from. No token to come starts before it.
    anchor: usize,
    /// No token may end after this.
    ceiling: usize,
    /// Why the last scan gave no token.
    pub need: Need,
}

impl<'s, Text: Buffered + ?Sized> Window<'s, Text> {
    pub fn new(buffer: &'s Buffer<Text>, limit: usize) -> Self {
        Self { buffer, limit, anchor: 0, ceiling: 0, need: Need::Nothing }
    }

    /// Shows the scanner all that a token at `start` may see.
    #[inline]
    pub fn open<Token>(&mut self, scanner: &mut Scanner<'s, Token>, start: usize)
    where
        Token: Lexer<'s, Source = Text>,
    {
        let (text, last) = (self.buffer.text(), start.saturating_add(self.limit));
        let end = text.find_boundary(last.saturating_add(1).min(text.len()));
        scanner.source = &text[0..end];
        scanner.partial = self.buffer.supply != Supply::Complete || text.len() > last;
        (self.anchor, self.ceiling) = (start, last.min(self.buffer.valid));
    }

    /// The next token, or `None` with the reason in `need`.
    #[inline(always)]
    pub fn lex<Token>(
        &mut self,
        scanner: &mut Scanner<'s, Token>,
    ) -> Option<Result<Token, Token::Error>>
    where
        Token: Lexer<'s, Source = Text>,
    {
        scanner.start = scanner.end;
        let token = Token::__lex(scanner, self);
        if token.is_some() && scanner.end <= self.ceiling {
            return token;
        }
        if self.need == Need::Nothing {
            // A callback has run out of text, though it was shown all that it may see.
            self.need = if scanner.partial { Need::Report(self.anchor) } else { Need::Stop };
        }
        None
    }

    /// Notes that the token at `start` does not surely end within the window.
    #[inline]
    fn starve(&mut self, start: usize) {
        self.need = match (self.buffer.is_full(self.anchor, self.limit), start == self.anchor) {
            (false, _) => Need::Text,
            (true, true) => Need::Report(start),
            (true, false) => Need::NewWindow,
        };
    }
}

impl<'s, Token: Lexer<'s, Source: Buffered>> Driver<'s, Token> for Window<'s, Token::Source> {
    #[inline(always)]
    fn scan(&mut self, scanner: &mut Scanner<'s, Token>, grammar: impl Grammar) -> usize {
        let from = scanner.end;
        let action = steps::scan(scanner, grammar);
        if action == END || scanner.end > self.ceiling {
            if from > self.ceiling {
                self.need = Need::Report(self.anchor);
            } else if scanner.partial {
                let mut start = if action == SKIP as usize { scanner.end } else { scanner.start };
                while is_blank(grammar, steps::input(scanner), start) {
                    start += 1;
                }
                (scanner.start, scanner.end) = (start, start);
                self.starve(start);
            }
            return END;
        }
        if Token::__looks_ahead(action) {
            if !self.buffer.is_full(scanner.start, self.limit) {
                steps::give_back(scanner);
                self.need = Need::FullWindow;
                return END;
            }
            self.open(scanner, scanner.start);
        }
        action
    }

    #[inline]
    fn merge_unmatched(&mut self, scanner: &mut Scanner<'s, Token>, grammar: impl Grammar) -> bool {
        let is_whole = steps::merge_unmatched(scanner, grammar)
            || is_blank(grammar, steps::input(scanner), scanner.end)
            || self.buffer.valid <= scanner.end && self.buffer.valid < scanner.source.len();
        scanner.end = scanner.end.min(self.buffer.valid);
        let fits = is_whole && scanner.end <= self.ceiling;
        if !fits {
            self.starve(scanner.start);
        }
        fits
    }
}
