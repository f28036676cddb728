use std::vec::Vec;

use lexgen_tables::{BLOCK, ByteRange};

use super::{native, padded_block, portable};

fn check(block: [u8; BLOCK], bounds: &[(u8, u8)]) {
    let inside = |byte: &&u8| {
        bounds.iter().any(|&(first, last)| {
            if first <= last {
                (first..=last).contains(byte)
            } else {
                **byte >= first || **byte <= last
            }
        })
    };
    let expected = block.iter().take_while(inside).count();
    let ranges: Vec<ByteRange> =
        bounds.iter().map(|&(first, last)| ByteRange::new(first, last)).collect();
    assert_eq!(native::leading(&block, &ranges), expected, "{block:?} in {bounds:?}");
    assert_eq!(portable::leading(&block, &ranges), expected, "{block:?} in {bounds:?}");
    let bits = block.iter().rev().fold(0, |bits, byte| bits << 1 | u16::from(!inside(&byte)));
    assert_eq!(native::outside_block(&block, &ranges), bits, "{block:?} in {bounds:?}");
    assert_eq!(portable::outside_block(&block, &ranges), bits, "{block:?} in {bounds:?}");
}

#[test]
fn every_range_holds_its_ends_and_not_its_neighbours() {
    for first in 0..=255_u8 {
        for last in 0..=255_u8 {
            for probe in [first.wrapping_sub(1), last, last.wrapping_add(1)] {
                let mut block = [first; BLOCK];
                block[usize::from(first ^ last) % BLOCK] = probe;
                check(block, &[(first, last)]);
            }
        }
    }
}

#[test]
fn several_ranges_agree_with_a_loop() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..20_000 {
        let bounds: Vec<(u8, u8)> =
            (0..random.usize(1..=8)).map(|_| (random.u8(..), random.u8(..))).collect();
        check(core::array::from_fn(|_| random.u8(..)), &bounds);
    }
}

#[test]
fn a_padded_block_has_the_rest_of_the_source_and_then_zeros() {
    let source: Vec<u8> = (1..=40).collect();
    for length in 0..=source.len() {
        for position in length.saturating_sub(BLOCK)..=length {
            let mut expected = [0; BLOCK];
            expected[..length - position].copy_from_slice(&source[position..length]);
            assert_eq!(padded_block(&source[..length], position).to_le_bytes(), expected);
        }
    }
}
