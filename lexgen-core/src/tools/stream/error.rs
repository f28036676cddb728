//! Why a stream gives no next token.

use core::fmt;
#[cfg(feature = "std")]
use std::io;

/// A failure of the stream itself, as opposed to text that no rule matches.
///
/// Each ends the stream, except an I/O error of the kind `WouldBlock` or `TimedOut`. Offsets count bytes from
/// the start of the input.
///
/// ```
/// # use lexgen_runtime::{Lexer, stream::{Error, Stream}};
/// # #[derive(Lexer, Debug)]
/// # enum Token { #[regex("[a-z]+")] Word }
/// let error = Stream::<Token, _>::new(&b"ab\xFF"[..]).find_map(Result::err).unwrap();
/// assert!(matches!(error, Error::InvalidUtf8 { offset: 2, .. }));
/// assert_eq!(error.offset(), 2);
/// assert_eq!(error.to_string(), "invalid UTF-8 at byte 2");
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The reader failed.
    #[cfg(feature = "std")]
    #[non_exhaustive]
    Io {
        /// The number of bytes that the reader had given.
        offset: u64,
        /// The reader's error.
        error: io::Error,
    },
    /// The grammar is for text, and the input is not UTF-8.
    #[non_exhaustive]
    InvalidUtf8 {
        /// The first byte that is part of no character.
        offset: u64,
    },
    /// A token, or the text that must be read to find its end, is longer than the limit.
    #[non_exhaustive]
    TokenTooLong {
        /// Where the token starts.
        offset: u64,
        /// The limit, in bytes.
        limit: usize,
    },
}

impl Error {
    /// The offset, whatever the kind of error.
    pub fn offset(&self) -> u64 {
        match *self {
            #[cfg(feature = "std")]
            Self::Io { offset, .. } => offset,
            Self::InvalidUtf8 { offset } | Self::TokenTooLong { offset, .. } => offset,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            #[cfg(feature = "std")]
            Self::Io { offset, error } => write!(out, "cannot read at byte {offset}: {error}"),
            Self::InvalidUtf8 { offset } => write!(out, "invalid UTF-8 at byte {offset}"),
            Self::TokenTooLong { offset, limit } => {
                write!(out, "the token at byte {offset} is longer than the limit of {limit} bytes")
            }
        }
    }
}

impl core::error::Error for Error {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            #[cfg(feature = "std")]
            Self::Io { error, .. } => Some(error),
            Self::InvalidUtf8 { .. } | Self::TokenTooLong { .. } => None,
        }
    }
}

#[cfg(feature = "std")]
impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        match &error {
            Error::Io { error: cause, .. } => Self::new(cause.kind(), error),
            _ => Self::new(io::ErrorKind::InvalidData, error),
        }
    }
}
