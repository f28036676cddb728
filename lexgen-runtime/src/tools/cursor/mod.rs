//! Lookahead and backtracking for hand-written parsers.

mod history;
mod kept;
mod steer;
mod step;
mod unexpected;
mod wanting;

use core::fmt;

use super::Shared;
use super::mode_stack::Levels;
use crate::engine::Slots;
use crate::scanner::state::State;
use crate::source::Contiguous;
use crate::{Lexer, Source, Span, SpannedIter};
use history::{History, Moment};
use kept::{Entry, Kept};
use steer::Steer;
pub use unexpected::Unexpected;

const TOKENS_BETWEEN_RELEASES: usize = 128;

/// A place in a sequence of tokens, for a hand-written parser. [`Scanner::cursor`](crate::Scanner::cursor)
/// makes one, and [`Cursor::new`] makes one over tokens of your own.
///
/// A callback runs when its token is first looked at, and only [steering](Self::push_mode) makes it
/// run again. The cursor hides [trivia](Self::trivia), and keeps the tokens behind it only while a
/// [`Checkpoint`] exists. As an iterator it takes the next token, whatever that is.
///
/// ```
/// # use lexgen_runtime::Lexer;
/// #[derive(Lexer, Clone, Debug, PartialEq)]
/// #[lexer(kind = Kind, skip " +")]
/// enum Token {
///     #[token("(")] Open,
///     #[token(")")] Close,
///     #[token(",")] Comma,
///     #[regex("[0-9]+", |s| s.slice().parse().ok())] #[lexer(name = "a number")] Int(u32),
/// }
///
/// let mut cursor = Token::lexer("(1 2").cursor();
/// assert_eq!((cursor.peek_kind(), cursor.peek_nth(2)), (Some(Kind::Open), Some(&Ok(Token::Int(2)))));
/// assert!(cursor.at(Kind::Open) && cursor.eat(Kind::Open));
/// assert_eq!(cursor.next(), Some(Ok(Token::Int(1))));
/// assert_eq!((cursor.span(), cursor.slice(), cursor.peek_span()), (1..2, "1", 3..4));
///
/// assert!(!cursor.eat(Kind::Comma));
/// let error = cursor.expect(Kind::Close).unwrap_err();
/// assert_eq!(error.to_string(), "expected `)` or `,`, found a number");
/// ```
pub struct Cursor<'s, Token: Lexer<'s>, Tokens = SpannedIter<'s, Token>> {
    source: &'s Token::Source,
    /// The offset of `source` in the input, which is 0 except in a stream.
    base: usize,
    tokens: Tokens,
    kept: Kept<'s, Token>,
    /// The kinds that the parser has asked for in vain since it last took a token.
    tried: <Token::State as State>::Kinds,
    /// Shared with every checkpoint. While there is one, no token is dropped.
    hold: Shared<()>,
    /// Moves on in `tokens`, which may add a token to `kept`. Returns `false` at the end.
    fill: fn(&mut Self) -> bool,

    // The other fields serve a cursor over a scanner.
    history: History,
    /// Goes to a checkpoint from an earlier epoch.
    return_to: Option<fn(&mut Self, &Checkpoint)>,
    /// How often the parser has steered. Each time, the indices of `kept` change their meaning.
    epoch: u64,
    /// The last token to be steered: where it starts, and how.
    steered: Option<(usize, Steer)>,
}

/// A place that a [`Cursor`] can go back to.
///
/// See the example of [`Cursor::checkpoint`].
#[derive(Clone, Debug)]
#[must_use = "pass it to `rewind`"]
pub struct Checkpoint {
    next: usize,
    epoch: u64,
    hold: Shared<()>,

    // The other fields are all that it takes to scan again from here, in another epoch.
    last: Span,
    modes: Levels,
    has_taken_eof: bool,
    /// How the next token was steered, and where it starts.
    steered: Option<(usize, Steer)>,
}

impl<'s, Token: Lexer<'s>, Tokens> Cursor<'s, Token, Tokens>
where
    Tokens: Iterator<Item = (Result<Token, Token::Error>, Span)>,
{
    /// A cursor over tokens of your own, whose spans lie in `source`: for a lexer that wraps the scanner.
    ///
    /// Their type derives `Lexer` for its names, kinds and trivia. It need not have any rules.
    ///
    /// ```
    /// # use lexgen_runtime::{Cursor, Lexer};
    /// #[derive(Lexer, PartialEq)]
    /// enum Token {
    ///     #[token("a")] A,
    ///     End,
    /// }
    ///
    /// let with_end = Token::lexer("a").spanned().chain([(Ok(Token::End), 1..1)]);
    /// let mut cursor = Cursor::new("a", with_end);
    /// assert!(cursor.eat(Token::A) && cursor.eat(Token::End));
    /// ```
    pub fn new(source: &'s Token::Source, tokens: Tokens) -> Self {
        Self::with_fill(source, 0, 0..0, tokens, Self::fill_one)
    }

    pub(super) fn with_fill(
        source: &'s Token::Source,
        base: usize,
        last: Span,
        tokens: Tokens,
        fill: fn(&mut Self) -> bool,
    ) -> Self {
        let (kept, tried, hold) = (Kept::new(last, false), Slots::ZEROED, Shared::new(()));
        let (history, return_to, steered) = (History::default(), None, None);
        Self {
            source,
            base,
            tokens,
            kept,
            tried,
            hold,
            fill,
            history,
            return_to,
            epoch: 0,
            steered,
        }
    }

    pub(super) fn fill_one(&mut self) -> bool {
        if self.kept.is_full() {
            self.make_room();
        }
        self.tokens.any(|entry| self.kept.push(entry))
    }

    #[inline(always)]
    fn look(&mut self, ahead: usize) -> Option<&Entry<'s, Token>> {
        if !self.kept.has(ahead) && (self.fill)(self) && !self.kept.has(ahead) {
            self.fill_until(ahead);
        }
        self.kept.tokens.get(self.kept.next.saturating_add(ahead))
    }

    /// The loop of [`look`](Self::look). It stands apart, so that the common case makes no jump back.
    #[cold]
    #[inline(never)]
    fn fill_until(&mut self, ahead: usize) {
        while !self.kept.has(ahead) && (self.fill)(self) {}
    }

    /// Tokens that have been taken are dropped only when their room is needed.
    #[cold]
    #[inline(never)]
    fn make_room(&mut self) {
        self.release();
        self.kept.tokens.reserve(TOKENS_BETWEEN_RELEASES);
    }

    #[inline]
    fn release(&mut self) {
        if Shared::strong_count(&self.hold) == 1 {
            self.kept.release();
            self.history.release(self.end_of_last());
        }
    }

    /// Passes the next token, which has been looked at.
    #[inline(always)]
    fn advance(&mut self) {
        self.kept.next += 1;
        self.tried = Slots::ZEROED;
        // A token that owns something gives it up now. Others can wait for the next filling.
        if core::mem::needs_drop::<Entry<'s, Token>>() {
            self.release();
        }
    }

    /// The next token.
    ///
    /// See the example of [`peek_nth`](Self::peek_nth).
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<Token, Token::Error>> {
        self.peek_nth(0)
    }

    /// The token that lies `ahead` tokens after the next: 0 gives the next itself.
    ///
    /// See the example of [`Cursor`].
    #[inline]
    pub fn peek_nth(&mut self, ahead: usize) -> Option<&Result<Token, Token::Error>> {
        self.look(ahead).map(|(token, _)| token)
    }

    /// Where the next token lies. At the end, an empty span there.
    ///
    /// See the example of [`Cursor`].
    #[inline]
    pub fn peek_span(&mut self) -> Span {
        self.span_ahead(0)
    }

    #[inline]
    fn span_ahead(&mut self, ahead: usize) -> Span {
        if let Some((_, span)) = self.look(ahead) {
            return span.clone();
        }
        let end = self.source.len().wrapping_add(self.base);
        end..end
    }

    /// Where the token that was last taken lies.
    ///
    /// See the example of [`Cursor`].
    #[inline]
    pub fn span(&self) -> Span {
        self.kept.span_before(self.kept.next)
    }

    /// The text of the token that was last taken.
    ///
    /// See the example of [`Cursor`].
    ///
    /// # Panics
    ///
    /// If that is a token of your own whose span does not lie in the source.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'s> {
        let Span { start, end } = self.span();
        let span = start.wrapping_sub(self.base)..end.wrapping_sub(self.base);
        self.source.slice(span).expect("a span lies between characters")
    }

    /// The tokens marked `#[lexer(trivia)]` that lie between the last token taken and the next, or the end.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip r"\s+")]
    /// enum Token<'s> {
    ///     #[regex("#.*")] #[lexer(trivia)] Comment(&'s str),
    ///     #[regex("[a-z]+")] Name,
    /// }
    ///
    /// let mut cursor = Token::lexer("a # one\nb c").cursor();
    /// assert!(cursor.trivia().is_empty() && cursor.eat(Token::Name));
    /// assert_eq!(cursor.trivia(), [(Token::Comment("# one"), 2..7)]);
    /// assert!(cursor.line_break_before(0) && !cursor.line_break_before(1));
    /// ```
    pub fn trivia(&mut self) -> &[(Token, Span)] {
        self.look(0);
        self.kept.trivia()
    }

    /// Whether a line break lies between the token that is `ahead` tokens after the next and the one
    /// before it, in what was skipped or in trivia. A line break is LF, CR, U+2028 or U+2029.
    ///
    /// See the example of [`trivia`](Self::trivia).
    #[inline]
    pub fn line_break_before(&mut self, ahead: usize) -> bool
    where
        Token::Source: Contiguous,
    {
        let end = self.span_ahead(ahead).start.wrapping_sub(self.base);
        let index = self.kept.next.saturating_add(ahead);
        let start = self.kept.span_before(index).end.wrapping_sub(self.base);
        let gap = Contiguous::bytes(self.source)
            .get(start..end)
            .filter(|_| index <= self.kept.tokens.len());
        gap.is_some_and(|gap| {
            (0..gap.len())
                .any(|at| matches!(gap[at..], [b'\n' | b'\r', ..] | [0xE2, 0x80, 0xA8 | 0xA9, ..]))
        })
    }

    /// Marks this place, for [`rewind`](Self::rewind).
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// # #[derive(Lexer, PartialEq)]
    /// # enum Token { #[token("a")] A, #[token("b")] B }
    /// let mut cursor = Token::lexer("aab").cursor();
    /// let start = cursor.checkpoint();
    /// while cursor.eat(Token::A) {}
    /// cursor.rewind(&start);
    /// assert_eq!(cursor.peek_span(), 0..1);
    /// ```
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            next: self.kept.next,
            epoch: self.epoch,
            hold: Shared::clone(&self.hold),
            last: self.span(),
            modes: self.history.at(self.end_of_last()),
            has_taken_eof: self.kept.has_taken_eof(),
            steered: self.steer_of_next(),
        }
    }

    /// Goes to the place of a checkpoint, which may be used again. If the parser has steered since
    /// then, that is undone: the modes are as they were, and the tokens are scanned again.
    ///
    /// See the example of [`checkpoint`](Self::checkpoint).
    ///
    /// # Panics
    ///
    /// If it is the checkpoint of another cursor.
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: &Checkpoint) {
        assert!(Shared::ptr_eq(&self.hold, &checkpoint.hold), "the checkpoint is another cursor's");
        self.tried = Slots::ZEROED;
        match self.return_to.filter(|_| checkpoint.epoch != self.epoch) {
            Some(return_to) => return_to(self, checkpoint),
            None => self.kept.next = checkpoint.next,
        }
    }

    #[inline]
    fn end_of_last(&self) -> Moment {
        Moment::end_of_token(self.span().end.wrapping_sub(self.base))
    }

    fn steer_of_next(&self) -> Option<(usize, Steer)> {
        self.steered.filter(|&(start, _)| self.span().end <= start)
    }
}

impl<'s, Token: Lexer<'s> + Clone, Tokens> Iterator for Cursor<'s, Token, Tokens>
where
    Tokens: Iterator<Item = (Result<Token, Token::Error>, Span)>,
{
    type Item = Result<Token, Token::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let token = Self::peek(self)?.clone();
        self.advance();
        Some(token)
    }
}

impl<'s, Token: Lexer<'s>, Tokens> fmt::Debug for Cursor<'s, Token, Tokens> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let span = self.kept.span_before(self.kept.next);
        formatter.debug_struct("Cursor").field("span", &span).finish_non_exhaustive()
    }
}
