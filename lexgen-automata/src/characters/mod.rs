//! A byte automaton as people read it: with a set of characters on each edge.

mod spell;

use std::collections::BTreeMap;

pub use regex_syntax::hir::ClassUnicode as CharSet;
use regex_syntax::hir::ClassUnicodeRange;

use crate::nfa::Edge;
use crate::ordered::sort_by_key;
pub use spell::Speller;

/// The first and the last of some numbers, and the state that they lead to.
type Stretch<State> = (u32, u32, State);

/// Follows edges through the states that lie inside a UTF-8 sequence.
pub struct Characters<'a, State> {
    byte_edges: Box<dyn Fn(State) -> &'a [Edge<State>] + 'a>,
    utf8: bool,
    /// For a state inside a character, where the bits that are still to come lead.
    tails: BTreeMap<State, Vec<Stretch<State>>>,
}

impl<'a, State: Copy + Ord> Characters<'a, State> {
    /// With `utf8` the automaton must accept only UTF-8. Without it, each byte stands as the
    /// character of its number.
    pub fn new(utf8: bool, byte_edges: impl Fn(State) -> &'a [Edge<State>] + 'a) -> Self {
        Self { byte_edges: Box::new(byte_edges), utf8, tails: BTreeMap::new() }
    }

    /// The states that one character leads to from `state`, by their lowest character.
    pub fn edges(&mut self, state: State) -> Vec<(State, CharSet)> {
        let mut sets: BTreeMap<State, Vec<ClassUnicodeRange>> = BTreeMap::new();
        for (first, last, target) in self.stretches(state, None) {
            if let (Some(first), Some(last)) = (char::from_u32(first), char::from_u32(last)) {
                sets.entry(target).or_default().push(ClassUnicodeRange::new(first, last));
            }
        }
        let mut edges: Vec<_> =
            sets.into_iter().map(|(target, ranges)| (target, CharSet::new(ranges))).collect();
        sort_by_key(&mut edges, |(_, set)| set.ranges()[0]);
        edges
    }

    /// `inside` is the number of bytes that follow the next one, if a character has begun.
    fn stretches(&mut self, state: State, inside: Option<u32>) -> Vec<Stretch<State>> {
        let mut stretches: Vec<Stretch<State>> = Vec::new();
        let mut add = |first, last, target| match stretches.last_mut() {
            Some(before) if before.1 + 1 == first && before.2 == target => before.1 = last,
            _ => stretches.push((first, last, target)),
        };
        for edge in (self.byte_edges)(state) {
            for byte in edge.first..=edge.last {
                let (bits, more) = match (inside, byte.leading_ones()) {
                    (Some(more), _) => (byte & 0x3F, more),
                    (None, length @ 2..=4) if self.utf8 => (byte & 0x7F >> length, length - 1),
                    (None, _) => (byte, 0),
                };
                let base = u32::from(bits) << (6 * more);
                if more == 0 {
                    add(base, base, edge.target);
                    continue;
                }
                if !self.tails.contains_key(&edge.target) {
                    let tail = self.stretches(edge.target, Some(more - 1));
                    self.tails.insert(edge.target, tail);
                }
                for &(first, last, target) in &self.tails[&edge.target] {
                    add(base + first, base + last, target);
                }
            }
        }
        stretches
    }
}
