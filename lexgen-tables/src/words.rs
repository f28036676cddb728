//! The perfect hash table that finds keywords.

/// A mode's keyword table.
///
/// A word's key is its first [`BLOCK`](crate::BLOCK) bytes, each or-ed with `fold`, padded with
/// zeros and read as a little-endian number. A word whose key is in the table has that slot's
/// cell: a stop, the row of the state after the word, or `fail`. Any other word has `miss`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Words {
    /// Index of the first range of the bytes that words are made of. NUL is never among them.
    pub ranges: usize,
    /// Offset in `bytes` of the [`Exit`] for each byte that may follow a word.
    pub exits: usize,
    /// Offset in `bytes` of the slots' keys.
    pub keys: usize,
    /// Offset in `cells` of the slots' cells.
    pub values: usize,
    /// Offset in `cells` of the buckets' displacements.
    pub displacements: usize,
    /// The number of buckets less one.
    pub bucket_mask: usize,
    /// The number of slots less one.
    pub slot_mask: usize,
    /// What makes the hash perfect for these keys.
    pub seed: u64,
    /// The first eight bytes tell the keys apart, and no two keys share a bucket. A bucket's
    /// displacement is then its key's slot, and the hash is a cheaper one.
    pub is_direct: bool,
    /// The token that some word makes depends on the text after the word.
    pub has_conditions: bool,
    /// 0x20 if keys ignore case, else 0.
    pub fold: u8,
    /// The cell of a word that is no keyword.
    pub miss: usize,
    /// Offset in `cells` of the rows of the states after such a word, by its length.
    pub rows: usize,
}

impl Words {
    /// A key's bucket, and the slot that the bucket's displacement is xor-ed with.
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation)]
    pub const fn hash(&self, key: u128) -> (usize, usize) {
        let (low, high) = (key as u64, (key >> 64) as u64);
        if self.is_direct {
            let bucket =
                low.wrapping_mul(self.seed) >> (self.bucket_mask as u64 | 1).leading_zeros();
            return (bucket as usize & self.bucket_mask, 0);
        }
        // With one seed for both, keys whose halves are swapped would collide whatever the seed.
        let other_seed = self.seed.wrapping_mul(0xD6E8_FEB8_6659_FD93) | 0x80;
        let product = (low ^ self.seed) as u128 * (high ^ other_seed) as u128;
        let hash = product as u64 ^ (product >> 64) as u64;
        ((hash >> 32) as usize & self.bucket_mask, hash as usize & self.slot_mask)
    }
}

/// What the byte after a word means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Exit {
    /// A word whose cell is a stop ends here.
    Stop,
    /// A word whose cell is a stop goes on, from one of [`Words::rows`].
    Resume,
    /// A character starts, which may or may not go on with the word. For a plain word this is `Resume`,
    /// and for a keyword `Restart`.
    Decode,
    /// It depends on the word: the plain walk decides.
    Restart,
}
