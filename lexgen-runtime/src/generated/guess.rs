//! Infers the error type of a closure that leaves it open.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::{FilterResult, Lexer};

/// Gives a closure such as `|_| Ok(Token::A)`, which leaves its error type open, the grammar's.
///
/// Trait selection never guesses a type, but the lookup of `error_type` does: it takes the first
/// method that can apply along the chain of `Deref`s, and the last one applies to everything.
#[inline(always)]
#[allow(clippy::type_complexity)]
pub fn guess<'s, Token: Lexer<'s>, Output>(
    _: &Output,
) -> Guess<Output, Result<Token, Token::Error>, Guess<Output, FilterResult<Token, Token::Error>>> {
    Guess(Guess(NoGuess, PhantomData), PhantomData)
}

/// Tries `Wanted` as the type `Output`, and then leaves it to `Next`.
pub struct Guess<Output, Wanted, Next = NoGuess>(Next, PhantomData<(Output, Wanted)>);

/// Leaves the type as it is.
pub struct NoGuess;

#[allow(clippy::unused_self, clippy::mismatching_type_param_order)]
impl<Output, Next> Guess<Output, Output, Next> {
    /// Does its work by being chosen.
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
