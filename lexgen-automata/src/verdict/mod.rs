//! Which rule wins in each state, and the ties and unused rules that this shows.

mod known_text;
mod outcomes;

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use lexgen_tables::{Kind, Kinds};

use crate::dfa::{Dfa, ShortestTexts};
use crate::nfa::{Accept, Accepts};
use crate::ordered::{gather, sort_by_key};
use crate::{ActionId, Budget, Error, Grammar, Limit, OverBudget, Rank, RuleId, Union};
pub(crate) use known_text::holds_before;

/// What a state yields: the action of the first guard that holds. Empty if it does not accept.
pub type Verdict = Vec<Guard>;

/// An action, and what the text after the match must be like.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Guard {
    /// The action. A lookahead's own match has [`ActionId::SKIP`].
    pub action: ActionId,
    /// The kinds that the next character may have.
    pub next: Kinds,
    /// Entries of the DFA, and whether each must match.
    pub lookaheads: Vec<(usize, bool)>,
}

impl Guard {
    pub(crate) fn certain(action: ActionId) -> Self {
        Self { action, next: Kinds::ANY, lookaheads: Vec::new() }
    }

    /// Whether the guard holds whatever follows.
    pub fn is_certain(&self) -> bool {
        self.next == Kinds::ANY && self.lookaheads.is_empty()
    }
}

/// The action of a verdict that has no conditions.
pub fn certain_action(verdict: &Verdict) -> Option<ActionId> {
    verdict.first().filter(|guard| guard.is_certain()).map(|guard| guard.action)
}

/// A rule that never makes a token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unused {
    /// The rule.
    pub rule: RuleId,
    /// The rules that win wherever it matches; none if it matches nothing.
    pub covered_by: Vec<RuleId>,
}

/// Applies the ranks.
pub(crate) fn decide(
    grammar: &Grammar,
    union: &Union,
    dfa: &Dfa<Accepts>,
    budget: &mut Budget,
) -> Result<(Dfa<Verdict>, Vec<Unused>), Vec<Error>> {
    let rules = || (0..grammar.rules.len()).map(RuleId::new);
    let may_be_empty = |rule: RuleId| grammar.lenient || grammar.rules[rule.index()].is_for_end;
    let empty: Vec<RuleId> =
        rules().filter(|&rule| !may_be_empty(rule) && union.matches_empty(rule)).collect();
    let mut errors: Vec<Error> = empty.iter().copied().map(Error::Empty).collect();

    let mut contest = Contest {
        grammar,
        union,
        outcomes: outcomes::Outcomes::new(dfa, budget),
        wins: vec![false; grammar.rules.len()],
        beaten_by: vec![BTreeSet::new(); grammar.rules.len()],
        empty: gather(empty.into_iter()),
        tied: BTreeSet::new(),
    };
    let (starts, at_end) =
        dfa.starts[..grammar.rule_entries() * dfa.contexts].split_at(grammar.modes * dfa.contexts);
    let texts = ShortestTexts::new(dfa, starts);
    let mut verdicts: BTreeMap<&Accepts, Verdict> = BTreeMap::new();
    for &state in texts.order.iter().chain(at_end) {
        let accepts = dfa.label(state);
        if !verdicts.contains_key(accepts) {
            let verdict = contest.judge(accepts, |rules| {
                let text = texts.text(state);
                let example = union.symbols.as_ref().map(|symbols| symbols.spell(&text));
                errors.push(Error::Tie { rules, example: example.unwrap_or(text) });
            });
            let looks_ahead = |accept: &&Accept| union.lookaheads(accept).next().is_some();
            let culprit = || accepts.iter().find(looks_ahead).map(|own| RuleId(own.pattern.0));
            verdicts.insert(accepts, verdict.map_err(|_| Error::limit(culprit(), Limit::States))?);
        }
    }
    if !errors.is_empty() {
        return Err(errors);
    }

    let decided = dfa.relabel(|state| match dfa.label(state).as_slice() {
        [accept] if accept.pattern.index() >= grammar.rules.len() => {
            vec![Guard { action: ActionId::SKIP, next: accept.next, lookaheads: Vec::new() }]
        }
        _ => verdicts.get(dfa.label(state)).cloned().unwrap_or_default(),
    });
    let unused = rules().filter(|rule| !contest.wins[rule.index()]).map(|rule| Unused {
        rule,
        covered_by: contest.beaten_by[rule.index()].iter().copied().collect(),
    });
    Ok((decided, unused.collect()))
}

struct Contest<'a> {
    grammar: &'a Grammar,
    union: &'a Union,
    outcomes: outcomes::Outcomes<'a>,
    wins: Vec<bool>,
    beaten_by: Vec<BTreeSet<RuleId>>,
    /// The rules that match the empty text. They have an error already, so their ties are not reported.
    empty: BTreeSet<RuleId>,
    /// The pairs that have been reported.
    tied: BTreeSet<[RuleId; 2]>,
}

impl Contest<'_> {
    /// The verdict of the states that accept `accepts`.
    fn judge(
        &mut self,
        accepts: &Accepts,
        mut report_tie: impl FnMut([RuleId; 2]),
    ) -> Result<Verdict, OverBudget> {
        let rules = &self.grammar.rules;
        let mut ranked: Vec<Accept> = accepts.clone();
        let rank = |accept: &Accept| Rank {
            includes: accept.includes.into(),
            ..rules[accept.pattern.index()].rank
        };
        sort_by_key(&mut ranked, |accept| Reverse(rank(accept)));
        let guard = |accept: &Accept| Guard {
            action: rules[accept.pattern.index()].action,
            next: accept.next,
            lookaheads: self.union.lookaheads(accept).collect(),
        };
        let guards: Vec<Guard> = ranked.iter().map(guard).collect();

        let mut can_win = vec![false; guards.len()];
        // Nothing follows an end rule, which decides its lookaheads. A state has only end rules, or none.
        let at_end = |guard: &Guard| Guard {
            next: guard.next.filter(|kind| kind == Kind::Edge),
            ..guard.clone()
        };
        let possible = if ranked.first().is_some_and(|best| rules[best.pattern.index()].is_for_end)
        {
            self.outcomes.possible(&guards.iter().map(at_end).collect::<Vec<_>>())?
        } else {
            self.outcomes.possible(&guards)?
        };
        for holding in possible {
            let Some((&best, others)) = holding.split_first() else { continue };
            let winner = RuleId(ranked[best].pattern.0);
            can_win[best] = true;
            self.wins[winner.index()] = true;
            // A rule can match in several ways, and is no rival of its own.
            for &other in others.iter().filter(|&&other| ranked[other].pattern.0 != winner.0) {
                let loser = RuleId(ranked[other].pattern.0);
                self.beaten_by[loser.index()].insert(winner);
                let (a, b) = (&rules[winner.index()], &rules[loser.index()]);
                let harmless = self.grammar.lenient && a.action == b.action;
                if rank(&ranked[best]) == rank(&ranked[other])
                    && !harmless
                    && !self.empty.contains(&winner)
                    && !self.empty.contains(&loser)
                    && self.tied.insert([winner, loser])
                {
                    report_tie([winner, loser]);
                }
            }
        }
        Ok(guards
            .into_iter()
            .zip(can_win)
            .filter_map(|(guard, can_win)| can_win.then_some(guard))
            .collect())
    }
}
