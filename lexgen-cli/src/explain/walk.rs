//! Tells the walk over a text, step by step.

use std::io::{self, Write};

use lexgen_automata::{ModeId, RuleId};
use lexgen_builder::__private::Fits;
use lexgen_codegen::graph::mode_name;
use lexgen_codegen::syntax::Owner;
use lexgen_runtime::__private::{GrowingStack, Modes};

use super::scan::{Scan, Step, Walker};
use crate::grammar::Grammar;
use crate::run::fields;
use crate::terminal::{ERROR, Output, TOKEN, quoted, some_of};

pub fn describe(grammar: &Grammar, text: &[u8], out: &mut Output) -> io::Result<()> {
    let walker = Walker { grammar, text };
    let mut modes = GrowingStack::default();
    let (mut start, mut is_first) = (0, true);
    while start < text.len() {
        let mode = ModeId(modes.current().into());
        let scan = walker.scan(start, mode);
        let mode = mode_name(&grammar.analysis, mode).map(|name| format!(" of mode {name}"));
        if !std::mem::take(&mut is_first) {
            writeln!(out)?;
        }
        let (state, mode) = (scan.first_state.0, mode.unwrap_or_default());
        out.heading(&format!("at byte {start}, from state {state}{mode}"))?;
        walker.write_steps(&scan, out)?;
        start = walker.write_result(&scan, &mut modes, out)?;
    }
    Ok(())
}

impl Walker<'_> {
    fn name(&self, rule: RuleId) -> String {
        self.grammar.name(self.grammar.analysis.rule(rule).owner)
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
        modes: &mut GrowingStack,
        out: &mut Output,
    ) -> io::Result<usize> {
        let matches: Vec<&Step> = scan.steps.iter().filter(|s| !s.candidates.is_empty()).collect();
        let tables = self.grammar.compiled().tables.borrow();
        let fallback = tables.modes[usize::from(modes.current())].fallback;
        let mut follow = |action: usize| {
            let change = tables.actions.then(action);
            change.is_none_or(|change| modes.apply(change, tables.actions.mode_depth))
        };
        let mut groups = Vec::new();
        let (end, name, reason) = match (matches.split_last(), fallback) {
            (None, Some(action)) => {
                follow(action);
                (scan.start, out.paint(TOKEN, "fallback"), "no rule matches here".to_owned())
            }
            (None, None) => {
                let end = self.boundary_from(scan.stop.max(scan.start + 1));
                (end, out.paint(ERROR, "unmatched"), "no rule matches here".to_owned())
            }
            (Some((best, shorter)), _) => {
                let (winner, reason) = (best.candidates[0], self.reason(scan, best, shorter));
                let action = self.grammar.rule(winner).action;
                groups = self.groups(winner, scan.start..best.end);
                let is_unfit = |&(group, fits): &Fits| {
                    groups[group].1.clone().is_some_and(|span| !fits(&self.text[span]))
                };
                if let Some((group, _)) =
                    fields::tests(&self.grammar.analysis, winner).into_iter().find(is_unfit)
                {
                    let reason = format!(
                        "{} wins, but its group {} does not parse",
                        self.name(winner),
                        groups[group].0
                    );
                    (best.end, out.paint(ERROR, "error"), reason)
                } else if !follow(action.index()) {
                    let reason =
                        format!("{} wins, but its change of mode fails", self.name(winner));
                    (best.end, out.paint(ERROR, "error"), reason)
                } else if self.grammar.drops(action) {
                    (best.end, out.paint(TOKEN, "skip"), reason)
                } else {
                    let is_error = self.grammar.token_of(action) == Owner::Reject;
                    (
                        best.end,
                        out.paint(if is_error { ERROR } else { TOKEN }, &self.name(winner)),
                        reason,
                    )
                }
            }
        };
        let text = quoted(&self.text[scan.start..end]);
        writeln!(out, "  => {name} {}..{end} {text}: {reason}", scan.start)?;
        for (name, span) in groups {
            let place = span.map(|span| format!("{span:?} {}", quoted(&self.text[span.clone()])));
            writeln!(out, "     group {name}: {}", place.as_deref().unwrap_or("takes no part"))?;
        }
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
            let ranks = [winner, rival].map(|rule| self.grammar.rule(rule).rank);
            let [own, other] = ranks.map(|rank| rank.priority);
            let rival = self.name(rival);
            reasons.push(if own > other {
                format!("its priority {own} beats the {other} of {rival}")
            } else if ranks[0].includes > ranks[1].includes {
                format!("at priority {own}, it beats {rival} of an included mode")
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
