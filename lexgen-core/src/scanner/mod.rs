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
pub(crate) mod saved_stack;
#[cfg(feature = "alloc")]
pub(crate) mod scan_state;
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

/// An iterator over the tokens of a source. [`Lexer::lexer`] makes one, and callbacks receive it.
///
/// It yields `Result<Token, Token::Error>`, and goes on after an error. Between tokens, it tells you
/// where the last token lies and what its text is. Every byte of the source ends up in a token, a
/// skipped match or an error, and an error never splits a character.
///
/// ```
/// # use lexgen_runtime::Lexer;
/// #[derive(Lexer, Clone, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")] Word,
/// }
///
/// let mut scanner = Token::lexer("one ? two");
/// let mut errors = Vec::new();
/// while let Some(token) = scanner.next() {
///     if token.is_err() {
///         errors.push((scanner.slice(), scanner.span()));
///     }
/// }
/// assert_eq!(errors, [("?", 4..5)]);
/// ```
pub struct Scanner<'s, Token: Lexer<'s>> {
    /// The state that callbacks keep between tokens. `#[lexer(extras = T)]` sets its type.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(extras = usize, skip("\n", |s| s.extras += 1))]
    /// enum Token {
    ///     #[regex(".+")] Text,
    /// }
    ///
    /// let mut scanner = Token::lexer("a\n\nb");
    /// scanner.nth(1);
    /// assert_eq!(scanner.extras, 2);
    /// ```
    pub extras: Token::Extras,
    pub(crate) source: &'s Token::Source,
    pub(crate) start: usize,
    /// Connects the scanner to its stream, if the source is a stream's buffer.
    ///
    /// This field sits between `start` and `end` on purpose. Side by side, they would be read with one
    /// load, which stalls after two separate writes.
    pub(crate) link: Option<&'s Link>,
    pub(crate) end: usize,
    pub(crate) modes: ModesOf<'s, Token>,
    pub(crate) failures: FailuresOf<'s, Token>,
    pub(crate) ended: EndedOf<'s, Token>,
    pub(crate) parked: Parked,
    pub(crate) progress: Progress,
    /// A clone may search for other delimiters than its original, so it must not use the link's bookmark.
    pub(crate) is_clone: bool,
}

/// How the end of the source relates to the end of the text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Progress {
    /// The source is the whole text.
    #[default]
    Whole,
    /// The source is the whole text, and the `eof` token has been yielded.
    Finished,
    /// More text may follow the source.
    Partial,
    /// More text may follow, and the running callback has asked for it.
    Starved,
}

impl<'s, Token: Lexer<'s>> Scanner<'s, Token> {
    /// Returns a scanner at the start of `source`. It is the same as [`Lexer::lexer`].
    #[inline]
    pub fn new(source: &'s Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Token::Extras::default())
    }

    /// Returns a scanner with the given extras. It is the same as [`Lexer::lexer_with_extras`].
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

    /// Returns a scanner for the first part of a longer text. Where more text could change a token, it
    /// yields `None` instead, and leaves that token's text in [`remainder`](Self::remainder).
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

    /// Like [`new_partial`](Self::new_partial), with the given extras.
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
    /// from the start of the source. In a stream's callback, the range counts as [`span`](Self::span) does.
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
        let (given, base) = (range, self.base());
        let range = given.start.wrapping_sub(base)..given.end.wrapping_sub(base);
        assert!(
            self.source.slice(range.clone()).is_some(),
            "the range {given:?} does not lie between characters of the source"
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

    /// Returns the whole source. In a stream, that is only the text in the stream's buffer.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, Clone, Debug, PartialEq)]
    /// #[lexer(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")] Word,
    /// }
    ///
    /// let mut scanner = Token::lexer("one two");
    /// scanner.next();
    /// assert_eq!(scanner.source(), "one two");
    /// ```
    #[inline]
    pub fn source(&self) -> &'s Token::Source {
        self.note_look();
        self.source
    }

    /// Returns the range of bytes that the last token or error covers. In a callback, that is the match.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, Clone, Debug, PartialEq)]
    /// #[lexer(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")] Word,
    /// }
    ///
    /// let mut scanner = Token::lexer(" one two");
    /// scanner.next();
    /// assert_eq!(scanner.span(), 1..4);
    /// ```
    #[inline]
    pub fn span(&self) -> Span {
        self.in_input(self.start..self.end)
    }

    /// Converts a span in the source to a span in the whole input. They differ only in a stream.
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
    #[inline]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// Returns the text of the last token or error. In a callback, that is the matched text.
    ///
    /// The text borrows from the source and not from the scanner, so a token can keep it.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, Clone, Debug, PartialEq)]
    /// #[lexer(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")] Word,
    /// }
    ///
    /// let mut scanner = Token::lexer(" one two");
    /// scanner.next();
    /// assert_eq!(scanner.slice(), "one");
    /// ```
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'s> {
        text_at(self.source, self.start..self.end)
    }

    /// Returns the text after the last token or error. A callback can read it, and take some of it with
    /// [`bump`](Self::bump).
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, Clone, Debug, PartialEq)]
    /// #[lexer(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")] Word,
    /// }
    ///
    /// let mut scanner = Token::lexer("one two");
    /// scanner.next();
    /// assert_eq!(scanner.remainder(), " two");
    /// ```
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

    /// Removes the last `bytes` bytes from the last token. The next token starts with them.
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

    /// Asks for more text. Call it in a callback if [`remainder`](Self::remainder) is too short to tell
    /// what the token is.
    ///
    /// In a stream or a partial scanner, this returns `true`. The callback's result is then dropped, and
    /// the callback runs again on the same match when more text has arrived. So it should change nothing
    /// before it asks. If it asks past a stream's token limit, the token is refused as too long.
    ///
    /// If no more text can come, this does nothing and returns `false`.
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

    // Without inlining, the loop loses a third of its speed: the scanner must be stored to memory, and
    // the loop's constants loaded again, for each token. In a debug build, inlining would only add size.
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
