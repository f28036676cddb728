//! The scanner: the iterator over a source's tokens, and what it keeps between them.

pub(crate) mod callback;
pub(crate) mod ending;
pub(crate) mod field_error;
pub(crate) mod lexer;
pub(crate) mod link;
#[cfg(feature = "alloc")]
pub(crate) mod mode_stack;
pub(crate) mod modes;
mod morph;
pub(crate) mod pieces;
#[cfg(feature = "alloc")]
pub(crate) mod place;
#[cfg(feature = "alloc")]
pub(crate) mod saved_stack;
pub mod source;
pub(crate) mod spanned;
pub(crate) mod stack;
pub(crate) mod state;
pub(crate) mod token_loop;

#[cfg(all(feature = "alloc", not(target_has_atomic = "ptr")))]
pub(crate) use alloc::rc::Rc as Shared;
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
pub(crate) use alloc::sync::Arc as Shared;
use core::fmt;
use core::ops::{Index, Range, RangeTo};

use crate::engine::Failures;
use crate::{Lexer, Source};
use ending::Ended;
use link::Link;
use morph::Parked;
use source::text_at;
use state::{EndedOf, FailuresOf, ModesOf};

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
    /// The stream whose buffer the source is, if there is one. It parts `start` from `end`, or the
    /// compiler would read both in one load, which stalls right after they were written one by one.
    pub(crate) link: Option<&'s Link>,
    pub(crate) end: usize,
    pub(crate) modes: ModesOf<'s, Token>,
    pub(crate) failures: FailuresOf<'s, Token>,
    pub(crate) ended: EndedOf<'s, Token>,
    pub(crate) parked: Parked,
    pub(crate) progress: Progress,
    /// A clone may search for other delimiters than its original, so it keeps off the link's bookmark.
    pub(crate) is_clone: bool,
}

/// How the end of the source relates to the end of the text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Progress {
    /// The source is the whole text.
    #[default]
    Whole,
    /// The same, and the `eof` token has been yielded.
    Finished,
    /// More text may follow the source.
    Partial,
    /// The same, and the callback that is running has asked for it.
    Starved,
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
        Self {
            extras,
            source,
            start: 0,
            end: 0,
            modes: Default::default(),
            failures: Failures::NONE,
            ended: Ended::NONE,
            link: None,
            parked: Parked::NONE,
            progress: Progress::Whole,
            is_clone: false,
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
        Self { progress: Progress::Partial, ..Self::with_extras(source, extras) }
    }

    /// Limits the scanner to `range` of its source, such as the code within a document. Spans still count
    /// from the start of the source.
    ///
    /// The source then ends where the range does. Anchors and word boundaries see the text before the range.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)]
    /// # #[lexer(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let tokens: Vec<_> = Token::lexer("<? one two ?>").within(2..9).spanned().collect();
    /// assert_eq!(tokens, [(Ok(Token::Word), 3..6), (Ok(Token::Word), 7..9)]);
    /// ```
    ///
    /// # Panics
    ///
    /// If the range does not lie in the source, or splits a character.
    #[track_caller]
    pub fn within(self, range: Span) -> Self
    where
        Token::Source: Index<RangeTo<usize>, Output = Token::Source>,
    {
        assert!(
            self.source.slice(range.clone()).is_some(),
            "the range {range:?} does not lie between characters of the source"
        );
        self.note_look();
        let is_partial = self.is_partial() && range.end == self.source.len();
        Self {
            source: &self.source[..range.end],
            start: range.start,
            end: range.start,
            // A scan that has failed in the whole source may match at the new end.
            failures: Failures::NONE,
            ended: Ended::NONE,
            parked: Parked::NONE,
            progress: if is_partial { Progress::Partial } else { Progress::Whole },
            ..self
        }
    }

    #[inline(always)]
    pub(crate) fn is_partial(&self) -> bool {
        matches!(self.progress, Progress::Partial | Progress::Starved)
    }

    /// Tells a stream that a callback's result may depend on text beyond its match.
    #[inline(always)]
    pub(crate) fn note_look(&self) {
        if let Some(link) = self.link {
            link.note_look();
        }
    }

    /// The whole source.
    ///
    /// See the example of [`Scanner`].
    #[inline]
    pub fn source(&self) -> &'s Token::Source {
        self.note_look();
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
        span.start.wrapping_add(self.base())..span.end.wrapping_add(self.base())
    }

    /// The offset of the source in the input. It wraps where `usize` is too small.
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation)]
    pub(crate) fn base(&self) -> usize {
        self.link.map_or(0, |link| link.base as usize)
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
        text_at(self.source, self.start..self.end)
    }

    /// The text after the last token or error.
    ///
    /// See the example of [`Scanner`].
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'s> {
        self.note_look();
        text_at(self.source, self.end..self.source.len())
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

    /// Gives the last `bytes` bytes of the last token back, to be scanned again as the next.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[0-9]+")]
    ///     #[regex(r"[0-9]+\.\.", |s| s.shorten(2))] Int,
    ///     #[regex(r"[0-9]+\.")] Float,
    ///     #[token("..")] Range,
    /// }
    ///
    /// assert!(Token::lexer("1..2.").eq([Token::Int, Token::Range, Token::Float].map(Ok)));
    /// ```
    ///
    /// # Panics
    ///
    /// If that would make the token empty or split a character. The scanner is unchanged.
    #[inline]
    #[track_caller]
    pub fn shorten(&mut self, bytes: usize) {
        let is_valid =
            |&end: &usize| (end > self.start || bytes == 0) && self.source.is_boundary(end);
        let end = self.end.checked_sub(bytes).filter(is_valid);
        self.end =
            end.expect("`shorten` must leave a token that is not empty, and split no character");
    }

    /// Says, in a callback, that [`remainder`](Self::remainder) is too short to tell what the token is.
    ///
    /// In a stream or a partial scanner, more text may follow. Then what the callback returns is
    /// dropped, and it runs again on the same match when there is more; so it should change nothing
    /// before it asks. Past a stream's limit, the token is refused as too long. If the text has
    /// ended, nothing happens, and this returns `false`.
    ///
    /// ```
    /// # use lexgen_runtime::{Lexer, Scanner};
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[0-9]:", counted, reads = as_needed)] Bytes,
    /// }
    ///
    /// fn counted(scanner: &mut Scanner<'_, Token>) -> bool {
    ///     let count = scanner.slice()[..1].parse().unwrap();
    ///     let is_there = scanner.remainder().is_char_boundary(count);
    ///     if is_there {
    ///         scanner.bump(count);
    ///     } else if scanner.remainder().len() < count {
    ///         scanner.need_more();
    ///     }
    ///     is_there
    /// }
    ///
    /// assert_eq!(Scanner::<Token>::new_partial("3:ab").next(), None);
    /// assert_eq!(Token::lexer("3:ab").next(), Some(Err(())));
    /// ```
    #[inline]
    pub fn need_more(&mut self) -> bool {
        if self.is_partial() {
            self.progress = Progress::Starved;
        }
        self.is_partial()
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
        self.note_look();
        let (modes, failures) = (self.modes.clone(), self.failures.clone());
        let (extras, ended) = (self.extras.clone(), self.ended.clone());
        Self { extras, modes, failures, ended, is_clone: true, ..*self }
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
