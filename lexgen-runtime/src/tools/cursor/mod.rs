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

/// This many tokens are taken before any are dropped, so that small batches share the cost of that.
const TOKENS_BETWEEN_RELEASES: usize = 64;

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
    tokens: Tokens,
    kept: Kept<'s, Token>,
    /// What the parser has asked for in vain since it last took a token.
    tried: Tried<<Token::State as State>::Kinds>,
    /// Shared with every checkpoint. While there is one, no token is dropped.
    hold: Shared<()>,
    /// Moves on in `tokens` until the token so far ahead of the next is kept, or they end.
    fill: fn(&mut Self, usize),

    // The other fields serve a cursor over a scanner.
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
    /// A cursor over tokens of your own, whose spans lie in `source`: for a lexer that wraps the scanner.
    ///
    /// Their type derives `Lexer` for its names, kinds and trivia. It need not have any rules.
    ///
    /// If the tokens are just `scanner.spanned()`, the cursor can steer, unless the feature `forbid_unsafe` is on.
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

    /// With `restore_extras`, even skips leave copies of the extras behind.
    #[inline(always)]
    fn release_if_many(&mut self) {
        if self.kept.next >= TOKENS_BETWEEN_RELEASES || Token::__COPY_EXTRAS.is_some() {
            self.release();
        }
    }

    /// Passes the next token, which has been looked at.
    #[inline(always)]
    fn advance(&mut self) {
        self.kept.next += 1;
        self.tried.clear();
        // A token that owns something gives it up soon. Others can wait for the next batch.
        if core::mem::needs_drop::<Entry<'s, Token>>() && self.kept.is_mostly_taken() {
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
        let span = self.span_ahead(0);
        self.kept.in_input(span)
    }

    /// The text of the next token. At the end, it is empty.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// # #[derive(Lexer, Clone)]
    /// # #[lexer(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut cursor = Token::lexer("one two three").cursor();
    /// cursor.next();
    /// assert_eq!((cursor.slice(), cursor.peek_slice()), ("one", "two"));
    /// assert_eq!((cursor.remainder(), cursor.source()), (" two three", "one two three"));
    /// ```
    ///
    /// # Panics
    ///
    /// If that is a token of your own whose span does not lie in the source.
    #[inline]
    pub fn peek_slice(&mut self) -> <Token::Source as Source>::Slice<'s> {
        let span = self.span_ahead(0);
        self.text_of_token(self.kept.next + 1, span)
    }

    /// The whole source.
    ///
    /// See the example of [`peek_slice`](Self::peek_slice).
    #[inline]
    pub fn source(&self) -> &'s Token::Source {
        self.source
    }

    /// The text after the last token that was taken, however far the parser has looked.
    ///
    /// See the example of [`peek_slice`](Self::peek_slice).
    ///
    /// # Panics
    ///
    /// If that is a token of your own whose span does not lie in the source.
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'s> {
        text_at(self.source, self.position()..self.source.len())
    }

    #[inline]
    fn span_ahead(&mut self, ahead: usize) -> Span {
        let end = self.source.len();
        self.look(ahead).map_or(end..end, |(_, span)| span.clone())
    }

    /// The text of the token before the one at `index`. An error in the layout points at text that
    /// belongs to other tokens, so it has none.
    #[inline]
    fn text_of_token(&self, index: usize, span: Span) -> <Token::Source as Source>::Slice<'s> {
        let is_layout_error = matches!(self.history.added_before(index), Some(Added::Error(_)));
        text_at(self.source, if is_layout_error { span.end..span.end } else { span })
    }

    /// Where the token that was last taken lies.
    ///
    /// See the example of [`Cursor`].
    #[inline]
    pub fn span(&self) -> Span {
        self.kept.in_input(self.kept.span_before(self.kept.next))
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
        self.text_of_token(self.kept.next, self.kept.span_before(self.kept.next))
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
