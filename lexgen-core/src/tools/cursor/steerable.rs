//! The two sources of tokens that have a scanner for a cursor to steer.

use super::Cursor;
use super::batch::Allowance;
use super::fill::Acted;
use super::history::{Moment, State};
use crate::indent::layout::Layout;
use crate::scanner::Shared;
use crate::scanner::place::{Place, SavedEnded, SavedFailures};
use crate::scanner::saved_stack::SavedStack;
use crate::scanner::stack::Modes;
use crate::{Lexer, Scanner, Span, SpannedIter};

/// Only `SpannedIter` and `Indented` implement this. It is `pub` for use in bounds, but users cannot name it.
#[allow(private_interfaces)]
pub trait Steerable<'s, Token: Lexer<'s>>:
    Iterator<Item = (Result<Token, Token::Error>, Span)> + Sized
{
    fn scanner(&self) -> &Scanner<'s, Token>;
    fn scanner_mut(&mut self) -> &mut Scanner<'s, Token>;

    fn layout_mut(&mut self) -> Option<&mut Layout> {
        None
    }

    /// Scans on until the token `ahead` of the next is kept, or the source ends.
    fn fill(cursor: &mut Cursor<'s, Token, Self>, ahead: usize);

    /// Adds the result of the scanner's current match to the cursor's buffer.
    fn accept(cursor: &mut Cursor<'s, Token, Self>, acted: Acted<Result<Token, Token::Error>>);
}

#[allow(private_interfaces)]
impl<'s, Token: Lexer<'s>> Steerable<'s, Token> for SpannedIter<'s, Token> {
    #[inline(always)]
    fn scanner(&self) -> &Scanner<'s, Token> {
        self
    }

    #[inline(always)]
    fn scanner_mut(&mut self) -> &mut Scanner<'s, Token> {
        self
    }

    fn fill(cursor: &mut Cursor<'s, Token>, ahead: usize) {
        cursor.fill_from_scanner(ahead);
    }

    fn accept(cursor: &mut Cursor<'s, Token>, acted: Acted<Result<Token, Token::Error>>) {
        cursor.keep(acted);
    }
}

impl<'s, Token: Lexer<'s>> Scanner<'s, Token> {
    /// Turns the scanner into a [`Cursor`], the input for a hand-written parser. It starts at the next token.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(kind = Kind, skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")] #[lexer(name = "a name")] Name,
    ///     #[token(",")] Comma,
    ///     #[token(";")] End,
    /// }
    ///
    /// let mut cursor = Token::lexer("a;").cursor();
    /// assert!(cursor.eat(Kind::Name) && cursor.eat(Kind::End));
    /// ```
    pub fn cursor(self) -> Cursor<'s, Token> {
        let (last, position) = (self.start..self.end, self.end);
        let mut cursor = Cursor::after(last, self.source, self.spanned());
        cursor.take_over_scanner(position);
        cursor
    }
}

impl<'s, Token: Lexer<'s>, Tokens: Steerable<'s, Token>> Cursor<'s, Token, Tokens> {
    /// Makes a new cursor run the scanner inside `tokens` directly, and not as an iterator. Scanning
    /// goes on at `position`.
    pub(super) fn take_over_scanner(&mut self, position: usize) {
        (self.fill, self.scan_again) = (Tokens::fill, Self::scan_again_from);
        let scanner = self.tokens.scanner_mut();
        let (mut modes, failures) = (SavedStack::default(), SavedFailures::of(&scanner.failures));
        scanner.modes.take_lowest_change();
        modes.update(&scanner.modes, 0);
        let ended = SavedEnded::of(&scanner.ended);
        let place = Place { position, modes, failures, progress: scanner.progress, ended };
        self.kept.base = scanner.base();
        self.allowance = Allowance::after_steer(position);
        let layout = self.tokens.layout_mut().cloned().map(Shared::new);
        let state = State { place, layout, ..State::default() };
        self.history.replace_from(Moment::end_of_previous(0), state);
    }
}
