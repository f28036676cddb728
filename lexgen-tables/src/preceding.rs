//! Sorts the text before a token into the classes that `preceded_by` and `not_preceded_by` tell apart.

use crate::{LONGEST_CHARACTER, Tables, is_continuation};

/// Where the tables of classes are. The class of a position is the sum of what the two tables give.
/// It is 0 at the start of the source.
#[derive(Clone, Copy, Debug, Default)]
pub struct Preceding {
    /// By the number of the character that ends at the position, if a whole character does.
    pub characters: Stretches,
    /// By the byte before the position.
    pub bytes: Stretches,
}

/// A map from numbers to classes. Each record has three cells: the upper and the lower 16 bits of a
/// number, and the class from that number up to the next record's.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stretches {
    /// Offset of the first record.
    pub offset: usize,
    /// How many records there are, in ascending order. Numbers before the first have class 0.
    pub count: usize,
}

impl Preceding {
    /// The class of the position at the end of `before`.
    #[inline]
    pub fn class(&self, tables: &Tables<'_>, before: &[u8]) -> usize {
        last_character(before).map_or(0, |last| self.characters.class(tables, last as usize))
            + before.last().map_or(0, |&last| self.bytes.class(tables, last.into()))
    }
}

impl Stretches {
    #[inline]
    fn class(self, tables: &Tables<'_>, number: usize) -> usize {
        let (mut low, mut high, mut class) = (0, self.count, 0);
        while low < high {
            let middle = low + (high - low) / 2;
            let record = self.offset + 3 * middle;
            if tables.cell(record) << 16 | tables.cell(record + 1) <= number {
                (low, class) = (middle + 1, tables.cell(record + 2));
            } else {
                high = middle;
            }
        }
        class
    }
}

/// The character that `bytes` end with, if they end with a whole one.
#[inline]
pub fn last_character(bytes: &[u8]) -> Option<char> {
    let tail = &bytes[bytes.len().saturating_sub(LONGEST_CHARACTER)..];
    let start = tail.iter().rposition(|&byte| !is_continuation(byte))?;
    core::str::from_utf8(&tail[start..]).ok()?.chars().next()
}
