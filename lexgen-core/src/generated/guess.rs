//! Infers the error type of a closure that leaves it open.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::{FilterResult, Lexer};

/// A closure such as `|_| Ok(Token::A)` does not say what its error type is. This makes it the lexer's.
///
/// Trait selection never guesses a type, but method lookup does. A call of `error_type` takes the first
/// method along the chain of `Deref`s that can apply, and the last method in the chain always applies.
#[inline(always)]
#[allow(clippy::type_complexity)]
pub fn guess<'s, Token: Lexer<'s>, Output>(
    _: &Output,
) -> Guess<Output, Result<Token, Token::Error>, Guess<Output, FilterResult<Token, Token::Error>>> {
    Guess(Guess(NoGuess, PhantomData), PhantomData)
}

/// Has the method `error_type` if `Output` can be `Wanted`. Otherwise the lookup goes on to `Next`.
pub struct Guess<Output, Wanted, Next = NoGuess>(Next, PhantomData<(Output, Wanted)>);

/// Leaves the type as it is.
pub struct NoGuess;

#[allow(clippy::unused_self, clippy::mismatching_type_param_order)]
impl<Output, Next> Guess<Output, Output, Next> {
    /// Does nothing at run time. It exists so that type inference picks this impl, which fixes `Output`.
    #[inline(always)]
    pub fn error_type(&self) {}
}

#[allow(clippy::unused_self)]
impl NoGuess {
    /// Does nothing.
    #[inline(always)]
    pub fn error_type(&self) {}
}

impl<Output, Wanted, Next> Deref for Guess<Output, Wanted, Next> {
    type Target = Next;

    #[inline(always)]
    fn deref(&self) -> &Next {
        &self.0
    }
}
