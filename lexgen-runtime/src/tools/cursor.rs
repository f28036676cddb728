//! Look-ahead and backtracking for hand-written parsers.

use alloc::collections::VecDeque;
use core::fmt;

use super::Shared;
use crate::{Lexer, Modal, Scanner, Source, Span, SpannedIter};

/// A place in a sequence of tokens, for a hand-written parser. [`Scanner::cursor`] makes one.
///
/// It scans a token when it is first looked at, and never again, so each callback runs once. It
/// keeps the tokens behind it only while a [`Checkpoint`] exists. As an iterator it takes the next
/// token, whatever that is.
///
/// ```
/// # use lexgen_runtime::Lexer;
/// #[derive(Lexer, Clone, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[token("(")] Open,
///     #[token(")")] Close,
///     #[regex("[0-9]+", |s| s.slice().parse().ok())] #[lexer(name = "a number")] Int(u32),
/// }
///
/// let mut cursor = Token::lexer("(1 2").cursor();
/// assert_eq!(cursor.peek(), Some(&Ok(Token::Open)));
/// assert_eq!(cursor.peek_nth(2), Some(&Ok(Token::Int(2))));
/// assert!(cursor.at(Token::Open) && cursor.eat(Token::Open));
/// assert_eq!(cursor.next(), Some(Ok(Token::Int(1))));
/// assert_eq!((cursor.span(), cursor.slice(), cursor.peek_span()), (1..2, "1", 3..4));
///
/// let error = cursor.expect(Token::Close).unwrap_err();
/// assert_eq!(error.to_string(), "expected `)`, found a number");
/// ```
pub struct Cursor<'s, Token: Lexer<'s>, Tokens = SpannedIter<'s, Token>> {
    source: &'s Token::Source,
    /// The offset of `source` in the input, which only in a stream is not 0.
    base: usize,
    tokens: Tokens,
    /// The tokens that have been scanned and may still be needed.
    kept: VecDeque<(Result<Token, Token::Error>, Span)>,
    /// The index in `kept` of the next token. Those before it stay while `hold` is shared.
    next: usize,
    last: Span,
    hold: Shared<()>,
}

/// A place that a [`Cursor`] can go back to.
///
/// See the example of [`Cursor::checkpoint`].
#[derive(Clone, Debug)]
#[must_use = "pass it to `rewind`"]
pub struct Checkpoint {
    next: usize,
    last: Span,
    hold: Shared<()>,
}

/// A token that a parser cannot use. It displays as "expected `)`, found a number".
///
/// ```
/// # use lexgen_runtime::Lexer;
/// # #[derive(Lexer, Debug, PartialEq)]
/// # enum Token { #[token(";")] End }
/// let error = Token::lexer("?").cursor().expect(Token::End).unwrap_err();
/// assert_eq!((error.expected, error.found), ("`;`", "invalid text"));
/// assert_eq!((error.span, error.error), (0..1, Some(())));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unexpected<Error = ()> {
    /// What the parser wanted.
    pub expected: &'static str,
    /// The token's [display name](Lexer::display_name), "invalid text" or "the end of the input".
    pub found: &'static str,
    /// Where that lies.
    pub span: Span,
    /// The lexer's error, if the text is invalid.
    pub error: Option<Error>,
}

impl<Error> fmt::Display for Unexpected<Error> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "expected {}, found {}", self.expected, self.found)
    }
}

impl<Error: fmt::Debug> core::error::Error for Unexpected<Error> {}

impl<'s, Token: Lexer<'s>> Scanner<'s, Token> {
    /// A [`Cursor`] at the next token.
    ///
    /// See the example of [`Cursor`].
    pub fn cursor(self) -> Cursor<'s, Token> {
        Cursor::new(self.spanned(), |tokens| tokens)
    }
}

impl<'s, Token: Lexer<'s>> Cursor<'s, Token> {
    /// The callbacks' state, after the furthest token that has been looked at. A rewind leaves it.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(extras = u32)]
    /// enum Token {
    ///     #[token("a", |s| s.extras += 1)] A,
    /// }
    ///
    /// let mut cursor = Token::lexer("aaa").cursor();
    /// *cursor.extras_mut() = 10;
    /// cursor.peek_nth(1);
    /// assert_eq!(*cursor.extras(), 12);
    /// ```
    pub fn extras(&self) -> &Token::Extras {
        &self.tokens.extras
    }

    /// As [`extras`](Self::extras). A change does not reach tokens that have been looked at.
    ///
    /// See the example of [`extras`](Self::extras).
    pub fn extras_mut(&mut self) -> &mut Token::Extras {
        &mut self.tokens.extras
    }

    /// The mode after the furthest token that has been looked at. At the end of the source, it
    /// tells whether something was left open.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, PartialEq)]
    /// #[lexer(modes(Main, Quoted))]
    /// enum Token {
    ///     #[token("'", then = push(Quoted))]
    ///     #[token("'", mode = Quoted, then = pop)] Quote,
    /// }
    ///
    /// let mut cursor = Token::lexer("'''").cursor();
    /// while cursor.eat(Token::Quote) {}
    /// assert_eq!(cursor.mode(), TokenMode::Quoted);
    /// ```
    pub fn mode(&self) -> Token::Mode
    where
        Token: Modal<'s>,
    {
        self.tokens.mode()
    }
}

// A token is passed by value so that a call reads `eat(Token::Comma)`.
#[allow(clippy::needless_pass_by_value)]
impl<'s, Token: Lexer<'s>, Tokens> Cursor<'s, Token, Tokens>
where
    Tokens: Iterator<Item = (Result<Token, Token::Error>, Span)>,
{
    /// A cursor over `tokens`, which come from the scanner that `scanner_of` finds in them.
    pub(crate) fn new(tokens: Tokens, scanner_of: fn(&Tokens) -> &Scanner<'s, Token>) -> Self {
        let scanner = scanner_of(&tokens);
        let (source, base, last) = (scanner.source, scanner.base(), scanner.span());
        Self { source, base, tokens, kept: VecDeque::new(), next: 0, last, hold: Shared::new(()) }
    }

    #[inline]
    fn look(&mut self, ahead: usize) -> Option<&(Result<Token, Token::Error>, Span)> {
        while self.kept.len() - self.next <= ahead {
            self.kept.push_back(self.tokens.next()?);
        }
        self.kept.get(self.next + ahead)
    }

    /// Passes the next token, which has been looked at.
    #[inline]
    fn advance(&mut self) {
        self.last = self.kept[self.next].1.clone();
        self.next += 1;
        if Shared::strong_count(&self.hold) == 1 {
            for _ in 0..core::mem::take(&mut self.next) {
                self.kept.pop_front();
            }
        }
    }

    /// The next token.
    ///
    /// See the example of [`Cursor`].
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
    pub fn peek_span(&mut self) -> Span {
        let end = self.source.len().wrapping_add(self.base);
        self.look(0).map_or(end..end, |(_, span)| span.clone())
    }

    /// Where the token that was last taken lies.
    ///
    /// See the example of [`Cursor`].
    pub fn span(&self) -> Span {
        self.last.clone()
    }

    /// The text of the token that was last taken.
    ///
    /// See the example of [`Cursor`].
    #[allow(clippy::missing_panics_doc)]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'s> {
        let span = self.last.start.wrapping_sub(self.base)..self.last.end.wrapping_sub(self.base);
        self.source.slice(span).expect("a span lies between characters")
    }

    /// Whether the next token equals `token`.
    ///
    /// See the example of [`Cursor`].
    #[inline]
    pub fn at(&mut self, token: Token) -> bool
    where
        Token: PartialEq,
    {
        matches!(self.peek(), Some(Ok(next)) if *next == token)
    }

    /// Takes the next token if it equals `token`.
    ///
    /// See the example of [`Cursor`].
    #[inline]
    pub fn eat(&mut self, token: Token) -> bool
    where
        Token: PartialEq,
    {
        self.eat_map(|next| (*next == token).then_some(())).is_some()
    }

    /// Takes the next token if `select` makes something of it.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer)]
    /// enum Token<'s> {
    ///     #[regex("[a-z]+")] Name(&'s str),
    ///     #[token(".")] Dot,
    /// }
    ///
    /// let name = |token: &Token<'static>| if let Token::Name(name) = *token { Some(name) } else { None };
    /// let mut cursor = Token::lexer("a.").cursor();
    /// assert_eq!(cursor.eat_map(name), Some("a"));
    /// let error = cursor.expect_map("a name", name).unwrap_err();
    /// assert_eq!(error.to_string(), "expected a name, found `.`");
    /// ```
    #[inline]
    pub fn eat_map<T>(&mut self, select: impl FnOnce(&Token) -> Option<T>) -> Option<T> {
        let value = select(self.peek()?.as_ref().ok()?)?;
        self.advance();
        Some(value)
    }

    /// Takes the next token, which must equal `token`, and returns its span.
    ///
    /// See the example of [`Cursor`].
    ///
    /// # Errors
    ///
    /// If anything else comes next. The cursor does not move.
    #[inline]
    pub fn expect(&mut self, token: Token) -> Result<Span, Unexpected<Token::Error>>
    where
        Token: PartialEq,
    {
        self.expect_map(Token::display_name(&token), |next| (*next == token).then_some(()))?;
        Ok(self.span())
    }

    /// Takes the next token, which `select` must make something of. `expected` is what the error
    /// calls such a token.
    ///
    /// See the example of [`eat_map`](Self::eat_map).
    ///
    /// # Errors
    ///
    /// If `select` gives `None`, or no valid token comes next. The cursor does not move.
    #[inline]
    pub fn expect_map<T>(
        &mut self,
        expected: &'static str,
        select: impl FnOnce(&Token) -> Option<T>,
    ) -> Result<T, Unexpected<Token::Error>> {
        self.eat_map(select).ok_or_else(|| self.unexpected(expected))
    }

    /// The error for a parser that wants `expected` in place of the next token.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// # #[derive(Lexer)]
    /// # enum Token { #[token(";")] End }
    /// let error = Token::lexer("").cursor().unexpected("a statement");
    /// assert_eq!(error.to_string(), "expected a statement, found the end of the input");
    /// ```
    #[cold]
    pub fn unexpected(&mut self, expected: &'static str) -> Unexpected<Token::Error> {
        let (found, error) = match self.peek() {
            Some(Ok(token)) => (Token::display_name(token), None),
            Some(Err(error)) => ("invalid text", Some(error.clone())),
            None => ("the end of the input", None),
        };
        Unexpected { expected, found, span: self.peek_span(), error }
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
        Checkpoint { next: self.next, last: self.span(), hold: Shared::clone(&self.hold) }
    }

    /// Goes to the place of a checkpoint, which may be used again.
    ///
    /// See the example of [`checkpoint`](Self::checkpoint).
    ///
    /// # Panics
    ///
    /// If it is the checkpoint of another cursor.
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: &Checkpoint) {
        assert!(Shared::ptr_eq(&self.hold, &checkpoint.hold), "the checkpoint is another cursor's");
        (self.next, self.last) = (checkpoint.next, checkpoint.last.clone());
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
        formatter.debug_struct("Cursor").field("span", &self.last).finish_non_exhaustive()
    }
}
