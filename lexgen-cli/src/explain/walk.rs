//! The walk over a text, step by step.
//!
//! The tables know only winners, so this walks the automata, which know every candidate.

use std::cmp::Reverse;
use std::io::{self, Write};

use lexgen_automata::dfa::StateId;
use lexgen_automata::nfa::Accept;
use lexgen_automata::{ModeId, RuleId};
use lexgen_codegen::graph::mode_name;
use lexgen_runtime::__private::Modes;
use lexgen_tables::Kind;

use crate::grammar::Grammar;
use crate::modes::ModeStack;
use crate::terminal::{ERROR, Output, TOKEN, quoted, some_of};

pub fn describe(grammar: &Grammar, text: &[u8], out: &mut Output) -> io::Result<()> {
    let walker = Walker { grammar, text };
    let mut modes = ModeStack::default();
    modes.depth = grammar.analysis.definition.settings.mode_depth();
    let mut start = 0;
    while start < text.len() {
        let mode = ModeId(modes.current().into());
        let scan = walker.scan(start, mode);
        let mode = mode_name(&grammar.analysis, mode).map(|name| format!(" of mode {name}"));
        if start > 0 {
            writeln!(out)?;
        }
        let (state, mode) = (scan.first_state.0, mode.unwrap_or_default());
        out.heading(&format!("at byte {start}, from state {state}{mode}"))?;
        walker.write_steps(&scan, out)?;
        start = walker.write_result(&scan, &mut modes, out)?;
    }
    Ok(())
}

struct Walker<'a> {
    grammar: &'a Grammar,
    text: &'a [u8],
}

/// The search for one token.
struct Scan {
    start: usize,
    first_state: StateId,
    steps: Vec<Step>,
    /// The first byte at which no rule can go on, which may be inside a character.
    stop: usize,
}

/// One character that was read.
struct Step {
    end: usize,
    state: StateId,
    /// The rules that match up to here, the best first.
    candidates: Vec<RuleId>,
    /// Those that would, but for the text after.
    failed: Vec<RuleId>,
}

impl Walker<'_> {
    fn scan(&self, start: usize, mode: ModeId) -> Scan {
        let (compiled, before) = (self.grammar.compiled(), self.kind_before(start));
        let first_state = compiled.minimal.start(mode.index(), before);
        let (mut state, mut subset) = (first_state, compiled.dfa.start(mode.index(), before));
        let mut scan = Scan { start, first_state, steps: Vec::new(), stop: start };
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
            step.candidates.sort_by_key(|&rule| Reverse(self.grammar.rule(rule).rank));
            scan.steps.push(step);
        }
        scan
    }

    /// The first offset from `offset` on that is not inside a character.
    fn boundary_from(&self, offset: usize) -> usize {
        let is_inside = |byte: &&u8| self.grammar.analysis.grammar.utf8 && **byte & 0xC0 == 0x80;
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
        let rest = &self.text[offset..];
        let first = rest[..rest.len().min(4)].utf8_chunks().next();
        self.kind(rest.first(), first.and_then(|chunk| chunk.valid().chars().next()))
    }

    fn kind_before(&self, offset: usize) -> Kind {
        let before = &self.text[offset.saturating_sub(4)..offset];
        let last = before.utf8_chunks().last().filter(|chunk| chunk.invalid().is_empty());
        self.kind(before.last(), last.and_then(|chunk| chunk.valid().chars().last()))
    }

    /// The kind of a byte at one end of a `character`, or of none.
    fn kind(&self, byte: Option<&u8>, character: Option<char>) -> Kind {
        let Some(&byte) = byte else { return Kind::Edge };
        let compiled = self.grammar.compiled();
        let is_word =
            compiled.union.word_character.zip(character).is_some_and(|(entry, character)| {
                let start = compiled.dfa.start(entry, Kind::Edge);
                let end = compiled.dfa.walk(start, character.to_string().as_bytes());
                !compiled.dfa.label(end).is_empty()
            });
        Kind::of_ascii(byte).unwrap_or(if is_word { Kind::UnicodeWord } else { Kind::Other })
    }

    fn name(&self, rule: RuleId) -> String {
        self.grammar.name(self.grammar.analysis.rule(rule).variant)
    }

    fn write_steps(&self, scan: &Scan, out: &mut Output) -> io::Result<()> {
        let mut from = scan.start;
        for step in &scan.steps {
            let priority = |rule| self.grammar.rule(rule).rank.priority;
            let held = step.candidates.iter();
            let held =
                held.map(|&rule| format!("{} (priority {})", self.name(rule), priority(rule)));
            let failed = step.failed.iter();
            let failed =
                failed.map(|&rule| format!("{} (ruled out by what follows)", self.name(rule)));
            let line = format!("state {:<5} {}", step.state.0, some_of(held.chain(failed)));
            out.field(&quoted(&self.text[from..step.end]), line.trim_end())?;
            from = step.end;
        }
        if from == self.text.len() {
            return out.field("end of text", "stop");
        }
        out.field(&quoted(&self.text[from..self.boundary_from(from + 1)]), "stop: no rule goes on")
    }

    /// Says what the scan comes to, makes its move, and returns where the next one starts.
    fn write_result(
        &self,
        scan: &Scan,
        modes: &mut ModeStack,
        out: &mut Output,
    ) -> io::Result<usize> {
        let matches: Vec<&Step> = scan.steps.iter().filter(|s| !s.candidates.is_empty()).collect();
        let (end, name, reason) = match matches.split_last() {
            None => {
                let end = self.boundary_from(scan.stop.max(scan.start + 1));
                (end, out.paint(ERROR, "unmatched"), "no rule matches here".to_owned())
            }
            Some((best, shorter)) => {
                let (winner, reason) = (best.candidates[0], self.reason(scan, best, shorter));
                let action = self.grammar.rule(winner).action;
                if !modes.follow(self.grammar.analysis.actions[action.index()].then) {
                    let reason =
                        format!("{} wins, but its change of mode fails", self.name(winner));
                    (best.end, out.paint(ERROR, "error"), reason)
                } else if self.grammar.drops(action) {
                    (best.end, out.paint(TOKEN, "skip"), reason)
                } else {
                    (best.end, out.paint(TOKEN, &self.name(winner)), reason)
                }
            }
        };
        let text = quoted(&self.text[scan.start..end]);
        writeln!(out, "  => {name} {}..{end} {text}: {reason}", scan.start)?;
        Ok(end)
    }

    fn reason(&self, scan: &Scan, best: &Step, shorter: &[&Step]) -> String {
        let winner = best.candidates[0];
        let is_rival = |rule: &&RuleId| self.name(**rule) != self.name(winner);
        let mut reasons = vec!["the longest match".to_owned()];
        let shorter_rival = shorter.iter().rev().find(|step| is_rival(&&step.candidates[0]));
        if let Some(step) = shorter_rival {
            let text = quoted(&self.text[scan.start..step.end]);
            reasons[0] =
                format!("the longest match, past {} {text}", self.name(step.candidates[0]));
        }
        if let Some(&rival) = best.candidates.iter().find(is_rival) {
            let [own, other] = [winner, rival].map(|rule| self.grammar.rule(rule).rank.priority);
            let rival = self.name(rival);
            reasons.push(if own > other {
                format!("its priority {own} beats the {other} of {rival}")
            } else {
                format!("at priority {own}, its #[token] beats the #[regex] of {rival}")
            });
        }
        if scan.steps.last().is_some_and(|last| last.end > best.end) {
            reasons.push("the scan read further, found no match, and went back".to_owned());
        }
        reasons.join("; ")
    }
}
