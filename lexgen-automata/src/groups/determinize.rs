//! The subset construction for a tagged DFA.
//!
//! A state is a list of the NFA's threads, the most preferred first, as the regex crate keeps them.
//! For each tag, each thread names the *version* that holds its value. Versions are numbered in the order
//! of the threads, so that equal states are found equal, and each version of a tag is a register.

use std::collections::BTreeMap;

use lexgen_tables::Kind;
use lexgen_tables::groups::{POSITION, SCRATCH};
use regex_syntax::hir::LookSet;

use super::automaton::{Automaton, Edge, Move, State, StateId};
use super::places::FIRST_TAG;
use super::{MOST_REGISTERS, Refusal};
use crate::interner::Interner;
use crate::nfa::{Classes, Graph, Node, NodeId, holds};
use crate::{Budget, ByteSet};

/// The first number of a state that has not asked for its context. In others it is the context's class.
const UNASKED: u32 = u32::MAX;
/// In place of a state of a class's template: the thread has yet to enter its node.
const OUTSIDE: u32 = u32::MAX;

/// A node, and a state of its class or [`OUTSIDE`]. In a state, the versions of the tags follow.
type Thread = [u32; 2];

/// A thread that has taken its ε-moves, and is at a class or at the end of the pattern.
#[derive(Clone, Copy)]
struct Ready<'a> {
    thread: Thread,
    versions: &'a [u32],
    /// The tags that it has passed on the way, a bit for each.
    passed: u128,
}

struct Builder<'a> {
    graph: &'a Graph,
    classes: &'a Classes,
    tags: usize,
    /// By class of context, the assertions that hold.
    contexts: Vec<LookSet>,
    states: Interner,
    /// By tag and version, the registers of all but the first versions.
    registers: BTreeMap<(usize, u32), usize>,
    /// By node, the last round in which it was met.
    met: Vec<usize>,
    round: usize,
    budget: &'a mut Budget,
}

pub(super) fn determinize(
    graph: &Graph,
    tags: usize,
    classes: &Classes,
    budget: &mut Budget,
) -> Result<Automaton, Refusal> {
    let (contexts, context_classes) = classify_contexts(graph.looks);
    let (registers, met) = (BTreeMap::new(), vec![0; graph.nodes.len()]);
    let mut builder = Builder {
        graph,
        classes,
        tags,
        contexts,
        states: Interner::new(),
        registers,
        met,
        round: 0,
        budget,
    };
    builder.intern(&[&[UNASKED, graph.start.0, OUTSIDE][..], &vec![0; tags]].concat())?;
    let mut states = Vec::new();
    while states.len() < builder.states.len() {
        let key = builder.states.get(states.len()).to_vec();
        states.push(builder.build(&key)?);
    }
    Ok(Automaton { states, registers: builder.register_count(), contexts: context_classes })
}

/// The distinct sets of assertions that can hold together, and which of them each pair of kinds has.
#[allow(clippy::cast_possible_truncation, reason = "there are 169 pairs")]
fn classify_contexts(looks: LookSet) -> (Vec<LookSet>, Vec<u8>) {
    let (mut distinct, mut classes) = (Vec::new(), Vec::new());
    for before in Kind::ALL {
        for after in Kind::ALL {
            let holding = looks.iter().filter(|&look| holds(look, before, after));
            let holding = holding.fold(LookSet::empty(), LookSet::insert);
            let class =
                distinct.iter().position(|&known| known == holding).unwrap_or(distinct.len());
            distinct.extend((class == distinct.len()).then_some(holding));
            classes.push(class as u8);
        }
    }
    (distinct, classes)
}

impl Builder<'_> {
    fn intern(&mut self, key: &[u32]) -> Result<StateId, Refusal> {
        self.budget.spend(key.len())?;
        self.budget.allow_states(self.states.len())?;
        Ok(StateId::new(self.states.intern(key).0))
    }

    fn build(&mut self, key: &[u32]) -> Result<State, Refusal> {
        self.budget.build(8)?;
        let Some(ready) = self.close(key)? else {
            let mut state = State { asks_context: true, ..State::default() };
            for class in (0..=u8::MAX).take(self.contexts.len()) {
                let target = Some(self.intern(&[&[class.into()][..], &key[1..]].concat())?);
                state
                    .edges
                    .push((ByteSet::range(class, class), Edge { moves: Vec::new(), target }));
            }
            return Ok(state);
        };
        let is_accept = |ready: &&Ready<'_>| matches!(self.node(ready.thread), Node::Accept);
        let last = match ready.iter().find(is_accept) {
            Some(&winner) => Some(self.renumber(&[winner])?.1),
            None => None,
        };
        let mut edges = Vec::new();
        for (successors, letters) in self.successors(&ready)? {
            let threads =
                successors.iter().map(|&(index, thread)| Ready { thread, ..ready[index] });
            let (key, moves) = self.renumber(&threads.collect::<Vec<_>>())?;
            edges.push((letters, Edge { moves, target: Some(self.intern(&key)?) }));
        }
        Ok(State { asks_context: false, edges, last })
    }

    fn node(&self, [node, _]: Thread) -> Node {
        self.graph.nodes[NodeId(node).index()]
    }

    /// Whether this is the first time in this round that a thread comes to the node.
    fn is_first_at(&mut self, node: NodeId) -> bool {
        std::mem::replace(&mut self.met[node.index()], self.round) != self.round
    }

    /// Takes the ε-moves of a state's threads. `None` if that needs the context.
    fn close<'k>(&mut self, key: &'k [u32]) -> Result<Option<Vec<Ready<'k>>>, Refusal> {
        let holding = self.contexts.get(key[0] as usize).copied();
        let (mut ready, mut pending) = (Vec::new(), Vec::new());
        self.round += 1;
        for entry in key[1..].chunks(2 + self.tags) {
            let (thread, versions) = ([entry[0], entry[1]], &entry[2..]);
            if entry[1] == OUTSIDE {
                pending.push((NodeId(entry[0]), 0));
            } else {
                ready.push(Ready { thread, versions, passed: 0 });
            }
            while let Some((node, passed)) = pending.pop() {
                self.budget.spend(1)?;
                if !self.is_first_at(node) {
                    continue;
                }
                match (self.graph.nodes[node.index()], holding) {
                    (Node::Fork(first, second), _) => {
                        pending.extend([(second, passed), (first, passed)]);
                    }
                    (Node::Tag(tag, next), _) => pending.push((next, passed | 1 << tag.0)),
                    (Node::Assert(_, next), _) => pending.push((next, passed)),
                    (Node::Look(..), None) => return Ok(None),
                    (Node::Look(look, next), Some(holding)) => {
                        pending.extend(holding.contains(look).then_some((next, passed)));
                    }
                    (Node::Class(..) | Node::Accept | Node::Cut, _) => {
                        ready.push(Ready { thread: [node.0, OUTSIDE], versions, passed });
                    }
                }
            }
        }
        Ok(Some(ready))
    }

    /// Each list of the threads that some letters let go on, with where they then are, and those letters.
    #[allow(clippy::cast_possible_truncation, reason = "the budget bounds the templates")]
    fn successors(
        &mut self,
        ready: &[Ready<'_>],
    ) -> Result<BTreeMap<Vec<(usize, Thread)>, ByteSet>, Refusal> {
        let (mut steps, mut starts) = (Vec::new(), ByteSet::EMPTY);
        for (index, &Ready { thread, .. }) in ready.iter().enumerate() {
            let Node::Class(class, next) = self.node(thread) else { continue };
            let template = self.classes.template(class);
            for edge in &template[(thread[1] as usize).min(template.len() - 1)] {
                let moved =
                    edge.target.map_or([next.0, OUTSIDE], |inner| [thread[0], inner as u32]);
                steps.push((edge.first..=edge.last, index, moved));
                starts |= [edge.first, edge.last.wrapping_add(1)].into_iter().collect();
            }
        }
        let starts: Vec<u8> = starts.bytes().collect();
        let mut all: BTreeMap<_, ByteSet> = BTreeMap::new();
        for (position, &first) in starts.iter().enumerate() {
            self.budget.spend(steps.len() / 4 + 1)?;
            self.round += 1;
            let mut successors = Vec::new();
            for (letters, index, moved) in &steps {
                if letters.contains(&first)
                    && (moved[1] != OUTSIDE || self.is_first_at(NodeId(moved[0])))
                {
                    successors.push((*index, *moved));
                }
            }
            let last = starts.get(position + 1).map_or(u8::MAX, |next| next - 1);
            if !successors.is_empty() {
                *all.entry(successors).or_default() |= ByteSet::range(first, last);
            }
        }
        Ok(all)
    }

    /// The state of these threads, and the moves that bring the values into its registers.
    fn renumber(&mut self, threads: &[Ready<'_>]) -> Result<(Vec<u32>, Vec<Move>), Refusal> {
        let mut key = vec![UNASKED];
        for ready in threads {
            key.extend(ready.thread.iter().chain(ready.versions));
        }
        let (mut copies, mut sets) = (BTreeMap::new(), Vec::new());
        for tag in 0..self.tags {
            // The new number of each old version, or with `None` of the position.
            let (mut numbers, mut next) = (BTreeMap::new(), 0);
            for (index, ready) in threads.iter().enumerate() {
                let old = (ready.passed >> tag & 1 == 0).then_some(ready.versions[tag]);
                let new = *numbers.entry(old).or_insert(next);
                key[1 + index * (2 + self.tags) + 2 + tag] = new;
                if new == next {
                    next += 1;
                    let target = self.register(tag, new)?;
                    match old {
                        Some(old) if old == new => {}
                        Some(old) => _ = copies.insert(target, self.register(tag, old)?),
                        None => sets.push(Move { target, source: POSITION }),
                    }
                }
            }
        }
        self.budget.build(copies.len() + sets.len())?;
        Ok((key, [in_safe_order(copies), sets].concat()))
    }

    fn register_count(&self) -> usize {
        FIRST_TAG + self.tags + self.registers.len()
    }

    fn register(&mut self, tag: usize, version: u32) -> Result<usize, Refusal> {
        let new = self.register_count();
        let register = if version == 0 {
            FIRST_TAG + tag
        } else {
            *self.registers.entry((tag, version)).or_insert(new)
        };
        if register < MOST_REGISTERS { Ok(register) } else { Err(Refusal::Registers) }
    }
}

/// Orders copies, given by target, so that none overwrites what a later one reads. No two have one source,
/// so they form chains and cycles.
fn in_safe_order(mut copies: BTreeMap<usize, usize>) -> Vec<Move> {
    let mut is_read = [false; MOST_REGISTERS];
    for &source in copies.values() {
        is_read[source] = true;
    }
    let mut chain_starts: Vec<usize> =
        copies.keys().copied().filter(|&target| !is_read[target]).collect();
    let mut moves = Vec::new();
    while let Some(first) = chain_starts.pop().or_else(|| copies.keys().next().copied()) {
        if is_read[first] {
            moves.push(Move { target: SCRATCH, source: first });
        }
        let mut target = first;
        while let Some(source) = copies.remove(&target) {
            moves.push(Move { target, source: if source == first { SCRATCH } else { source } });
            target = source;
        }
    }
    moves
}
