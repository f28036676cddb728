//! The two kinds of source that a stream can hold.

use alloc::borrow::ToOwned;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::{Index, Range};
use core::str;

use lexgen_tables::is_continuation;

use crate::source::Contiguous;

/// A source that a stream can hold: `str` or `[u8]`. No other type can implement it.
///
/// ```
/// use lexgen_runtime::OwnedLexer;
/// use lexgen_runtime::stream::{Buffered, Stream};
///
/// fn count<Token: OwnedLexer<Text>, Text: Buffered + ?Sized>(input: &[u8]) -> usize {
///     Stream::<Token, _>::new(input).count()
/// }
/// # #[derive(lexgen_runtime::Lexer)]
/// # enum Token { #[regex("[a-z]")] Letter }
///
/// assert_eq!(count::<Token, str>(b"abc"), 3);
/// ```
pub trait Buffered: Contiguous + Growable + 'static {}

impl Buffered for str {}
impl Buffered for [u8] {}

/// Seals [`Buffered`]: it cannot be named outside the crate.
pub trait Growable: ToOwned<Owned: Default> + Index<Range<usize>, Output = Self> {
    /// Appends as much of `bytes` as is valid. Returns `false` if no further bytes could make the
    /// rest valid.
    fn append(text: &mut Self::Owned, bytes: &[u8]) -> bool;

    /// Removes the first `length` bytes.
    fn discard(text: &mut Self::Owned, length: usize);
}

impl Growable for [u8] {
    fn append(text: &mut Vec<u8>, bytes: &[u8]) -> bool {
        text.extend_from_slice(bytes);
        true
    }

    fn discard(text: &mut Vec<u8>, length: usize) {
        text.drain(..length);
    }
}

impl Growable for str {
    fn append(text: &mut String, bytes: &[u8]) -> bool {
        // A read often ends inside a character. Validating the last character separately keeps the bytes before
        // it from failing validation, which would cost a second pass over them.
        let last = bytes.iter().rposition(|&byte| !is_continuation(byte)).unwrap_or(0);
        let mut push = |part: &[u8]| {
            str::from_utf8(part)
                .map(|valid| text.push_str(valid))
                .inspect_err(|_| text.extend(part.utf8_chunks().next().map(|chunk| chunk.valid())))
        };
        push(&bytes[..last]).is_ok()
            && push(&bytes[last..]).err().is_none_or(|error| error.error_len().is_none())
    }

    fn discard(text: &mut String, length: usize) {
        text.drain(..length);
    }
}
