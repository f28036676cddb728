//! What callbacks may return.

use crate::{Lexer, Scanner};

/// Returned by a callback to drop its match.
///
/// ```
/// # use lexgen_runtime::{Lexer, Skip};
/// #[derive(Lexer)]
/// #[lexer(extras = usize)]
/// enum Token {
///     #[token("\n", |s| { s.extras += 1; Skip })] Newline,
/// }
///
/// let mut scanner = Token::lexer("\n\n");
/// assert!(scanner.next().is_none());
/// assert_eq!(scanner.extras, 2);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// A callback that drops its match.
///
/// ```
/// # use lexgen_runtime::Lexer;
/// #[derive(Lexer)]
/// enum Token {
///     #[regex("#.*", lexgen_runtime::skip)] Comment,
/// }
///
/// assert!(Token::lexer("# nothing").next().is_none());
/// ```
#[inline]
pub fn skip<'s, Token: Lexer<'s>>(_: &mut Scanner<'s, Token>) -> Skip {
    Skip
}

/// Returned by a callback that keeps some matches and drops others.
///
/// ```
/// # use lexgen_runtime::{Filter, Lexer};
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("a+|b+", |s| match s.slice().len() { 1 => Filter::Skip, n => Filter::Emit(n) })]
///     Repeat(usize),
/// }
///
/// assert_eq!(Token::lexer("abbb").next(), Some(Ok(Token::Repeat(3))));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Make a token with this value.
    Emit(T),
    /// Drop the match.
    Skip,
}

/// Like [`Filter`], for a callback that can also fail.
///
/// ```
/// # use lexgen_runtime::{FilterResult, Lexer};
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("[0-9]+", |s| match s.slice().parse() {
///         Ok(0) => FilterResult::Skip,
///         Ok(n) => FilterResult::Emit(n),
///         Err(_) => FilterResult::Error(()),
///     })]
///     Byte(u8),
/// }
///
/// assert_eq!(Token::lexer("256").next(), Some(Err(())));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Make a token with this value.
    Emit(T),
    /// Drop the match.
    Skip,
    /// Make the match an error.
    Error(E),
}

/// What the token loop does with a match, once its callback has run.
#[derive(Debug)]
pub enum Outcome<Token, Error> {
    /// Yield this token.
    Emit(Token),
    /// Drop the match.
    Skip,
    /// Yield this error, and leave the mode as it is.
    Error(Error),
    /// Yield the error of a `reject` rule. This is the only error after which the rule's `then` is applied.
    Intended(Error),
    /// Yield the default error value.
    Reject,
}
