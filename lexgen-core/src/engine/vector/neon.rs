//! The back end for little-endian AArch64.

use core::arch::aarch64::{
    int8x16_t, vaddq_s8, vandq_u8, vcgtq_s8, vdupq_n_u8, vget_lane_u64, vreinterpret_u64_u8,
    vreinterpretq_u16_u8, vshrn_n_u16,
};
use core::mem::transmute;

use lexgen_tables::{BLOCK, ByteRange};

#[inline(always)]
pub(in crate::engine) fn leading(block: &[u8; BLOCK], ranges: &[ByteRange]) -> usize {
    outside_nibbles(block, ranges).trailing_zeros() as usize / 4
}

#[inline(always)]
pub(super) fn outside_block(block: &[u8; BLOCK], ranges: &[ByteRange]) -> u16 {
    // The first product joins the bits of four bytes in each group of 16 bits, and the second joins the groups.
    let bits = outside_nibbles(block, ranges) & 0x1111_1111_1111_1111;
    let groups = bits.wrapping_mul(0x1248) >> 12 & 0x000F_000F_000F_000F;
    (groups.wrapping_mul(0x0001_0010_0100_1000) >> 48) as u16
}

/// Four bits for each byte that lies in none of the ranges.
#[inline(always)]
fn outside_nibbles(block: &[u8; BLOCK], ranges: &[ByteRange]) -> u64 {
    // SAFETY: this module is compiled only for targets with NEON. The intrinsics touch no memory,
    // and any 16 bytes are a valid `int8x16_t`.
    unsafe {
        let bytes = transmute::<[u8; BLOCK], int8x16_t>(*block);
        let mut outside = vdupq_n_u8(u8::MAX);
        for range in ranges {
            let shifted = vaddq_s8(bytes, transmute::<[u8; BLOCK], int8x16_t>(range.shift));
            outside = vandq_u8(
                outside,
                vcgtq_s8(shifted, transmute::<[u8; BLOCK], int8x16_t>(range.limit)),
            );
        }
        // NEON has no move-mask; a narrowing shift leaves four bits for each byte.
        vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(outside))))
    }
}
