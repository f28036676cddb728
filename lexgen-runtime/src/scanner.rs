//! The iterator over a source's tokens.

use core::fmt;
use core::ops::Range;

use crate::parked::Parked;
use crate::state::State;
use crate::{Lexer, Source};

/// A range of byte offsets in a source.
///
/// ```
/// let span: lexgen_runtime::Span = 4..5;
/// assert_eq!(&"let x"[span], "x");
/// ```
pub type Span = Range<usize>;

/// Yields the tokens of a source, and tells where the last one lies.
///
/// Every byte ends up in a token, a skip or an error, and an error never splits a character.
///
/// ```
/// # use lexgen_runtime::{Lexer, Scanner};
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")] Word,
/// }
///
/// let mut scanner = Scanner::<Token>::new(" one two");
/// assert_eq!(scanner.next(), Some(Ok(Token::Word)));
/// assert_eq!(scanner.span(), 1..4);
/// assert_eq!(scanner.range(), 1..4);
/// assert_eq!(scanner.slice(), "one");
/// assert_eq!(scanner.remainder(), " two");
/// assert_eq!(scanner.source(), " one two");
/// ```
pub struct Scanner<'s, Token: Lexer<'s>> {
    /// The callbacks' own state.
    ///
    /// See the example of [`with_extras`](Self::with_extras).
    pub extras: Token::Extras,
    pub(crate) source: &'s Token::Source,
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) state: Token::State,
    pub(crate) parked: Parked,
    /// More text may follow the source.
    pub(crate) partial: bool,
    /// The `eof` token has been yielded.
    pub(crate) finished: bool,
}

impl<'s, Token: Lexer<'s>> Scanner<'s, Token> {
    /// A scanner at the start of `source`, as from [`Lexer::lexer`].
    ///
    /// See the example of [`Scanner`].
    #[inline]
    pub fn new(source: &'s Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Token::Extras::default())
    }

    /// A scanner at the start of `source`, as from [`Lexer::lexer_with_extras`].
    ///
    /// ```
    /// # use lexgen_runtime::{Lexer, Scanner};
    /// #[derive(Lexer)]
    /// #[lexer(extras = u32, skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+", |s| s.extras += 1)] Word,
    /// }
    ///
    /// let mut scanner = Scanner::<Token>::with_extras("one two", 10);
    /// assert_eq!(scanner.by_ref().count(), 2);
    /// assert_eq!(scanner.extras, 12);
    /// ```
    #[inline]
    pub fn with_extras(source: &'s Token::Source, extras: Token::Extras) -> Self {
        Self::resume(source, 0, extras, Token::State::initial())
    }

    /// A scanner that goes on from `position`.
    #[inline]
    pub(crate) fn resume(
        source: &'s Token::Source,
        position: usize,
        extras: Token::Extras,
        state: Token::State,
    ) -> Self {
        Self {
            extras,
            source,
            start: position,
            end: position,
            state,
            parked: Parked::NONE,
            partial: false,
            finished: false,
        }
    }

    /// A scanner for the first part of a text. It yields `None` in place of a token that more text
    /// could change, and leaves that token's text as the [`remainder`](Self::remainder).
    ///
    /// ```
    /// # use lexgen_runtime::{Lexer, Scanner};
    /// # #[derive(Lexer)]
    /// # #[lexer(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut scanner = Scanner::<Token>::new_partial("one tw");
    /// assert_eq!(scanner.by_ref().count(), 1);
    /// assert_eq!(scanner.remainder(), "tw");
    /// ```
    pub fn new_partial(source: &'s Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Token::Extras::default())
    }

    /// As [`new_partial`](Self::new_partial), with the given extras.
    ///
    /// ```
    /// # use lexgen_runtime::{Lexer, Scanner};
    /// #[derive(Lexer)]
    /// #[lexer(extras = u32, skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+", |s| s.extras += 1)] Word,
    /// }
    ///
    /// let mut scanner = Scanner::<Token>::partial_with_extras("one tw", 10);
    /// assert_eq!(scanner.by_ref().count(), 1);
    /// assert_eq!(scanner.extras, 11);
    /// ```
    pub fn partial_with_extras(source: &'s Token::Source, extras: Token::Extras) -> Self {
        Self { partial: true, ..Self::with_extras(source, extras) }
    }

    /// The whole source.
    ///
    /// See the example of [`Scanner`].
    #[inline]
    pub fn source(&self) -> &'s Token::Source {
        self.source
    }

    /// Where the last token or error lies.
    ///
    /// See the example of [`Scanner`].
    #[inline]
    pub fn span(&self) -> Span {
        self.in_input(self.start..self.end)
    }

    /// Where a span of the source lies in the input. In a stream, the source is only the buffer.
    #[inline]
    pub(crate) fn in_input(&self, span: Span) -> Span {
        let base = self.parked.base();
        span.start.wrapping_add(base)..span.end.wrapping_add(base)
    }

    /// Another name for [`span`](Self::span), which old logos code uses.
    ///
    /// See the example of [`Scanner`].
    #[inline]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the last token or error.
    ///
    /// See the example of [`Scanner`].
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'s> {
        self.text(self.start..self.end)
    }

    /// The text after the last token or error.
    ///
    /// See the example of [`Scanner`].
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'s> {
        self.text(self.end..self.source.len())
    }

    /// The check stays: safe code can hand the token loop tables that split a character.
    #[inline]
    fn text(&self, span: Span) -> <Token::Source as Source>::Slice<'s> {
        self.source.slice(span).expect("a span lies between characters")
    }

    /// Adds the next `bytes` bytes to the last token.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token<'s> {
    ///     #[token("#", |s| { s.bump(s.remainder().len()); s.slice() })] Rest(&'s str),
    /// }
    ///
    /// assert_eq!(Token::lexer("#all").next(), Some(Ok(Token::Rest("#all"))));
    /// ```
    ///
    /// # Panics
    ///
    /// If that would pass the end of the source or split a character. The scanner is unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        let end = self.end.checked_add(bytes).filter(|&end| self.source.is_boundary(end));
        // Tests written for logos look for the first three words.
        self.end = end.expect("Invalid Lexer bump: it passes the end or splits a character");
    }

    /// Goes on from here with another grammar, in its first mode.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Key { #[regex("[a-z]+=")] Name }
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Value { #[regex(".+")] Text }
    ///
    /// let mut keys = Key::lexer("a=b=c");
    /// assert_eq!(keys.next(), Some(Ok(Key::Name)));
    /// let mut values = keys.morph::<Value>();
    /// assert_eq!(values.next(), Some(Ok(Value::Text)));
    /// assert_eq!(values.slice(), "b=c");
    /// ```
    #[inline]
    pub fn morph<Other>(self) -> Scanner<'s, Other>
    where
        Other: Lexer<'s, Source = Token::Source>,
        Token::Extras: Into<Other::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`morph`](Self::morph), with new extras.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(extras = u32)]
    /// enum Key { #[regex("[a-z]+=")] Name }
    /// #[derive(Lexer)]
    /// #[lexer(extras = String)]
    /// enum Value { #[regex(".+")] Text }
    ///
    /// let keys = Key::lexer_with_extras("a=b", 7);
    /// assert_eq!(keys.clone().morph_with_extras::<Value>("new".into()).extras, "new");
    /// assert_eq!(keys.clone().morph_default_extras::<Value>().extras, "");
    /// assert_eq!(keys.morph_map_extras::<Value, _>(|old| old.to_string()).extras, "7");
    /// ```
    #[inline]
    pub fn morph_with_extras<Other>(self, extras: Other::Extras) -> Scanner<'s, Other>
    where
        Other: Lexer<'s, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// As [`morph`](Self::morph), with default extras.
    ///
    /// See the example of [`morph_with_extras`](Self::morph_with_extras).
    #[inline]
    pub fn morph_default_extras<Other>(self) -> Scanner<'s, Other>
    where
        Other: Lexer<'s, Source = Token::Source>,
        Other::Extras: Default,
    {
        self.morph_with_extras(Other::Extras::default())
    }

    /// As [`morph`](Self::morph), with extras made from the old ones.
    ///
    /// See the example of [`morph_with_extras`](Self::morph_with_extras).
    #[inline]
    pub fn morph_map_extras<Other, F>(self, map: F) -> Scanner<'s, Other>
    where
        Other: Lexer<'s, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Other::Extras,
    {
        let Self { extras, source, start, end, state, parked, partial, finished: _ } = self;
        let (state, parked) = parked.exchange((Token::__TABLES, state), Other::__TABLES);
        Scanner { extras: map(extras), source, start, end, state, parked, partial, finished: false }
    }
}

impl<'s, Token: Lexer<'s>> Iterator for Scanner<'s, Token> {
    type Item = Result<Token, Token::Error>;

    // A call costs the loop a third of its speed: the scanner leaves its registers, and the loop's
    // constants are loaded anew for each token. Unoptimised builds would gain nothing but size.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        self.start = self.end;
        Token::lex(self)
    }
}

impl<'s, Token: Lexer<'s, Extras: Clone>> Clone for Scanner<'s, Token> {
    fn clone(&self) -> Self {
        Self { extras: self.extras.clone(), state: self.state.clone(), ..*self }
    }
}

impl<'s, Token: Lexer<'s, Source: fmt::Debug, Extras: fmt::Debug>> fmt::Debug
    for Scanner<'s, Token>
{
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct(Token::__SCANNER_NAME);
        fields.field("source", &self.source).field("extras", &self.extras).finish_non_exhaustive()
    }
}
