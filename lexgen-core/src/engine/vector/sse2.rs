//! The back end for x86-64.

use core::arch::asm;
use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_and_si128, _mm_cmpgt_epi8, _mm_movemask_epi8, _mm_set1_epi8,
};
use core::mem::transmute;

use lexgen_tables::{BLOCK, ByteRange};

#[inline(always)]
pub(in crate::engine) fn leading(block: &[u8; BLOCK], ranges: &[ByteRange]) -> usize {
    (u32::from(outside_block(block, ranges)) | 1 << BLOCK).trailing_zeros() as usize
}

#[inline(always)]
#[allow(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "the mask has 16 bits")]
pub(super) fn outside_block(block: &[u8; BLOCK], ranges: &[ByteRange]) -> u16 {
    // SAFETY: this module is compiled only for targets with SSE2. The intrinsics touch no memory,
    // and any 16 bytes are a valid `__m128i`.
    let outside = unsafe {
        let bytes = transmute::<[u8; BLOCK], __m128i>(*block);
        let mut outside = _mm_set1_epi8(-1);
        for range in ranges {
            let shifted = _mm_add_epi8(bytes, transmute::<[u8; BLOCK], __m128i>(range.shift));
            outside = _mm_and_si128(
                outside,
                _mm_cmpgt_epi8(shifted, transmute::<[u8; BLOCK], __m128i>(range.limit)),
            );
        }
        _mm_movemask_epi8(outside)
    };
    outside as u16
}

/// The same ranges, at an address that the compiler knows nothing of, so that it reads them where they
/// are used. If it knew them, it would load those of every run before each token's first byte, which
/// costs a parser's `bump` function a tenth of its instructions.
#[inline(always)]
pub(in crate::engine) fn out_of_sight(ranges: &[ByteRange]) -> &[ByteRange] {
    let mut address = ranges.as_ptr();
    // SAFETY: the assembly is empty, so `address` is still that of `ranges`.
    unsafe {
        asm!("/* {0} */", inout(reg) address, options(readonly, nostack, preserves_flags));
        core::slice::from_raw_parts(address, ranges.len())
    }
}
