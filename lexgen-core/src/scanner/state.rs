//! The types of a scanner's internal state. A grammar pays in size only for the features that it uses.

use core::marker::PhantomData;
use core::panic::{RefUnwindSafe, UnwindSafe};

use super::ending::Ended;
use super::stack::Modes;
use crate::Lexer;
use crate::engine::{Failures, Slots};

/// A stack of modes for any depth.
#[cfg(feature = "alloc")]
pub type GrowingStack = super::stack::Stack<alloc::vec::Vec<u8>, alloc::vec::Vec<u32>>;

/// The state of a grammar that is built at run time, which has room for all that any grammar needs.
#[cfg(feature = "alloc")]
pub type GrowingState =
    GrammarState<crate::engine::GrowingWords, GrowingStack, 0, { super::ending::MOST_END_WORDS }>;

/// The bound on [`Lexer::State`], which names the types of a scanner's fields. Those types must be
/// `Send`, `Sync` and so on, so that generic code can rely on a scanner's auto traits without naming its state.
pub trait State: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {
    /// The storage of the record of failed scans.
    type Words: Slots<u64>;
    /// The stack of modes.
    type Modes: Modes;
    /// The storage of a bit set of kinds. A cursor collects in it the kinds that the parser has tried.
    type Kinds: Slots<u64>;
    /// The storage of the record of modes that have acted at the end of the source.
    type Ends: Slots<u64>;
}

pub(crate) type ModesOf<'s, Token> = <<Token as Lexer<'s>>::State as State>::Modes;
pub(crate) type FailuresOf<'s, Token> = Failures<<<Token as Lexer<'s>>::State as State>::Words>;
pub(crate) type EndedOf<'s, Token> = Ended<<<Token as Lexer<'s>>::State as State>::Ends>;

impl State for () {
    type Words = [u64; 0];
    type Modes = ();
    type Kinds = [u64; 0];
    type Ends = [u64; 0];
}

/// The state of a grammar with tables.
#[derive(Clone, Debug)]
pub struct GrammarState<Words, M, const KIND_WORDS: usize, const END_WORDS: usize>(
    PhantomData<(Words, M)>,
);

impl<Words: Slots<u64>, M: Modes, const KIND_WORDS: usize, const END_WORDS: usize> State
    for GrammarState<Words, M, KIND_WORDS, END_WORDS>
{
    type Words = Words;
    type Modes = M;
    type Kinds = [u64; KIND_WORDS];
    type Ends = [u64; END_WORDS];
}
