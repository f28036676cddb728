//! Tells a callback of `delimited` from a function of the user's that has the same name.
//!
//! The macro sees only names. So it writes a closure that mentions both functions, and the compiler works out
//! whether they have the same type. Every function has a type of its own. The closure is never run.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::scanner::token_loop::Reads;
use crate::{Lexer, Scanner};

/// How much text the callback needs, given a closure that returns the `answer` of its [`probe`].
#[inline(always)]
pub fn reads_of<'s, Token: Lexer<'s>, const IS_OURS: bool>(
    _: impl FnOnce(&mut Scanner<'s, Token>) -> Answer<IS_OURS>,
) -> Reads {
    if IS_OURS { Reads::AsNeeded } else { Reads::Rest }
}

/// A value whose method `answer` tells whether two functions are the same.
pub fn probe<Theirs, Ours>(_: &Theirs, _: &Ours) -> Probe<Theirs, Ours> {
    Probe(PhantomData)
}

/// Stands for an argument in a closure that is never run.
#[must_use]
pub fn any_value<Value>() -> Value {
    unreachable!("a probe is never run")
}

/// Has an `answer` of its own only if both types are the same, and otherwise derefs to [`Other`].
pub struct Probe<Theirs, Ours>(PhantomData<(Theirs, Ours)>);

/// Two different functions.
pub struct Other;

/// Whether the function is ours.
pub struct Answer<const IS_OURS: bool>;

#[allow(clippy::unused_self, clippy::mismatching_type_param_order)]
impl<Ours> Probe<Ours, Ours> {
    /// Method lookup picks this if the two functions are the same.
    pub fn answer(&self) -> Answer<true> {
        Answer
    }
}

#[allow(clippy::unused_self)]
impl Other {
    /// Method lookup picks this if the two functions differ.
    pub fn answer(&self) -> Answer<false> {
        Answer
    }
}

impl<Theirs, Ours> Deref for Probe<Theirs, Ours> {
    type Target = Other;

    fn deref(&self) -> &Other {
        &Other
    }
}
