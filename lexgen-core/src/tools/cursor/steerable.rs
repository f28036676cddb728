//! The two sources of tokens that have a scanner for a cursor to steer.

use super::history::Mark;
use super::{Checkpoint, Cursor};
use crate::scanner::token_loop::Acted;
use crate::{Lexer, Scanner, Span, SpannedIter};

/// Only `SpannedIter` and `Indented` implement this. It is `pub` for use in bounds, but users cannot name it.
#[allow(private_interfaces)]
pub trait Steerable<'s, Token: Lexer<'s>>:
    Iterator<Item = (Result<Token, Token::Error>, Span)> + Sized
{
    fn scanner(&self) -> &Scanner<'s, Token>;
    fn scanner_mut(&mut self) -> &mut Scanner<'s, Token>;

    /// Scans one match, or adds one token that was waiting.
    fn step(cursor: &mut Cursor<'s, Token, Self>);

    /// Adds the result of the scanner's current match to the queue.
    fn accept(cursor: &mut Cursor<'s, Token, Self>, acted: Acted<Result<Token, Token::Error>>);

    /// Drops what is known of the text after the history's last mark, beside the scanner and the queue.
    #[inline(always)]
    fn drop_lookahead(_cursor: &mut Cursor<'s, Token, Self>) {}
}

/// What a checkpoint needs from a cursor that can steer. `checkpoint` and `rewind` exist for every cursor, so
/// they cannot call these directly.
pub(super) struct Steering<Cursor> {
    pub mark_here: fn(&Cursor) -> Mark,
    pub scan_again: fn(&mut Cursor, &Checkpoint),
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

    #[inline(always)]
    fn step(cursor: &mut Cursor<'s, Token>) {
        let found = cursor.find();
        let acted = cursor.act(found);
        Self::accept(cursor, acted);
    }

    #[inline(always)]
    fn accept(cursor: &mut Cursor<'s, Token>, acted: Acted<Result<Token, Token::Error>>) {
        if let Some((token, span)) = cursor.keep_unless_token(acted) {
            cursor.queue.push(token, span);
        }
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
        let mut cursor = Cursor::after(self.start..self.end, self.source, self.spanned());
        cursor.take_over_scanner();
        cursor
    }
}

impl<'s, Token: Lexer<'s>> Cursor<'s, Token> {
    /// Makes a new cursor run the scanner inside `tokens` directly, and not as an iterator.
    pub(super) fn take_over_scanner(&mut self) {
        let state = self.tokens.save();
        self.start_steering(Mark { state, ..Mark::default() });
        self.fill_next = Self::scan_next;
    }
}

impl<'s, Token: Lexer<'s>, Tokens: Steerable<'s, Token>> Cursor<'s, Token, Tokens> {
    /// `first` has the state before the cursor's first token.
    pub(super) fn start_steering(&mut self, first: Mark) {
        self.fill_next = |cursor| cursor.scan_ahead(0);
        self.fill_ahead = Self::scan_ahead;
        self.steering =
            Some(Steering { mark_here: Self::mark_here, scan_again: Self::scan_again_from });
        self.queue.base = self.tokens.scanner().base();
        self.history.restart(first);
    }
}
