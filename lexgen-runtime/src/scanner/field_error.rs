//! The error for a group that is not a value of its field.

use core::fmt;

use crate::Span;

/// A group could not be made the value of its field, or of its parameter of a callback.
///
/// The token is then an error. Your error type learns why if it converts from this, or else from the
/// `cause` alone. If it does neither, the token gets the grammar's usual error.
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
    ///
    /// See the example of [`FieldError`].
    pub field: &'static str,
    /// Where the group lies.
    ///
    /// See the example of [`FieldError`].
    pub span: Span,
    /// The error of the field's `FromStr`. In a source of bytes it can also be a
    /// [`Utf8Error`](core::str::Utf8Error).
    ///
    /// See the example of [`FieldError`].
    pub cause: Cause,
}

impl<Cause: fmt::Display> fmt::Display for FieldError<Cause> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "invalid `{}`: {}", self.field, self.cause)
    }
}

impl<Cause: fmt::Debug + fmt::Display> core::error::Error for FieldError<Cause> {}
