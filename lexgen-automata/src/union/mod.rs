//! One NFA for all rules, modes and lookaheads of a grammar.

mod builder;

use regex_syntax::hir::{Class, Hir};

use crate::dfa::{Dfa, determinize};
use crate::interner::Interner;
use crate::nfa::{Accept, Accepts, Classes, Matching, Nfa, NfaId, NfaState};
use crate::pattern::word_class;
use crate::{Budget, Error, Grammar, Limit, OverBudget, Preceding, Rule, RuleId, Symbols};
use builder::Builder;

/// Entries of the automata, and whether each must match.
type Lookaheads = Vec<(usize, bool)>;

/// The NFA of a grammar.
#[derive(Debug)]
pub struct Union {
    /// The states.
    pub nfa: Nfa,
    /// What the bytes beyond ASCII stand for on its edges, if not for themselves.
    pub symbols: Option<Symbols>,
    /// The classes of the text before a token.
    pub preceding: Preceding,
    /// For each entry, a start for each [`Context`](crate::Context). The [entries for rules](Grammar::rule_entries) come
    /// first, and then one for each distinct lookahead.
    pub starts: Vec<NfaId>,
    /// The starts of each rule alone, by kind. A rule with lookaround in its pattern has one for each context.
    pub rules: Vec<Vec<NfaId>>,
    /// For each rule, the lookaheads that apply after every match.
    lookaheads: Vec<Lookaheads>,
    /// By [`ConditionId`](crate::nfa::ConditionId).
    conditions: Vec<Lookaheads>,
    /// The index of the entry that matches `\w`, if a rule has a Unicode word boundary.
    pub word_character: Option<usize>,
    /// The end of each rule's states, which follow one another.
    rule_ends: Vec<NfaId>,
}

impl Union {
    /// Builds the NFA.
    ///
    /// # Errors
    ///
    /// If it grows past the budget.
    pub fn new(
        grammar: &Grammar,
        symbols: Option<Symbols>,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let too_large = |OverBudget| Error::limit(None, Limit::States);
        // The subset construction takes two steps for each rule in each mode. Where those alone are too many, this
        // spares the memory for the lists of them.
        if grammar.rules.iter().map(|rule| 2 * rule.modes.len()).sum::<usize>()
            > budget.steps_left()
        {
            return Err(too_large(OverBudget));
        }
        let tells_words = grammar.rules.iter().any(Rule::has_unicode_boundary);
        let preceding = Preceding::new(grammar, tells_words, budget).map_err(too_large)?;
        let classes = Classes::new(grammar.utf8, symbols.clone());
        let mut builder = Builder::new(grammar, &preceding, classes, budget);
        let (mut rules, mut lookaheads, mut rule_ends) = (Vec::new(), Vec::new(), Vec::new());
        let (mut word_character, mut costs) = (None, Vec::new());
        for (index, rule) in grammar.rules.iter().enumerate() {
            let steps_before = builder.budget.steps_left();
            let mut add = || {
                rules.push(builder.add_copies(RuleId::new(index), rule)?);
                let added = (rule.lookaheads.iter())
                    .map(|ahead| Ok((builder.add_lookahead(&ahead.pattern)?, ahead.expected)));
                lookaheads.push(added.collect::<Result<_, OverBudget>>()?);
                if word_character.is_none() && rule.has_unicode_boundary() {
                    let word = Hir::class(Class::Unicode(word_class()));
                    word_character = Some(builder.add_lookahead(&word)?);
                }
                Ok(())
            };
            let added: Result<(), OverBudget> = add();
            costs.push(steps_before - builder.budget.steps_left());
            added.map_err(|_| Error::limit(main_cause(&costs), Limit::States))?;
            rule_ends.push(NfaId::new(builder.nfa.states.len()));
        }
        let starts = builder.add_starts().map_err(too_large)?;
        let Builder { nfa, conditions, .. } = builder;
        Ok(Self {
            nfa,
            symbols,
            preceding,
            starts,
            rules,
            lookaheads,
            conditions,
            word_character,
            rule_ends,
        })
    }

    /// The subset construction, with a start for each entry and [`Context`](crate::Context).
    ///
    /// # Errors
    ///
    /// If it grows past the budget.
    pub fn determinize(&self, budget: &mut Budget) -> Result<Dfa<Accepts>, Error> {
        let mut dfa =
            determinize(&self.nfa, &self.starts, Matching::All, budget).map_err(|overflow| {
                Error::limit(self.most_varied_rule(&overflow.last_subsets), Limit::States)
            })?;
        dfa.contexts = self.preceding.contexts();
        Ok(dfa)
    }

    /// What the text after a rule's match must be like: entries, and whether each must match there.
    pub fn lookaheads(&self, accept: &Accept) -> impl Iterator<Item = (usize, bool)> + use<'_> {
        let of_rule = self.lookaheads.get(accept.pattern.index()).into_iter().flatten();
        of_rule.chain(&self.conditions[accept.condition.index()]).copied()
    }

    /// The starts of an entry, by [`Context`](crate::Context).
    pub fn entry(&self, entry: usize) -> &[NfaId] {
        &self.starts[entry * self.preceding.contexts()..][..self.preceding.contexts()]
    }

    /// The rule whose own part differs most often between `subsets`: it is what multiplies them.
    fn most_varied_rule(&self, subsets: &[Vec<NfaId>]) -> Option<RuleId> {
        let rule_of = |state: &NfaId| self.rule_ends.partition_point(|end| end <= state);
        let mut parts = vec![0; self.rules.len() + 1];
        let mut seen = Interner::new();
        for part in
            subsets.iter().flat_map(|subset| subset.chunk_by(|a, b| rule_of(a) == rule_of(b)))
        {
            let (_, is_new) = seen.intern(&part.iter().map(|state| state.0).collect::<Vec<_>>());
            parts[rule_of(&part[0])] += usize::from(is_new);
        }
        main_cause(&parts[..self.rules.len()])
    }

    pub(crate) fn largest_rule(&self) -> Option<RuleId> {
        main_cause(&(0..self.rules.len()).map(|rule| self.rule_size(rule)).collect::<Vec<_>>())
    }

    fn rule_size(&self, rule: usize) -> usize {
        self.rule_ends[rule].index()
            - rule.checked_sub(1).map_or(0, |before| self.rule_ends[before].index())
    }

    /// Whether the rule can accept before it has read a byte.
    pub(crate) fn matches_empty(&self, rule: RuleId) -> bool {
        let mut seen = Interner::new();
        let mut pending = self.rules[rule.index()].clone();
        pending.dedup();
        while let Some(state) = pending.pop() {
            match &self.nfa.states[state.index()] {
                NfaState::Accept(_) => return true,
                NfaState::Fork(targets) if seen.intern(&[state.0]).1 => pending.extend(targets),
                _ => {}
            }
        }
        false
    }
}

/// The rule with the largest of the `shares`, unless that is only a small part of their sum.
fn main_cause(shares: &[usize]) -> Option<RuleId> {
    let (rule, share) = shares.iter().enumerate().max_by_key(|&(_, share)| share)?;
    (share.saturating_mul(4) >= shares.iter().sum()).then_some(RuleId::new(rule))
}
