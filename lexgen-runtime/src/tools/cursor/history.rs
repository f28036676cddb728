//! The modes that a scanner had at earlier places, so that a cursor can take it back there.

use alloc::vec::Vec;

use crate::scanner::stack::{Level, Modes};
use crate::tools::mode_stack::Levels;

/// A moment in a scanner's progress. A fallback changes the mode and takes no text, so it comes
/// between the end of one token and the start of the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Moment {
    pub position: usize,
    pub after_fallback: bool,
}

impl Moment {
    pub fn end_of_token(position: usize) -> Self {
        Self { position, after_fallback: false }
    }

    pub fn start_of_token(position: usize) -> Self {
        Self { position, after_fallback: true }
    }
}

/// A copy of the stack from each moment at which it changed: all its levels, with that moment.
#[derive(Default)]
pub(super) struct History(Vec<(Moment, Level)>);

impl History {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Notes the modes at `moment`, and forgets any that were noted for then or later.
    #[inline]
    pub fn record(&mut self, moment: Moment, modes: &impl Modes) {
        while self.0.last().is_some_and(|&(noted, _)| noted >= moment) {
            self.0.pop();
        }
        for depth in 0..=modes.depth() {
            self.0.push((moment, modes.level(depth)));
        }
    }

    /// The indices of the copy that held at `moment`.
    fn find(&self, moment: Moment) -> core::ops::Range<usize> {
        let end = self.0.partition_point(|&(noted, _)| noted <= moment);
        let last = self.0[..end].last().map(|&(noted, _)| noted);
        self.0.partition_point(|&(noted, _)| Some(noted) < last)..end
    }

    pub fn at(&self, moment: Moment) -> Levels {
        self.0[self.find(moment)].iter().map(|&(_, level)| level).collect()
    }

    /// Forgets what held only before `moment`, once that is most of what is kept.
    #[inline]
    pub fn release(&mut self, moment: Moment) {
        const FEW: usize = 64;
        if self.0.len() > FEW {
            let outdated = self.find(moment).start;
            if outdated > self.0.len() / 2 {
                self.0.drain(..outdated);
            }
        }
    }
}
