//! Lookahead and backtracking for hand-written parsers.
//!
//! | module | job |
//! |---|---|
//! | `queue` | the tokens that the parser can see |
//! | `fill`, `indented` | scan them, when the parser looks at them |
//! | `history`, `versions` | the scanner's state and its extras between those tokens |
//! | `checkpoint`, `steer`, `steers` | take the scanner back to such a state, and scan on in another way |
//! | `failures` | keeps that linear in time |
//! | `expect`, `expected_kinds`, `unexpected` | ask for certain tokens, and make error messages |

mod checkpoint;
mod downcast;
mod expect;
mod expected_kinds;
mod failures;
mod fill;
mod history;
mod indented;
mod queue;
mod steer;
mod steerable;
mod steers;
mod unexpected;
mod versions;

use core::fmt;
use core::sync::atomic::AtomicBool;

use crate::engine::rarely;
use crate::indent::layout::Added;
use crate::scanner::Shared;
use crate::scanner::state::State;
use crate::source::{Contiguous, text_at};
use crate::{Lexer, Source, Span, SpannedIter, position};
pub use checkpoint::Checkpoint;
use expected_kinds::ExpectedKinds;
use failures::FailureCache;
use history::{History, Moment};
use indented::Resumptions;
use queue::TokenQueue;
use steerable::{Steerable, Steering};
use steers::Steers;
pub use unexpected::Unexpected;

/// While the parser keeps looking ahead, old tokens are dropped only after this many have been taken.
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
    queue: TokenQueue<'s, Token>,
    /// The cursor may have more than one token and one state to keep: for a checkpoint, for deeper lookahead, or
    /// for steering. While this is `false`, only the queue's front and the history's first mark are in use.
    ///
    /// It is atomic because `checkpoint` sets it through a shared reference.
    is_queuing: AtomicBool,
    /// The kinds that the parser has asked for and not found, since it last took a token.
    expected: ExpectedKinds<<Token::State as State>::Kinds>,
    /// Every checkpoint has a clone of this. While any clone exists, no token is dropped.
    hold: Shared<()>,
    /// Reads from `tokens` until the queue has the next token, or `tokens` ends.
    fill_next: fn(&mut Self),
    /// The same for the token at the given distance ahead.
    fill_ahead: fn(&mut Self, usize),

    // Only a cursor over a scanner uses the fields below.
    steering: Option<Steering<Self>>,
    history: History<Token::Extras>,
    steers: Steers,
    failures: FailureCache<<Token::State as State>::Words>,
    resumptions: Resumptions,
    /// How often the scanner has gone back. Each time, the queue's indices may change their meaning.
    epoch: u64,
    /// The scanner has no token after those in the queue.
    is_over: bool,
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
    /// Such a cursor can steer only if `tokens` is exactly `scanner.spanned()`.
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
        let mut cursor = Self::after(0..0, source, tokens);
        cursor.take_over_if_scanner();
        cursor
    }

    /// A cursor that takes `tokens` as an iterator, after a token at `last`.
    fn after(last: Span, source: &'s Token::Source, tokens: Tokens) -> Self {
        Self {
            source,
            tokens,
            queue: TokenQueue::new(last),
            is_queuing: AtomicBool::new(false),
            expected: ExpectedKinds::NOTHING,
            hold: Shared::new(()),
            fill_next: |cursor| cursor.fill_from_iterator(0),
            fill_ahead: Self::fill_from_iterator,
            steering: None,
            history: History::new(),
            steers: Steers::default(),
            failures: FailureCache::EMPTY,
            resumptions: Resumptions::default(),
            epoch: 0,
            is_over: false,
        }
    }

    #[inline]
    fn fill_from_iterator(&mut self, ahead: usize) {
        self.before_filling(ahead);
        while !self.queue.has(ahead) {
            self.queue.enter_front();
            match self.tokens.next() {
                Some((Ok(trivia), span)) if Token::__is_trivia(&trivia) => {
                    self.queue.push_trivia(trivia, span);
                }
                Some((token, span)) => self.queue.push(token, span),
                None => return,
            }
        }
    }

    /// Makes sure that the queue has the token `ahead` of the next, if there is one.
    #[inline(always)]
    fn look(&mut self, ahead: usize) {
        match ahead {
            _ if self.queue.has(ahead) => {}
            0 => (self.fill_next)(self),
            _ => (self.fill_ahead)(self, ahead),
        }
    }

    #[inline(always)]
    fn is_queuing(&mut self) -> bool {
        *self.is_queuing.get_mut()
    }

    #[inline(always)]
    fn start_queuing(&mut self) {
        *self.is_queuing.get_mut() = true;
    }

    #[inline(always)]
    fn has_checkpoints(&self) -> bool {
        Shared::strong_count(&self.hold) > 1
    }

    /// Takes the next token. The caller must have looked at it.
    #[inline(always)]
    fn advance(&mut self) {
        self.expected.clear();
        if self.is_queuing() {
            rarely();
            self.advance_in_queue();
        } else {
            self.queue.take_front();
        }
    }

    #[inline(never)]
    fn advance_in_queue(&mut self) {
        self.queue.advance();
        // Tokens that own memory are dropped soon.
        if core::mem::needs_drop::<Result<Token, Token::Error>>()
            || self.queue.next >= TOKENS_BETWEEN_RELEASES
        {
            self.release();
        }
    }

    /// Prepares the queue for tokens up to the one `ahead` of the next.
    #[inline(always)]
    fn before_filling(&mut self, ahead: usize) {
        if self.is_queuing() && (!self.queue.has(0) || self.queue.next >= TOKENS_BETWEEN_RELEASES) {
            self.release();
        }
        if ahead > 0 {
            self.start_queuing();
        }
    }

    /// Drops what the parser can no longer go back to, and stops queuing if nothing else is left.
    #[inline]
    fn release(&mut self) {
        if self.has_checkpoints() {
            return;
        }
        let is_drained = !self.queue.has(0);
        if self.queue.is_mostly_taken() {
            self.history.drop_taken(self.queue.next);
            self.queue.drop_taken();
            self.release_extras();
        }
        *self.is_queuing.get_mut() = !is_drained
            || self.is_over
            || self.history.has_layout()
            || self.history.has_mark_after(Moment::FIRST)
            || self.steers.first_from(self.queue.last.end).is_some()
            || !self.failures.is_empty();
    }

    /// Drops the copies of the extras that the parser can no longer go back to.
    #[inline(always)]
    fn release_extras(&mut self) {
        if Token::__COPY_EXTRAS.is_some() && !self.has_checkpoints() {
            self.history.drop_unused_extras(self.resumptions.marks());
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
        self.look(ahead);
        self.queue.token(ahead)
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
        self.queue.in_input(span)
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
        self.text_of_token(self.queue.next + 1, span)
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
        self.look(ahead);
        self.queue.span(ahead).unwrap_or(end..end)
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
        self.queue.in_input(self.queue.last.clone())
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
        self.text_of_token(self.queue.next, self.queue.last.clone())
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
        self.queue.trivia()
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
        let previous = ahead
            .checked_sub(1)
            .map_or(Some(self.queue.last.clone()), |nearer| self.queue.span(nearer));
        let gap =
            previous.and_then(|previous| Contiguous::bytes(self.source).get(previous.end..end));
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
        Self::peek(self)?;
        self.expected.clear();
        if !self.is_queuing() {
            return self.queue.take_front();
        }
        rarely();
        let token = self.queue.front.clone();
        self.advance_in_queue();
        token
    }
}

impl<'s, Token: Lexer<'s>, Tokens> fmt::Debug for Cursor<'s, Token, Tokens> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let span = self.queue.in_input(self.queue.last.clone());
        formatter.debug_struct("Cursor").field("span", &span).finish_non_exhaustive()
    }
}
