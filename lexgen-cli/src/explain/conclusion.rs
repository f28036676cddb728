//! What a scan comes to, and why, in words.

use lexgen_automata::RuleId;
use lexgen_builder::__private::Fits;
use lexgen_builder::Span;
use lexgen_codegen::syntax::Owner;

use super::scan::{Scan, Step, Walker};
use crate::run::fields;
use crate::terminal::{quoted, some_of};

pub struct Conclusion<'a> {
    pub end: usize,
    pub name: String,
    pub is_error: bool,
    pub reason: String,
    pub groups: Vec<(&'a str, Option<Span>)>,
}

impl Walker<'_> {
    fn name(&self, rule: RuleId) -> String {
        self.grammar.name(self.grammar.analysis.rule(rule).owner)
    }

    /// The rules that match up to a step.
    pub fn matches_at(&self, step: &Step) -> String {
        let priority = |rule| self.grammar.rule(rule).rank.priority;
        let held = step
            .candidates
            .iter()
            .map(|&rule| format!("{} (priority {})", self.name(rule), priority(rule)));
        let failed = step
            .failed
            .iter()
            .map(|&rule| format!("{} (ruled out by what follows)", self.name(rule)));
        some_of(held.chain(failed))
    }

    /// `follow` makes the change of mode of an action, and returns whether that can be done.
    pub fn conclude(&self, scan: &Scan, follow: impl FnOnce(usize) -> bool) -> Conclusion<'_> {
        let matches: Vec<&Step> =
            scan.steps.iter().filter(|step| !step.candidates.is_empty()).collect();
        let Some((best, shorter)) = matches.split_last() else {
            let fallback =
                self.grammar.compiled().tables.borrow().modes[scan.mode.index()].fallback;
            let (end, name, is_error) = match fallback.map(follow) {
                Some(_) => (scan.start, "fallback", false),
                None => (self.boundary_from(scan.stop.max(scan.start + 1)), "unmatched", true),
            };
            return Conclusion {
                end,
                name: name.into(),
                is_error,
                reason: "no rule matches here".into(),
                groups: Vec::new(),
            };
        };
        let winner = best.candidates[0];
        let (action, groups) =
            (self.grammar.rule(winner).action, self.groups(winner, scan.start..best.end));
        let is_unfit = |&(group, fits): &Fits| {
            groups[group].1.clone().is_some_and(|span| !fits(&self.text[span]))
        };
        let failure = match fields::tests(&self.grammar.analysis, winner).into_iter().find(is_unfit)
        {
            Some((group, _)) => Some(format!("its group {} does not parse", groups[group].0)),
            None => (!follow(action.index())).then(|| "its change of mode fails".to_owned()),
        };
        let is_error = failure.is_some() || self.grammar.token_of(action) == Owner::Reject;
        let (name, reason) = match failure {
            Some(failure) => {
                ("error".to_owned(), format!("{} wins, but {failure}", self.name(winner)))
            }
            None if self.grammar.drops(action) => {
                ("skip".to_owned(), self.reason(scan, best, shorter))
            }
            None => (self.name(winner), self.reason(scan, best, shorter)),
        };
        Conclusion { end: best.end, name, is_error, reason, groups }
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
            let ranks = [winner, rival].map(|rule| self.grammar.rule(rule).rank_in(scan.mode));
            let [own, other] = ranks.map(|rank| rank.priority);
            let rival = self.name(rival);
            reasons.push(if own > other {
                format!("its priority {own} beats the {other} of {rival}")
            } else if ranks[0].includes > ranks[1].includes {
                format!("at priority {own}, it beats {rival} of an included mode")
            } else if ranks[0].literal == ranks[1].literal {
                format!("at priority {own}, it beats {rival}, which also names a mode with fewer includes")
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
