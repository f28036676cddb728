//! What a grammar keeps between tokens. Its size follows what the grammar uses.

use core::panic::{RefUnwindSafe, UnwindSafe};

use crate::modes::Modes;

/// The bound on [`Lexer::State`](crate::Lexer::State). The auto traits are in it so that generic code
/// never has to name the state to have them of a scanner.
pub trait State: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {
    /// The record of failed scans; see `engine::failures`.
    type Failures: Clone + AsRef<[u64]> + AsMut<[u64]>;
    /// The stack of modes.
    type Modes: Modes;

    /// The state at the start of a source.
    fn initial() -> Self;
    /// The record of failed scans.
    fn failures(&mut self) -> &mut Self::Failures;
    /// The stack of modes.
    fn modes(&self) -> &Self::Modes;
    /// The stack of modes.
    fn modes_mut(&mut self) -> &mut Self::Modes;
}

impl State for () {
    type Failures = [u64; 0];
    type Modes = ();

    #[inline]
    fn initial() {}

    #[inline]
    fn failures(&mut self) -> &mut [u64; 0] {
        &mut []
    }

    #[inline]
    fn modes(&self) -> &() {
        self
    }

    #[inline]
    fn modes_mut(&mut self) -> &mut () {
        self
    }
}

/// The state of a derived grammar.
#[derive(Clone, Debug)]
pub struct GrammarState<const WORDS: usize, M> {
    failures: [u64; WORDS],
    modes: M,
}

impl<const WORDS: usize, M> State for GrammarState<WORDS, M>
where
    M: Modes + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static,
{
    type Failures = [u64; WORDS];
    type Modes = M;

    #[inline]
    fn initial() -> Self {
        Self { failures: [0; WORDS], modes: M::default() }
    }

    #[inline]
    fn failures(&mut self) -> &mut [u64; WORDS] {
        &mut self.failures
    }

    #[inline]
    fn modes(&self) -> &M {
        &self.modes
    }

    #[inline]
    fn modes_mut(&mut self) -> &mut M {
        &mut self.modes
    }
}
