//! The table format of lexgen: what `lexgen-automata` writes and `lexgen-runtime` reads.
//!
//! **This crate is internal.** Any release may change it; depend on `lexgen-runtime`.
//!
//! # Cells
//!
//! [`Tables::cells`] is an array of little-endian numbers, two or four bytes each. Most of them
//! say what a byte does, and the range that a value falls in gives its meaning, so that one
//! compare tells "go on" from "stop". [`Layout`] holds the bounds. From low to high:
//!
//! | value | meaning |
//! |---|---|
//! | offset of a dense row | take the byte and go to that state |
//! | offset of a sparse row | the same, but only the plain walk reads such a row |
//! | offset of a choice | in a row's header: the state accepts on conditions. In its body: the token ended before this byte, if one of them holds |
//! | offset of a step back | the token ended some bytes before this byte, if a condition of the step's choice holds |
//! | offset of a peek | as a choice, which the byte after this one may settle |
//! | `runs + i` | take the byte, then every byte of run `i`, and go to the run's state |
//! | [`Layout::fail`] | the state has no such edge, and the plain walk must decide |
//! | [`Layout::unmatched`] | the same, and no match lies behind: the text so far is an error |
//! | [`Layout::blank`] | in a first-byte table alone: the byte starts a run of blanks |
//! | [`Layout::word`] | in a first-byte table alone: measure a word and look it up |
//! | [`Layout::decode`] | the byte starts a character, whose symbol has the cell that counts |
//! | [`Layout::by_previous`] | in a first-byte table alone: the byte before this one picks another first-byte table |
//! | `stops + action` | the token ended before this byte |
//! | `lasts + action` | the token ends with this byte |
//!
//! # Records in the cell array
//!
//! | record | cells |
//! |---|---|
//! | row header | what the state accepts (`fail`, `unmatched`, a stop or a choice); its overshoot number plus one, or 0 |
//! | dense row | header; a cell for each byte class; a cell for each symbol |
//! | sparse row | header; a dense row for unlisted bytes, or `fail`; a count; that many ascending pairs of `first + 256 * last` and a cell |
//! | choice | a count; that many guards, best first |
//! | step back | a number of bytes; a choice |
//! | peek | for each ASCII byte, a stop, `fail` or the offset of a choice |
//! | guard | an action; the [`Kinds`] that may follow; a count; that many pairs of an entry and 1 if it must match, else 0 |
//! | first-byte table | a cell for each of the 256 bytes; a cell for each symbol |
//! | tables by previous byte | for each ASCII byte, the offset of a first-byte table for ASCII alone |
//! | entry | for each class of [`Preceding`] text, the start row after each [`Kind`] of character |
//!
//! With a [`Decoder`], a step takes a whole character. Without one there are no symbols, and every
//! step takes a byte. In UTF-8 text a state inside a character then sees continuation bytes alone, and no
//! other state sees any. The two groups of bytes number their classes apart, which shortens every row.
//!
//! The runtime checks every index, so wrong tables give wrong tokens but no undefined behaviour.

#![no_std]
#![forbid(unsafe_code)]

mod actions;
mod decoder;
pub mod groups;
mod kind;
mod preceding;
mod words;

pub use actions::{Actions, Move};
pub use decoder::{Decoder, FIRST_SYMBOL, NODE_WIDTH};
pub use kind::{Kind, Kinds, LONGEST_CHARACTER, Neighbours, is_continuation};
pub use preceding::{Preceding, Stretches, last_character};
pub use words::{Exit, Words};

/// The number of bytes that one vector test covers.
pub const BLOCK: usize = 16;

/// The action of a skip that has no other effect.
pub const SKIP: u32 = 0;

/// Offsets of cells within a row.
pub mod row {
    /// What the state accepts.
    pub const ACCEPT: usize = 0;
    /// The state's overshoot number plus one.
    pub const OVERSHOOT: usize = 1;
    /// The first cell after the header.
    pub const BODY: usize = 2;
}

/// A compiled grammar.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    /// Where things are, and what cell values mean.
    pub layout: Layout,
    /// Rows and other records.
    pub cells: &'a [u8],
    /// The class of each of the 256 bytes, then the [`Decoder`]'s trie, then the exits and keys of each [`Words`].
    pub bytes: &'a [u8],
    /// The byte sets of runs, then those of modes.
    pub ranges: &'a [ByteRange],
    /// At least one mode.
    pub modes: &'a [Mode],
    /// What follows a match.
    pub actions: Actions<'a>,
}

impl Tables<'_> {
    /// The cell at `index`; `fail` if there is none.
    #[inline(always)]
    pub fn cell(&self, index: usize) -> usize {
        let cells = self.cells;
        if self.layout.wide {
            if index < cells.len() / 4 {
                let at = index * 4;
                let bytes = [cells[at], cells[at + 1], cells[at + 2], cells[at + 3]];
                return u32::from_le_bytes(bytes) as usize;
            }
        } else if index < cells.len() / 2 {
            // Indexing is quick in unoptimised builds. The optimiser may leave it as two loads, though.
            if cfg!(debug_assertions) {
                return u16::from_le_bytes([cells[index * 2], cells[index * 2 + 1]]) as usize;
            } else if let Some(&bytes) = cells[index * 2..].first_chunk() {
                return u16::from_le_bytes(bytes) as usize;
            }
        }
        self.layout.fail
    }

    /// What `byte` does in the dense row at `row`.
    #[inline(always)]
    pub fn dense_cell(&self, row: usize, byte: u8) -> usize {
        self.cell(row + row::BODY + self.bytes[byte as usize] as usize)
    }
}

/// The numbers that give meaning to [`Tables::cells`].
#[derive(Clone, Copy, Debug, Default)]
#[allow(clippy::struct_excessive_bools)]
pub struct Layout {
    /// Cells have four bytes, not two.
    pub wide: bool,
    /// Sources are valid UTF-8.
    pub utf8: bool,
    /// The end of the dense rows.
    pub sparse: usize,
    /// The end of the sparse rows.
    pub choices: usize,
    /// The end of the choices. The steps back follow.
    pub steps_back: usize,
    /// The end of the steps back. The peeks follow.
    pub peeks: usize,
    /// The value that enters run 0.
    pub runs: usize,
    /// The value for a missing edge; the end of the runs.
    pub fail: usize,
    /// The value that stops with action 0.
    pub stops: usize,
    /// The value that takes a last byte and stops with action 0.
    pub lasts: usize,
    /// Offset of the rows that the runs lead to.
    pub run_rows: usize,
    /// Offset of what follows each run: its row, or a last byte if the token can only end with the run. It is `fail`
    /// for a run through twin states, where the run's last byte tells the state.
    pub run_ends: usize,
    /// Some run goes through twin states.
    pub has_twins: bool,
    /// How many ranges each run has; run `i` has the `i`th group of [`Tables::ranges`].
    pub run_ranges: usize,
    /// The first runs, in groups that share a byte set.
    pub run_groups: [RunGroup; RUN_GROUPS],
    /// How many ranges each mode's blanks have; 0 if no mode has blanks.
    pub blank_ranges: usize,
    /// How many ranges each mode's words have; 0 if no mode has words.
    pub word_ranges: usize,
    /// Offset of the rows of the searches, and then of all the overshoot states, by number.
    pub overshoot_rows: usize,
    /// How many states a scan can pass, without bound, after its last match. Those of the lookaheads that are
    /// remembered count too.
    pub overshoot_states: usize,
    /// How many of those, from the first, search for a delimiter. A search that has failed at the end of
    /// the source fails from every later position too.
    pub searches: usize,
    /// Lookaheads could read the same text again and again, so the record of failed scans keeps their answers.
    pub remembers_lookaheads: bool,
    /// Some rule looks at the text around its match.
    pub looks_around: bool,
    /// Some first-byte table has [`by_previous`](Self::by_previous) in it.
    pub looks_behind: bool,
    /// Some rule acts at the end of the source.
    pub has_end_rules: bool,
    /// The classes of the text before a token, if some rule has a condition on that.
    pub preceding: Option<Preceding>,
    /// Offset of the entry that matches one word character, if a rule needs it.
    pub word_character: Option<usize>,
    /// What turns characters beyond ASCII into symbols, if the rows have those.
    pub decoder: Option<Decoder>,
    /// Tells these tables from any others.
    pub fingerprint: u64,
}

impl Layout {
    /// The bits of a record of failed scans: one for each search, and one for each overshoot state. If lookaheads
    /// are remembered, each state has a bit for each of their three answers.
    pub const fn failure_bits(&self) -> usize {
        self.searches + self.overshoot_states * if self.remembers_lookaheads { 3 } else { 1 }
    }

    /// The words that such a record takes: a position, the bits, and a length if lookaheads are remembered.
    pub const fn failure_words(&self) -> usize {
        if self.overshoot_states == 0 {
            0
        } else {
            1 + self.failure_bits().div_ceil(64) + self.remembers_lookaheads as usize
        }
    }

    /// The first-byte value for a blank.
    #[inline(always)]
    pub const fn blank(&self) -> usize {
        self.fail + 1
    }

    /// The first-byte value for a byte that starts a word.
    #[inline(always)]
    pub const fn word(&self) -> usize {
        self.fail + 2
    }

    /// The value for a missing edge with no match behind it.
    #[inline(always)]
    pub const fn unmatched(&self) -> usize {
        self.fail + 3
    }

    /// The value for the first byte of a character that must be decoded.
    #[inline(always)]
    pub const fn decode(&self) -> usize {
        self.fail + 4
    }

    /// The first-byte value for a byte whose meaning depends on the text before it.
    #[inline(always)]
    pub const fn by_previous(&self) -> usize {
        self.fail + 5
    }
}

/// How many [`RunGroup`]s a grammar has. The last ones may be empty.
pub const RUN_GROUPS: usize = 8;

/// Runs with one byte set. The token loop picks a group by a branch and has its set as constants,
/// so that the vector test need not wait for a chain of table loads.
#[derive(Clone, Copy, Debug, Default)]
pub struct RunGroup {
    /// The number of its first run.
    pub first: usize,
    /// The number of the run after its last.
    pub end: usize,
    /// How many of a run's ranges the set needs.
    pub ranges: usize,
    /// Few bytes leave these runs, so they tend to be long, as comments and strings are.
    pub is_long: bool,
    /// A byte that leaves the runs, but leads straight back unless the second byte follows it.
    pub pair: Option<[u8; 2]>,
}

/// Where one mode starts, and its shortcuts.
#[derive(Clone, Copy, Debug, Default)]
pub struct Mode {
    /// Offset of the mode's entry.
    pub entry: usize,
    /// Offset of the entry for the end of the source, if the grammar has end rules. Its start rows accept.
    pub end_entry: usize,
    /// Offset of the first-byte table, which says what a token's first byte does.
    pub first: usize,
    /// Index of the first range of the blanks.
    pub blanks: usize,
    /// The row of the state after a run of blanks, if they are a token or have a callback. Without it,
    /// blanks are dropped.
    pub kept_blanks: Option<usize>,
    /// Offset of the first-byte tables by previous byte, if the mode needs them.
    pub by_previous: usize,
    /// The keyword table.
    pub words: Words,
    /// The action for when no rule matches, which takes no text. Without one, that is an error.
    pub fallback: Option<usize>,
}

/// A range of bytes, spread over a block so that a vector test can use it as it is.
///
/// A byte is outside the range if `byte + shift`, wrapping and read as signed, exceeds `limit`.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(16))]
pub struct ByteRange {
    /// Moves the range's first byte to -128.
    pub shift: [u8; BLOCK],
    /// Where that moves its last byte.
    pub limit: [u8; BLOCK],
}

impl ByteRange {
    /// The bytes from `first` to `last`, passing from 255 to 0 if `last` is the smaller.
    pub const fn new(first: u8, last: u8) -> Self {
        let shift = 0x80_u8.wrapping_sub(first);
        Self { shift: [shift; BLOCK], limit: [last.wrapping_add(shift); BLOCK] }
    }

    /// The arguments of [`ByteRange::new`].
    pub const fn bounds(&self) -> (u8, u8) {
        let shift = self.shift[0];
        (0x80_u8.wrapping_sub(shift), self.limit[0].wrapping_sub(shift))
    }
}
