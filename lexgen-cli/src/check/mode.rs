//! Which rules of a mode lie behind a text or a state.

use std::collections::BTreeSet;

use lexgen_automata::dfa::StateId;
use lexgen_automata::{ByteSet, Compiled, ModeId, RuleId};

use crate::grammar::Grammar;

pub type Rules = BTreeSet<RuleId>;

pub struct Mode<'a> {
    pub grammar: &'a Grammar,
    pub compiled: &'a Compiled,
    pub id: ModeId,
}

impl Mode<'_> {
    pub fn rules(&self) -> impl Iterator<Item = RuleId> {
        self.grammar.rules_in(self.id)
    }

    /// Where a text can lead in the DFA that still tells rules apart.
    fn after(&self, text: &[u8]) -> Vec<StateId> {
        let dfa = &self.compiled.dfa;
        dfa.entry(self.id.index()).iter().map(|&start| dfa.walk(start, text)).collect()
    }

    fn accepted_in(&self, states: &[StateId]) -> Rules {
        let labels = states.iter().map(|&state| self.compiled.dfa.label(state));
        labels.flat_map(|accepts| self.grammar.accepted(accepts)).collect()
    }

    pub fn matching(&self, text: &[u8]) -> Rules {
        self.accepted_in(&self.after(text))
    }

    pub fn starting_with(&self, bytes: ByteSet) -> Rules {
        let roots = bytes.bytes().flat_map(|byte| self.after(&[byte]));
        self.accepted_in(&self.compiled.dfa.reachable(roots, |_| true))
    }

    /// How many of some states of the minimal DFA are in this mode, and the rules that pass them.
    pub fn passing(&self, states: &BTreeSet<StateId>) -> (usize, Rules) {
        let (dfa, minimal) = (&self.compiled.dfa, &self.compiled.minimal);
        let (mut met, mut roots) = (BTreeSet::new(), Vec::new());
        let starts = dfa.entry(self.id.index()).iter().zip(minimal.entry(self.id.index()));
        let mut pending: Vec<(StateId, StateId)> = starts.map(|(&a, &b)| (a, b)).collect();
        let mut seen = vec![false; dfa.len()];
        while let Some((subset, state)) = pending.pop() {
            if std::mem::replace(&mut seen[subset.index()], true) {
                continue;
            }
            if states.contains(&state) {
                met.insert(state);
                roots.push(subset);
            }
            let edges = dfa.edges(subset).iter();
            pending.extend(edges.map(|edge| (edge.target, minimal.step(state, edge.first))));
        }
        (met.len(), self.accepted_in(&dfa.reachable(roots, |_| true)))
    }
}
