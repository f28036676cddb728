//! The token loop.
//!
//! [`plain()`] is the definition: a walk that checks for a match at every byte. [`tuned()`] gives the
//! same answers by shortcuts, and calls `plain` for whatever is rare. Both are generic over
//! [`Grammar`], so that each derived grammar gets a copy with its constants folded in and with
//! nothing that it does not use.

mod failures;
mod lookaround;
mod plain;
#[cfg(feature = "std")]
pub(crate) mod resume;
mod rows;
mod runs;
mod tuned;
mod vector;
mod words;

pub(crate) use lexgen_tables::is_continuation;
use lexgen_tables::{LONGEST_CHARACTER, Mode, Tables};

pub use plain::plain;
pub use tuned::tuned;

/// In place of an action: no rule matches this text.
pub const UNMATCHED: usize = usize::MAX - 1;

/// In place of an action: the source has no further token, or none that is surely complete.
pub const END: usize = usize::MAX;

/// How many bytes before its start a scan may look at: one character, for `^` and `\b`.
pub(crate) const LOOK_BEHIND: usize = LONGEST_CHARACTER;

/// A handle on tables.
pub trait Grammar: Copy {
    /// The tables.
    fn tables(&self) -> &Tables<'_>;

    /// Is told of all work done, in bytes read, so that tests can check for linear time.
    #[inline(always)]
    fn count(&self, _steps: usize) {}
}

impl Grammar for &Tables<'_> {
    #[inline(always)]
    fn tables(&self) -> &Tables<'_> {
        self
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
    const fn end_at(position: usize) -> Self {
        Self { action: END, start: position, end: position }
    }
}

/// A partial source ends before the answer is known.
struct Incomplete;

/// Tells the compiler that a branch is seldom taken.
#[cold]
#[inline(always)]
const fn rarely() {}
