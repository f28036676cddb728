//! Keeps a token that arrives in many pieces from being scanned again after each piece.

use crate::engine::{Grammar, Input, Slots, UNMATCHED, Watch};

/// A match whose token is not yet complete: unmatched text that may go on, or the match of a
/// callback that has asked for more text.
#[derive(Clone, Copy, Debug)]
pub(super) struct Paused {
    pub action: usize,
    pub length: usize,
}

/// What is known about the token that a feed is waiting for.
#[derive(Clone, Debug, Default)]
pub(super) struct Pending {
    /// `None` if the scan itself is incomplete.
    pub paused: Option<Paused>,
    /// The length of the pieces that `more` rules have matched. The scan that is waiting starts after them.
    pub held: usize,
    /// How many bytes from the token's start were available at the last attempt.
    seen: usize,
    watch: Watch,
}

impl Pending {
    pub fn new(paused: Option<Paused>, held: usize, seen: usize) -> Self {
        Self { paused, held, seen, watch: Watch::Unstarted }
    }

    /// Lets a callback that has asked for more text run again, even if no more has arrived.
    pub fn ask_again(&mut self) {
        self.seen = 0;
    }

    /// Whether the text that has arrived since the last call makes it worth scanning the token at `start` again.
    /// All calls for one token, together with the scans that they allow, take linear time.
    #[inline]
    pub fn can_go_on<Words: Slots<u64>>(
        &mut self,
        grammar: impl Grammar,
        input: Input<'_>,
        start: usize,
    ) -> bool {
        let length = input.bytes.len() - start;
        if core::mem::replace(&mut self.seen, length) == length {
            return false;
        }
        let start = start + self.held;
        match self.paused {
            None => self.watch.is_settled::<Words>(grammar, input, start, false),
            Some(Paused { action: UNMATCHED, length })
                if grammar.tables().actions.unmatched.is_some() =>
            {
                self.watch.is_settled::<Words>(grammar, input, start + length, true)
            }
            Some(_) => true,
        }
    }
}
