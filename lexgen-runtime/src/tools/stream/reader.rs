//! The shell around a feed that reads.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;
use std::io::{ErrorKind, Read};

use lexgen_tables::Move;

use super::feed::Status;
use super::{Batch, Buffered, Error, Feed};
use crate::generated::{BorrowsNothing, Lend};
use crate::scanner::modes::mode_methods;
use crate::scanner::stack::Modes;
use crate::scanner::state::State;
use crate::{Lexer, Modal, ModeStack};

/// What a pipe holds by default.
const READ_SIZE: usize = 64 << 10;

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
    /// Where reads go.
    inbox: Box<[u8]>,
    feed: Feed<Token>,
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
        Self { reader, inbox: alloc::vec![0; READ_SIZE].into(), feed: Feed::with_extras(extras) }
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
        Self { feed: self.feed.with_token_limit(bytes), ..self }
    }

    /// The callbacks' own state.
    ///
    /// See the example of [`with_extras`](Self::with_extras).
    ///
    /// # Panics
    ///
    /// If a batch was leaked with them, by `mem::forget`.
    pub fn extras(&self) -> &Token::Extras {
        self.feed.extras()
    }

    /// As [`extras`](Self::extras).
    ///
    /// See the example of [`Feed::with_extras`].
    ///
    /// # Panics
    ///
    /// If a batch was leaked with them, by `mem::forget`.
    pub fn extras_mut(&mut self) -> &mut Token::Extras {
        self.feed.extras_mut()
    }

    /// The reader, for example to write a reply to. What is read from it here, the stream never sees.
    ///
    /// See the example of [`into_parts`](Self::into_parts).
    pub fn reader_mut(&mut self) -> &mut Reader {
        &mut self.reader
    }

    /// The reader, and the bytes that were read from it after the last token or skip.
    ///
    /// ```
    /// # use lexgen_runtime::{Lexer, stream::Stream};
    /// #[derive(Lexer)]
    /// enum Token {
    ///     #[regex(".+\n")] Header,
    /// }
    ///
    /// let mut stream = Stream::<Token, _>::new(&b"PNG\n\x89\xFF"[..]);
    /// assert!(stream.next().is_some() && stream.reader_mut().is_empty());
    /// let (_reader, unread) = stream.into_parts();
    /// assert_eq!(unread, b"\x89\xFF");
    /// ```
    pub fn into_parts(self) -> (Reader, Vec<u8>) {
        (self.reader, self.feed.into_unread())
    }

    /// Reads if it must, and lends the tokens that are then certain, which may be none. Returns
    /// `None` at the end, and after an error that ends the stream. The [module](super) has an example.
    ///
    /// # Errors
    ///
    /// After all the tokens before it: if the reader fails, other than by being interrupted; if
    /// the grammar is for text and the input is not UTF-8; if a token is too long. `WouldBlock` and
    /// `TimedOut` lose nothing, and the next call reads again. Any other error ends the stream.
    #[inline]
    pub fn next_batch<'s>(&'s mut self) -> Result<Option<Batch<'s, Token::At<'s>>>, Error>
    where
        Token: Lend,
        Token::At<'s>:
            Lexer<'s, Source = Token::Source, Extras = Token::Extras, State = Token::State>,
    {
        Ok(if self.fill()? { self.feed.batch() } else { None })
    }

    /// Reads until the feed has something to give. Returns `false` at the end.
    fn fill(&mut self) -> Result<bool, Error> {
        loop {
            match self.feed.status()? {
                Status::Hungry => self.read()?,
                status => return Ok(status == Status::Ready),
            }
        }
    }

    fn read(&mut self) -> Result<(), Error> {
        match self.reader.read(&mut self.inbox) {
            Ok(0) => self.feed.finish(),
            Ok(length) => self.feed.push(&self.inbox[..length]),
            Err(error) => {
                let (kind, offset) = (error.kind(), self.feed.buffer.received());
                let error = Error::Io { offset, error };
                match kind {
                    ErrorKind::Interrupted => {}
                    ErrorKind::WouldBlock | ErrorKind::TimedOut => return Err(error),
                    _ => self.feed.buffer.fail(error),
                }
            }
        }
        Ok(())
    }
}

/// A change of mode applies from the next token on, as in a [`Feed`].
impl<Token: Modal<'static, Source: Buffered>, Reader> Stream<Token, Reader> {
    mode_methods!();

    fn stack(&self) -> &impl Modes {
        self.feed.stack()
    }

    fn move_mode(&mut self, change: Move) -> bool {
        self.feed.move_mode(change)
    }

    fn replace_modes(&mut self, modes: &ModeStack<Token::Mode>) {
        self.feed.replace_modes(modes);
    }
}

impl<Token, Reader: Read, Text, Extras, Kept, Unmatched> Iterator for Stream<Token, Reader>
where
    Token: for<'s> Lexer<'s, Source = Text, Extras = Extras, State = Kept, Error = Unmatched>,
    Token: BorrowsNothing,
    Text: Buffered + ?Sized,
    Kept: State,
{
    type Item = Result<(Result<Token, Unmatched>, Range<u64>), Error>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.feed.next() {
                None if !self.feed.is_done() => {}
                item => return item,
            }
            if let Err(error) = self.read() {
                return Some(Err(error));
            }
        }
    }
}

impl<Token: Lexer<'static, Source: Buffered>, Reader> fmt::Debug for Stream<Token, Reader> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Stream")
            .field("offset", &self.feed.offset())
            .finish_non_exhaustive()
    }
}
