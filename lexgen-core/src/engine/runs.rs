//! Passes a run, the bytes that a state loops on, without a step through the table for each byte.

use lexgen_tables::{BLOCK, ByteRange, RunGroup, Tables};

use super::vector::{CHUNK, leading, out_of_sight, outside, padded_block};
use super::{Grammar, rarely};

/// Calls `$pass` with the number of the run's group, if that is among those listed. The tests are written
/// out, because the compiler would not unroll a loop over the groups.
macro_rules! by_group {
    ($pass:ident($grammar:ident, $bytes:ident, $position:ident) if $run:ident in $($group:literal),* else $other:block) => {
        $(if is_in_group($grammar, $run, $group) { $pass::<$group>($grammar, $bytes, $position) } else)* $other
    };
}

/// Whether a run is in this group, given that it is in no earlier one. If the group holds the last run, the
/// answer is a constant, and the compiler drops the code for later groups.
#[inline(always)]
fn is_in_group(grammar: impl Grammar, run: usize, group: usize) -> bool {
    let layout = &grammar.tables().layout;
    let end = layout.run_groups[group].end;
    run < end || end == layout.fail - layout.runs
}

/// The end of run number `run`, from `position`. Only the first block of the most common runs is tested inline.
#[inline(always)]
pub(super) fn end_of_run(
    grammar: impl Grammar,
    bytes: &[u8],
    position: usize,
    run: usize,
) -> usize {
    by_group!(start_run(grammar, bytes, position) if run in 0, 1, 2 else {
        // A grammar without keywords has room for more.
        if grammar.tables().layout.word_ranges == 0 && is_in_group(grammar, run, 3) {
            start_run::<3>(grammar, bytes, position)
        } else {
            end_of_other_run(grammar, bytes, position, run)
        }
    })
}

#[inline(never)]
fn end_of_other_run(grammar: impl Grammar, bytes: &[u8], position: usize, run: usize) -> usize {
    by_group!(finish_run(grammar, bytes, position) if run in 3, 4, 5, 6, 7 else {
        let tables = grammar.tables();
        pass_blocks(grammar, bytes, position, ranges_of(tables, run, tables.layout.run_ranges))
    })
}

/// The first `count` ranges of a run. As a closure, this would not be inlined into a large caller.
#[inline(always)]
fn ranges_of<'t>(tables: &Tables<'t>, run: usize, count: usize) -> &'t [ByteRange] {
    &tables.ranges[run * tables.layout.run_ranges..][..count]
}

#[inline(always)]
fn start_run<const GROUP: usize>(
    grammar: impl Grammar,
    bytes: &[u8],
    mut position: usize,
) -> usize {
    let tables = grammar.tables();
    let group = &tables.layout.run_groups[GROUP];
    let ranges = ranges_of(tables, group.first, group.ranges);
    // A run of few kinds of bytes, such as digits, often ends at once. Two plain compares find that
    // out sooner than a vector test.
    if let [range] = ranges {
        let (first, last) = range.bounds();
        if (1..16).contains(&last.wrapping_sub(first)) {
            for _ in 0..2 {
                match bytes.get(position) {
                    Some(byte) if byte.wrapping_sub(first) <= last.wrapping_sub(first) => {
                        position += 1;
                    }
                    _ => return position,
                }
            }
        }
    }
    if let (None, Some(block)) = (group.pair, bytes_at(bytes, position)) {
        grammar.count(BLOCK);
        let length = leading(block, out_of_sight(ranges));
        position += length;
        if length < BLOCK {
            return position;
        }
    }
    finish_run::<GROUP>(grammar, bytes, position)
}

/// Passes a run of any length. The body of a comment or a string goes a chunk at a time. If the group has a
/// pair, the pair's first byte ends the run only where the second follows.
#[inline(never)]
fn finish_run<const GROUP: usize>(
    grammar: impl Grammar,
    bytes: &[u8],
    mut position: usize,
) -> usize {
    let tables = grammar.tables();
    let RunGroup { first, ranges, is_long, pair, .. } = tables.layout.run_groups[GROUP];
    let ranges = ranges_of(tables, first, ranges);
    while let (true, Some(chunk)) = (is_long, bytes_at(bytes, position)) {
        grammar.count(CHUNK);
        let mut exits = outside(chunk, ranges);
        if let Some([first, second]) = pair {
            // The byte after the chunk is not known, so it counts as the second.
            let before_second = places_of(second, chunk) >> 1 | 1 << (CHUNK - 1);
            exits &= before_second | !places_of(first, chunk);
        }
        if exits != 0 {
            return position + exits.trailing_zeros() as usize;
        }
        position += CHUNK;
    }
    pass_blocks(grammar, bytes, position, ranges)
}

/// A bit for each byte of the chunk that is `byte`.
#[inline(always)]
fn places_of(byte: u8, chunk: &[u8; CHUNK]) -> u64 {
    outside(chunk, &[ByteRange::new(byte.wrapping_add(1), byte.wrapping_sub(1))])
}

/// The end of the blanks from `position`.
#[inline(always)]
pub(super) fn pass_blanks(
    grammar: impl Grammar,
    bytes: &[u8],
    mut position: usize,
    blanks: &[ByteRange],
) -> usize {
    while let Some(block) = bytes_at(bytes, position) {
        grammar.count(BLOCK);
        let length = leading(block, blanks);
        if length < BLOCK {
            return add_by_branches(position, length);
        }
        position += BLOCK;
    }
    pass_last_blanks(grammar, bytes, position, blanks)
}

#[inline(never)]
fn pass_last_blanks(
    grammar: impl Grammar,
    bytes: &[u8],
    position: usize,
    blanks: &[ByteRange],
) -> usize {
    grammar.count(BLOCK);
    // The number of ranges is a constant, so the compiler can unroll the test.
    pass_last_block(bytes, position, &blanks[..grammar.tables().layout.blank_ranges])
}

/// `position + length`, for a length below a block's, as one of 16 constants that branches choose.
/// Indentation is regular enough to predict, so the next token need not wait for the vector test.
#[inline(always)]
fn add_by_branches(position: usize, length: usize) -> usize {
    // The tree is written out, because the compiler would turn a function for it back into arithmetic.
    macro_rules! choose {
        ($least:expr;) => {{
            core::hint::black_box(());
            position + ($least)
        }};
        ($least:expr; $half:literal $($smaller:literal)*) => {
            if length < $least + $half { choose!($least; $($smaller)*) } else { choose!($least + $half; $($smaller)*) }
        };
    }
    choose!(0; 8 4 2 1)
}

/// The first position from `position` on whose byte is in none of the ranges.
#[inline(always)]
fn pass_blocks(
    grammar: impl Grammar,
    bytes: &[u8],
    mut position: usize,
    ranges: &[ByteRange],
) -> usize {
    loop {
        grammar.count(BLOCK);
        let Some(block) = bytes_at(bytes, position) else {
            return pass_last_block(bytes, position, ranges);
        };
        let length = leading(block, ranges);
        if length < BLOCK {
            return position + length;
        }
        position += BLOCK;
    }
}

#[inline(always)]
fn pass_last_block(bytes: &[u8], position: usize, ranges: &[ByteRange]) -> usize {
    bytes.len().min(position + leading(&padded_block(bytes, position).to_le_bytes(), ranges))
}

/// The `N` bytes at `position`, if the source has that many.
#[inline(always)]
fn bytes_at<const N: usize>(bytes: &[u8], position: usize) -> Option<&[u8; N]> {
    let found = bytes.get(position..position.wrapping_add(N)).and_then(<[u8]>::first_chunk);
    if found.is_none() {
        rarely();
    }
    found
}

/// Walks through the characters beyond ASCII from `position` on. `symbols` is the offset of the cells for
/// the first. Returns the last cell, and the position that a byte with that cell would have led to.
#[inline(always)]
pub(super) fn pass_characters(
    grammar: impl Grammar,
    bytes: &[u8],
    mut position: usize,
    mut symbols: usize,
) -> (usize, usize) {
    let tables = grammar.tables();
    let layout = &tables.layout;
    while let Some(decoder) = &layout.decoder {
        grammar.count(1);
        let Some((symbol, length)) = decoder.decode(tables.bytes, (bytes, position), layout.utf8)
        else {
            break;
        };
        let cell = tables.cell(symbols + symbol);
        if cell >= layout.sparse {
            let is_stop = (layout.stops..layout.lasts).contains(&cell);
            return (cell, position + if is_stop { 1 } else { length });
        }
        (symbols, position) = (cell + decoder.column, position + length);
        if bytes.get(position).is_none_or(u8::is_ascii) {
            return (cell, position);
        }
    }
    (layout.fail, position + 1)
}

#[cfg(test)]
mod tests {
    /// Too small a sum would cost only time, so no test of tokens can notice it.
    #[test]
    fn branches_add_every_length_within_a_block() {
        for length in 0..super::BLOCK {
            assert_eq!(super::add_by_branches(100, length), 100 + length);
        }
    }
}
