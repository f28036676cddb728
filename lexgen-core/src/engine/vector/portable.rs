//! The back end in safe code, which works on eight bytes in a `u64`.

use lexgen_tables::{BLOCK, ByteRange};

const HIGH_BITS: u64 = u64::from_ne_bytes([0x80; 8]);

#[inline(always)]
pub(in crate::engine) fn leading(block: &[u8; BLOCK], ranges: &[ByteRange]) -> usize {
    match leading_in_word(half(block, 0), ranges) {
        8 => 8 + leading_in_word(half(block, 1), ranges),
        length => length,
    }
}

#[inline(always)]
pub(super) fn outside_block(block: &[u8; BLOCK], ranges: &[ByteRange]) -> u16 {
    // The product has the eight high bits side by side in its top byte.
    let gather = |high_bits: u64| (high_bits.wrapping_mul(0x0002_0408_1020_4081) >> 56) as u8;
    let low = gather(outside_in_word(half(block, 0), ranges));
    u16::from_le_bytes([low, gather(outside_in_word(half(block, 1), ranges))])
}

#[inline(always)]
#[allow(clippy::cast_possible_truncation)]
fn half(block: &[u8; BLOCK], index: u32) -> u64 {
    (u128::from_le_bytes(*block) >> (64 * index)) as u64
}

#[inline(always)]
fn leading_in_word(bytes: u64, ranges: &[ByteRange]) -> usize {
    outside_in_word(bytes, ranges).trailing_zeros() as usize / 8
}

/// The high bit of each byte that lies in none of the ranges.
#[inline(always)]
fn outside_in_word(bytes: u64, ranges: &[ByteRange]) -> u64 {
    let mut outside = HIGH_BITS;
    for range in ranges {
        // Flipping the sign bits makes the signed compare an unsigned one, and a byte exceeds the
        // limit just when adding the limit's complement carries.
        let (distance, _) = add_bytes(bytes, half(&range.shift, 0) ^ HIGH_BITS);
        let (_, carries) = add_bytes(distance, !half(&range.limit, 0) ^ HIGH_BITS);
        outside &= carries;
    }
    outside
}

/// The sum of each pair of bytes, and in the high bits the carry out of each.
#[inline(always)]
fn add_bytes(a: u64, b: u64) -> (u64, u64) {
    let low = (a & !HIGH_BITS) + (b & !HIGH_BITS);
    (low ^ (a ^ b) & HIGH_BITS, a & b | (a | b) & low)
}
