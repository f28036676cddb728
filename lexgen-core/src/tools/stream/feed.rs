//! The core of a stream, which does no I/O.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use lexgen_tables::Move;

use super::buffer::Buffer;
use super::pending::Pending;
use super::window::Need;
use super::{Batch, Buffered, DEFAULT_TOKEN_LIMIT, Error};
use crate::engine::{Failures, Input};
use crate::generated::{BorrowsNothing, Lend};
use crate::scanner::link::Bookmark;
use crate::scanner::modes::mode_methods;
use crate::scanner::scan_state::{LiveState, ScanState};
use crate::scanner::stack::Modes;
use crate::scanner::state::State;
use crate::source::Contiguous;
use crate::{Lexer, Modal, ModeStack};

/// A lexer that you give its input piece by piece, for example in an event loop. It does no I/O.
///
/// [`push`](Self::push) bytes as they arrive, take the tokens that are complete, and call [`finish`](Self::finish)
/// when the input ends. Take the tokens with [`next_batch`](Self::next_batch). If they borrow nothing from the
/// source, the feed is also an iterator, which is a little slower. After `None`, it goes on with the next `push`.
///
/// ```
/// # use lexgen_runtime::{Lexer, stream::Feed};
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip ",")]
/// enum Token {
///     #[regex("[0-9]+", |s| s.slice().parse().ok())] Int(u32),
/// }
///
/// let mut feed = Feed::<Token>::new();
/// feed.push(b"1,2");
/// assert_eq!(feed.next().transpose()?, Some((Ok(Token::Int(1)), 0..1)));
/// assert!(feed.next().is_none() && !feed.is_done());
///
/// feed.push(b"3");
/// feed.finish();
/// assert_eq!(feed.next().transpose()?, Some((Ok(Token::Int(23)), 2..4)));
/// assert!(feed.next().is_none() && feed.is_done());
/// # Ok::<(), lexgen_runtime::stream::Error>(())
/// ```
pub struct Feed<Token: Lexer<'static, Source: Buffered>> {
    pub(super) buffer: Buffer<Token::Source>,
    limit: usize,
    between: Between<Token::Extras, Token::State>,
}

/// What one batch leaves for the next.
pub(super) struct Between<Extras, Kept: State> {
    /// A batch takes the extras, the state and the failed scans for its scanner, and puts them back when it is dropped.
    pub extras: Option<Extras>,
    pub state: LiveState<Kept>,
    pub failures: Failures<Kept::Words>,
    pub need: Need,
    pub pending: Pending,
}

/// Whether a feed has tokens to give.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Status {
    Ready,
    Hungry,
    Done,
}

const LEAKED: &str = "a batch that is dropped gives the extras back";

impl<Token: Lexer<'static, Source: Buffered>> Feed<Token> {
    /// A feed that has no input yet.
    pub fn new() -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(Token::Extras::default())
    }

    /// Like [`new`](Self::new), with the given extras.
    ///
    /// ```
    /// # use lexgen_runtime::{Lexer, stream::Feed};
    /// #[derive(Lexer)]
    /// #[lexer(extras = u32, skip("\n", |s| s.extras += 1))]
    /// enum Token {
    ///     #[regex(".+")] Line,
    /// }
    ///
    /// let mut feed = Feed::<Token>::with_extras(1).with_token_limit(80);
    /// *feed.extras_mut() *= 10;
    /// feed.push(b"a\nb\nc");
    /// assert_eq!(feed.by_ref().count(), 2);
    /// assert_eq!(*feed.extras(), 12);
    /// assert_eq!(feed.into_unread(), b"c");
    /// ```
    pub fn with_extras(extras: Token::Extras) -> Self {
        let (state, failures, pending) = Default::default();
        let between = Between { extras: Some(extras), state, failures, need: Need::Text, pending };
        Self { buffer: Buffer::new(), limit: DEFAULT_TOKEN_LIMIT, between }
    }

    /// Sets the length of the longest token. The default is [`DEFAULT_TOKEN_LIMIT`].
    ///
    /// A token is refused if it is longer than `bytes`, or if that much text and one more character do not show
    /// where it ends. Skipped matches count as tokens, except for runs of ASCII whitespace. If you take the tokens
    /// after each `push`, the feed holds at most about twice the limit, plus the bytes of that push.
    #[must_use]
    pub fn with_token_limit(mut self, bytes: usize) -> Self {
        self.forget_pending();
        Self { limit: bytes, ..self }
    }

    /// Adds the next bytes of the input. They may end anywhere, even inside a character.
    ///
    /// After [`finish`](Self::finish) or an error, they are not lexed, but
    /// [`into_unread`](Self::into_unread) returns them.
    ///
    /// ```
    /// # use lexgen_runtime::stream::Feed;
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, Clone, Debug, PartialEq)]
    /// #[lexer(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")] Word,
    /// }
    ///
    /// let mut feed = Feed::<Token>::new();
    /// feed.push(b"on");
    /// assert!(feed.next().is_none()); // The word may go on.
    /// feed.push(b"e ");
    /// assert_eq!(feed.next().unwrap().unwrap(), (Ok(Token::Word), 0..3));
    /// ```
    pub fn push(&mut self, bytes: &[u8]) {
        let freed = self.buffer.release(self.between.state.position);
        if freed > 0 {
            self.between.state.position -= freed;
            // The record of failed scans holds a position in the buffer, which has just moved. Building the
            // record again costs less than scanning the freed text did, so the time stays linear.
            self.between.failures = Failures::NONE;
        }
        self.buffer.append(bytes);
    }

    /// Tells the feed that the input has ended, so that it can yield its last tokens.
    ///
    /// ```
    /// # use lexgen_runtime::stream::Feed;
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, Clone, Debug, PartialEq)]
    /// #[lexer(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")] Word,
    /// }
    ///
    /// let mut feed = Feed::<Token>::new();
    /// feed.push(b"one");
    /// assert_eq!(feed.by_ref().count(), 0);
    /// feed.finish();
    /// assert_eq!(feed.by_ref().count(), 1);
    /// assert!(feed.is_done());
    /// ```
    pub fn finish(&mut self) {
        self.buffer.finish();
    }

    /// Returns whether the feed has reached the end of its input or returned an error. If not, a `None` from
    /// the feed means that it needs more input.
    pub fn is_done(&self) -> bool {
        self.between.need == Need::Stop || self.between.extras.is_none()
    }

    /// Returns the tokens that are complete so far. They may borrow from the feed, and the batch may be empty.
    /// Returns `None` if the feed needs more input, or [is done](Self::is_done).
    ///
    /// ```
    /// # use lexgen_runtime::stream::Feed;
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, Clone, Debug, PartialEq)]
    /// #[lexer(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")] Word,
    /// }
    ///
    /// let mut feed = Feed::<Token>::new();
    /// feed.push(b"one two thr");
    /// let mut count = 0;
    /// while let Some(batch) = feed.next_batch()? {
    ///     count += batch.count();
    /// }
    /// assert_eq!(count, 2);
    /// # Ok::<(), lexgen_runtime::stream::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a token is too long, or if the grammar is for text and the input is not UTF-8. The tokens before the
    /// error are returned first.
    #[inline]
    pub fn next_batch<'s>(&'s mut self) -> Result<Option<Batch<'s, Token::At<'s>>>, Error>
    where
        Token: Lend,
        Token::At<'s>:
            Lexer<'s, Source = Token::Source, Extras = Token::Extras, State = Token::State>,
    {
        Ok(if self.status()? == Status::Ready { self.batch() } else { None })
    }

    #[inline]
    pub(super) fn batch<'s, Lent>(&'s mut self) -> Option<Batch<'s, Lent>>
    where
        Lent: Lexer<'s, Source = Token::Source, Extras = Token::Extras, State = Token::State>,
    {
        Batch::new(&self.buffer, self.limit, &mut self.between)
    }

    /// Checks whether the text that the last batch was waiting for has arrived.
    pub(super) fn status(&mut self) -> Result<Status, Error> {
        let Between { extras: Some(extras), state, need, pending, .. } = &mut self.between else {
            return Ok(Status::Done);
        };
        let ScanState { modes, position, .. } = state;
        let is_ready = match need {
            Need::Nothing | Need::NewWindow => true,
            Need::Text | Need::FullWindow if self.buffer.is_full(*position, self.limit) => true,
            Need::FullWindow => false,
            Need::Text => {
                let bytes = Contiguous::bytes(self.buffer.text());
                let input = Input { bytes, mode: modes.current(), partial: true };
                let grammar = Token::__grammar(extras);
                pending.can_go_on::<<Token::State as State>::Words>(grammar, input, *position)
                    && self.buffer.link.has_awaited(bytes)
            }
            Need::Report => {
                *need = Need::Stop;
                let too_long = self.buffer.valid > position.saturating_add(self.limit);
                let offset = self.buffer.offset(*position);
                let failure = self.buffer.failure.take().filter(|_| !too_long);
                return Err(failure.unwrap_or(Error::TokenTooLong { offset, limit: self.limit }));
            }
            Need::Stop => return Ok(Status::Done),
        };
        if is_ready {
            *need = Need::Nothing;
            self.buffer.link.await_nothing();
        }
        Ok(if is_ready { Status::Ready } else { Status::Hungry })
    }

    /// Returns the bytes that were pushed but not lexed: all those after the last token or skipped match.
    pub fn into_unread(self) -> Vec<u8> {
        self.buffer.bytes_from(self.between.state.position)
    }

    /// Returns the extras, which are the callbacks' state.
    ///
    /// # Panics
    ///
    /// If a batch was leaked with them, by `mem::forget`.
    pub fn extras(&self) -> &Token::Extras {
        self.between.extras.as_ref().expect(LEAKED)
    }

    /// Returns the extras, to change them.
    ///
    /// # Panics
    ///
    /// If a batch was leaked with them, by `mem::forget`.
    pub fn extras_mut(&mut self) -> &mut Token::Extras {
        // A callback that is waiting may now search for something else.
        self.buffer.link.set_bookmark(0, Bookmark::default());
        self.between.pending.ask_again();
        self.between.extras.as_mut().expect(LEAKED)
    }

    /// Forgets the progress on the next match, so that it is scanned from its start. A new mode or limit makes
    /// that progress invalid.
    fn forget_pending(&mut self) {
        self.buffer.link.set_bookmark(0, Bookmark::default());
        self.between.pending = Pending::new(None, self.between.pending.held, 0);
        if self.between.need == Need::FullWindow {
            self.between.need = Need::Text;
        }
    }

    /// Whether the last batch ended for lack of text, and more may come.
    #[cfg(feature = "std")]
    pub(super) fn is_waiting(&self) -> bool {
        self.between.need == Need::Text && self.buffer.supply == super::buffer::Supply::Open
    }

    pub(super) fn offset(&self) -> u64 {
        self.buffer.offset(self.between.state.position)
    }
}

/// A change of mode applies from the next token on.
///
/// ```
/// # use lexgen_runtime::{Lexer, ModeStack, stream::Feed};
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(modes(Head, Body), allow(unused))]
/// enum Token {
///     #[regex("[a-z]+:")] Name,
///     #[regex(".+\n", mode = Body)] Value,
/// }
///
/// let mut feed = Feed::<Token>::new();
/// feed.push(b"a:b:c\n");
/// assert!(matches!(feed.next(), Some(Ok((Ok(Token::Name), _)))));
/// assert!(feed.push_mode(TokenMode::Body));
/// assert_eq!((feed.mode(), feed.mode_depth()), (TokenMode::Body, 1));
/// assert!(matches!(feed.next(), Some(Ok((Ok(Token::Value), _)))));
/// assert!(feed.pop_mode());
/// feed.switch_mode(TokenMode::Body);
/// assert_ne!(feed.modes(), ModeStack::default());
/// feed.set_modes(&ModeStack::default());
/// ```
impl<Token: Modal<'static, Source: Buffered>> Feed<Token> {
    mode_methods!();

    pub(super) fn stack(&self) -> &impl Modes {
        &self.between.state.modes
    }

    pub(super) fn move_mode(&mut self, change: Move) -> bool {
        self.forget_pending();
        let most_pushes = self.between.extras.as_ref().map_or(0, Token::__mode_depth);
        self.between.state.modes.apply(change, most_pushes)
    }

    pub(super) fn replace_modes(&mut self, modes: &ModeStack<Token::Mode>) {
        self.forget_pending();
        modes.copy_to(&mut self.between.state.modes);
    }
}

impl<Token: Lexer<'static, Source: Buffered, Extras: Default>> Default for Feed<Token> {
    fn default() -> Self {
        Self::new()
    }
}

impl<Token, Text, Extras, Kept, Unmatched> Iterator for Feed<Token>
where
    Token: for<'s> Lexer<'s, Source = Text, Extras = Extras, State = Kept, Error = Unmatched>,
    Token: BorrowsNothing,
    Text: Buffered + ?Sized,
    Kept: State,
{
    type Item = Result<(Result<Token, Unmatched>, Range<u64>), Error>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.status() {
                Ok(Status::Ready) => {}
                Ok(Status::Hungry | Status::Done) => return None,
                Err(error) => return Some(Err(error)),
            }
            if let Some(token) = self.batch::<Token>()?.next() {
                return Some(Ok(token));
            }
        }
    }
}

impl<Token: Lexer<'static, Source: Buffered>> fmt::Debug for Feed<Token> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Feed").field("offset", &self.offset()).finish_non_exhaustive()
    }
}
