//! One scan, with every candidate at each character.
//!
//! The tables know only winners, so this walks the automata.

use std::cmp::Reverse;

use lexgen_automata::dfa::StateId;
use lexgen_automata::nfa::Accept;
use lexgen_automata::{Compiled, ModeId, RuleId};
use lexgen_runtime::__private::{ABSENT, Input, find_groups, group_span};
use lexgen_runtime::Span;
use lexgen_tables::{Kind, Neighbours, is_continuation};

use crate::grammar::Grammar;

pub struct Walker<'a> {
    pub grammar: &'a Grammar,
    pub text: &'a [u8],
}

/// The search for one token.
pub struct Scan {
    pub start: usize,
    pub mode: ModeId,
    pub first_state: StateId,
    pub steps: Vec<Step>,
    /// The first byte at which no rule can go on, which may be inside a character.
    pub stop: usize,
}

impl Scan {
    /// The bytes of each character that was read.
    pub fn characters(&self) -> impl Iterator<Item = Span> {
        self.steps
            .iter()
            .scan(self.start, |start, step| Some(std::mem::replace(start, step.end)..step.end))
    }

    /// The rule that wins, and where its match ends.
    pub fn winner(&self) -> Option<(RuleId, usize)> {
        self.steps.iter().rev().find_map(|step| Some((*step.candidates.first()?, step.end)))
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
    pub fn scan(&self, start: usize, mode: ModeId) -> Scan {
        let (compiled, before) = (self.grammar.compiled(), self.kind_before(start));
        let first_state = compiled.minimal.start(mode.index(), before);
        let (mut state, mut subset) = (first_state, compiled.dfa.start(mode.index(), before));
        let mut scan = Scan { start, mode, first_state, steps: Vec::new(), stop: start };
        while let Some(&byte) = self.text.get(scan.stop) {
            (state, subset) = (compiled.minimal.step(state, byte), compiled.dfa.step(subset, byte));
            if state == StateId::DEAD {
                break;
            }
            scan.stop += 1;
            if self.boundary_from(scan.stop) > scan.stop {
                continue;
            }
            let mut step =
                Step { end: scan.stop, state, candidates: Vec::new(), failed: Vec::new() };
            for accept in compiled.dfa.label(subset) {
                let holds = self.holds(*accept, step.end);
                let rules = if holds { &mut step.candidates } else { &mut step.failed };
                rules.push(RuleId(accept.pattern.0));
            }
            step.candidates.sort_by_key(|&rule| Reverse(self.grammar.rule(rule).rank_in(mode)));
            scan.steps.push(step);
        }
        scan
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
        let lookaheads = &self.grammar.compiled().union.lookaheads[accept.pattern.index()];
        accept.next.contains(self.kind_at(end))
            && lookaheads.iter().all(|&(entry, expected)| self.starts_with(entry, end) == expected)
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

    pub fn kind_before(&self, offset: usize) -> Kind {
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
