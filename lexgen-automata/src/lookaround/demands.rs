//! What the lookaheads that a thread has passed still ask of the text.

use lexgen_tables::{Kind, Kinds};
use regex_syntax::hir::Hir;

use crate::dfa::{Dfa, StateId};
use crate::nfa::{Classes, Matching};
use crate::{Budget, OverBudget};

crate::id!(
    /// A lookahead in [`Readers`].
    pub(crate) ReaderId
);

/// From `state`, the lookahead's DFA must come to a match, or must not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Demand {
    pub reader: ReaderId,
    pub state: StateId,
    pub expected: bool,
}

impl Demand {
    fn negated(self) -> Self {
        Self { expected: !self.expected, ..self }
    }
}

/// The DFAs of the distinct lookaheads within a grammar's patterns.
#[derive(Default)]
pub(crate) struct Readers(Vec<(Hir, Dfa<Kinds>)>);

impl Readers {
    pub(super) fn add(
        &mut self,
        hir: &Hir,
        classes: &mut Classes,
        budget: &mut Budget,
    ) -> Result<ReaderId, OverBudget> {
        budget.spend(self.0.len())?;
        let index = self.0.iter().position(|(known, _)| known == hir).unwrap_or(self.0.len());
        if index == self.0.len() {
            self.0.push((hir.clone(), Dfa::of_pattern(hir, Matching::Confirmed, classes, budget)?));
        }
        Ok(ReaderId::new(index))
    }

    pub fn dfa(&self, reader: ReaderId) -> &Dfa<Kinds> {
        &self.0[reader.index()].1
    }

    /// The demand of a lookahead that starts after a character of the kind `before`.
    pub(super) fn start(&self, reader: ReaderId, before: Kind, expected: bool) -> Demand {
        Demand { reader, state: self.dfa(reader).start(0, before), expected }
    }

    /// Adds a demand to an ascending list, unless it is met already. `None` if it cannot be met.
    pub(super) fn impose(&self, mut demands: Vec<Demand>, new: Demand) -> Option<Vec<Demand>> {
        let has_matched = *self.dfa(new.reader).label(new.state) == Kinds::ANY;
        if has_matched || new.state == StateId::DEAD {
            return (has_matched == new.expected).then_some(demands);
        }
        if let Err(position) = demands.binary_search(&new) {
            demands.insert(position, new);
        }
        (!demands.contains(&new.negated())).then_some(demands)
    }

    /// What is left of the demands after one more byte. `None` if that byte breaks one of them.
    pub(super) fn step(&self, demands: &[Demand], byte: u8) -> Option<Vec<Demand>> {
        demands.iter().try_fold(Vec::new(), |left, &old| {
            self.impose(left, Demand { state: self.dfa(old.reader).step(old.state, byte), ..old })
        })
    }

    /// The ways to meet all of `own` but not all of `other`.
    pub(super) fn but_not(&self, own: &[Demand], other: &[Demand]) -> Vec<Vec<Demand>> {
        if other.iter().any(|demand| own.contains(&demand.negated())) {
            return vec![own.to_vec()];
        }
        other.iter().filter_map(|demand| self.impose(own.to_vec(), demand.negated())).collect()
    }
}

/// Whether every text that meets the `stronger` demands plainly meets the `weaker` ones.
pub(super) fn implies(stronger: &[Demand], weaker: &[Demand]) -> bool {
    weaker.iter().all(|demand| stronger.contains(demand))
}
