//! Tells a callback of `delimited` from a function of the user's that has the same name.
//!
//! The macro sees only names, so it writes a closure that would call the callback, and the compiler
//! works out what that returns. The closure is never run.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::delimited::Delimited;
use crate::scanner::token_loop::Reads;
use crate::{Lexer, Scanner};

/// How much text the callback needs, given a closure that returns the `answer` of its [`probe`].
#[inline(always)]
pub fn reads_of<'s, Token: Lexer<'s>, const IS_OURS: bool>(
    _: impl FnOnce(&mut Scanner<'s, Token>) -> Answer<IS_OURS>,
) -> Reads {
    if IS_OURS { Reads::AsNeeded } else { Reads::Rest }
}

/// A value whose method `answer` depends on the type of a callback's output.
pub fn probe<Output>(_: &Output) -> Probe<Output> {
    Probe(PhantomData)
}

/// Stands for a group that the callback takes.
#[must_use]
pub fn any_value<Value>() -> Value {
    unreachable!("a probe is never run")
}

/// Has an `answer` of its own only for [`Delimited`], and otherwise derefs to [`Other`].
pub struct Probe<Output>(PhantomData<Output>);

/// Any output but [`Delimited`].
pub struct Other;

/// Whether the output is [`Delimited`].
pub struct Answer<const IS_OURS: bool>;

#[allow(clippy::unused_self)]
impl Probe<Delimited> {
    /// Yes.
    pub fn answer(&self) -> Answer<true> {
        Answer
    }
}

#[allow(clippy::unused_self)]
impl Other {
    /// No.
    pub fn answer(&self) -> Answer<false> {
        Answer
    }
}

impl<Output> Deref for Probe<Output> {
    type Target = Other;

    fn deref(&self) -> &Other {
        &Other
    }
}
