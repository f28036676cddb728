//! The subset construction for threads that carry demands.

use std::collections::BTreeMap;

use lexgen_tables::{Kind, Kinds};

use super::Way;
use super::demands::{Demand, ReaderId, Readers, implies};
use crate::dfa::{Dfa, StateId};
use crate::nfa::{Edge, Mark, Matching, Nfa, NfaId, NfaState};
use crate::{Budget, ByteSet, OverBudget};

/// An assertion, and whether it must match.
#[derive(Clone, Copy)]
pub(super) enum Test {
    Ahead(ReaderId, bool),
    /// By its position among the trackers.
    Behind(usize, bool),
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Thread {
    state: NfaId,
    demands: Vec<Demand>,
}

/// A state of the DFA. The default is the dead state.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Subset {
    threads: Vec<Thread>,
    /// The state of each tracker.
    tracked: Vec<StateId>,
}

pub(super) struct Subsets<'a> {
    pub nfa: &'a Nfa,
    pub marks: BTreeMap<NfaId, Mark>,
    /// By assertion.
    pub tests: Vec<Test>,
    /// For each lookbehind, a DFA that accepts where the last character is in its class.
    pub trackers: Vec<Dfa<Kinds>>,
    pub readers: &'a Readers,
    pub matching: Matching,
}

/// Numbers the subsets in the order in which they are met.
#[derive(Default)]
struct Numbering {
    ids: BTreeMap<Subset, StateId>,
    subsets: Vec<Subset>,
}

impl Numbering {
    fn id(&mut self, subset: Subset, budget: &mut Budget) -> Result<StateId, OverBudget> {
        if subset.threads.is_empty() {
            return Ok(StateId::DEAD);
        }
        budget.build(1 + subset.threads.len() + subset.tracked.len())?;
        budget.allow_states(self.subsets.len())?;
        Ok(*self.ids.entry(subset).or_insert_with_key(|subset| {
            self.subsets.push(subset.clone());
            StateId::new(self.subsets.len())
        }))
    }
}

impl Subsets<'_> {
    /// Each start comes with what the lookbehinds see before the token.
    pub fn determinize(
        &self,
        starts: impl Iterator<Item = (NfaId, Vec<bool>)>,
        budget: &mut Budget,
    ) -> Result<Dfa<Vec<Way>>, OverBudget> {
        let (mut dfa, mut numbering) = (Dfa::default(), Numbering::default());
        for (state, behind) in starts {
            let threads =
                self.closure(vec![Thread { state, demands: Vec::new() }], &behind, budget)?;
            let tracked = self.trackers.iter().map(|own| own.start(0, Kind::Other)).collect();
            dfa.starts.push(numbering.id(Subset { threads, tracked }, budget)?);
        }
        while let Some(subset) = numbering.subsets.get(dfa.len() - 1).cloned() {
            let mut edges: Vec<Edge<StateId>> = Vec::new();
            for first in self.cuts(&subset).bytes() {
                if let Some(before) = edges.last_mut() {
                    before.last = first - 1;
                }
                let target = numbering.id(self.step(&subset, first, budget)?, budget)?;
                edges.push(Edge { first, last: u8::MAX, target });
            }
            dfa.push(self.ways(&subset, budget)?, &edges);
        }
        Ok(dfa)
    }

    fn edges(&self, thread: &Thread) -> &[Edge<NfaId>] {
        match &self.nfa.states[thread.state.index()] {
            NfaState::Bytes(edges) => edges,
            _ => &[],
        }
    }

    /// The bytes that may act otherwise than the byte before them.
    fn cuts(&self, subset: &Subset) -> ByteSet {
        fn bounds<Target>(edge: &Edge<Target>) -> [u8; 2] {
            [edge.first, edge.last.wrapping_add(1)]
        }
        let demands = subset.threads.iter().flat_map(|thread| &thread.demands);
        let ahead = demands.flat_map(|own| self.readers.dfa(own.reader).edges(own.state));
        let behind = self.trackers.iter().zip(&subset.tracked).flat_map(|(dfa, &at)| dfa.edges(at));
        let own = subset.threads.iter().flat_map(|thread| self.edges(thread));
        own.flat_map(bounds).chain(ahead.chain(behind).flat_map(bounds)).collect()
    }

    fn step(&self, subset: &Subset, byte: u8, budget: &mut Budget) -> Result<Subset, OverBudget> {
        let mut kernel = Vec::new();
        for thread in &subset.threads {
            let edges = self.edges(thread);
            budget.spend(1 + edges.len() + 4 * thread.demands.len())?;
            for edge in edges.iter().filter(|edge| (edge.first..=edge.last).contains(&byte)) {
                let demands = self.readers.step(&thread.demands, byte);
                kernel.extend(demands.map(|demands| Thread { state: edge.target, demands }));
            }
        }
        let (mut tracked, mut behind) = (Vec::new(), Vec::new());
        for (tracker, &state) in self.trackers.iter().zip(&subset.tracked) {
            let next = tracker.step(state, byte);
            tracked.push(next);
            behind.push(*tracker.label(next) != Kinds::NONE);
        }
        Ok(Subset { threads: self.closure(kernel, &behind, budget)?, tracked })
    }

    /// The threads that `kernel` reaches without a byte, in the order of preference or else ascending.
    fn closure(
        &self,
        mut pending: Vec<Thread>,
        behind: &[bool],
        budget: &mut Budget,
    ) -> Result<Vec<Thread>, OverBudget> {
        pending.reverse();
        let mut seen: BTreeMap<NfaId, Vec<Vec<Demand>>> = BTreeMap::new();
        let mut closure = Vec::new();
        while let Some(thread) = pending.pop() {
            let earlier = seen.entry(thread.state).or_default();
            budget.build((1 + earlier.len()) * (1 + thread.demands.len()))?;
            if earlier.iter().any(|weaker| implies(&thread.demands, weaker)) {
                continue;
            }
            earlier.push(thread.demands.clone());
            match &self.nfa.states[thread.state.index()] {
                NfaState::Fork(targets) => {
                    let Some(demands) = self.pass(thread, behind) else { continue };
                    let fork = |&state: &NfaId| Thread { state, demands: demands.clone() };
                    pending.extend(targets.iter().rev().map(fork));
                }
                // Less preferred threads go on only where the preferred match proves false.
                NfaState::Cut => {
                    budget.build(pending.len() * thread.demands.len())?;
                    for Thread { state, demands } in std::mem::take(&mut pending) {
                        let ways = self.readers.but_not(&demands, &thread.demands);
                        pending.extend(ways.into_iter().map(|demands| Thread { state, demands }));
                    }
                }
                NfaState::Bytes(_) | NfaState::Accept(_) | NfaState::Veto(_) => {
                    closure.push(thread);
                }
            }
        }
        if self.matching == Matching::All {
            closure.retain(|Thread { state, demands }| {
                !seen[state].iter().any(|weaker| weaker != demands && implies(demands, weaker))
            });
            closure.sort();
        }
        Ok(closure)
    }

    /// The demands of a thread after its fork. `None` if an assertion there fails.
    fn pass(&self, thread: Thread, behind: &[bool]) -> Option<Vec<Demand>> {
        let Some(mark) = self.marks.get(&thread.state) else { return Some(thread.demands) };
        match self.tests[mark.assertion] {
            Test::Behind(tracker, expected) => {
                (behind[tracker] == expected).then_some(thread.demands)
            }
            Test::Ahead(reader, expected) => self
                .readers
                .impose(thread.demands, self.readers.start(reader, mark.before, expected)),
        }
    }

    /// The ways in which the subset accepts: ascending, and none that another makes needless.
    fn ways(&self, subset: &Subset, budget: &mut Budget) -> Result<Vec<Way>, OverBudget> {
        // A veto bears on the less preferred threads, so those come first here.
        let mut ways: Vec<Way> = Vec::new();
        for Thread { state, demands } in subset.threads.iter().rev() {
            match self.nfa.states[state.index()] {
                NfaState::Accept(own) => {
                    ways.push(Way { demands: demands.clone(), next: own.next });
                }
                NfaState::Veto(vetoed) => {
                    budget.build(ways.len() * (1 + demands.len()))?;
                    for Way { demands: own, next } in std::mem::take(&mut ways) {
                        let escapes = self.readers.but_not(&own, demands).into_iter();
                        ways.extend(escapes.map(|demands| Way { demands, next }));
                        ways.push(Way { demands: own, next: Kinds(next.0 & !vetoed.0) });
                    }
                }
                NfaState::Bytes(_) | NfaState::Fork(_) | NfaState::Cut => {}
            }
        }
        budget.build(ways.len() * ways.len())?;
        let mut kinds: BTreeMap<Vec<Demand>, Kinds> = BTreeMap::new();
        for way in ways {
            kinds.entry(way.demands).or_default().0 |= way.next.0;
        }
        let is_needed = |(own, next): &(&Vec<Demand>, &Kinds)| {
            let weaker = kinds.iter().filter(|(other, _)| other != own && implies(own, other));
            weaker.fold(next.0, |left, (_, covered)| left & !covered.0) != 0
        };
        let needed = kinds.iter().filter(is_needed);
        Ok(needed.map(|(demands, &next)| Way { demands: demands.clone(), next }).collect())
    }
}
