//! Passes a run, the bytes that a state loops on, without a step through the table for each byte.

use core::ops::Add;

use lexgen_tables::{BLOCK, ByteRange, RunGroup, Tables};

use super::vector::{leading, out_of_sight, padded_block};
use super::{Grammar, rarely};

/// The end of run number `run`, from `position`.
#[inline(always)]
pub(super) fn end_of_run(
    grammar: impl Grammar,
    bytes: &[u8],
    position: usize,
    run: usize,
) -> usize {
    let tables = grammar.tables();
    let layout = &tables.layout;
    // If a group holds the last run, its test is a constant, and the compiler drops the code after it.
    let is_in = |group: &RunGroup| run < group.end || group.end == layout.fail - layout.runs;
    // The tests are written out, because the compiler would not unroll a loop over the groups.
    macro_rules! by_group {
        ($($group:ident),*) => {{
            let [$($group),*] = &layout.run_groups;
            $(if is_in($group) {
                pass_group(grammar, bytes, position, ranges_of(tables, $group.first, $group.ranges))
            } else)* {
                pass_blocks(grammar, bytes, position, ranges_of(tables, run, layout.run_ranges), usize::add)
            }
        }};
    }
    let passed = by_group!(first, second, third, fourth, fifth, sixth);
    match passed {
        Ok(end) => end,
        Err(tail) => pass_tail(bytes, tail, ranges_of(tables, run, layout.run_ranges)),
    }
}

/// The first `count` ranges of a run. As a closure, this would not be inlined into a large caller.
#[inline(always)]
fn ranges_of<'t>(tables: &Tables<'t>, run: usize, count: usize) -> &'t [ByteRange] {
    &tables.ranges[run * tables.layout.run_ranges..][..count]
}

/// The end of the blanks from `position`.
#[inline(always)]
pub(super) fn pass_blanks(
    grammar: impl Grammar,
    bytes: &[u8],
    position: usize,
    blanks: &[ByteRange],
) -> usize {
    match pass_blocks(grammar, bytes, position, blanks, add_by_branches) {
        Ok(end) => end,
        Err(tail) => pass_tail(bytes, tail, blanks),
    }
}

/// `position + length`, for a length below a block's, as one of 16 constants that branches choose.
/// Indentation is regular enough to predict, so the next token need not wait for the vector test.
#[inline(always)]
fn add_by_branches(position: usize, length: usize) -> usize {
    #[inline(always)]
    fn halve(length: usize, least: usize, half: usize, then: impl Fn(usize) -> usize) -> usize {
        if length < least + half { then(least) } else { then(least + half) }
    }
    let add = |known: usize| {
        // Without this the compiler turns the branches back into arithmetic.
        core::hint::black_box(());
        position + known
    };
    let below_4 = |least| halve(length, least, 2, |least| halve(length, least, 1, add));
    halve(length, 0, 8, |least| halve(length, least, 4, below_4))
}

/// A run of few kinds of bytes, such as digits, often ends at once. Two plain compares find that
/// out sooner than a vector test.
#[inline(always)]
fn pass_group(
    grammar: impl Grammar,
    bytes: &[u8],
    mut position: usize,
    ranges: &[ByteRange],
) -> Result<usize, usize> {
    if let [range] = ranges {
        let (first, last) = range.bounds();
        if (1..16).contains(&last.wrapping_sub(first)) {
            for _ in 0..2 {
                match bytes.get(position) {
                    Some(byte) if byte.wrapping_sub(first) <= last.wrapping_sub(first) => {
                        position += 1;
                    }
                    _ => return Ok(position),
                }
            }
        }
    }
    pass_blocks(grammar, bytes, position, ranges, usize::add)
}

/// The first position from `position` on whose byte is in none of the ranges. Gives up with its
/// position when less than a block is left.
#[inline(always)]
fn pass_blocks(
    grammar: impl Grammar,
    bytes: &[u8],
    mut position: usize,
    ranges: &[ByteRange],
    add: impl Fn(usize, usize) -> usize,
) -> Result<usize, usize> {
    let ranges = out_of_sight(ranges);
    loop {
        grammar.count(BLOCK);
        let Some(block) =
            bytes.get(position..position.wrapping_add(BLOCK)).and_then(<[u8]>::first_chunk)
        else {
            rarely();
            return Err(position);
        };
        let length = leading(block, ranges);
        if length < BLOCK {
            return Ok(add(position, length));
        }
        position += BLOCK;
    }
}

#[inline(always)]
fn pass_tail(bytes: &[u8], position: usize, ranges: &[ByteRange]) -> usize {
    bytes.len().min(position + leading(&padded_block(bytes, position).to_le_bytes(), ranges))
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
