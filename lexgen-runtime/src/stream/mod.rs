//! Tokens from any [`Read`], in memory bounded by a limit on their size.
//!
//! The tokens and their offsets are those of a scanner over the whole input, however the reader
//! cuts it up, and no callback runs twice for one token.
//!
//! ```
//! use lexgen_runtime::Lexer;
//! use lexgen_runtime::stream::Stream;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"\s+")]
//! enum Token<'s> {
//!     #[regex("[a-z]+")] Word(&'s str),
//! }
//!
//! let mut stream = Stream::<Token, _>::new("one two".as_bytes());
//! let mut words = Vec::new();
//! while let Some(batch) = stream.next_batch()? {
//!     for (token, span) in batch {
//!         if let Ok(Token::Word(word)) = token {
//!             words.push(format!("{word} at {}", span.start));
//!         }
//!     }
//! }
//! assert_eq!(words, ["one at 0", "two at 4"]);
//! # Ok::<(), lexgen_runtime::stream::Error>(())
//! ```
//!
//! # Callbacks
//!
//! In a callback, `span()` counts from the start of the input, but `source()` is only the buffer.
//! `remainder()` reaches to the token limit, so before a callback that might use it the stream
//! reads that far, or to the end. That is any callback but a closure that uses just `slice`,
//! `span`, `extras` and the modes. Other tokens come as soon as the text read so far settles them.

mod batch;
mod buffer;
mod buffered;
mod error;
mod pending;
mod window;

use core::fmt;
use core::ops::Range;
use std::io::Read;

use crate::Lexer;
use crate::state::State;
use crate::steps::{BorrowsNothing, Lend};
pub use batch::Batch;
use buffer::Buffer;
pub use buffered::Buffered;
pub use error::Error;
use pending::Pending;
use window::Need;

/// The size in bytes of the longest token, 1 MiB, unless [`Stream::with_token_limit`] sets another.
///
/// ```
/// # use lexgen_runtime::{Lexer, stream::{DEFAULT_TOKEN_LIMIT, Stream}};
/// # #[derive(Lexer)]
/// # enum Token { #[regex("[a-z]+")] Word }
/// let stream = Stream::<Token, _>::new(std::io::stdin()).with_token_limit(4 * DEFAULT_TOKEN_LIMIT);
/// ```
pub const DEFAULT_TOKEN_LIMIT: usize = 1 << 20;

/// The tokens of a reader. It does its own buffering.
///
/// If the tokens borrow nothing from the source, it is an iterator. Otherwise take them from
/// [`next_batch`](Self::next_batch), which is also faster.
///
/// ```
/// # use lexgen_runtime::{Lexer, stream::Stream};
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip ",")]
/// enum Token {
///     #[regex("[0-9]+", |s| s.slice().parse().ok())] Int(u32),
/// }
///
/// let tokens: Result<Vec<_>, _> = Stream::<Token, _>::new("1,23".as_bytes()).collect();
/// assert_eq!(tokens?, [(Ok(Token::Int(1)), 0..1), (Ok(Token::Int(23)), 2..4)]);
/// # Ok::<(), lexgen_runtime::stream::Error>(())
/// ```
pub struct Stream<Token: Lexer<'static, Source: Buffered>, Reader> {
    reader: Reader,
    buffer: Buffer<Token::Source>,
    limit: usize,
    progress: Progress<Token::Extras, Token::State>,
}

/// What one batch leaves for the next.
struct Progress<Extras, State> {
    /// `None` while a batch has them.
    lent: Option<(Extras, State)>,
    /// Where in the buffer the next scan starts.
    position: usize,
    /// The `eof` token has been yielded.
    finished: bool,
    need: Need,
    pending: Pending,
}

impl<Token: Lexer<'static, Source: Buffered>, Reader: Read> Stream<Token, Reader> {
    /// A stream of the tokens of `reader`.
    ///
    /// See the example of [`Stream`].
    pub fn new(reader: Reader) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(reader, Token::Extras::default())
    }

    /// As [`new`](Self::new), with the given extras.
    ///
    /// ```
    /// # use lexgen_runtime::{Lexer, stream::Stream};
    /// #[derive(Lexer)]
    /// #[lexer(extras = u32, skip("\n", |s| s.extras += 1))]
    /// enum Token {
    ///     #[regex(".+")] Line,
    /// }
    ///
    /// let mut stream = Stream::<Token, _>::with_extras("a\nb\n".as_bytes(), 1);
    /// assert_eq!(stream.by_ref().count(), 2);
    /// assert_eq!(*stream.extras(), 3);
    /// ```
    pub fn with_extras(reader: Reader, extras: Token::Extras) -> Self {
        let progress = Progress {
            lent: Some((extras, Token::State::initial())),
            position: 0,
            finished: false,
            need: Need::Text,
            pending: Pending::default(),
        };
        Self { reader, buffer: Buffer::new(), limit: DEFAULT_TOKEN_LIMIT, progress }
    }

    /// Refuses a token that is longer than `bytes`, or whose end cannot be told from that much text
    /// and one more character. Skips count as tokens, except for runs of ASCII blanks. The stream
    /// holds at most about twice this much text, and two reads of 64 KiB.
    ///
    /// ```
    /// # use lexgen_runtime::{Lexer, stream::{Error, Stream}};
    /// # #[derive(Lexer, Debug)]
    /// # #[lexer(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut stream = Stream::<Token, _>::new("one three".as_bytes()).with_token_limit(3);
    /// assert!(matches!(stream.next(), Some(Ok(_))));
    /// assert!(matches!(stream.next(), Some(Err(Error::TokenTooLong { offset: 4, .. }))));
    /// ```
    #[must_use]
    pub fn with_token_limit(self, bytes: usize) -> Self {
        Self { limit: bytes, ..self }
    }

    /// The callbacks' own state.
    ///
    /// See the example of [`with_extras`](Self::with_extras).
    ///
    /// # Panics
    ///
    /// If a batch was leaked with them, by `mem::forget`.
    pub fn extras(&self) -> &Token::Extras {
        &self.progress.lent.as_ref().expect("a batch that is dropped gives the extras back").0
    }

    /// Reads if it must, and lends the tokens that are then certain, which may be none. Returns
    /// `None` at the end, and after an error. The [module](self) has an example.
    ///
    /// # Errors
    ///
    /// After all the tokens before it: if the reader fails, other than by being interrupted; if
    /// the grammar is for text and the input is not UTF-8; if a token is too long.
    #[inline]
    pub fn next_batch<'s>(&'s mut self) -> Result<Option<Batch<'s, Token::At<'s>>>, Error>
    where
        Token: Lend,
        Token::At<'s>:
            Lexer<'s, Source = Token::Source, Extras = Token::Extras, State = Token::State>,
    {
        Ok(if self.prepare()? { self.batch() } else { None })
    }

    #[inline]
    fn batch<'s, Lent>(&'s mut self) -> Option<Batch<'s, Lent>>
    where
        Lent: Lexer<'s, Source = Token::Source, Extras = Token::Extras, State = Token::State>,
    {
        Batch::new(&self.buffer, self.limit, &mut self.progress)
    }

    /// Does what the last batch asked for. Returns whether there can be another.
    fn prepare(&mut self) -> Result<bool, Error> {
        match self.progress.need {
            Need::Nothing | Need::NewWindow => {}
            Need::Text => self.read(),
            Need::FullWindow => {
                while !self.buffer.is_full(self.progress.position, self.limit) {
                    self.read();
                }
            }
            Need::Report(start) => {
                self.progress.need = Need::Stop;
                let too_long = self.buffer.valid > start.saturating_add(self.limit);
                let offset = self.buffer.base + start as u64;
                let failure = self.buffer.failure.take().filter(|_| !too_long);
                return Err(failure.unwrap_or(Error::TokenTooLong { offset, limit: self.limit }));
            }
            Need::Stop => return Ok(false),
        }
        Ok(self.progress.lent.is_some())
    }

    fn read(&mut self) {
        let freed = self.buffer.release(self.progress.position);
        self.progress.position -= freed;
        if let (1.., Some((_, state))) = (freed, &mut self.progress.lent) {
            // The record holds a position in the buffer. To make it again costs less than the
            // text that was just freed did.
            state.failures().as_mut().fill(0);
        }
        self.buffer.read(&mut self.reader);
    }
}

impl<Token, Reader: Read, Text, Extras, Kept, Unmatched> Iterator for Stream<Token, Reader>
where
    Token: for<'s> Lexer<'s, Source = Text, Extras = Extras, State = Kept, Error = Unmatched>,
    Token: BorrowsNothing,
    Text: Buffered + ?Sized,
{
    type Item = Result<(Result<Token, Unmatched>, Range<u64>), Error>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.prepare() {
                Ok(true) => {}
                Ok(false) => return None,
                Err(error) => return Some(Err(error)),
            }
            if let Some(token) = self.batch::<Token>()?.next() {
                return Some(Ok(token));
            }
        }
    }
}

impl<Token: Lexer<'static, Source: Buffered>, Reader> fmt::Debug for Stream<Token, Reader> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offset = self.buffer.base + self.progress.position as u64;
        formatter.debug_struct("Stream").field("offset", &offset).finish_non_exhaustive()
    }
}
