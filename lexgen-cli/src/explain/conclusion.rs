//! What a scan comes to, and why, in words.

use std::fmt::Write;

use lexgen_automata::model::Special;
use lexgen_automata::{ActionId, RuleId};
use lexgen_builder::__private::Fits;
use lexgen_builder::Span;
use lexgen_codegen::graph::mode_name;
use lexgen_tables::Move;

use super::scan::{Scan, Step, Walker};
use crate::run::fields;
use crate::run::lexer::Found;
use crate::run::trace::Fault;
use crate::terminal::{quoted, some_of};

pub struct Conclusion<'a> {
    pub name: String,
    pub is_error: bool,
    pub reason: String,
    pub groups: Vec<(&'a str, Option<Span>)>,
    /// What is unknown, if a callback did not run.
    pub doubt: Option<&'static str>,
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

    /// What stops the scan: a character or the end of the text, and the end rules that match there.
    pub fn stop_of(&self, scan: &Scan) -> (String, String) {
        match scan.stop() {
            stop if stop == self.text.len() => ("end of text".into(), self.matches_at(&scan.first)),
            stop => {
                (quoted(&self.text[stop..self.boundary_from(stop + 1)]), "no rule goes on".into())
            }
        }
    }

    pub fn conclude(&self, scan: &Scan) -> Conclusion<'_> {
        let event = &scan.event;
        let groups = scan.winner.map(|rule| self.groups(rule, event.matched.clone()));
        let groups = groups.unwrap_or_default();
        let (name, mut reason) = match scan.winner {
            Some(winner) => self.of_match(scan, winner, &groups),
            None => self.without_match(scan),
        };
        if event.span.start < event.matched.start && !event.matched.is_empty() {
            _ = write!(reason, "; the pieces before byte {} belong to it", event.matched.start);
        }
        let barred = some_of(self.barred(scan).map(|rule| self.name(rule)));
        if !barred.is_empty() {
            _ = write!(reason, "; {barred} would match, but for what comes before");
        }
        let is_error = matches!(event.found, Some(Found::Unmatched(_) | Found::Rejected(_)));
        let doubt = event.unrun(self.grammar).map(|unrun| unrun.doubt.words());
        Conclusion { name, is_error, reason, groups, doubt }
    }

    fn without_match(&self, scan: &Scan) -> (String, String) {
        let (event, analysis) = (&scan.event, &self.grammar.analysis);
        let action = analysis.actions[event.action.unwrap_or(ActionId::SKIP).index()];
        let (name, reason) = match (action.special, action.then) {
            _ if event.fault == Some(Fault::Unfinished) => {
                ("error", "the text ends after these pieces".into())
            }
            (Some(Special::Eof), _) => {
                return (self.grammar.name(action.owner), "the text ends here".into());
            }
            (_, Some(Move::Switch(mode))) => {
                let mode = mode_name(analysis, mode).unwrap_or_default();
                ("fallback", format!("no rule matches here, so the mode switches to {mode}"))
            }
            (_, Some(_)) => ("fallback", "no rule matches here, so the mode is popped".into()),
            (Some(Special::Unmatched), None) if self.goes_past_attempt(scan) => {
                ("unmatched", "no rule matches here, nor where the scanner has tried next".into())
            }
            (_, None) => ("unmatched", "no rule matches here".into()),
        };
        (name.into(), reason)
    }

    /// Whether an `unmatched` variant has joined several failed scans.
    fn goes_past_attempt(&self, scan: &Scan) -> bool {
        let until_match = self.grammar.analysis.grammar.actions.borrow().until_match;
        let stop = if until_match { scan.first.end } else { scan.stop() };
        scan.event.matched.end > self.boundary_from(stop.max(scan.first.end + 1))
    }

    fn of_match(
        &self,
        scan: &Scan,
        winner: RuleId,
        groups: &[(&str, Option<Span>)],
    ) -> (String, String) {
        let is_unfit = |&(group, fits): &Fits| {
            groups[group].1.clone().is_some_and(|span| !fits(&self.text[span]))
        };
        let failure = match scan.event.fault {
            None if self.grammar.drops(self.grammar.rule(winner).action) => {
                return ("skip".into(), self.reason(scan, winner));
            }
            None => return (self.name(winner), self.reason(scan, winner)),
            Some(Fault::Group) => {
                let unfit =
                    fields::tests(&self.grammar.analysis, winner).into_iter().find(is_unfit);
                format!("its group {} does not parse", unfit.map_or("", |(at, _)| groups[at].0))
            }
            Some(Fault::Delimiter) => "its closing delimiter is missing".into(),
            Some(_) => "its change of mode fails".into(),
        };
        ("error".into(), format!("{} wins, but {failure}", self.name(winner)))
    }

    fn reason(&self, scan: &Scan, winner: RuleId) -> String {
        let matched = &scan.event.matched;
        let is_rival = |rule: &&RuleId| self.name(**rule) != self.name(winner);
        let shorter = scan.steps.iter().rev().filter(|step| step.end < matched.end);
        let mut shorter = shorter.filter_map(|step| Some((step.candidates.first()?, step.end)));
        let mut reasons = vec![match shorter.find(|(rule, _)| is_rival(rule)) {
            _ if matched.is_empty() => "its rule acts at the end of the text".to_owned(),
            Some((&rival, end)) => {
                let text = quoted(&self.text[matched.start..end]);
                format!("the longest match, past {} {text}", self.name(rival))
            }
            None => "the longest match".to_owned(),
        }];
        if let Some(&rival) = scan.matching_step().candidates.iter().find(is_rival) {
            let ranks =
                [winner, rival].map(|rule| self.grammar.rule(rule).rank_in(scan.event.mode));
            let [own, other] = ranks.map(|rank| rank.priority);
            let rival = self.name(rival);
            reasons.push(if own > other {
                format!("its priority {own} beats the {other} of {rival}")
            } else if ranks[0].order > ranks[1].order {
                format!("under `first_rule_wins`, it comes before {rival}")
            } else if ranks[0].includes > ranks[1].includes {
                format!("at priority {own}, it beats {rival} of an included mode")
            } else if ranks[0].literal == ranks[1].literal {
                format!("at priority {own}, it beats {rival}, which also names a mode with fewer includes")
            } else {
                format!("at priority {own}, its #[token] beats the #[regex] of {rival}")
            });
        }
        if scan.stop() > matched.end {
            reasons.push("the scan read further, found no match, and went back".to_owned());
        }
        if self.grammar.delimiter(winner).is_some() {
            reasons.push("its callback then searches for the closing delimiter".to_owned());
        }
        reasons.join("; ")
    }
}
