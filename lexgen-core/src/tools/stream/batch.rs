//! The tokens that a stream can give without reading more.

use core::fmt;
use core::ops::Range;

use super::Buffered;
use super::buffer::Buffer;
use super::feed::Between;
use super::pending::Pending;
use super::window::{Need, Window};
use crate::{Lexer, Scanner};

/// An iterator over the tokens that a stream can give without reading more, with their spans in the input.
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
    /// This is an `Option` only so that `drop` can move the scanner out.
    scanner: Option<Scanner<'s, Token>>,
    window: Window<'s, Token::Source>,
    /// Where in the buffer the batch starts.
    start: usize,
    between: &'s mut Between<Token::Extras, Token::State>,
}

impl<'s, Token: Lexer<'s, Source: Buffered>> Batch<'s, Token> {
    /// Returns `None` if an earlier batch was leaked, since the extras were lost with it.
    #[inline]
    pub(super) fn new(
        buffer: &'s Buffer<Token::Source>,
        limit: usize,
        between: &'s mut Between<Token::Extras, Token::State>,
    ) -> Option<Self> {
        let (extras, start) = (between.extras.take()?, between.state.position);
        let mut scanner =
            Scanner::from_state(buffer.text(), core::mem::take(&mut between.state), extras);
        (scanner.link, scanner.failures) =
            (Some(&buffer.link), core::mem::take(&mut between.failures));
        let mut window = Window::new(buffer, limit, &between.pending);
        window.open(&mut scanner, start);
        Some(Self { scanner: Some(scanner), window, start, between })
    }

    #[inline]
    fn scanner(&self) -> &Scanner<'s, Token> {
        self.scanner.as_ref().expect("a batch has its scanner until it is dropped")
    }

    /// The text of the last token or error.
    #[inline]
    pub fn slice(&self) -> &'s Token::Source {
        &self.window.buffer.text()[self.scanner().start..self.scanner().end]
    }

    /// All the text that this batch has lexed so far, including skipped text. The next batch starts where
    /// this text ends, so you can use it to count lines or to copy the input.
    #[inline]
    pub fn consumed(&self) -> &'s Token::Source {
        &self.window.buffer.text()[self.start..self.scanner().end]
    }

    /// Returns the extras, which are the callbacks' state.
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
        Some((
            token,
            self.window.buffer.offset(scanner.start)..self.window.buffer.offset(scanner.end),
        ))
    }
}

impl<'s, Token: Lexer<'s, Source: Buffered>> Drop for Batch<'s, Token> {
    #[inline]
    fn drop(&mut self) {
        let Some(mut scanner) = self.scanner.take() else { return };
        let (between, valid) = (&mut *self.between, self.window.buffer.valid);
        between.failures = core::mem::take(&mut scanner.failures);
        let (mut state, extras) = scanner.into_state();
        // After a callback has panicked, its token may end anywhere.
        state.position = state.position.min(valid);
        between.pending =
            Pending::new(self.window.paused, self.window.held, valid - state.position);
        (between.extras, between.state, between.need) = (Some(extras), state, self.window.need);
    }
}

impl<'s, Token: Lexer<'s, Source: Buffered>> fmt::Debug for Batch<'s, Token> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Batch").finish_non_exhaustive()
    }
}
