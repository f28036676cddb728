//! Measures a word with one vector test, and finds keywords by a perfect hash.

use lexgen_tables::{BLOCK, Exit, Words};

use super::vector::{leading, padded_block};
use super::{Grammar, Input, rarely};

pub(super) enum Word {
    /// The word is the whole token.
    Token { action: usize, length: usize },
    /// The walk goes on after the word, from this cell.
    Prefix { cell: usize, length: usize },
}

/// `KEEP[n]` keeps the first `n` bytes of a block.
static KEEP: [u128; BLOCK + 1] = {
    let mut masks = [0; BLOCK + 1];
    let mut length = 1;
    while length <= BLOCK {
        masks[length] = masks[length - 1] << 8 | 0xFF;
        length += 1;
    }
    masks
};

#[inline(always)]
pub(super) fn word_at(
    grammar: impl Grammar,
    input: Input<'_>,
    words: &Words,
    start: usize,
) -> Word {
    let tables = grammar.tables();
    let layout = &tables.layout;
    let ranges = &tables.ranges[words.ranges..][..layout.word_ranges];
    let exits = &tables.bytes[words.exits..][..256];
    let rest = &input.bytes[start..];
    grammar.count(1);
    let (block, length, exit) = match rest.first_chunk::<BLOCK>() {
        Some(block) if rest.len() > BLOCK => {
            let length = leading(block, ranges);
            (u128::from_le_bytes(*block), length, exits[rest[length] as usize])
        }
        _ => {
            rarely();
            // The padding is NUL, which ends any word.
            let block = padded_block(input.bytes, start);
            let length = leading(&block.to_le_bytes(), ranges);
            let exit = match rest.get(length) {
                Some(&byte) => exits[byte as usize],
                None if input.partial => Exit::Restart as u8,
                None => Exit::Stop as u8,
            };
            (block, length, exit)
        }
    };

    let key = (block | u128::from_le_bytes([words.fold; BLOCK])) & KEEP[length];
    let (bucket, slot) = words.hash(key);
    let slot = (slot ^ tables.cell(words.displacements + bucket)) & words.slot_mask;
    let stored = tables.bytes[words.keys + slot * BLOCK..]
        .first_chunk()
        .map_or(0, |key| u128::from_le_bytes(*key));
    // This is arithmetic, because a branch on "keyword or not" would often be mispredicted.
    let is_keyword = usize::from(stored == key).wrapping_neg();
    let cell = words.miss ^ (words.miss ^ tables.cell(words.values + slot)) & is_keyword;

    let mut stop = cell;
    if let (true, Some(&next)) = (words.has_conditions, rest.get(length)) {
        // The byte after the word settles most conditions. For the same reason, this takes no branch either.
        let is_row = usize::from(cell < layout.sparse).wrapping_neg();
        stop ^= (cell ^ tables.dense_cell(cell & is_row, next)) & is_row;
    }
    let is_stop = stop >= layout.stops && (!words.has_conditions || stop < layout.lasts);
    if exit == Exit::Stop as u8 && is_stop {
        return Word::Token { action: stop - layout.stops, length };
    }
    rarely();
    if exit == Exit::Restart as u8
        || exit == Exit::Decode as u8 && cell >= layout.stops && cell != words.miss
    {
        Word::Prefix { cell: layout.fail, length }
    } else {
        let cell = if cell >= layout.stops { tables.cell(words.rows + length) } else { cell };
        Word::Prefix { cell, length }
    }
}
