//! Lookahead and backtracking for hand-written parsers.
//!
//! | module | job |
//! |---|---|
//! | `kept` | the buffer of tokens that the parser reads by index |
//! | `batch` | fills it with plain tokens, up to some hundreds at a time |
//! | `fill` | runs a callback or changes the mode, when the parser looks at that token |
//! | `history`, `versions`, `failures` | the scanner's state between the kept tokens |
//! | `checkpoint`, `steer` | take the scanner back to such a state |

mod batch;
mod checkpoint;
#[cfg(not(feature = "forbid_unsafe"))]
mod downcast;
mod failures;
mod fill;
mod history;
mod indented;
mod kept;
mod steer;
mod steerable;
mod tried;
mod unexpected;
mod versions;
mod wanting;

use core::fmt;

use crate::engine::{Match, rarely};
use crate::indent::layout::Added;
use crate::scanner::Shared;
use crate::scanner::state::State;
use crate::source::{Contiguous, text_at};
use crate::{Lexer, Source, Span, SpannedIter, position};
use batch::Allowance;
pub use checkpoint::Checkpoint;
use failures::SetAside;
use history::History;
use kept::{Entry, Kept};
use steer::Steers;
use steerable::Steerable;
use tried::Tried;
pub use unexpected::Unexpected;

/// Old tokens are dropped only after this many have been taken, so that small batches share the cost.
const TOKENS_BETWEEN_RELEASES: usize = 64;

/// The input of a hand-written parser: tokens with lookahead, backtracking and error messages.
///
/// [`Scanner::cursor`](crate::Scanner::cursor) makes one, and [`Cursor::new`] makes one over tokens of your own.
/// [Writing a parser](manual/parsing/index.html) shows how to use it.
///
/// A parser *looks at* a token with [`peek`](Self::peek) or [`at`](Self::at), and *takes* it with
/// [`eat`](Self::eat), [`expect`](Self::expect) or `next`. A token's callback runs when the parser
/// first looks at it, and runs again only after [steering](manual/steering/index.html). The cursor passes
/// over [trivia](Self::trivia). It keeps the tokens that were taken only while a [`Checkpoint`] exists.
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
    tokens: Tokens,
    kept: Kept<'s, Token>,
    /// The kinds that the parser has asked for and not found, since it last took a token.
    tried: Tried<<Token::State as State>::Kinds>,
    /// Every checkpoint has a clone of this. While any clone exists, no token is dropped.
    hold: Shared<()>,
    /// Reads from `tokens` until `kept` has the token at the given distance ahead, or `tokens` ends.
    fill: fn(&mut Self, usize),

    // Only a cursor over a scanner uses the fields below.
    allowance: Allowance,
    /// The match that has ended the last batch. It is acted on when the parser looks at it.
    waiting: Option<Match>,
    history: History<Token::Extras>,
    steers: Steers,
    set_aside: SetAside,
    /// How often the scanner has gone back. Each time, the indices of `kept` may change their meaning.
    epoch: u64,
    /// The scanner has no token after the kept ones.
    is_over: bool,
    /// Goes to a checkpoint whose tokens are no longer kept.
    scan_again: fn(&mut Self, &Checkpoint),
}

impl<'s, Token: Lexer<'s>, Tokens> Cursor<'s, Token, Tokens>
where
    Tokens: Iterator<Item = (Result<Token, Token::Error>, Span)>,
{
    /// Returns a cursor over tokens of your own, such as those of a lexer that wraps the scanner.
    ///
    /// Their spans must lie in `source`. Their type must derive `Lexer`, which gives it names, kinds and trivia,
    /// but it need not have any rules.
    ///
    /// Such a cursor can steer only if `tokens` is exactly `scanner.spanned()`, and the feature
    /// `forbid_unsafe` is off.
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
        #[allow(unused_mut)]
        let mut cursor = Self::after(0..0, source, tokens);
        #[cfg(not(feature = "forbid_unsafe"))]
        cursor.take_over_if_scanner();
        cursor
    }

    /// A cursor that takes `tokens` as an iterator, after a token at `last`.
    fn after(last: Span, source: &'s Token::Source, tokens: Tokens) -> Self {
        Self {
            source,
            tokens,
            kept: Kept::new(last),
            tried: Tried::NOTHING,
            hold: Shared::new(()),
            fill: Self::fill_from_iterator,
            allowance: Allowance::default(),
            waiting: None,
            history: History::EMPTY,
            steers: Steers::default(),
            set_aside: SetAside::default(),
            epoch: 0,
            is_over: false,
            scan_again: |_, _| {},
        }
    }

    fn fill_from_iterator(&mut self, ahead: usize) {
        self.release_if_many();
        while !self.kept.has(ahead) && self.tokens.any(|entry| self.kept.push(entry)) {}
    }

    #[inline(always)]
    fn look(&mut self, ahead: usize) -> Option<&Entry<'s, Token>> {
        if !self.kept.has(ahead) {
            rarely();
            (self.fill)(self, ahead);
        }
        self.kept.tokens.get(self.kept.next.saturating_add(ahead))
    }

    /// Drops what the parser can no longer go back to.
    #[inline]
    fn release(&mut self) {
        if Shared::strong_count(&self.hold) > 1 {
            return;
        }
        if self.kept.is_mostly_taken() {
            self.history.drop_taken(self.kept.next, self.kept.span_before(self.kept.next).end);
            self.allowance.drop_taken(self.kept.next);
            self.kept.drop_taken();
        }
        if Token::__COPY_EXTRAS.is_some() {
            self.history.drop_unused_extras();
        }
    }

    /// With `restore_extras` this releases every time, because even skips leave copies of the extras behind.
    #[inline(always)]
    fn release_if_many(&mut self) {
        if self.kept.next >= TOKENS_BETWEEN_RELEASES || Token::__COPY_EXTRAS.is_some() {
            self.release();
        }
    }

    /// Takes the next token. The caller must have looked at it.
    #[inline(always)]
    fn advance(&mut self) {
        self.kept.next += 1;
        self.tried.clear();
        // Tokens that own memory are dropped soon. Other tokens can wait for the next batch.
        if core::mem::needs_drop::<Entry<'s, Token>>() && self.kept.is_mostly_taken() {
            self.release();
        }
    }

    /// Returns the next token or lexer error, without taking it. Returns `None` at the end.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, Clone, Debug, PartialEq)]
    /// #[lexer(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")] Word,
    /// }
    ///
    /// let mut cursor = Token::lexer("one").cursor();
    /// assert_eq!(cursor.peek(), Some(&Ok(Token::Word)));
    /// cursor.next();
    /// assert_eq!(cursor.peek(), None);
    /// ```
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<Token, Token::Error>> {
        self.peek_nth(0)
    }

    /// Looks further ahead, without taking anything. `peek_nth(0)` is the same as [`peek`](Self::peek).
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, Clone, Debug, PartialEq)]
    /// #[lexer(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")] Word,
    /// }
    ///
    /// let mut cursor = Token::lexer("one ?").cursor();
    /// assert_eq!(cursor.peek_nth(1), Some(&Err(())));
    /// assert_eq!(cursor.peek_nth(2), None);
    /// ```
    #[inline]
    pub fn peek_nth(&mut self, ahead: usize) -> Option<&Result<Token, Token::Error>> {
        self.look(ahead).map(|(token, _)| token)
    }

    /// Returns the span of the next token. At the end, it returns an empty span at the end of the source.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, Clone, Debug, PartialEq)]
    /// #[lexer(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")] Word,
    /// }
    ///
    /// let mut cursor = Token::lexer("one ").cursor();
    /// assert_eq!(cursor.peek_span(), 0..3);
    /// cursor.next();
    /// assert_eq!(cursor.peek_span(), 4..4);
    /// ```
    #[inline]
    pub fn peek_span(&mut self) -> Span {
        let span = self.span_ahead(0);
        self.kept.in_input(span)
    }

    /// Returns the text of the next token. At the end, that text is empty.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, Clone, Debug, PartialEq)]
    /// #[lexer(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")] Word,
    /// }
    ///
    /// let mut cursor = Token::lexer("one two").cursor();
    /// cursor.next();
    /// assert_eq!(cursor.peek_slice(), "two");
    /// ```
    ///
    /// # Panics
    ///
    /// If the cursor is over tokens of your own, and the token's span does not lie in the source.
    #[inline]
    pub fn peek_slice(&mut self) -> <Token::Source as Source>::Slice<'s> {
        let span = self.span_ahead(0);
        self.text_of_token(self.kept.next + 1, span)
    }

    /// Returns the whole source.
    #[inline]
    pub fn source(&self) -> &'s Token::Source {
        self.source
    }

    /// Returns the text after the last token that was taken, however far the parser has looked ahead.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, Clone, Debug, PartialEq)]
    /// #[lexer(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")] Word,
    /// }
    ///
    /// let mut cursor = Token::lexer("one two three").cursor();
    /// cursor.next();
    /// cursor.peek();
    /// assert_eq!(cursor.remainder(), " two three");
    /// ```
    ///
    /// # Panics
    ///
    /// If the cursor is over tokens of your own, and the token's span does not lie in the source.
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'s> {
        text_at(self.source, self.position()..self.source.len())
    }

    #[inline]
    fn span_ahead(&mut self, ahead: usize) -> Span {
        let end = self.source.len();
        self.look(ahead).map_or(end..end, |(_, span)| span.clone())
    }

    /// The text of the token at `index - 1`. The span of an `IndentError` covers text that belongs to other
    /// tokens, so its own text is empty.
    #[inline]
    fn text_of_token(&self, index: usize, span: Span) -> <Token::Source as Source>::Slice<'s> {
        let is_layout_error = matches!(self.history.added_before(index), Some(Added::Error(_)));
        text_at(self.source, if is_layout_error { span.end..span.end } else { span })
    }

    /// Returns the span of the token that was taken last.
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
    /// let mut cursor = Token::lexer("one;").cursor();
    /// assert!(cursor.eat(Kind::Name) && cursor.at(Kind::End));
    /// assert_eq!(cursor.span(), 0..3);
    /// ```
    #[inline]
    pub fn span(&self) -> Span {
        self.kept.in_input(self.kept.span_before(self.kept.next))
    }

    /// Returns the text of the token that was taken last.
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
    /// let mut cursor = Token::lexer("one;").cursor();
    /// cursor.expect(Kind::Name)?;
    /// assert_eq!(cursor.slice(), "one");
    /// # Ok::<(), lexgen_runtime::Unexpected>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If the cursor is over tokens of your own, and the token's span does not lie in the source.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'s> {
        self.text_of_token(self.kept.next, self.kept.span_before(self.kept.next))
    }

    /// Returns the trivia before the next token, or before the end, with their spans. Trivia are the tokens that
    /// are marked `#[lexer(trivia)]`, which the other methods pass over.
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
    /// assert!(cursor.eat(Token::Name) && cursor.trivia().is_empty());
    /// ```
    pub fn trivia(&mut self) -> &[(Token, Span)] {
        self.look(0);
        self.kept.trivia()
    }

    /// Returns whether there is a line break between the token that [`peek_nth(ahead)`](Self::peek_nth)
    /// shows and the token before it, in skipped text or in trivia. A line break is LF, CR, U+2028 or
    /// U+2029.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(skip r"\s+")]
    /// enum Token {
    ///     #[regex("[a-z]+")] Word,
    /// }
    ///
    /// let mut cursor = Token::lexer("return\nx y").cursor();
    /// assert!(cursor.line_break_before(1));
    /// assert!(!cursor.line_break_before(2));
    /// ```
    #[inline]
    pub fn line_break_before(&mut self, ahead: usize) -> bool
    where
        Token::Source: Contiguous,
    {
        let end = self.span_ahead(ahead).start;
        let index = self.kept.next.saturating_add(ahead);
        let start = self.kept.span_before(index).end;
        let gap = Contiguous::bytes(self.source)
            .get(start..end)
            .filter(|_| index <= self.kept.tokens.len());
        gap.is_some_and(|gap| {
            (0..gap.len()).any(|at| {
                matches!(gap[at], b'\n' | b'\r') || position::starts_with_separator(&gap[at..])
            })
        })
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
        let span = self.kept.in_input(self.kept.span_before(self.kept.next));
        formatter.debug_struct("Cursor").field("span", &span).finish_non_exhaustive()
    }
}
