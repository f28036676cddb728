//! The back end for WebAssembly with `-C target-feature=+simd128`. It needs no `unsafe`.

use core::arch::wasm32::{i8x16_add, i8x16_bitmask, i8x16_gt, i8x16_splat, u64x2, v128, v128_and};

use lexgen_tables::{BLOCK, ByteRange};

#[inline(always)]
pub(in crate::engine) fn leading(block: &[u8; BLOCK], ranges: &[ByteRange]) -> usize {
    (u32::from(outside_block(block, ranges)) | 1 << BLOCK).trailing_zeros() as usize
}

#[inline(always)]
pub(super) fn outside_block(block: &[u8; BLOCK], ranges: &[ByteRange]) -> u16 {
    let (bytes, mut outside) = (vector(block), i8x16_splat(-1));
    for range in ranges {
        let shifted = i8x16_add(bytes, vector(&range.shift));
        outside = v128_and(outside, i8x16_gt(shifted, vector(&range.limit)));
    }
    i8x16_bitmask(outside)
}

/// The compiler makes one load of the two halves.
#[inline(always)]
#[allow(clippy::cast_possible_truncation)]
fn vector(bytes: &[u8; BLOCK]) -> v128 {
    let both = u128::from_le_bytes(*bytes);
    u64x2(both as u64, (both >> 64) as u64)
}
