//! Finds the next match in the tables.
//!
//! [`plain()`] is the definition: a walk that checks for a match at every byte. [`tuned()`] gives the
//! same answers by shortcuts, and calls `plain` for whatever is rare. Both are generic over
//! [`Grammar`], so that each derived grammar gets a copy with its constants folded in and with
//! nothing that it does not use.

mod failures;
mod groups;
mod lookaround;
mod opening;
mod plain;
mod recall;
mod rows;
mod runs;
mod slots;
mod tuned;
mod vector;
mod walk;
#[cfg(feature = "alloc")]
mod watch;
mod words;

use lexgen_tables::{Mode, Tables};

pub use failures::Failures;
pub(crate) use failures::FewFailures;
pub use groups::{find_groups, group_span};
pub(crate) use lookaround::end_rule;
pub use plain::plain;
pub(crate) use plain::unmatched_at;
#[cfg(feature = "alloc")]
pub(crate) use plain::{exact_match, match_at};
#[cfg(feature = "alloc")]
pub use slots::GrowingWords;
pub use slots::Slots;
#[cfg(feature = "alloc")]
pub(crate) use tuned::one_match;
pub use tuned::{tuned, tuned_past_skips};
pub(crate) use walk::will_match;
#[cfg(feature = "alloc")]
pub(crate) use watch::{Watch, is_blank};

/// In place of an action: no rule matches this text.
pub const UNMATCHED: usize = usize::MAX - 1;

/// In place of an action: the source has no further token, or none that is surely complete.
pub const END: usize = usize::MAX;

/// How many bytes before its start a scan may look at: one character, for `^`, `\b` and `preceded_by`.
#[cfg(feature = "alloc")]
pub(crate) const LOOK_BEHIND: usize = lexgen_tables::LONGEST_CHARACTER;

/// A handle on tables.
pub trait Grammar: Copy {
    /// The tables.
    fn tables(&self) -> &Tables<'_>;

    /// Is told of all work done, in bytes read, so that tests can check for linear time.
    #[inline(always)]
    fn count(&self, _steps: usize) {}

    /// Is told of each lookahead that a partial source leaves undecided, and of where it stands.
    #[inline(always)]
    fn note_undecided(&self, _row: usize, _position: usize) {}
}

impl Grammar for Tables<'_> {
    #[inline(always)]
    fn tables(&self) -> &Tables<'_> {
        self
    }
}

impl<G: Grammar> Grammar for &G {
    #[inline(always)]
    fn tables(&self) -> &Tables<'_> {
        G::tables(self)
    }

    #[inline(always)]
    fn count(&self, steps: usize) {
        G::count(self, steps);
    }
}

/// What is scanned.
#[derive(Clone, Copy, Debug)]
pub struct Input<'a> {
    /// The source.
    pub bytes: &'a [u8],
    /// The mode to scan in.
    pub mode: u8,
    /// More text may follow.
    pub partial: bool,
}

impl Input<'_> {
    #[inline(always)]
    fn mode<'t>(&self, tables: &Tables<'t>) -> &'t Mode {
        &tables.modes[if tables.modes.len() == 1 { 0 } else { self.mode as usize }]
    }
}

/// The result of a scan. Any text before `start` was skipped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    /// The winning rule's action, [`UNMATCHED`] or [`END`].
    pub action: usize,
    /// The first byte.
    pub start: usize,
    /// The byte after the last.
    pub end: usize,
}

impl Match {
    #[inline(always)]
    pub(crate) const fn end_at(position: usize) -> Self {
        Self { action: END, start: position, end: position }
    }
}

/// A partial source ends before the answer is known.
struct Incomplete;

/// Tells the compiler that a branch is seldom taken.
#[cold]
#[inline(always)]
pub(crate) const fn rarely() {}
