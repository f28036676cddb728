//! Asking a cursor for a certain token, and the error if another comes.

use super::{Cursor, Unexpected};
use crate::tools::kinds::{NameOf, name_of};
use crate::{HasKind, Lexer, Span, Wanted};

// What is wanted is passed by value so that a call reads `eat(Kind::Comma)`.
#[allow(clippy::needless_pass_by_value)]
impl<'s, Token: Lexer<'s>, Tokens> Cursor<'s, Token, Tokens>
where
    Tokens: Iterator<Item = (Result<Token, Token::Error>, Span)>,
{
    /// The kind of the next token; `None` for invalid text and at the end.
    ///
    /// See the example of [`Cursor`].
    #[inline]
    pub fn peek_kind(&mut self) -> Option<Token::Kind>
    where
        Token: HasKind<'s>,
    {
        self.peek()?.as_ref().ok().map(Token::kind_of)
    }

    /// Whether the next token has the wanted kind, or one of a set, or equals the wanted token. If
    /// not, the kinds are gathered for the next error at this place.
    ///
    /// See the example of [`Cursor`].
    #[inline]
    pub fn at(&mut self, wanted: impl Wanted<'s, Token>) -> bool {
        self.try_next(&wanted)
    }

    #[inline(always)]
    fn try_next(&mut self, wanted: &impl Wanted<'s, Token>) -> bool {
        let is_there = matches!(self.peek(), Some(Ok(next)) if wanted.__matches(next));
        if !is_there {
            self.tried.add(wanted);
        }
        is_there
    }

    /// Takes the next token if the cursor is [`at`](Self::at) what is wanted.
    ///
    /// See the example of [`Cursor`].
    #[inline]
    pub fn eat(&mut self, wanted: impl Wanted<'s, Token>) -> bool {
        let is_there = self.try_next(&wanted);
        if is_there {
            self.advance();
        }
        is_there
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

    /// Takes the next token, which must be what is wanted, and returns its span.
    ///
    /// See the example of [`Cursor`].
    ///
    /// # Errors
    ///
    /// If anything else comes next. The cursor does not move. For a kind or a set, the error names
    /// every kind that was tried at this place; for a token, just that token.
    #[inline]
    pub fn expect(
        &mut self,
        wanted: impl Wanted<'s, Token>,
    ) -> Result<Span, Unexpected<Token::Error>> {
        if !self.try_next(&wanted) {
            return Err(self.lacking(&wanted));
        }
        self.advance();
        Ok(self.span())
    }

    #[cold]
    fn lacking<W: Wanted<'s, Token>>(&mut self, wanted: &W) -> Unexpected<Token::Error> {
        match W::__NAME_OF {
            Some(name_of) => self.none_of_tried(name_of),
            None => self.unexpected(wanted.__own_name().unwrap_or_default()),
        }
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
        Unexpected { expected, others: [].into(), found, span: self.peek_span(), error }
    }

    /// The error for a parser that has tried all that it could use. It names the kinds that
    /// [`at`](Self::at) and [`eat`](Self::eat) have not found at this place, in the order of the enum.
    /// [Named](crate::Named) sets come first, in place of their members.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(kind = Kind)]
    /// enum Token {
    ///     #[token(":")] Colon,
    ///     #[token("=")] Assign,
    ///     #[token(";")] End,
    ///     #[regex("[0-9]")] #[lexer(name = "a number")] Digit,
    /// }
    ///
    /// let mut cursor = Token::lexer("1?2;").cursor();
    /// assert!(!cursor.eat(Kind::Colon) && !cursor.eat(Kind::Assign));
    /// assert_eq!(cursor.mismatch().to_string(), "expected `:` or `=`, found a number");
    /// assert_eq!(cursor.skip_to(Kind::End | Kind::Colon), 0..3);
    /// assert!(cursor.eat(Kind::End));
    /// ```
    #[cold]
    pub fn mismatch(&mut self) -> Unexpected<Token::Error>
    where
        Token: HasKind<'s>,
    {
        self.none_of_tried(name_of::<Token::Kind>)
    }

    fn none_of_tried(&mut self, name_of: NameOf) -> Unexpected<Token::Error> {
        let names = self.tried.names(name_of);
        let (first, others) = names.split_first().unwrap_or((&"something else", &[]));
        Unexpected { others: others.into(), ..self.unexpected(first) }
    }

    /// Takes tokens and errors until what is wanted comes next, or the end. Returns the span of
    /// all that it took, which is empty if that is nothing. A parser recovers from a mistake with it.
    ///
    /// See the example of [`mismatch`](Self::mismatch).
    pub fn skip_to(&mut self, wanted: impl Wanted<'s, Token>) -> Span {
        let start = self.peek_span().start;
        let mut end = start;
        while self
            .peek()
            .is_some_and(|next| !next.as_ref().is_ok_and(|next| wanted.__matches(next)))
        {
            self.advance();
            end = self.span().end;
        }
        start..end
    }
}
