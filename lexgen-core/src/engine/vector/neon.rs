//! The back end for little-endian AArch64.

use core::arch::aarch64::{
    int8x16_t, vaddq_s8, vandq_u8, vcgtq_s8, vdupq_n_u8, vget_lane_u64, vreinterpret_u64_u8,
    vreinterpretq_u16_u8, vshrn_n_u16,
};
use core::mem::transmute;

use lexgen_tables::{BLOCK, ByteRange};

#[inline(always)]
pub(in crate::engine) fn leading(block: &[u8; BLOCK], ranges: &[ByteRange]) -> usize {
    // SAFETY: this module is compiled only for targets with NEON. The intrinsics touch no memory,
    // and any 16 bytes are a valid `int8x16_t`.
    let outside = unsafe {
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
    };
    outside.trailing_zeros() as usize / 4
}
