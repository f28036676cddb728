//! The subset construction.

use lexgen_tables::Kinds;

use super::{Dfa, StateId};
use crate::interner::Interner;
use crate::nfa::{Accept, Accepts, Edge, Matching, Nfa, NfaId, NfaState};
use crate::ordered::sort_by_key;
use crate::{Budget, OverBudget};

/// The construction ran out of budget.
#[derive(Debug)]
pub struct Overflow {
    /// Some of the last subsets that it made, as evidence of the cause.
    pub last_subsets: Vec<Vec<NfaId>>,
}

/// The DFA whose states are the subsets of `nfa` that a text can lead to from one of `starts`.
///
/// # Errors
///
/// If it grows past the budget.
pub fn determinize(
    nfa: &Nfa,
    starts: &[NfaId],
    matching: Matching,
    budget: &mut Budget,
) -> Result<Dfa<Accepts>, Overflow> {
    let mut builder = Builder {
        nfa,
        closures: Closures::new(nfa, matching),
        subsets: Interner::new(),
        kernels: Interner::new(),
        kernel_states: Vec::new(),
        budget,
    };
    builder.run(starts).map_err(|OverBudget| builder.overflow())
}

/// Computes ε-closures.
#[derive(Debug)]
pub struct Closures<'a> {
    states: &'a [NfaState],
    matching: Matching,
    /// A state is in the current closure if its mark is `round`.
    marks: Vec<usize>,
    round: usize,
    visits: usize,
}

impl<'a> Closures<'a> {
    /// Prepares for closures in `nfa`.
    pub fn new(nfa: &'a Nfa, matching: Matching) -> Self {
        Self {
            states: &nfa.states,
            matching,
            marks: vec![0; nfa.states.len()],
            round: 0,
            visits: 0,
        }
    }

    /// The numbers of the states that `kernel` reaches without a byte. Forks are left out, as
    /// they do not tell subsets apart. The order is ascending, or else that of preference.
    pub fn of(&mut self, kernel: &[u32]) -> Vec<u32> {
        self.round += 1;
        let marks = self.marks.as_mut_slice();
        let mut closure = Vec::new();
        let mut pending = kernel.to_vec();
        pending.reverse();
        while let Some(state) = pending.pop() {
            self.visits += 1;
            if marks[state as usize] == self.round {
                continue;
            }
            marks[state as usize] = self.round;
            match &self.states[state as usize] {
                NfaState::Fork(targets) => {
                    let mut targets = targets.as_slice();
                    while let [earlier @ .., last] = targets {
                        pending.push(last.0);
                        targets = earlier;
                    }
                }
                NfaState::Cut => break,
                NfaState::Bytes(_) | NfaState::Accept(_) | NfaState::Veto(_) => closure.push(state),
            }
        }
        if self.matching != Matching::Preferred {
            closure.sort_unstable();
        }
        closure
    }
}

struct Builder<'a> {
    nfa: &'a Nfa,
    closures: Closures<'a>,
    /// The NFA states of each DFA state.
    subsets: Interner,
    /// The lists of targets met so far, and the DFA state of each, so that no closure is redone.
    kernels: Interner,
    kernel_states: Vec<StateId>,
    budget: &'a mut Budget,
}

impl Builder<'_> {
    fn run(&mut self, starts: &[NfaId]) -> Result<Dfa<Accepts>, OverBudget> {
        let mut dfa = Dfa::default();
        self.subsets.intern(&[]);
        for start in starts {
            dfa.starts.push(self.state_of(&[start.0])?);
        }
        let mut moves = Vec::new();
        let mut buckets = vec![Vec::new(); 256];
        while dfa.len() < self.subsets.len() {
            let (mut accepts, mut vetoed) = (Accepts::new(), Kinds::NONE);
            moves.clear();
            for &state in self.subsets.get(dfa.len()) {
                match &self.nfa.states[state as usize] {
                    NfaState::Bytes(edges) => moves.extend_from_slice(edges),
                    &NfaState::Accept(accept) => {
                        let next = Kinds(accept.next.0 & !vetoed.0);
                        accepts.extend((next != Kinds::NONE).then_some(Accept { next, ..accept }));
                    }
                    NfaState::Veto(kinds) => vetoed.0 |= kinds.0,
                    NfaState::Fork(_) | NfaState::Cut => {}
                }
            }
            let edges = self.edges_of(&moves, &mut buckets)?;
            dfa.push(merged(accepts), &edges);
        }
        Ok(dfa)
    }

    /// Cuts the bytes into the classes that `moves` tell apart, and makes an edge for each.
    #[allow(clippy::cast_possible_truncation)]
    fn edges_of(
        &mut self,
        moves: &[Edge<NfaId>],
        buckets: &mut [Vec<u32>],
    ) -> Result<Vec<Edge<StateId>>, OverBudget> {
        let mut is_cut = [0_u64; 5];
        for edge in moves {
            let (first, end) = (edge.first as usize, edge.last as usize + 1);
            is_cut[first / 64] |= 1 << (first % 64);
            is_cut[end / 64] |= 1 << (end % 64);
        }
        let (mut cuts, mut class_at, mut count) = ([0_u16; 257], [0_u16; 257], 0);
        for (word, mut bits) in is_cut.into_iter().enumerate() {
            while bits != 0 {
                let byte = word * 64 + bits.trailing_zeros() as usize;
                (cuts[count], class_at[byte]) = (byte as u16, count as u16);
                count += 1;
                bits &= bits - 1;
            }
        }
        for edge in moves {
            let (first, end) =
                (class_at[edge.first as usize] as usize, class_at[edge.last as usize + 1] as usize);
            self.budget.spend(1 + end - first)?;
            for bucket in &mut buckets[first..end] {
                bucket.push(edge.target.0);
            }
        }
        let mut edges = Vec::with_capacity(count);
        for class in 1..count {
            let kernel = &mut buckets[class - 1];
            if !kernel.is_empty() {
                let target = self.state_of(kernel)?;
                edges.push(Edge {
                    first: cuts[class - 1] as u8,
                    last: (cuts[class] - 1) as u8,
                    target,
                });
                kernel.clear();
            }
        }
        Ok(edges)
    }

    fn state_of(&mut self, kernel: &[u32]) -> Result<StateId, OverBudget> {
        self.budget.spend(4)?;
        let (index, is_new) = self.kernels.intern(kernel);
        if is_new {
            let (subset, _) = self.subsets.intern(&self.closures.of(kernel));
            self.kernel_states.push(StateId::new(subset));
            self.budget.spend(2 * std::mem::take(&mut self.closures.visits))?;
            self.budget.allow_states(self.subsets.len())?;
        }
        Ok(self.kernel_states[index])
    }

    fn overflow(&self) -> Overflow {
        const EVIDENCE: usize = 50_000;
        let mut size = 0;
        let latest = (0..self.subsets.len()).rev().map(|index| self.subsets.get(index));
        let sample = latest.take_while(|subset| {
            size += subset.len();
            size - subset.len() < EVIDENCE
        });
        Overflow {
            last_subsets: sample
                .map(|subset| subset.iter().copied().map(NfaId).collect())
                .collect(),
        }
    }
}

fn merged(mut accepts: Accepts) -> Accepts {
    if accepts.len() > 1 {
        sort_by_key(&mut accepts, |&item| item);
        accepts.dedup_by(|later, kept| {
            let same = (later.pattern, later.condition) == (kept.pattern, kept.condition);
            if same {
                kept.next.0 |= later.next.0;
            }
            same
        });
    }
    accepts
}
