//! Lexes input that arrives in pieces, with bounded memory.
//!
//! A [`Stream`] reads from any `io::Read`. A [`Feed`] does no I/O: you push the pieces into it. Both give the same
//! tokens and offsets as a scanner over the whole input, however that is cut up. See also
//! [the manual](../manual/streams/index.html).
//!
//! ```
//! use lexgen_runtime::Lexer;
//! use lexgen_runtime::stream::Feed;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"\s+")]
//! enum Token<'s> {
//!     #[regex("[a-z]+")] Word(&'s str),
//! }
//!
//! let (mut feed, mut words) = (Feed::<Token>::new(), Vec::new());
//! for piece in ["on", "e tw", "o\n"] {
//!     feed.push(piece.as_bytes());
//!     while let Some(batch) = feed.next_batch()? {
//!         for (token, span) in batch {
//!             if let Ok(Token::Word(word)) = token {
//!                 words.push(format!("{word} at {}", span.start));
//!             }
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
//! When a callback runs depends on how much of the text after its match it reads:
//!
//! | the rule says | the callback runs | this is the default for |
//! |---|---|---|
//! | `reads = match` | at once | a closure that uses only `slice`, `span`, `shorten`, `extras` and the modes |
//! | `reads = as_needed` | at once, and again with more text if it calls [`need_more`](crate::Scanner::need_more) | a callback of [`delimited`](crate::delimited), or a closure that only calls one |
//! | `reads = rest` | once the text up to the token limit has arrived, or the input has ended | every other callback |

mod batch;
mod buffer;
mod buffered;
mod error;
mod feed;
mod pending;
#[cfg(feature = "std")]
mod reader;
mod window;

pub use batch::Batch;
pub use buffered::Buffered;
pub use error::Error;
pub use feed::Feed;
#[cfg(feature = "std")]
pub use reader::Stream;

/// The size in bytes of the longest token, 1 MiB, unless [`Feed::with_token_limit`] sets another.
///
/// ```
/// # use lexgen_runtime::{Lexer, stream::{DEFAULT_TOKEN_LIMIT, Stream}};
/// # #[derive(Lexer)]
/// # enum Token { #[regex("[a-z]+")] Word }
/// let stream = Stream::<Token, _>::new(std::io::stdin()).with_token_limit(4 * DEFAULT_TOKEN_LIMIT);
/// ```
pub const DEFAULT_TOKEN_LIMIT: usize = 1 << 20;
