//! The one table that tells which symbol a character beyond ASCII is.

use crate::is_continuation;

/// The byte that stands for symbol 0 in a sparse row. The other symbols follow it.
pub const FIRST_SYMBOL: u8 = 0x80;

/// How many ways a node of the trie has: one for each continuation byte.
pub const NODE_WIDTH: usize = 64;

/// Where in [`Tables::bytes`](crate::Tables::bytes) a trie over UTF-8 lies.
///
/// Characters beyond ASCII that no rule tells apart share a *symbol*, and a row has a cell for each
/// symbol. So a large class is stored once, here. Symbol 0 leads nowhere from any row: it stands for
/// the characters that are in no rule, and for bytes that are not UTF-8.
///
/// A node is indexed by the low six bits of a byte. The last byte of a character reads a *leaf*, whose
/// entries are symbols of one byte. The bytes before it read *branches*, whose entries are the numbers
/// of nodes, of two bytes. The leaves have the lower numbers.
#[derive(Clone, Copy, Debug, Default)]
pub struct Decoder {
    /// How many symbols there are, 128 at most.
    pub symbols: usize,
    /// The offset of symbol 0's cell within a dense row.
    pub column: usize,
    /// Offset of the leaves.
    pub leaves: usize,
    /// How many leaves there are.
    pub leaf_count: usize,
    /// The number of the branch that a character's first byte reads. It is the last.
    pub root: usize,
}

impl Decoder {
    /// The symbol and the length of the character at `position`; `None` if the text ends within it.
    /// `is_utf8` says that the text is valid.
    #[inline(always)]
    pub fn decode(
        &self,
        table: &[u8],
        (text, position): (&[u8], usize),
        is_utf8: bool,
    ) -> Option<(usize, usize)> {
        const INVALID: Option<(usize, usize)> = Some((0, 1));
        let (first, second) = (*text.get(position)?, *text.get(position + 1)?);
        if !is_utf8 && (is_continuation(first) || !is_continuation(second)) {
            return INVALID;
        }
        let node = self.child(table, self.root, first);
        if first < 0xE0 {
            return Some((self.symbol(table, node, second), 2));
        }
        let (node, third) = (self.child(table, node, second), *text.get(position + 2)?);
        if !is_utf8 && !is_continuation(third) {
            return INVALID;
        } else if first < 0xF0 {
            return Some((self.symbol(table, node, third), 3));
        }
        let (node, fourth) = (self.child(table, node, third), *text.get(position + 3)?);
        if !is_utf8 && !is_continuation(fourth) {
            return INVALID;
        }
        Some((self.symbol(table, node, fourth), 4))
    }

    /// The node that `byte` leads to from a branch.
    #[inline(always)]
    pub fn child(&self, table: &[u8], branch: usize, byte: u8) -> usize {
        let entry = branch.wrapping_sub(self.leaf_count).wrapping_mul(NODE_WIDTH) + way(byte);
        if entry < self.branch_count() * NODE_WIDTH {
            let at = self.branches() + 2 * entry;
            return usize::from(u16::from_le_bytes([table[at], table[at + 1]]));
        }
        0
    }

    #[inline(always)]
    fn symbol(&self, table: &[u8], leaf: usize, byte: u8) -> usize {
        let entry = leaf * NODE_WIDTH + way(byte);
        if entry < self.leaf_count * NODE_WIDTH { table[self.leaves + entry].into() } else { 0 }
    }

    /// The symbols of the characters whose first bytes lead to `node`. After the branches, each node
    /// has a bit for each symbol.
    #[inline]
    pub fn symbols_under(&self, table: &[u8], node: usize) -> impl Iterator<Item = usize> {
        let sets = self.branches() + 2 * NODE_WIDTH * self.branch_count();
        let set = &table[sets + node * self.symbols.div_ceil(8)..];
        (1..self.symbols).filter(|symbol| set[symbol / 8] >> (symbol % 8) & 1 == 1)
    }

    /// The branches come after the leaves.
    #[inline(always)]
    const fn branches(&self) -> usize {
        self.leaves + self.leaf_count * NODE_WIDTH
    }

    #[inline(always)]
    const fn branch_count(&self) -> usize {
        self.root + 1 - self.leaf_count
    }
}

#[inline(always)]
const fn way(byte: u8) -> usize {
    byte as usize % NODE_WIDTH
}
