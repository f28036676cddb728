//! The error of a parser that cannot use the next token.

use alloc::boxed::Box;
use alloc::string::ToString;
use core::fmt::{self, Display};

use crate::Span;

/// A parser's error: the next token is not one that it can use. It displays as "expected `)`, found a number".
///
/// `Error` is the lexer's error type.
///
/// ```
/// # use lexgen_runtime::Lexer;
/// # #[derive(Lexer, Debug, PartialEq)]
/// # enum Token { #[token(";")] End }
/// let error = Token::lexer("?").cursor().expect(Token::End).unwrap_err();
/// assert_eq!((error.expected, error.found), ("`;`", "invalid text"));
/// assert_eq!((error.span, error.error), (0..1, Some(())));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unexpected<Error = ()> {
    /// What the parser wanted. If it tried several kinds, this is the first in the message.
    pub expected: &'static str,
    /// The names of the other kinds that the parser tried at this position.
    pub others: Box<[&'static str]>,
    /// The token's [display name](crate::Lexer::display_name), "invalid text" or "the end of the input".
    pub found: &'static str,
    /// The span of what was found. At the end of the input, it is empty.
    pub span: Span,
    /// The lexer's error, if the text is invalid.
    pub error: Option<Error>,
}

impl<Error> Unexpected<Error> {
    /// Returns the message, followed by the lexer's own error if the text is invalid.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(kind = Kind, error = String, reject("'[a-z]*", "this string is never closed"))]
    /// enum Token {
    ///     #[regex("'[a-z]*'")] #[lexer(name = "a string")] Text,
    /// }
    ///
    /// let error = Token::lexer("'ab").cursor().expect(Kind::Text).unwrap_err();
    /// let message = "expected a string, found invalid text: this string is never closed";
    /// assert_eq!(error.with_cause().to_string(), message);
    ///
    /// // The default error is an empty string here, so it adds nothing.
    /// let error = Token::lexer("?").cursor().expect(Kind::Text).unwrap_err();
    /// assert_eq!(error.with_cause().to_string(), "expected a string, found invalid text");
    /// ```
    pub fn with_cause(&self) -> impl Display
    where
        Error: Display,
    {
        WithCause(self)
    }
}

impl<Error> Display for Unexpected<Error> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "expected {}", self.expected)?;
        if let Some((last, others)) = self.others.split_last() {
            others.iter().try_for_each(|other| write!(out, ", {other}"))?;
            write!(out, " or {last}")?;
        }
        write!(out, ", found {}", self.found)
    }
}

impl<Error: fmt::Debug> core::error::Error for Unexpected<Error> {}

struct WithCause<'a, Error>(&'a Unexpected<Error>);

impl<Error: Display> Display for WithCause<'_, Error> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.0)?;
        match self.0.error.as_ref().map(ToString::to_string) {
            Some(cause) if !cause.is_empty() => write!(out, ": {cause}"),
            _ => Ok(()),
        }
    }
}
