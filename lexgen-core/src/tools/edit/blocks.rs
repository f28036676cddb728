//! A list of spans that is cheap to update after an edit.
//!
//! The entries are stored in blocks, and their spans are relative to their block's offset. So an edit
//! rewrites the blocks that it touches, and only two numbers in each later block.

use alloc::vec::Vec;
use core::ops::Range;

use crate::Span;

const BLOCK_LENGTH: usize = 256;

#[derive(Clone, Debug)]
pub(super) struct Entry<T> {
    pub value: T,
    pub span: Span,
    /// The end of the text that the value depends on. It lies past the end of the text if the value depends on
    /// where the text ends.
    pub reach: usize,
}

impl<T> Entry<T> {
    /// Moves the entry by `distance`. To move it backwards, pass the distance's `wrapping_neg`.
    fn shift(&mut self, distance: usize) {
        for offset in [&mut self.span.start, &mut self.span.end, &mut self.reach] {
            *offset = offset.wrapping_add(distance);
        }
    }
}

#[derive(Clone, Debug)]
struct Block<T> {
    /// The index of the first entry.
    first: usize,
    /// The offset in the text at which the first entry starts.
    offset: usize,
    /// The furthest reach of an entry, from `offset`.
    reach: usize,
    /// Never empty.
    entries: Vec<Entry<T>>,
}

impl<T> Block<T> {
    fn new(first: usize, mut entries: Vec<Entry<T>>) -> Self {
        let (offset, mut reach) = (entries[0].span.start, 0);
        for entry in &mut entries {
            entry.shift(offset.wrapping_neg());
            reach = reach.max(entry.reach);
        }
        Self { first, offset, reach, entries }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Blocks<T>(Vec<Block<T>>);

impl<T> Blocks<T> {
    pub const EMPTY: Self = Self(Vec::new());

    pub fn len(&self) -> usize {
        self.0.last().map_or(0, |block| block.first + block.entries.len())
    }

    /// The block that holds the entry, or else the last one.
    fn block_of(&self, index: usize) -> usize {
        self.0.partition_point(|block| block.first <= index).saturating_sub(1)
    }

    /// The values and spans from `index` on.
    pub fn iter_from(&self, index: usize) -> impl Iterator<Item = (&T, Span)> + Clone {
        self.0[self.block_of(index)..].iter().flat_map(move |block| {
            let entries = block.entries.iter().skip(index.saturating_sub(block.first));
            entries.map(|Entry { value, span, .. }| {
                (value, block.offset + span.start..block.offset + span.end)
            })
        })
    }

    /// The values of the entries that start at `offset` or later.
    pub fn values_from(&mut self, offset: usize) -> impl Iterator<Item = &mut T> {
        let first = self.0.partition_point(|block| block.offset <= offset).saturating_sub(1);
        self.0[first..].iter_mut().flat_map(move |block| {
            let least = offset.saturating_sub(block.offset);
            let entries =
                block.entries.iter_mut().skip_while(move |entry| entry.span.start < least);
            entries.map(|entry| &mut entry.value)
        })
    }

    /// The index of the first entry that ends after `offset`, or else the length.
    pub fn first_ending_after(&self, offset: usize) -> usize {
        let blocks = &self.0[..self.0.partition_point(|block| block.offset <= offset)];
        blocks.last().map_or(0, |block| {
            block.first
                + block.entries.partition_point(|entry| block.offset + entry.span.end <= offset)
        })
    }

    /// The index of the first entry that depends on the text at `offset`, or else the length.
    pub fn first_reaching(&self, offset: usize) -> usize {
        let block = self.0.iter().find(|block| block.offset + block.reach > offset);
        block.map_or(self.len(), |block| {
            let is_short = |entry: &&Entry<T>| block.offset + entry.reach <= offset;
            block.first + block.entries.iter().take_while(is_short).count()
        })
    }

    /// Replaces the entries at `indices`, and [shifts](Entry::shift) those after them.
    pub fn splice(&mut self, indices: Range<usize>, new: Vec<Entry<T>>, distance: usize) {
        let start = self.block_of(indices.start);
        let mut end = self.0.len().min(self.block_of(indices.end) + 1);
        let growth = new.len().wrapping_sub(indices.len());
        let held: usize = self.0[start..end].iter().map(|block| block.entries.len()).sum();
        // A block that gets too small is merged with the next, so that deletions leave no trail of tiny blocks.
        if held.wrapping_add(growth) < BLOCK_LENGTH / 4 {
            end = self.0.len().min(end + 1);
        }

        let first = self.0.get(start).map_or(0, |block| block.first);
        let mut entries = Vec::new();
        for block in &mut self.0[start..end] {
            for (index, entry) in (block.first..).zip(&mut block.entries) {
                let moved = if index < indices.end { 0 } else { distance };
                entry.shift(block.offset.wrapping_add(moved));
            }
            if entries.is_empty() {
                core::mem::swap(&mut entries, &mut block.entries);
            }
            entries.append(&mut block.entries);
        }
        entries.splice(indices.start - first..indices.end - first, new);

        for block in &mut self.0[end..] {
            block.first = block.first.wrapping_add(growth);
            block.offset = block.offset.wrapping_add(distance);
        }
        self.0.splice(start..end, divide(first, entries));
    }
}

/// Divides the entries into blocks of about equal length.
fn divide<T>(first: usize, mut entries: Vec<Entry<T>>) -> Vec<Block<T>> {
    let mut blocks = Vec::new();
    for remaining in (2..=entries.len().div_ceil(BLOCK_LENGTH)).rev() {
        let cut = entries.len() - entries.len() / remaining;
        blocks.push(Block::new(first + cut, entries.split_off(cut)));
    }
    if !entries.is_empty() {
        entries.shrink_to(2 * BLOCK_LENGTH);
        blocks.push(Block::new(first, entries));
    }
    blocks.reverse();
    blocks
}
