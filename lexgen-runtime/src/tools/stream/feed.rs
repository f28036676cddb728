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
use crate::scanner::place::{LivePlace, Place};
use crate::scanner::stack::Modes;
use crate::scanner::state::State;
use crate::source::Contiguous;
use crate::{Lexer, Modal, ModeStack};

/// A lexer that is given its input piece by piece, for an event loop.
///
/// [`push`](Self::push) bytes as they arrive, take the tokens that they settle, and call
/// [`finish`](Self::finish) when the input ends. If the tokens borrow nothing from the source, it is
/// an iterator that goes on after the next `push`. Otherwise take them from
/// [`next_batch`](Self::next_batch), which is also faster.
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
    /// A batch takes the extras and the place for its scanner, and puts them back when it is dropped.
    pub extras: Option<Extras>,
    pub place: LivePlace<Kept>,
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
    ///
    /// See the example of [`Feed`].
    pub fn new() -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(Token::Extras::default())
    }

    /// As [`new`](Self::new), with the given extras.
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
        let (place, pending) = (Place::default(), Pending::default());
        let between = Between { extras: Some(extras), place, need: Need::Text, pending };
        Self { buffer: Buffer::new(), limit: DEFAULT_TOKEN_LIMIT, between }
    }

    /// Refuses a token that is longer than `bytes`, or whose end cannot be told from that much text
    /// and one more character. Skips count as tokens, except for runs of ASCII blanks. If its tokens
    /// are taken after each `push`, the feed holds at most about twice this much text and that push.
    ///
    /// See the example of [`with_extras`](Self::with_extras).
    #[must_use]
    pub fn with_token_limit(mut self, bytes: usize) -> Self {
        self.forget_pending();
        Self { limit: bytes, ..self }
    }

    /// Adds the next bytes of the input. They may end anywhere, even inside a character. After
    /// [`finish`](Self::finish) or an error, they only add to what is [unread](Self::into_unread).
    ///
    /// See the example of [`Feed`].
    pub fn push(&mut self, bytes: &[u8]) {
        let freed = self.buffer.release(self.between.place.position);
        if freed > 0 {
            self.between.place.position -= freed;
            // The record holds a position in the buffer. To make it again costs less than the
            // text that was just freed did.
            self.between.place.failures = Failures::NONE;
        }
        self.buffer.append(bytes);
    }

    /// Says that the input has ended, which settles its last tokens.
    ///
    /// See the example of [`Feed`].
    pub fn finish(&mut self) {
        self.buffer.finish();
    }

    /// Whether no more tokens can come: the last one has been passed, or an error has been returned.
    ///
    /// See the example of [`Feed`].
    pub fn is_done(&self) -> bool {
        self.between.need == Need::Stop || self.between.extras.is_none()
    }

    /// Lends the tokens that the input so far settles, which may be none. Returns `None` if it
    /// needs more input, or [is done](Self::is_done). The [module](super) has an example.
    ///
    /// # Errors
    ///
    /// After all the tokens before it: if the grammar is for text and the input is not UTF-8, or if a
    /// token is too long.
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

    /// Whether what the last batch asked for has come.
    pub(super) fn status(&mut self) -> Result<Status, Error> {
        let Between { extras: Some(extras), place, need, pending } = &mut self.between else {
            return Ok(Status::Done);
        };
        let Place { modes, position, .. } = place;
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

    /// The bytes that were given, from the end of the last token or skip on.
    ///
    /// See the example of [`with_extras`](Self::with_extras).
    pub fn into_unread(self) -> Vec<u8> {
        self.buffer.bytes_from(self.between.place.position)
    }

    /// The callbacks' own state.
    ///
    /// See the example of [`with_extras`](Self::with_extras).
    ///
    /// # Panics
    ///
    /// If a batch was leaked with them, by `mem::forget`.
    pub fn extras(&self) -> &Token::Extras {
        self.between.extras.as_ref().expect(LEAKED)
    }

    /// As [`extras`](Self::extras).
    ///
    /// See the example of [`with_extras`](Self::with_extras).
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

    /// Has the next match scanned from its start, as what was learnt of it no longer holds.
    fn forget_pending(&mut self) {
        self.buffer.link.set_bookmark(0, Bookmark::default());
        self.between.pending = Pending::new(None, self.between.pending.held, 0);
        if self.between.need == Need::FullWindow {
            self.between.need = Need::Text;
        }
    }

    pub(super) fn offset(&self) -> u64 {
        self.buffer.offset(self.between.place.position)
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
        &self.between.place.modes
    }

    pub(super) fn move_mode(&mut self, change: Move) -> bool {
        self.forget_pending();
        let most_pushes = self.between.extras.as_ref().map_or(0, Token::__mode_depth);
        self.between.place.modes.apply(change, most_pushes)
    }

    pub(super) fn replace_modes(&mut self, modes: &ModeStack<Token::Mode>) {
        self.forget_pending();
        modes.copy_to(&mut self.between.place.modes);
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
