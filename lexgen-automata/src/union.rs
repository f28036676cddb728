//! One NFA for all rules, modes and lookaheads of a grammar.

use lexgen_tables::{Kind, Kinds};
use regex_syntax::hir::{Class, Hir};

use crate::dfa::{Dfa, StateId, determinize, minimize, product};
use crate::interner::Interner;
use crate::nfa::{
    Accept, Accepts, Classes, Edge, Entry, Matching, Nfa, NfaId, NfaState, PatternId,
};
use crate::pattern::word_class;
use crate::{Budget, Context, Error, Grammar, Limit, OverBudget, Preceding, Rule, RuleId, Symbols};

/// The NFA of a grammar.
#[derive(Debug)]
pub struct Union {
    /// The states.
    pub nfa: Nfa,
    /// What the bytes beyond ASCII stand for on its edges, if not for themselves.
    pub symbols: Option<Symbols>,
    /// The classes of the text before a token.
    pub preceding: Preceding,
    /// For each entry, a start for each [`Context`]. The [entries for rules](Grammar::rule_entries) come
    /// first, and then one for each distinct lookahead.
    pub starts: Vec<NfaId>,
    /// The entry of each rule alone.
    pub rules: Vec<Entry>,
    /// For each rule, its lookaheads: the index of an entry, and whether it must match.
    pub lookaheads: Vec<Vec<(usize, bool)>>,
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
        let mut builder = Builder {
            grammar,
            nfa: Nfa::default(),
            classes: Classes::new(grammar.utf8, symbols.clone()),
            lookaheads: Vec::new(),
            members: vec![Vec::new(); grammar.rule_entries()],
            budget,
        };
        let (mut rules, mut lookaheads, mut rule_ends) = (Vec::new(), Vec::new(), Vec::new());
        let (mut word_character, mut costs) = (None, Vec::new());
        for (index, rule) in grammar.rules.iter().enumerate() {
            let steps_before = builder.budget.steps_left();
            let mut add = || {
                rules.push(builder.add_copies(PatternId::new(index), rule)?);
                let added = (rule.lookaheads.iter())
                    .map(|ahead| Ok((builder.add_lookahead(&ahead.pattern)?, ahead.expected)));
                lookaheads.push(added.collect::<Result<_, OverBudget>>()?);
                if word_character.is_none() && has_unicode_boundary(rule) {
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
        let too_large = |OverBudget| Error::limit(None, Limit::States);
        let preceding =
            Preceding::new(grammar, word_character.is_some(), builder.budget).map_err(too_large)?;
        let starts = builder.add_starts(&preceding).map_err(too_large)?;
        Ok(Self {
            nfa: builder.nfa,
            symbols,
            preceding,
            starts,
            rules,
            lookaheads,
            word_character,
            rule_ends,
        })
    }

    /// The subset construction, with a start for each entry and [`Context`].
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

    /// The starts of an entry, by [`Context`].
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
        let mut pending = self.rules[rule.index()].to_vec();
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

fn has_unicode_boundary(rule: &Rule) -> bool {
    let mut patterns = rule.lookaheads.iter().map(|ahead| &ahead.pattern).chain([&rule.pattern]);
    patterns.any(|hir| hir.properties().look_set().contains_word_unicode())
}

struct Builder<'a> {
    grammar: &'a Grammar,
    nfa: Nfa,
    classes: Classes,
    lookaheads: Vec<(Hir, Entry)>,
    /// For each of the [entries for rules](Grammar::rule_entries), its rules.
    members: Vec<Vec<(RuleId, Entry)>>,
    budget: &'a mut Budget,
}

impl Builder<'_> {
    /// Adds the rule once for each rank that it has in some mode, and returns the entry of the first copy.
    /// Modes can then share a state of the DFA only if their rules rank alike.
    fn add_copies(&mut self, id: PatternId, rule: &Rule) -> Result<Entry, OverBudget> {
        let mut copies: Vec<(usize, Entry)> = Vec::new();
        for (mode, &includes) in rule.modes.iter().zip(&rule.includes) {
            let known = copies.iter().position(|copy| copy.0 == includes).unwrap_or(copies.len());
            if known == copies.len() {
                let first = self.nfa.states.len();
                copies.push((includes, self.add_rule(id, rule)?));
                for state in &mut self.nfa.states[first..] {
                    if let NfaState::Accept(accept) = state {
                        // A mode includes at most 255 others.
                        accept.includes = u8::try_from(includes).unwrap_or(u8::MAX);
                    }
                }
            }
            let entry = mode.index() + if rule.is_for_end { self.grammar.modes } else { 0 };
            self.members[entry].push((RuleId(id.0), copies[known].1));
        }
        copies.first().map_or_else(|| self.add_rule(id, rule), |copy| Ok(copy.1))
    }

    fn add_rule(&mut self, id: PatternId, rule: &Rule) -> Result<Entry, OverBudget> {
        if !rule.lazy && rule.also.is_empty() && rule.except.is_empty() {
            return self.nfa.add_pattern(
                (id, &rule.pattern),
                Matching::All,
                &mut self.classes,
                self.budget,
            );
        }
        let mut dfa = self
            .dfa_of(&rule.pattern, if rule.lazy { Matching::Preferred } else { Matching::All })?;
        let also = rule.also.iter().map(|hir| (hir, true));
        for (hir, expected) in also.chain(rule.except.iter().map(|hir| (hir, false))) {
            // The other pattern sees the matched text alone, with an edge on both sides.
            let mut other = self.dfa_of(hir, Matching::All)?;
            other.starts = vec![other.start(0, Kind::Edge); Kind::ALL.len()];
            let keep = |own: &Kinds, other: &Kinds| {
                if other.contains(Kind::Edge) == expected { *own } else { Kinds::NONE }
            };
            dfa = minimize(&product(&dfa, &other, keep, self.budget)?);
        }
        Ok(embed(&mut self.nfa, id, &dfa))
    }

    fn dfa_of(&mut self, hir: &Hir, matching: Matching) -> Result<Dfa<Kinds>, OverBudget> {
        Dfa::of_pattern(hir, matching, &mut self.classes, self.budget)
    }

    /// The index of the lookahead's entry.
    fn add_lookahead(&mut self, hir: &Hir) -> Result<usize, OverBudget> {
        let known = self.lookaheads.iter().position(|(known, _)| known == hir);
        let index = known.unwrap_or(self.lookaheads.len());
        if known.is_none() {
            let id = PatternId::new(self.grammar.rules.len() + index);
            let entry =
                self.nfa.add_pattern((id, hir), Matching::All, &mut self.classes, self.budget)?;
            self.lookaheads.push((hir.clone(), entry));
        }
        Ok(self.members.len() + index)
    }

    /// See [`Union::starts`].
    fn add_starts(&mut self, preceding: &Preceding) -> Result<Vec<NfaId>, OverBudget> {
        let (mut starts, contexts) = (Vec::new(), (0..preceding.contexts()).map(Context::new));
        // A context that no text has could show false ties, so it copies one that is common.
        let usual = preceding.after_ascii(b' ');
        for members in &self.members {
            self.budget.spend((members.len() + 1) * (contexts.len() - Kind::ALL.len()))?;
            let (mut known, first_fork) = (Interner::new(), self.nfa.states.len());
            for context in contexts.clone() {
                let context = if preceding.is_possible(context) { context } else { usual };
                let mut targets = Vec::new();
                for (_, entry) in members.iter().filter(|own| preceding.allows(own.0, context)) {
                    targets.push(entry[context.kind() as usize].0);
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
}

/// Adds a copy of a DFA that has a start for each [`Kind`].
fn embed(nfa: &mut Nfa, pattern: PatternId, dfa: &Dfa<Kinds>) -> Entry {
    let base = nfa.states.len();
    let copy_of = |state: StateId| NfaId::new(base + state.index());
    nfa.states.resize(base + dfa.len(), NfaState::Cut);
    for state in dfa.states() {
        let edges = dfa.edges(state).iter();
        let edges = edges.map(|edge| Edge {
            first: edge.first,
            last: edge.last,
            target: copy_of(edge.target),
        });
        let bytes = NfaState::Bytes(edges.collect());
        nfa.states[copy_of(state).index()] = match *dfa.label(state) {
            Kinds::NONE => bytes,
            next => {
                let accept = NfaState::Accept(Accept::new(pattern, next));
                NfaState::Fork(vec![nfa.push(bytes), nfa.push(accept)])
            }
        };
    }
    Kind::ALL.map(|kind| copy_of(dfa.start(0, kind)))
}
