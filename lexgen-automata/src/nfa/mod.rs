//! Nondeterministic automata over bytes.

mod assertions;
mod classes;
mod context;
mod lower;
mod thompson;

use std::collections::BTreeMap;

use lexgen_tables::{Kind, Kinds};
use regex_syntax::hir::{Hir, LookSet};

use crate::{Budget, OverBudget};
pub(crate) use assertions::holds;
pub use classes::Classes;
pub(crate) use thompson::{Graph, Node, NodeId, Side, TagId, Tags};

crate::id!(
    /// A state of an [`Nfa`].
    pub NfaId
);
crate::id!(
    /// A pattern of an [`Nfa`]. In a [`Union`](crate::Union), rules come first and lookaheads after them.
    pub PatternId
);

crate::id!(
    /// What lookaround within a pattern still asks of the text after a match. The default asks nothing.
    pub ConditionId
);

/// A transition on any byte of a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge<Target> {
    /// The lowest byte.
    pub first: u8,
    /// The highest byte.
    pub last: u8,
    /// Where they lead.
    pub target: Target,
}

/// A pattern has matched, provided that the next character is of the right kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Accept {
    /// The pattern.
    pub pattern: PatternId,
    /// What else the text after the match must be like. See [`Union::lookaheads`](crate::Union::lookaheads).
    pub condition: ConditionId,
    /// What may follow.
    pub next: Kinds,
    /// The rule's [`Rank::includes`](crate::Rank::includes) in the modes that lead here.
    pub includes: u8,
}

impl Accept {
    /// The match of a pattern in a mode that includes no other.
    pub fn new(pattern: PatternId, next: Kinds) -> Self {
        Self { pattern, condition: ConditionId(0), next, includes: 0 }
    }
}

/// All that a subset of states accepts: ascending, and each pattern once for each of its conditions.
pub type Accepts = Vec<Accept>;

/// What a state does.
#[derive(Clone, Debug)]
pub enum NfaState {
    /// Takes one byte.
    Bytes(Vec<Edge<NfaId>>),
    /// Moves without a byte; the earlier target is preferred.
    Fork(Vec<NfaId>),
    /// Reports a match.
    Accept(Accept),
    /// A preferred thread has matched: less preferred ones end here.
    Cut,
    /// A preferred thread has matched if one of these kinds comes next, and then less preferred
    /// threads do not match here.
    Veto(Kinds),
}

/// A pattern's start state after each [`Kind`] of character.
pub type Entry = [NfaId; Kind::ALL.len()];

/// Which matches of a pattern count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Matching {
    /// Every text of its language.
    All,
    /// Those that no preferred match cuts off, as in the regex crate.
    Preferred,
    /// As `All`. A match that depends on the kind of the next character also reads that character, and is
    /// then certain. This is for a lookahead, where any match will do.
    Confirmed,
}

/// A fork that a thread may pass only if an assertion holds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    /// The position in [`Rule::assertions`](crate::Rule::assertions).
    pub assertion: usize,
    /// The kind of the character before, as far as some assertion can tell.
    pub before: Kind,
}

/// States with ε-moves. It holds no start: its user keeps the [`Entry`] of each pattern.
#[derive(Debug, Default)]
pub struct Nfa {
    /// The states, by [`NfaId`].
    pub states: Vec<NfaState>,
}

impl Nfa {
    /// Adds one state.
    pub fn push(&mut self, state: NfaState) -> NfaId {
        self.states.push(state);
        NfaId::new(self.states.len() - 1)
    }

    /// Adds the states of a regex.
    ///
    /// # Errors
    ///
    /// If they are too many.
    pub fn add_pattern(
        &mut self,
        (pattern, hir): (PatternId, &Hir),
        matching: Matching,
        classes: &mut Classes,
        budget: &mut Budget,
    ) -> Result<Entry, OverBudget> {
        let graph = Graph::new(hir, classes, budget)?;
        Ok(lower::lower(self, &graph, pattern, matching, classes, budget)?.0)
    }

    /// Adds the states of a regex that has placeholders, and marks their states. The assertions that they
    /// stand for have these `looks`.
    pub(crate) fn add_marked_pattern(
        &mut self,
        (hir, looks): (&Hir, LookSet),
        matching: Matching,
        classes: &mut Classes,
        budget: &mut Budget,
    ) -> Result<(Entry, BTreeMap<NfaId, Mark>), OverBudget> {
        let mut graph = Graph::new(hir, classes, budget)?;
        graph.looks.set_union(looks);
        lower::lower(self, &graph, PatternId(0), matching, classes, budget)
    }
}
