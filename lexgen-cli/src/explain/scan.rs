//! The candidates at each character of one scan.
//!
//! The token loop has found the match already. The tables know only winners, so this walks the automata
//! to list the rules that have lost.

use std::cmp::Reverse;

use lexgen_automata::dfa::StateId;
use lexgen_automata::nfa::Accept;
use lexgen_automata::{ActionId, Compiled, Context, RuleId};
use lexgen_runtime::__private::{ABSENT, Input, find_groups, group_span};
use lexgen_runtime::Span;
use lexgen_tables::{Kind, Neighbours, is_continuation};

use crate::grammar::Grammar;
use crate::run::trace::Event;

pub struct Walker<'a> {
    pub grammar: &'a Grammar,
    pub text: &'a [u8],
}

/// The search for one match.
pub struct Scan {
    pub event: Event,
    /// Which of the automata's starts it begins in.
    pub start_index: usize,
    /// Where it stands before it has read anything. Only an end rule can match there.
    pub first: Step,
    pub steps: Vec<Step>,
    /// The rule whose match the token loop has taken.
    pub winner: Option<RuleId>,
}

impl Scan {
    /// The bytes of each character that was read.
    pub fn characters(&self) -> impl Iterator<Item = Span> {
        let ends = self.steps.iter().map(|step| step.end);
        ends.scan(self.first.end, |start, end| Some(std::mem::replace(start, end)..end))
    }

    /// The step at which the match ends.
    pub fn matching_step(&self) -> &Step {
        self.steps.iter().find(|step| step.end == self.event.matched.end).unwrap_or(&self.first)
    }

    /// Where no rule can go on.
    pub fn stop(&self) -> usize {
        self.steps.last().unwrap_or(&self.first).end
    }
}

/// One character that was read.
pub struct Step {
    pub end: usize,
    pub state: StateId,
    /// The rules that match up to here, the best first.
    pub candidates: Vec<RuleId>,
    /// Those that would, but for the text after.
    pub failed: Vec<RuleId>,
}

impl Walker<'_> {
    pub fn scan(&self, event: Event) -> Scan {
        let context = self.context(event.matched.start);
        let mut scan = self.scan_in(context, event);
        scan.winner = scan.matching_step().candidates.iter().copied().find(|&rule| {
            let (rule, action) = (self.grammar.rule(rule), scan.event.action);
            action == Some(rule.action) || rule.only_skips && action == Some(ActionId::SKIP)
        });
        scan
    }

    /// The candidates as they would be after a character with this context. It names no winner.
    fn scan_in(&self, context: Context, event: Event) -> Scan {
        let (Compiled { dfa, minimal, .. }, start) = (self.grammar.compiled(), event.matched.start);
        let rules = &self.grammar.analysis.grammar;
        let is_at_end = start == self.text.len() && rules.has_end_rules();
        let entry = event.mode.index() + if is_at_end { rules.modes } else { 0 };
        let start_index = entry * dfa.contexts + context.index();
        let (mut state, mut subset) = (minimal.starts[start_index], dfa.starts[start_index]);
        let step = |end, state, accepts: &[Accept]| {
            let mut step = Step { end, state, candidates: Vec::new(), failed: Vec::new() };
            for accept in accepts {
                let holds = self.holds(*accept, end);
                let rules = if holds { &mut step.candidates } else { &mut step.failed };
                rules.push(RuleId(accept.pattern.0));
            }
            // A rule with lookaround can match in several ways, and one is enough.
            step.candidates.dedup();
            step.failed.dedup();
            step.failed.retain(|rule| !step.candidates.contains(rule));
            step.candidates
                .sort_by_key(|&rule| Reverse(self.grammar.rule(rule).rank_in(event.mode)));
            step
        };
        let first = step(start, state, if is_at_end { dfa.label(subset) } else { &[] });
        let mut steps = Vec::new();
        for (end, &byte) in (start + 1..).zip(&self.text[start..]) {
            (state, subset) = (minimal.step(state, byte), dfa.step(subset, byte));
            if state == StateId::DEAD {
                break;
            } else if self.boundary_from(end) == end {
                steps.push(step(end, state, dfa.label(subset)));
            }
        }
        Scan { event, start_index, first, steps, winner: None }
    }

    /// The rules that would match no less than the winner, but for their conditions on the character before.
    pub fn barred(&self, scan: &Scan) -> impl Iterator<Item = RuleId> {
        let preceding = &self.grammar.compiled().union.preceding;
        let own = self.context(scan.first.end);
        let least = scan.winner.map_or(scan.first.end, |_| scan.event.matched.end);
        let would_match = move |&rule: &RuleId| {
            let contexts = (0..preceding.contexts()).map(Context::new);
            let allowing =
                contexts.filter(|&one| preceding.is_possible(one) && preceding.allows(rule, one));
            allowing.min_by_key(|context| context.kind() != own.kind()).is_some_and(|context| {
                let Scan { first, steps, .. } = self.scan_in(context, scan.event.clone());
                steps
                    .iter()
                    .chain([&first])
                    .any(|step| step.end >= least && step.candidates.contains(&rule))
            })
        };
        let rules = self.grammar.rules_in(scan.event.mode);
        rules.filter(move |&rule| !preceding.allows(rule, own)).filter(would_match)
    }

    /// Each group that a rule reads, and where it lies in the rule's match at `span`.
    pub fn groups(&self, rule: RuleId, span: Span) -> Vec<(&str, Option<Span>)> {
        let compiled = self.grammar.compiled();
        let Some(groups) = &compiled.groups[rule.index()] else { return Vec::new() };
        let (groups, input) =
            (groups.borrow(), Input { bytes: self.text, mode: 0, partial: false });
        let mut registers = vec![ABSENT; groups.registers];
        find_groups(compiled.tables.borrow(), &groups, (input, span), &mut registers)
            .expect("the text is whole");
        let spans = groups.places.iter().map(|&ends| group_span(ends, &registers));
        self.grammar.rule(rule).groups.iter().map(String::as_str).zip(spans).collect()
    }

    /// The first offset from `offset` on that is not inside a character.
    pub fn boundary_from(&self, offset: usize) -> usize {
        let is_inside = |byte: &&u8| self.grammar.analysis.grammar.utf8 && is_continuation(**byte);
        offset + self.text[offset..].iter().take_while(is_inside).count()
    }

    /// Whether the text at `end` meets the conditions of a rule that has matched.
    fn holds(&self, accept: Accept, end: usize) -> bool {
        let mut lookaheads = self.grammar.compiled().union.lookaheads(&accept);
        accept.next.contains(self.kind_at(end))
            && lookaheads.all(|(entry, expected)| self.starts_with(entry, end) == expected)
    }

    fn starts_with(&self, entry: usize, start: usize) -> bool {
        let dfa = &self.grammar.compiled().dfa;
        let mut state = dfa.start(entry, self.kind_before(start));
        (start..=self.text.len()).any(|end| {
            let accepts = dfa.label(state);
            state = self.text.get(end).map_or(StateId::DEAD, |&byte| dfa.step(state, byte));
            accepts.iter().any(|accept| accept.next.contains(self.kind_at(end)))
        })
    }

    fn kind_at(&self, offset: usize) -> Kind {
        self.neighbours().after(offset).expect("the text is whole")
    }

    fn context(&self, offset: usize) -> Context {
        let preceding = &self.grammar.compiled().union.preceding;
        preceding.context(&self.text[..offset], self.kind_before(offset))
    }

    fn kind_before(&self, offset: usize) -> Kind {
        self.neighbours().before(offset).expect("the text is whole")
    }

    fn neighbours(&self) -> Neighbours<'_, impl Fn(&[u8]) -> bool> {
        let Compiled { dfa, union, .. } = self.grammar.compiled();
        let is_word = union.word_character.map(|entry| {
            move |character: &[u8]| {
                !dfa.label(dfa.walk(dfa.start(entry, Kind::Edge), character)).is_empty()
            }
        });
        Neighbours { bytes: self.text, partial: false, is_word }
    }
}
