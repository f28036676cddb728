//! Builds the trie from UTF-8 to symbols, in which equal nodes are one.

use std::collections::BTreeMap;

use lexgen_tables::{Decoder, FIRST_SYMBOL, NODE_WIDTH};

use crate::interner::Interner;
use crate::{ByteSet, Symbols};

/// A branch's number counts from here until the number of leaves is known.
const BRANCH: u32 = 1 << 16;

pub(super) struct Trie<'a> {
    symbols: &'a Symbols,
    leaves: Interner,
    branches: Interner,
    /// By node, a bit for each symbol beneath it.
    beneath: BTreeMap<u32, u128>,
    /// The nodes with one symbol beneath them, by that and by their height.
    uniform: BTreeMap<(u8, u32), u32>,
    root: Vec<u32>,
}

impl<'a> Trie<'a> {
    pub fn new(symbols: &'a Symbols) -> Self {
        let (leaves, branches) = (Interner::new(), Interner::new());
        let (beneath, uniform) = (BTreeMap::new(), BTreeMap::new());
        let mut trie = Self { symbols, leaves, branches, beneath, uniform, root: Vec::new() };
        for byte in 0xC0..=0xFF_u8 {
            let (bits, height, lowest) = match byte {
                ..0xE0 => (byte - 0xC0, 1, 0x80),
                0xE0..0xF0 => (byte - 0xE0, 2, 0x800),
                0xF0.. => (byte - 0xF0, 3, 0x1_0000),
            };
            let node = trie.node(u32::from(bits) << (6 * height), height, lowest);
            trie.root.push(node);
        }
        trie
    }

    /// The node for the numbers from `first` on, which `height` more bytes choose among. Those
    /// below `lowest` have a shorter form, so here they are invalid.
    fn node(&mut self, first: u32, height: u32, lowest: u32) -> u32 {
        let (symbol, end) = match self.symbols.stretch_at(first) {
            _ if first < lowest => (0, lowest),
            stretch => stretch,
        };
        let is_uniform = end - first >= 1 << (6 * height);
        if let Some(&node) = self.uniform.get(&(symbol, height)).filter(|_| is_uniform) {
            return node;
        }
        let (mut entries, mut beneath, mut stretch) = (Vec::new(), 0, (symbol, end));
        for way in (0..).take(NODE_WIDTH) {
            let number = first + (way << (6 * (height - 1)));
            if height > 1 {
                let child = self.node(number, height - 1, lowest);
                beneath |= self.beneath[&child];
                entries.push(child);
            } else {
                if number >= stretch.1 {
                    stretch = self.symbols.stretch_at(number);
                }
                beneath |= 1 << stretch.0;
                entries.push(stretch.0.into());
            }
        }
        let (nodes, base) =
            if height > 1 { (&mut self.branches, BRANCH) } else { (&mut self.leaves, 0) };
        let node = base + u32::try_from(nodes.intern(&entries).0).unwrap_or(0);
        self.beneath.insert(node, beneath);
        if is_uniform {
            self.uniform.insert((symbol, height), node);
        }
        node
    }

    /// The bytes that stand for the symbols of the characters that start with `byte`.
    pub fn starting_with(&self, byte: u8) -> ByteSet {
        let node = byte.checked_sub(0xC0).map(|way| self.root[usize::from(way)]);
        let beneath = node.map_or(0, |node| self.beneath[&node]);
        (FIRST_SYMBOL..=u8::MAX).filter(|byte| beneath >> (byte - FIRST_SYMBOL) & 1 == 1).collect()
    }

    /// Appends the trie to `bytes`. `column` is where a dense row has the cell of symbol 0.
    #[allow(clippy::cast_possible_truncation)]
    pub fn write(&self, column: usize, bytes: &mut Vec<u8>) -> Decoder {
        let (leaves, leaf_count, symbols) = (bytes.len(), self.leaves.len(), self.symbols.count());
        for leaf in 0..leaf_count {
            bytes.extend(self.leaves.get(leaf).iter().map(|&symbol| symbol as u8));
        }
        let branches = (0..self.branches.len()).map(|branch| self.branches.get(branch));
        for &node in branches.chain([&self.root[..]]).flatten() {
            // Unicode has 17,408 blocks of 64 characters, so a node's number fits.
            let number = node.checked_sub(BRANCH).map_or(node, |branch| branch + leaf_count as u32);
            bytes.extend_from_slice(&(number as u16).to_le_bytes());
        }
        for beneath in self.beneath.values() {
            bytes.extend_from_slice(&beneath.to_le_bytes()[..symbols.div_ceil(8)]);
        }
        Decoder { symbols, column, leaves, leaf_count, root: leaf_count + self.branches.len() }
    }
}
