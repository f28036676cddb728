//! Finds a perfect hash by "hash and displace": keys fall into buckets, and each bucket gets the
//! displacement that moves all of its keys to free slots.

use std::cmp::Reverse;

use lexgen_tables::Words;

use crate::ordered::sort_by_key;

const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;

pub(super) struct PerfectHash {
    /// Has the seed and the masks.
    pub words: Words,
    pub displacements: Vec<usize>,
    /// The index of the key in each slot.
    pub slots: Vec<Option<usize>>,
}

/// `keys` must be distinct. The search is the same on every run.
pub(super) fn find(keys: &[u128]) -> PerfectHash {
    let slots = (keys.len() + keys.len() / 8).next_power_of_two();
    search_direct(keys, slots).unwrap_or_else(|| search(keys, slots))
}

/// Looks for a seed that gives each key a bucket of its own. That is likely only for few keys.
fn search_direct(keys: &[u128], slots: usize) -> Option<PerfectHash> {
    const MOST_BUCKETS: usize = 1024;
    const TRIES: u64 = 2_000;
    // With a twelfth of the square of the keys as buckets, about one seed in 400 fits.
    let buckets = (keys.len().saturating_pow(2) / 12).next_power_of_two().max(2 * slots);
    if buckets > MOST_BUCKETS {
        return None;
    }
    let (bucket_mask, slot_mask) = (buckets - 1, slots - 1);
    let mut last_taken_in = vec![0; buckets];
    (1..=TRIES).find_map(|attempt| {
        // Neighbouring multiples of one number would fail for the same keys, so the bits are mixed.
        let mixed = attempt.wrapping_mul(GOLDEN_RATIO);
        let seed = (mixed ^ mixed >> 29).wrapping_mul(GOLDEN_RATIO) | 1;
        let words = Words { seed, is_direct: true, bucket_mask, slot_mask, ..Words::default() };
        for &key in keys {
            if std::mem::replace(&mut last_taken_in[words.hash(key).0], attempt) == attempt {
                return None;
            }
        }
        place(keys, words)
    })
}

fn search(keys: &[u128], mut slots: usize) -> PerfectHash {
    const TRIES_PER_SIZE: usize = 16;
    let mut seed = 0_u64;
    loop {
        for _ in 0..TRIES_PER_SIZE {
            seed = seed.wrapping_add(GOLDEN_RATIO);
            // Keys are ASCII, so with a high bit in the seed neither factor of the hash is zero.
            let words = Words {
                seed: seed | 0x80,
                slot_mask: slots - 1,
                bucket_mask: slots.div_ceil(2) - 1,
                ..Words::default()
            };
            if let Some(found) = place(keys, words) {
                return found;
            }
        }
        slots *= 2;
    }
}

fn place(keys: &[u128], words: Words) -> Option<PerfectHash> {
    let mut buckets = vec![Vec::new(); words.bucket_mask + 1];
    for (index, &key) in keys.iter().enumerate() {
        let (bucket, slot) = words.hash(key);
        if buckets[bucket].iter().any(|&(_, taken)| taken == slot) {
            return None;
        }
        buckets[bucket].push((index, slot));
    }
    let mut order: Vec<usize> = (0..buckets.len()).collect();
    sort_by_key(&mut order, |&bucket| Reverse(buckets[bucket].len()));
    let mut displacements = vec![0; buckets.len()];
    let mut slots = vec![None; words.slot_mask + 1];
    for bucket in order {
        let fits =
            |&by: &usize| buckets[bucket].iter().all(|&(_, slot)| slots[slot ^ by].is_none());
        displacements[bucket] = (0..slots.len()).find(fits)?;
        for &(index, slot) in &buckets[bucket] {
            slots[slot ^ displacements[bucket]] = Some(index);
        }
    }
    Some(PerfectHash { words, displacements, slots })
}

#[cfg(test)]
mod tests {
    #[test]
    fn keys_that_are_much_alike_need_no_more_slots() {
        let all_b = u128::from_le_bytes([b'b'; 16]);
        let keys: Vec<u128> = (0..16)
            .flat_map(|i| (0..=i).map(move |j| all_b ^ (1 << (8 * i) | 1 << (8 * j))))
            .collect();
        assert_eq!(super::find(&keys).slots.len(), 256);
    }

    #[test]
    fn few_keys_get_a_direct_hash_if_their_first_halves_differ() {
        let keys = |shift: u32| (1..=40).map(|key| key << shift | 1).collect::<Vec<u128>>();
        assert!(super::find(&keys(8)).words.is_direct && !super::find(&keys(64)).words.is_direct);
    }

    #[test]
    fn a_table_that_is_too_small_doubles() {
        let keys: Vec<_> = (1..=20).collect();
        assert_eq!(super::search(&keys, 4).slots.len(), 32);
    }

    #[test]
    fn every_key_is_found_in_a_table_with_an_eighth_to_spare() {
        for count in (1..130_usize).chain([455, 456]) {
            let keys: Vec<u128> = (1..).map(|key| key * 0x0101).take(count).collect();
            let hash = super::find(&keys);
            assert_eq!(hash.slots.len(), (count + count / 8).next_power_of_two(), "{count}");
            for (index, &key) in keys.iter().enumerate() {
                let (bucket, slot) = hash.words.hash(key);
                assert_eq!(hash.slots[slot ^ hash.displacements[bucket]], Some(index));
            }
        }
    }
}
