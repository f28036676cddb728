//! Adds rules, lookaheads and starts to the union's NFA.

use std::collections::BTreeMap;

use lexgen_tables::{Kind, Kinds};
use regex_syntax::hir::Hir;

use super::Lookaheads;
use crate::dfa::{Dfa, StateId, minimize, product};
use crate::interner::Interner;
use crate::lookaround::{self, Demand, ReaderId, Readers, Way};
use crate::nfa::{
    Accept, Classes, ConditionId, Edge, Entry, Matching, Nfa, NfaId, NfaState, PatternId,
};
use crate::{Budget, Context, Grammar, OverBudget, Preceding, Rule, RuleId};

pub(super) struct Builder<'a> {
    grammar: &'a Grammar,
    preceding: &'a Preceding,
    pub nfa: Nfa,
    classes: Classes,
    /// The entries after those for rules. What is left of a lookahead within a pattern has no regex.
    lookaheads: Vec<(Option<Hir>, Entry)>,
    readers: Readers,
    /// The copy of each reader's first state.
    embedded_readers: BTreeMap<ReaderId, NfaId>,
    pub conditions: Vec<Lookaheads>,
    condition_ids: BTreeMap<Vec<Demand>, ConditionId>,
    /// For each of the [entries for rules](Grammar::rule_entries), its rules and where in `copies` they start.
    members: Vec<Vec<(RuleId, usize)>>,
    /// The starts of each copy of a rule.
    copies: Vec<Vec<NfaId>>,
    pub budget: &'a mut Budget,
}

impl<'a> Builder<'a> {
    pub fn new(
        grammar: &'a Grammar,
        preceding: &'a Preceding,
        classes: Classes,
        budget: &'a mut Budget,
    ) -> Self {
        Self {
            grammar,
            preceding,
            nfa: Nfa::default(),
            classes,
            lookaheads: Vec::new(),
            readers: Readers::default(),
            embedded_readers: BTreeMap::new(),
            conditions: vec![Vec::new()],
            condition_ids: BTreeMap::from([(Vec::new(), ConditionId(0))]),
            members: vec![Vec::new(); grammar.rule_entries()],
            copies: Vec::new(),
            budget,
        }
    }

    /// Adds the rule once for each rank that it has in some mode, and returns the starts of the first copy.
    /// Modes can then share a state of the DFA only if their rules rank alike.
    pub fn add_copies(&mut self, id: RuleId, rule: &Rule) -> Result<Vec<NfaId>, OverBudget> {
        let mut copies: Vec<(usize, usize)> = Vec::new();
        for (mode, &includes) in rule.modes.iter().zip(&rule.includes) {
            let known = copies.iter().position(|copy| copy.0 == includes).unwrap_or(copies.len());
            if known == copies.len() {
                let first = self.nfa.states.len();
                let starts = self.add_rule(id, rule)?;
                copies.push((includes, self.copies.len()));
                self.copies.push(starts);
                for state in &mut self.nfa.states[first..] {
                    if let NfaState::Accept(accept) = state {
                        // A mode includes at most 255 others.
                        accept.includes = u8::try_from(includes).unwrap_or(u8::MAX);
                    }
                }
            }
            let entry = mode.index() + if rule.is_for_end { self.grammar.modes } else { 0 };
            self.members[entry].push((id, copies[known].1));
        }
        match copies.first() {
            Some(&(_, first)) => Ok(self.copies[first].clone()),
            None => self.add_rule(id, rule),
        }
    }

    fn add_rule(&mut self, id: RuleId, rule: &Rule) -> Result<Vec<NfaId>, OverBudget> {
        let matching = if rule.lazy { Matching::Preferred } else { Matching::All };
        let Self { nfa, preceding, readers, classes, budget, .. } = self;
        let mut dfa = if !rule.assertions.is_empty() {
            lookaround::dfa_of((id, rule), preceding, readers, classes, budget)?
        } else if rule.lazy || !rule.also.is_empty() || !rule.except.is_empty() {
            with_ways(&self.dfa_of(&rule.pattern, matching)?)
        } else {
            let pattern = (PatternId(id.0), &rule.pattern);
            return Ok(nfa.add_pattern(pattern, matching, classes, budget)?.to_vec());
        };
        let also = rule.also.iter().map(|hir| (hir, true));
        for (hir, expected) in also.chain(rule.except.iter().map(|hir| (hir, false))) {
            // The other pattern sees the matched text alone, with an edge on both sides.
            let mut other = self.dfa_of(hir, Matching::All)?;
            other.starts = vec![other.start(0, Kind::Edge); dfa.starts.len()];
            let keep = |own: &Vec<Way>, other: &Kinds| {
                if other.contains(Kind::Edge) == expected { own.clone() } else { Vec::new() }
            };
            dfa = minimize(&product(&dfa, &other, keep, self.budget)?);
        }
        let first = self.embed(PatternId(id.0), &dfa)?;
        Ok(dfa.starts.iter().map(|start| NfaId(first.0 + start.0)).collect())
    }

    fn dfa_of(&mut self, hir: &Hir, matching: Matching) -> Result<Dfa<Kinds>, OverBudget> {
        Dfa::of_pattern(hir, matching, &mut self.classes, self.budget)
    }

    /// The index of the lookahead's entry.
    pub fn add_lookahead(&mut self, hir: &Hir) -> Result<usize, OverBudget> {
        let known = self.lookaheads.iter().position(|(known, _)| known.as_ref() == Some(hir));
        let index = known.unwrap_or(self.lookaheads.len());
        if known.is_none() {
            let id = PatternId::new(self.grammar.rules.len() + index);
            let entry =
                self.nfa.add_pattern((id, hir), Matching::All, &mut self.classes, self.budget)?;
            self.lookaheads.push((Some(hir.clone()), entry));
        }
        Ok(self.members.len() + index)
    }

    fn add_condition(&mut self, demands: &[Demand]) -> Result<ConditionId, OverBudget> {
        if let Some(&known) = self.condition_ids.get(demands) {
            return Ok(known);
        }
        let entries = demands.iter().map(|&own| Ok((self.add_rest(own)?, own.expected)));
        let entries = entries.collect::<Result<_, OverBudget>>()?;
        let id = ConditionId::new(self.conditions.len());
        self.conditions.push(entries);
        self.condition_ids.insert(demands.to_vec(), id);
        Ok(id)
    }

    /// The index of an entry that starts where the demand's lookahead has got to.
    fn add_rest(&mut self, Demand { reader, state, .. }: Demand) -> Result<usize, OverBudget> {
        if !self.embedded_readers.contains_key(&reader) {
            let id = PatternId::new(self.grammar.rules.len() + self.lookaheads.len());
            let first = self.embed(id, &with_ways(self.readers.dfa(reader)))?;
            self.embedded_readers.insert(reader, first);
        }
        let entry = [NfaId(self.embedded_readers[&reader].0 + state.0); Kind::ALL.len()];
        self.budget.spend(self.lookaheads.len())?;
        let known = self.lookaheads.iter().position(|(_, known)| known[0] == entry[0]);
        let index = known.unwrap_or_else(|| {
            self.lookaheads.push((None, entry));
            self.lookaheads.len() - 1
        });
        Ok(self.members.len() + index)
    }

    /// See [`Union::starts`](super::Union::starts).
    pub fn add_starts(&mut self) -> Result<Vec<NfaId>, OverBudget> {
        let preceding = self.preceding;
        let (mut starts, contexts) = (Vec::new(), (0..preceding.contexts()).map(Context::new));
        // A context that no text has could show false ties, so it copies one that is common.
        let usual = preceding.after_ascii(b' ');
        for members in &self.members {
            self.budget.spend((members.len() + 1) * (contexts.len() - Kind::ALL.len()))?;
            let (mut known, first_fork) = (Interner::new(), self.nfa.states.len());
            for context in contexts.clone() {
                let context = if preceding.is_possible(context) { context } else { usual };
                let mut targets = Vec::new();
                for &(_, copy) in members.iter().filter(|own| preceding.allows(own.0, context)) {
                    let entry = &self.copies[copy];
                    targets.push(entry[context.index() % entry.len()].0);
                }
                let (fork, is_new) = known.intern(&targets);
                if is_new {
                    self.nfa.push(NfaState::Fork(targets.into_iter().map(NfaId).collect()));
                }
                starts.push(NfaId::new(first_fork + fork));
            }
        }
        for (_, entry) in &self.lookaheads {
            self.budget.spend(contexts.len() - Kind::ALL.len())?;
            starts.extend(entry.iter().cycle().take(contexts.len()));
        }
        Ok(starts)
    }

    /// Adds a copy of a DFA, whose states keep their order. Returns the copy of the first.
    fn embed(&mut self, pattern: PatternId, dfa: &Dfa<Vec<Way>>) -> Result<NfaId, OverBudget> {
        let base = self.nfa.states.len();
        let copy_of = |state: StateId| NfaId::new(base + state.index());
        self.nfa.states.resize(base + dfa.len(), NfaState::Cut);
        for state in dfa.states() {
            let edges = dfa.edges(state).iter().map(|edge| Edge {
                first: edge.first,
                last: edge.last,
                target: copy_of(edge.target),
            });
            let mut copy = NfaState::Bytes(edges.collect());
            if !dfa.label(state).is_empty() {
                let mut targets = vec![self.nfa.push(copy)];
                for way in dfa.label(state) {
                    let condition = self.add_condition(&way.demands)?;
                    let accept = Accept { condition, ..Accept::new(pattern, way.next) };
                    targets.push(self.nfa.push(NfaState::Accept(accept)));
                }
                copy = NfaState::Fork(targets);
            }
            self.nfa.states[copy_of(state).index()] = copy;
        }
        Ok(copy_of(StateId::DEAD))
    }
}

/// The DFA of a pattern without lookaround, labelled as if it had some.
fn with_ways(dfa: &Dfa<Kinds>) -> Dfa<Vec<Way>> {
    dfa.relabel(|state| match *dfa.label(state) {
        Kinds::NONE => Vec::new(),
        next => vec![Way { demands: Vec::new(), next }],
    })
}
