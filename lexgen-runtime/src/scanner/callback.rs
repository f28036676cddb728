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

/// As [`Filter`], for a callback that can also fail.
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

/// What becomes of a match.
#[derive(Debug)]
pub enum Outcome<Token, Error> {
    /// A token.
    Emit(Token),
    /// Nothing.
    Skip,
    /// This error.
    Error(Error),
    /// The error that a `reject` rule stands for. Unlike after any other, the rule's move is made.
    Intended(Error),
    /// The grammar's own error.
    Reject,
}
