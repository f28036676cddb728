//! The error for a capture group that does not parse.

use core::fmt;

use crate::Span;

/// A capture group could not be parsed into its field, or into its parameter of a callback.
///
/// The whole token is then an error. To learn why, implement `From<FieldError<Cause>>` for your error
/// type, or just `From<Cause>`. With neither, the token gets the default error value.
///
/// ```
/// use lexgen_runtime::{FieldError, Lexer};
///
/// #[derive(Clone, Debug, Default, PartialEq)]
/// struct Problem(String);
///
/// impl<Cause: std::fmt::Display> From<FieldError<Cause>> for Problem {
///     fn from(error: FieldError<Cause>) -> Self {
///         Self(format!("{:?}: {error}", error.span))
///     }
/// }
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(error = Problem)]
/// enum Token {
///     #[regex("r(?<number>[0-9]+)")] Register { number: u8 },
/// }
///
/// let message = "1..4: invalid `number`: number too large to fit in target type";
/// assert_eq!(Token::lexer("r256").next(), Some(Err(Problem(message.into()))));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FieldError<Cause> {
    /// The name of the field and of its group.
    pub field: &'static str,
    /// The group's range of bytes in the source.
    pub span: Span,
    /// The error of the field's `FromStr`. In a source of bytes it can also be a
    /// [`Utf8Error`](core::str::Utf8Error).
    pub cause: Cause,
}

impl<Cause: fmt::Display> fmt::Display for FieldError<Cause> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "invalid `{}`: {}", self.field, self.cause)
    }
}

impl<Cause: fmt::Debug + fmt::Display> core::error::Error for FieldError<Cause> {}
