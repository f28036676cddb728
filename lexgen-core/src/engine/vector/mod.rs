//! Tests a block of bytes at once.
//!
//! A back end is two functions. `leading(block, ranges)` tells how many bytes at the start of the block
//! lie in one of the ranges. `outside_block(block, ranges)` has a bit for each byte that lies in none. Both
//! take a reference to a whole block, so they cannot read outside the source. All of the crate's `unsafe`
//! that a scan runs is in the back ends.

use lexgen_tables::{BLOCK, ByteRange};

#[cfg(all(not(feature = "forbid_unsafe"), target_arch = "x86_64", target_feature = "sse2"))]
#[path = "sse2.rs"]
mod native;
#[cfg(all(
    not(feature = "forbid_unsafe"),
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
#[path = "neon.rs"]
mod native;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[path = "simd128.rs"]
mod native;
#[cfg(not(any(
    all(not(feature = "forbid_unsafe"), target_arch = "x86_64", target_feature = "sse2"),
    all(
        not(feature = "forbid_unsafe"),
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ),
    all(target_arch = "wasm32", target_feature = "simd128")
)))]
use portable as native;

#[allow(dead_code, reason = "it is tested on every target")]
mod portable;
#[cfg(test)]
mod tests;

pub(super) use native::leading;
#[cfg(all(not(feature = "forbid_unsafe"), target_arch = "x86_64", target_feature = "sse2"))]
pub(super) use native::out_of_sight;

/// Only the back end for x86-64 has been measured to gain by hiding ranges from the compiler.
#[cfg(not(all(
    not(feature = "forbid_unsafe"),
    target_arch = "x86_64",
    target_feature = "sse2"
)))]
pub(super) use core::convert::identity as out_of_sight;

/// The number of bytes that are tested at once in a long run.
pub(super) const CHUNK: usize = 4 * BLOCK;

/// A bit for each byte of the chunk that lies in none of the ranges, from the lowest bit up.
#[inline(always)]
pub(super) fn outside(chunk: &[u8; CHUNK], ranges: &[ByteRange]) -> u64 {
    let mut bits = 0;
    for offset in [0, BLOCK, 2 * BLOCK, 3 * BLOCK] {
        if let Some(block) = chunk[offset..].first_chunk() {
            bits |= u64::from(native::outside_block(block, ranges)) << offset;
        }
    }
    bits
}

/// The bytes from `position` to the end, which are a block at most, padded with zeros.
#[inline(never)]
#[allow(clippy::cast_possible_truncation)]
pub(super) fn padded_block(bytes: &[u8], position: usize) -> u128 {
    match bytes.last_chunk() {
        Some(last) => {
            let before = (BLOCK - (bytes.len() - position)) as u32;
            u128::from_le_bytes(*last).checked_shr(8 * before).unwrap_or(0)
        }
        None => short_block(bytes.get(position..).unwrap_or_default()),
    }
}

/// Fewer bytes than a block, read as two pieces that overlap.
#[inline]
fn short_block(bytes: &[u8]) -> u128 {
    fn halves<const N: usize>(bytes: &[u8], read: fn([u8; N]) -> u128) -> Option<u128> {
        Some(read(*bytes.first_chunk()?) | read(*bytes.last_chunk()?) << (8 * (bytes.len() - N)))
    }
    halves(bytes, |half| u64::from_le_bytes(half).into())
        .or_else(|| halves(bytes, |half| u32::from_le_bytes(half).into()))
        .or_else(|| halves(bytes, |half| u16::from_le_bytes(half).into()))
        .unwrap_or_else(|| bytes.first().map_or(0, |&byte| byte.into()))
}
