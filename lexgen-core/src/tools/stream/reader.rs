//! `Stream`, which reads from an `io::Read` and pushes the bytes into a `Feed`.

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

/// One read can empty a pipe, which holds this much by default.
const READ_SIZE: usize = 64 << 10;

/// Lexes the bytes of an `io::Read`. It has its own buffer, so the reader needs no `BufReader`.
///
/// Take the tokens with [`next_batch`](Self::next_batch). If they borrow nothing from the source, the stream is
/// also an iterator, which is a little slower.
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
    /// The buffer that each read fills, before its bytes are pushed into the feed.
    inbox: Box<[u8]>,
    feed: Feed<Token>,
    /// The offset of the next token and the bytes received, when a batch last ran a waiting callback again.
    retried_at: Option<(u64, u64)>,
}

impl<Token: Lexer<'static, Source: Buffered>, Reader: Read> Stream<Token, Reader> {
    /// A stream of the tokens of `reader`.
    pub fn new(reader: Reader) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(reader, Token::Extras::default())
    }

    /// Like [`new`](Self::new), with the given extras.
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
        let (inbox, feed) = (alloc::vec![0; READ_SIZE].into(), Feed::with_extras(extras));
        Self { reader, inbox, feed, retried_at: None }
    }

    /// Sets the length of the longest token. The default is [`DEFAULT_TOKEN_LIMIT`](super::DEFAULT_TOKEN_LIMIT).
    ///
    /// A token is refused if it is longer than `bytes`, or if that much text and one more character do
    /// not show where it ends. Skipped matches count as tokens, except for runs of ASCII whitespace.
    /// The stream holds at most about twice the limit, plus two reads of 64 KiB.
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

    /// Returns the extras, which are the callbacks' state.
    ///
    /// # Panics
    ///
    /// If a batch was leaked with them, by `mem::forget`.
    pub fn extras(&self) -> &Token::Extras {
        self.feed.extras()
    }

    /// Returns the extras, to change them.
    ///
    /// # Panics
    ///
    /// If a batch was leaked with them, by `mem::forget`.
    pub fn extras_mut(&mut self) -> &mut Token::Extras {
        self.feed.extras_mut()
    }

    /// Returns the reader, for example to write a reply to a socket. The stream never sees bytes that
    /// you read from it.
    pub fn reader_mut(&mut self) -> &mut Reader {
        &mut self.reader
    }

    /// Returns the reader, and the bytes that were read but not lexed: all those after the last token
    /// or skipped match.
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

    /// Returns the next tokens, after reading if that is necessary. They may borrow from the stream, and the batch
    /// may be empty. Returns `None` at the end of the input, and after an error that ends the stream.
    ///
    /// ```
    /// # use lexgen_runtime::{Lexer, stream::Stream};
    /// #[derive(Lexer)]
    /// #[lexer(skip " +")]
    /// enum Token<'s> {
    ///     #[regex("[a-z]+")] Word(&'s str),
    /// }
    ///
    /// let mut stream = Stream::<Token, _>::new("one two".as_bytes());
    /// let mut letters = String::new();
    /// while let Some(batch) = stream.next_batch()? {
    ///     for (token, _span) in batch {
    ///         if let Ok(Token::Word(word)) = token {
    ///             letters += word;
    ///         }
    ///     }
    /// }
    /// assert_eq!(letters, "onetwo");
    /// # Ok::<(), lexgen_runtime::stream::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the reader fails, if a token is too long, or if the grammar is for text and the input is not UTF-8. The
    /// tokens before the error are returned first.
    ///
    /// An interrupted read is tried again. After `WouldBlock` or `TimedOut`, nothing is lost and the next call
    /// reads again. Every other error ends the stream.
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
        // A change of the extras or the mode lets a waiting callback try again without more text. A loop
        // that makes one before each batch must still come to read.
        let now = self.feed.is_waiting().then(|| (self.feed.offset(), self.feed.buffer.received()));
        if now.is_some() && core::mem::replace(&mut self.retried_at, now) == now {
            self.read()?;
        }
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
