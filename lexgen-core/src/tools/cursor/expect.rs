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
    /// Returns the kind of the next token. Returns `None` at the end, and also for a lexer error.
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
    /// assert_eq!(Token::lexer(";").cursor().peek_kind(), Some(Kind::End));
    /// assert_eq!(Token::lexer("?").cursor().peek_kind(), None);
    /// ```
    #[inline]
    pub fn peek_kind(&mut self) -> Option<Token::Kind>
    where
        Token: HasKind<'s>,
    {
        self.peek()?.as_ref().ok().map(Token::kind_of)
    }

    /// Returns whether the next token is the wanted one, without taking it.
    ///
    /// `wanted` is a kind, a set of kinds, or a token to compare with. If a kind or a set is not found, the cursor
    /// remembers it for the next error message at this position.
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
    /// let mut cursor = Token::lexer(";").cursor();
    /// assert!(!cursor.at(Kind::Name));
    /// assert!(cursor.at(Kind::Comma | Kind::End));
    /// ```
    #[inline]
    pub fn at(&mut self, wanted: impl Wanted<'s, Token>) -> bool {
        self.try_next(&wanted)
    }

    #[inline(always)]
    fn try_next(&mut self, wanted: &impl Wanted<'s, Token>) -> bool {
        let is_there = matches!(self.peek(), Some(Ok(next)) if wanted.__matches(next));
        if !is_there {
            self.expected.add(wanted);
        }
        is_there
    }

    /// Takes the next token if it is the wanted one, and returns whether it did. `wanted` is as for
    /// [`at`](Self::at).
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
    /// let mut cursor = Token::lexer("a, b, c").cursor();
    /// let mut names = Vec::new();
    /// while cursor.eat(Kind::Name) {
    ///     names.push(cursor.slice());
    ///     cursor.eat(Kind::Comma);
    /// }
    /// assert_eq!(names, ["a", "b", "c"]);
    /// ```
    #[inline]
    pub fn eat(&mut self, wanted: impl Wanted<'s, Token>) -> bool {
        let is_there = self.try_next(&wanted);
        if is_there {
            self.advance();
        }
        is_there
    }

    /// Takes the next token if `select` returns `Some` for it, and returns that value.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer)]
    /// enum Token {
    ///     #[regex("[0-9]+", |s| s.slice().parse().ok())] Int(u32),
    ///     #[token(".")] Dot,
    /// }
    ///
    /// let int = |token: &Token| if let Token::Int(value) = *token { Some(value) } else { None };
    /// let mut cursor = Token::lexer("12.").cursor();
    /// assert_eq!(cursor.eat_map(int), Some(12));
    /// assert_eq!(cursor.eat_map(int), None);
    /// ```
    #[inline]
    pub fn eat_map<T>(&mut self, select: impl FnOnce(&Token) -> Option<T>) -> Option<T> {
        let value = select(self.peek()?.as_ref().ok()?)?;
        self.advance();
        Some(value)
    }

    /// Takes the next token, which must be the wanted one, and returns its span.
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
    /// let mut cursor = Token::lexer("a b").cursor();
    /// assert_eq!(cursor.expect(Kind::Name), Ok(0..1));
    /// assert!(!cursor.eat(Kind::Comma));
    /// let error = cursor.expect(Kind::End).unwrap_err();
    /// assert_eq!(error.to_string(), "expected `,` or `;`, found a name");
    /// ```
    ///
    /// # Errors
    ///
    /// If anything else comes next. Nothing is taken then. If `wanted` is a kind or a set, the error lists every
    /// kind that was tried at this position. If it is a token, the error names only that token.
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

    /// Like [`eat_map`](Self::eat_map), but the token is required. `expected` is what the error message calls it.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer)]
    /// enum Token {
    ///     #[regex("[0-9]+", |s| s.slice().parse().ok())] Int(u32),
    ///     #[token(".")] Dot,
    /// }
    ///
    /// let int = |token: &Token| if let Token::Int(value) = *token { Some(value) } else { None };
    /// let mut cursor = Token::lexer("12.").cursor();
    /// assert_eq!(cursor.expect_map("a number", int), Ok(12));
    /// let error = cursor.expect_map("a number", int).unwrap_err();
    /// assert_eq!(error.to_string(), "expected a number, found `.`");
    /// ```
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

    /// Returns an error for the next token, which says in your words what was `expected`. It takes nothing.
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
        let span = self.span_ahead(0);
        let text = Token::__bytes(self.source).and_then(|bytes| bytes.get(span));
        let (found, error) = match self.peek() {
            Some(Ok(token)) => {
                let by_text = text.and_then(|text| Token::__name_by_text(token, text));
                (by_text.unwrap_or(Token::display_name(token)), None)
            }
            Some(Err(error)) => ("invalid text", Some(error.clone())),
            None => ("the end of the input", None),
        };
        Unexpected { expected, others: [].into(), found, span: self.peek_span(), error }
    }

    /// Returns an error for the next token, which lists the kinds that [`at`](Self::at) and [`eat`](Self::eat) have
    /// tried at this position. It takes nothing.
    ///
    /// The kinds are in the order of the enum. [Named](crate::Named) sets come first, in place of their members.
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
    /// let mut cursor = Token::lexer("a").cursor();
    /// assert!(!cursor.eat(Kind::End) && !cursor.eat(Kind::Comma));
    /// assert_eq!(cursor.mismatch().to_string(), "expected `,` or `;`, found a name");
    /// ```
    #[cold]
    pub fn mismatch(&mut self) -> Unexpected<Token::Error>
    where
        Token: HasKind<'s>,
    {
        self.none_of_tried(name_of::<Token::Kind>)
    }

    fn none_of_tried(&mut self, name_of: NameOf) -> Unexpected<Token::Error> {
        let names = self.expected.names(name_of);
        let (first, others) = names.split_first().unwrap_or((&"something else", &[]));
        Unexpected { others: others.into(), ..self.unexpected(first) }
    }

    /// Drops tokens and lexer errors until the wanted token is next, or the source ends. Use it to
    /// recover from a mistake. To report the lexer errors, use [`skip_to_with`](Self::skip_to_with).
    ///
    /// It does not take the wanted token. It returns the span of all that it dropped, which is empty if
    /// that is nothing.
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
    /// let mut cursor = Token::lexer("a ? b; c").cursor();
    /// assert_eq!(cursor.skip_to(Kind::End), 0..5);
    /// assert!(cursor.eat(Kind::End));
    /// ```
    pub fn skip_to(&mut self, wanted: impl Wanted<'s, Token>) -> Span {
        self.skip_to_with(wanted, |_, _| {})
    }

    /// Like [`skip_to`](Self::skip_to), but it passes each lexer error that it drops to `report`, with its span.
    ///
    /// If the parser has failed on a lexer error, that error is still next, so it is the first to be passed.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(kind = Kind, error = String, skip " +", reject(r"/\*[^*]*", "open comment"))]
    /// enum Token {
    ///     #[regex("[a-z]+")] Name,
    ///     #[token(";")] End,
    /// }
    ///
    /// let (mut cursor, mut errors) = (Token::lexer("a /* b;").cursor(), Vec::new());
    /// cursor.skip_to_with(Kind::End, |error, span| errors.push((error, span)));
    /// assert_eq!(errors, [("open comment".to_owned(), 2..7)]);
    /// ```
    pub fn skip_to_with(
        &mut self,
        wanted: impl Wanted<'s, Token>,
        mut report: impl FnMut(Token::Error, Span),
    ) -> Span {
        let start = self.peek_span().start;
        let mut end = start;
        loop {
            let span = self.peek_span();
            match self.peek() {
                Some(Ok(token)) if !wanted.__matches(token) => {}
                Some(Err(error)) => report(error.clone(), span.clone()),
                _ => return start..end,
            }
            self.advance();
            end = span.end;
        }
    }
}
