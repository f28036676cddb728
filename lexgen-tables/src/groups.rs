//! The tables that find the groups within one rule's match.
//!
//! They are a tagged DFA (Laurikari, 2000): its edges copy offsets between *registers*, and each end of
//! a group lies at a fixed distance from one of those. The text is known to match, so the automaton checks
//! nothing. It jumps over what has a fixed length, and stops once no register can change.
//!
//! [`GroupTables::cells`] is an array of little-endian numbers of four bytes:
//!
//! | record | cells |
//! |---|---|
//! | edge | the next state, or [`STOP`]; the bytes to pass; a register to set; a count; that many moves, each `target << 16 \| source` |
//! | state | its run plus one, or 0; its only edge, or [`BY_LETTER`] or [`BY_CONTEXT`]; its edge at the end of the match; unused; unless it has an only edge, one for each class |
//!
//! An edge makes its moves, then sets its register to the position, and then passes its bytes.

use crate::{ByteRange, Kind};

/// In place of a state: the registers are final.
pub const STOP: usize = 0;
/// In place of an only edge: the next byte or symbol picks one, and is passed after it.
pub const BY_LETTER: usize = 0;
/// In place of an only edge: the kinds of the characters on both sides pick one.
pub const BY_CONTEXT: usize = 1;

/// The cells of an edge before its moves, and of a state before its row.
pub const HEAD: usize = 4;
/// The offset of the edge at the start of the match. The edge before it stands for what cannot happen.
pub const FIRST_EDGE: usize = HEAD;
/// How many ranges a run has.
pub const RUN_RANGES: usize = 2;

/// The register for the position. Afterwards it has the end of the match.
pub const POSITION: usize = 0;
/// The register for the start of the match.
pub const START: usize = 1;
/// The register whose value does not outlast an edge.
pub const SCRATCH: usize = 2;
/// The value of a register that has not been set.
pub const ABSENT: usize = usize::MAX;

/// The groups of one rule.
#[derive(Clone, Copy, Debug)]
pub struct GroupTables<'a> {
    /// The automaton. It is empty if the pattern fixes all offsets.
    pub cells: &'a [u8],
    /// The class of each of the 256 letters, then that of each [`context`].
    pub classes: &'a [u8],
    /// The ranges of the runs.
    pub ranges: &'a [ByteRange],
    /// The start and the end of each group.
    pub places: &'a [[Place; 2]],
    /// How many registers there are.
    pub registers: usize,
}

/// One end of a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// The register that it is counted from.
    pub register: usize,
    /// The distance.
    pub offset: isize,
}

/// Where [`GroupTables::classes`] has the class of a position between these kinds.
#[inline]
pub const fn context(before: Kind, after: Kind) -> usize {
    256 + before as usize * Kind::ALL.len() + after as usize
}

impl GroupTables<'_> {
    /// The `N` cells from `index` on. Past the end they are 0, which stops the automaton.
    #[inline(always)]
    pub fn read<const N: usize>(&self, index: usize) -> [usize; N] {
        let Some(bytes) = self.cells.get(index * 4..index * 4 + N * 4) else { return [0; N] };
        core::array::from_fn(|cell| {
            let at = cell * 4;
            u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]]) as usize
        })
    }
}
