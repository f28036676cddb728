//! Numbers for sequences of numbers.
//!
//! An unoptimised `HashMap<Vec<u32>, _>` is several times slower than this, and subset
//! construction does little else.

/// Gives each distinct sequence the next free index.
#[derive(Debug)]
pub(crate) struct Interner {
    items: Vec<u32>,
    /// Sequence `i` is `items[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    /// Open addressing, at most half full: a hash and an index, or `FREE`.
    slots: Vec<(usize, usize)>,
}

const FREE: usize = usize::MAX;

impl Interner {
    pub fn new() -> Self {
        Self { items: Vec::new(), bounds: vec![0], slots: vec![(0, FREE); 16] }
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn get(&self, index: usize) -> &[u32] {
        &self.items[self.bounds[index]..self.bounds[index + 1]]
    }

    /// The index of `sequence`, and whether it is new.
    pub fn intern(&mut self, sequence: &[u32]) -> (usize, bool) {
        let hash = hash(sequence);
        let slots = self.slots.as_slice();
        let mask = slots.len() - 1;
        let mut slot = hash & mask;
        while slots[slot].1 != FREE {
            if slots[slot].0 == hash && self.get(slots[slot].1) == sequence {
                return (slots[slot].1, false);
            }
            slot = (slot + 1) & mask;
        }
        let index = self.len();
        self.slots[slot] = (hash, index);
        self.items.extend_from_slice(sequence);
        self.bounds.push(self.items.len());
        if index * 2 > mask {
            self.grow();
        }
        (index, true)
    }

    fn grow(&mut self) {
        let mut slots = vec![(0, FREE); self.slots.len() * 4];
        let mask = slots.len() - 1;
        for &(hash, index) in self.slots.iter().filter(|slot| slot.1 != FREE) {
            let mut slot = hash & mask;
            while slots[slot].1 != FREE {
                slot = (slot + 1) & mask;
            }
            slots[slot] = (hash, index);
        }
        self.slots = slots;
    }
}

fn hash(mut sequence: &[u32]) -> usize {
    let mut hash = 1_u64;
    while let [item, rest @ ..] = sequence {
        hash = (hash ^ hash >> 29 ^ u64::from(*item)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        sequence = rest;
    }
    (hash >> 32) as usize
}
