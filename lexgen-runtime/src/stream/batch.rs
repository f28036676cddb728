//! The tokens that a stream has at hand.

use core::fmt;
use core::ops::Range;

use super::buffer::Buffer;
use super::pending::Pending;
use super::window::{Need, Window};
use super::{Buffered, Progress};
use crate::parked::Parked;
use crate::{Lexer, Scanner};

/// Yields, with their offsets in the input, the tokens that a stream has without reading more.
///
/// The tokens may borrow from the stream's buffer. Any that are not taken come in the next batch.
///
/// ```
/// # use lexgen_runtime::{Lexer, stream::Stream};
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(extras = usize, skip " +")]
/// enum Token {
///     #[regex("[a-z]+", |s| s.extras += 1)] Word,
/// }
///
/// let mut stream = Stream::<Token, _>::new(" one two ".as_bytes());
/// let mut batch = stream.next_batch()?.unwrap();
/// assert_eq!(batch.next(), Some((Ok(Token::Word), 1..4)));
/// assert_eq!(batch.slice(), "one");
/// assert_eq!(batch.consumed(), " one");
/// assert_eq!(*batch.extras(), 1);
/// # Ok::<(), lexgen_runtime::stream::Error>(())
/// ```
pub struct Batch<'s, Token: Lexer<'s, Source: Buffered>> {
    /// `None` only while the batch is dropped.
    scanner: Option<Scanner<'s, Token>>,
    window: Window<'s, Token::Source>,
    /// Stays as it was at the start of the batch until the drop.
    progress: &'s mut Progress<Token::Extras, Token::State>,
}

impl<'s, Token: Lexer<'s, Source: Buffered>> Batch<'s, Token> {
    /// `None` if an earlier batch was leaked.
    #[inline]
    pub(super) fn new(
        buffer: &'s Buffer<Token::Source>,
        limit: usize,
        progress: &'s mut Progress<Token::Extras, Token::State>,
    ) -> Option<Self> {
        let ((extras, state), position) = (progress.lent.take()?, progress.position);
        let mut scanner = Scanner::resume(buffer.text(), position, extras, state);
        (scanner.parked, scanner.finished) = (Parked::in_stream(buffer.base), progress.finished);
        let mut window = Window::new(buffer, limit);
        window.open(&mut scanner, position);
        if progress.need == Need::Text
            && !buffer.is_full(position, limit)
            && !progress.pending.is_worth_a_scan(&mut scanner)
        {
            window.need = Need::Text;
        }
        Some(Self { scanner: Some(scanner), window, progress })
    }

    #[inline]
    fn scanner(&self) -> &Scanner<'s, Token> {
        self.scanner.as_ref().expect("a batch has its scanner until it is dropped")
    }

    /// The text of the last token or error.
    ///
    /// See the example of [`Batch`].
    #[inline]
    pub fn slice(&self) -> &'s Token::Source {
        &self.window.buffer.text()[self.scanner().start..self.scanner().end]
    }

    /// The text that this batch has passed so far, with what it skipped. The next batch starts
    /// where this ends, so it serves to count lines or to copy the input.
    ///
    /// See the example of [`Batch`].
    #[inline]
    pub fn consumed(&self) -> &'s Token::Source {
        let end = self.scanner().end.min(self.window.buffer.valid);
        &self.window.buffer.text()[self.progress.position.min(end)..end]
    }

    /// The callbacks' own state.
    ///
    /// See the example of [`Batch`].
    #[inline]
    pub fn extras(&self) -> &Token::Extras {
        &self.scanner().extras
    }
}

impl<'s, Token: Lexer<'s, Source: Buffered>> Iterator for Batch<'s, Token> {
    type Item = (Result<Token, Token::Error>, Range<u64>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let scanner = self.scanner.as_mut().filter(|_| self.window.need == Need::Nothing)?;
        let token = self.window.lex(scanner)?;
        let base = self.window.buffer.base;
        Some((token, base + scanner.start as u64..base + scanner.end as u64))
    }
}

impl<'s, Token: Lexer<'s, Source: Buffered>> Drop for Batch<'s, Token> {
    #[inline]
    fn drop(&mut self) {
        let Some(Scanner { extras, state, end, finished, .. }) = self.scanner.take() else {
            return;
        };
        let progress = &mut *self.progress;
        if end != progress.position {
            progress.pending = Pending::default();
        }
        (progress.position, progress.finished, progress.need) = (end, finished, self.window.need);
        progress.lent = Some((extras, state));
    }
}

impl<'s, Token: Lexer<'s, Source: Buffered>> fmt::Debug for Batch<'s, Token> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Batch").finish_non_exhaustive()
    }
}
