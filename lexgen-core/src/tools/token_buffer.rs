//! All the tokens of a text at once, as kinds and spans.

use alloc::vec::Vec;
use core::fmt;

use crate::source::text_at;
use crate::{HasKind, Scanner, Source, Span};

/// The kinds and spans of all the tokens of a source, for a parser that works on a slice.
///
/// It keeps no values: a token takes 9 bytes, or 10 if there are more than 256 kinds. Callbacks have
/// run as usual. Errors have no kind, so they are [listed apart](Self::errors). To get text that no
/// rule matches among the tokens, give the grammar an `unmatched` variant.
///
/// ```
/// # use lexgen_runtime::Lexer;
/// #[derive(Lexer)]
/// #[lexer(kind = Kind)]
/// enum Token {
///     #[regex("[a-z]+")] Name,
///     #[token("=")] Assign,
///     #[regex(" +")] #[lexer(trivia)] Blank,
/// }
///
/// let tokens = Token::lexer("a = ?b").token_buffer();
/// assert_eq!(tokens.kinds(), [Kind::Name, Kind::Assign, Kind::Name]);
/// assert_eq!((tokens.span(2), tokens.slice(2)), (5..6, "b"));
/// assert_eq!(tokens.errors(), [((), 4..5)]);
///
/// let tokens = Token::lexer("a ").token_buffer_with_trivia();
/// assert!(tokens.iter().eq([(Kind::Name, 0..1), (Kind::Blank, 1..2)]));
/// ```
pub struct TokenBuffer<'s, Token: HasKind<'s>> {
    source: &'s Token::Source,
    /// The offset of `source` in the input, which is 0 except in a stream.
    base: usize,
    kinds: Vec<Token::Kind>,
    starts: Offsets,
    ends: Offsets,
    errors: Vec<(Token::Error, Span)>,
}

impl<'s, Token: HasKind<'s>> Scanner<'s, Token> {
    /// Scans the rest of the source into a [`TokenBuffer`], without the trivia.
    pub fn token_buffer(self) -> TokenBuffer<'s, Token> {
        TokenBuffer::new(self, false)
    }

    /// Scans the rest of the source into a [`TokenBuffer`], with the trivia among the tokens.
    pub fn token_buffer_with_trivia(self) -> TokenBuffer<'s, Token> {
        TokenBuffer::new(self, true)
    }
}

impl<'s, Token: HasKind<'s>> TokenBuffer<'s, Token> {
    fn new(mut scanner: Scanner<'s, Token>, keeps_trivia: bool) -> Self {
        let (source, base) = (scanner.source, scanner.base());
        let (mut kinds, mut errors) = (Vec::new(), Vec::new());
        let (mut starts, mut ends) = (Offsets::default(), Offsets::default());
        while let Some(token) = scanner.next() {
            match token {
                Ok(token) if Token::__is_trivia(&token) && !keeps_trivia => {}
                Ok(token) => {
                    kinds.push(Token::kind_of(&token));
                    starts.push(scanner.start);
                    ends.push(scanner.end);
                }
                Err(error) => errors.push((error, scanner.span())),
            }
        }
        kinds.shrink_to_fit();
        starts.low.shrink_to_fit();
        ends.low.shrink_to_fit();
        Self { source, base, kinds, starts, ends, errors }
    }

    /// The kind of each token.
    pub fn kinds(&self) -> &[Token::Kind] {
        &self.kinds
    }

    /// The span of the token at `index`. Past the last token, this is an empty span at the end of the
    /// source, so the index at which a parser has failed always has a span.
    #[inline]
    pub fn span(&self, index: usize) -> Span {
        let Span { start, end } = self.span_in_source(index);
        start.wrapping_add(self.base)..end.wrapping_add(self.base)
    }

    /// The text of the token at `index`. Past the last token, it is empty.
    #[inline]
    pub fn slice(&self, index: usize) -> <Token::Source as Source>::Slice<'s> {
        text_at(self.source, self.span_in_source(index))
    }

    /// Each token's kind and span.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Token::Kind, Span)> + Clone {
        self.kinds.iter().enumerate().map(|(index, &kind)| (kind, self.span(index)))
    }

    /// The lexer's errors with their spans, in the order of the text.
    pub fn errors(&self) -> &[(Token::Error, Span)] {
        &self.errors
    }

    #[inline]
    fn span_in_source(&self, index: usize) -> Span {
        let end = self.source.len();
        self.starts.get(index).unwrap_or(end)..self.ends.get(index).unwrap_or(end)
    }
}

impl<'s, Token: HasKind<'s>> Clone for TokenBuffer<'s, Token> {
    fn clone(&self) -> Self {
        let (starts, ends) = (self.starts.clone(), self.ends.clone());
        Self { kinds: self.kinds.clone(), starts, ends, errors: self.errors.clone(), ..*self }
    }
}

impl<'s, Token: HasKind<'s>> fmt::Debug for TokenBuffer<'s, Token> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("TokenBuffer");
        fields.field("kinds", &self.kinds).field("errors", &self.errors).finish_non_exhaustive()
    }
}

/// A list of offsets that takes four bytes for each. The upper 32 bits change only once in 4 GiB, so only
/// their changes are stored.
#[derive(Clone, Default)]
struct Offsets {
    low: Vec<u32>,
    /// Each index at which the upper half changes, and its new value.
    high: Vec<(usize, u64)>,
}

#[allow(clippy::cast_possible_truncation, reason = "the halves make up a `usize`")]
impl Offsets {
    #[inline]
    fn push(&mut self, offset: usize) {
        let high = offset as u64 >> 32;
        if high != self.high.last().map_or(0, |&(_, last)| last) {
            self.high.push((self.low.len(), high));
        }
        self.low.push(offset as u32);
    }

    #[inline]
    fn get(&self, index: usize) -> Option<usize> {
        let high =
            self.high.iter().rfind(|&&(first, _)| first <= index).map_or(0, |&(_, high)| high);
        Some((high << 32 | u64::from(*self.low.get(index)?)) as usize)
    }
}
