//! Hopcroft's minimization, over byte ranges.
//!
//! A splitter divides a block by the *set* of bytes on which each state enters it, so one pass
//! over its incoming edges does the work of a pass for each byte.

use std::collections::BTreeMap;

use super::{Dfa, StateId};
use crate::ByteSet;
use crate::nfa::Edge;
use crate::ordered::sort_by_key;

/// The smallest DFA that gives every text the same label from each start.
///
/// States are numbered breadth first, so equivalent DFAs give equal results.
pub fn minimize<Label: Clone + Default + Ord>(dfa: &Dfa<Label>) -> Dfa<Label> {
    let incoming = dfa.incoming();
    let mut partition = Partition::by_label(dfa, &live_states(dfa, &incoming));
    // Missing edges all enter the dead block, so that is the one block that need not split others.
    let mut splitters: Vec<usize> = (DEAD_BLOCK + 1..partition.blocks.len()).collect();
    let mut entering = vec![ByteSet::EMPTY; dfa.len()];
    let mut sources = Vec::new();
    while let Some(splitter) = splitters.pop() {
        for state in partition.members(splitter) {
            for edge in &incoming[state.index()] {
                let bytes = &mut entering[edge.target.index()];
                if bytes.is_empty() {
                    sources.push(edge.target);
                }
                *bytes |= edge.bytes();
            }
        }
        let mut groups: BTreeMap<(usize, ByteSet), Vec<StateId>> = BTreeMap::new();
        for state in sources.drain(..) {
            let bytes = std::mem::take(&mut entering[state.index()]);
            let block = partition.block_of[state.index()];
            if partition.members(block).len() > 1 {
                groups.entry((block, bytes)).or_default().push(state);
            }
        }
        for group in groups.values() {
            splitters.extend(partition.split_off(group));
        }
    }
    quotient(dfa, &partition)
}

/// For each state, whether some text leads from it to a state that accepts.
fn live_states<Label: Default + Eq>(
    dfa: &Dfa<Label>,
    incoming: &[Vec<Edge<StateId>>],
) -> Vec<bool> {
    let rejecting = Label::default();
    let mut live: Vec<bool> = dfa.states().map(|state| *dfa.label(state) != rejecting).collect();
    let mut pending: Vec<StateId> = dfa.states().filter(|state| live[state.index()]).collect();
    while let Some(state) = pending.pop() {
        for edge in &incoming[state.index()] {
            if !std::mem::replace(&mut live[edge.target.index()], true) {
                pending.push(edge.target);
            }
        }
    }
    live
}

const DEAD_BLOCK: usize = 0;

/// Blocks of states, each a stretch of one array.
struct Partition {
    states: Vec<StateId>,
    position_of: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<(usize, usize)>,
}

impl Partition {
    fn by_label<Label: Ord>(dfa: &Dfa<Label>, live: &[bool]) -> Self {
        // The dead state is there and `None` sorts first, which makes it `DEAD_BLOCK`.
        let key = |&state: &StateId| live[state.index()].then(|| dfa.label(state));
        let mut states: Vec<StateId> = dfa.states().collect();
        sort_by_key(&mut states, key);
        let mut partition = Self {
            states: Vec::new(),
            position_of: vec![0; dfa.len()],
            block_of: vec![0; dfa.len()],
            blocks: Vec::new(),
        };
        for (block, group) in states.chunk_by(|a, b| key(a) == key(b)).enumerate() {
            let start = partition.states.len();
            for &state in group {
                partition.position_of[state.index()] = partition.states.len();
                partition.block_of[state.index()] = block;
                partition.states.push(state);
            }
            partition.blocks.push((start, partition.states.len()));
        }
        partition
    }

    fn members(&self, block: usize) -> &[StateId] {
        let (start, end) = self.blocks[block];
        &self.states[start..end]
    }

    /// Parts `group` from the rest of its block, and returns the new block if there is a rest.
    ///
    /// The new block is always the smaller half. It is then the only one that must become a
    /// splitter, whether or not the old block is still waiting to be one.
    fn split_off(&mut self, group: &[StateId]) -> Option<usize> {
        let block = self.block_of[group[0].index()];
        let (start, end) = self.blocks[block];
        let middle = start + group.len();
        if middle == end {
            return None;
        }
        for (to, state) in (start..).zip(group) {
            let from = self.position_of[state.index()];
            self.states.swap(from, to);
            self.position_of[self.states[from].index()] = from;
            self.position_of[state.index()] = to;
        }
        let (front, back) = ((start, middle), (middle, end));
        let (smaller, larger) =
            if group.len() <= end - middle { (front, back) } else { (back, front) };
        let new = self.blocks.len();
        self.blocks[block] = larger;
        self.blocks.push(smaller);
        for state in &self.states[smaller.0..smaller.1] {
            self.block_of[state.index()] = new;
        }
        Some(new)
    }
}

fn quotient<Label: Clone + Default>(dfa: &Dfa<Label>, partition: &Partition) -> Dfa<Label> {
    let mut numbers = vec![None; partition.blocks.len()];
    numbers[DEAD_BLOCK] = Some(StateId::DEAD);
    let mut representatives = vec![StateId::DEAD];
    let mut number = |state: StateId, representatives: &mut Vec<StateId>| {
        *numbers[partition.block_of[state.index()]].get_or_insert_with(|| {
            representatives.push(state);
            StateId::new(representatives.len() - 1)
        })
    };
    let starts = dfa.starts.iter().map(|&start| number(start, &mut representatives)).collect();
    let mut minimal = Dfa { starts, contexts: dfa.contexts, ..Dfa::default() };
    while let Some(&state) = representatives.get(minimal.len()) {
        let mut edges = dfa.edges(state).to_vec();
        for edge in &mut edges {
            edge.target = number(edge.target, &mut representatives);
        }
        minimal.push(dfa.label(state).clone(), &edges);
    }
    minimal
}
