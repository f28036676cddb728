//! Checks a model, and lowers it to the input of the automata.

use super::actions::{self, Action};
use super::mistake::{Mistake, Problem, Report, Subject};
use super::modes::Modes;
use super::rule::{Case, Name};
use super::subpatterns::Expander;
use super::{Encoding, Model, patterns};
use crate::{Compiled, Error, Grammar, Limits, ModeId, Rule, pattern};

/// A model without the rules that have mistakes.
#[derive(Debug)]
pub struct Lowered<Span> {
    /// The input of the automata.
    pub grammar: Grammar,
    /// For each of its rules, the position in the model.
    pub kept: Vec<usize>,
    /// What each action does, by `ActionId`.
    pub actions: Vec<Action>,
    /// The names of the modes, by `ModeId`.
    pub mode_names: Vec<Name<Span>>,
    /// By mode, itself and all the modes that it includes.
    pub(super) included: Vec<Vec<ModeId>>,
    /// All that is wrong, short of what only the automata can find.
    pub mistakes: Vec<Mistake<Span>>,
}

impl<Span: Copy> Model<Span> {
    /// Checks and lowers the grammar. A rule with a mistake is dropped and the others are kept, so
    /// that [`Lowered::compile`] can find their ties too.
    pub fn lower(&self) -> Lowered<Span> {
        let report = &mut Report { subject: Subject::Grammar, mistakes: Vec::new() };
        let modes = Modes::new(&self.modes, report);
        let (mut rules, mut kept, mut changes) = (Vec::new(), Vec::new(), Vec::new());
        if let Some(mut expander) = Expander::new(self, report) {
            let mut has_rule = vec![false; modes.included.len()];
            for (index, written) in self.rules.iter().enumerate() {
                report.subject = Subject::Rule(index);
                let rule = patterns::lower(self, index, &mut expander, report);
                let Some(placed) = modes.place(written, report) else { continue };
                for mode in &placed.modes {
                    has_rule[mode.index()] = true;
                }
                if let Some(mut rule) = rule.filter(|_| written.sound) {
                    (rule.modes, rule.includes) = (placed.modes, placed.includes);
                    rule.rank.fewest_includes = placed.fewest_includes;
                    rules.push(rule);
                    kept.push(index);
                    changes.push(placed.then);
                }
            }
            // After a mistake, a subpattern may be unused only because its rule was given up.
            if report.mistakes.is_empty() {
                for (index, (name, literal)) in self.subpatterns.iter().enumerate() {
                    report.subject = Subject::Subpattern(index);
                    expander.subpattern(name, literal.span, report);
                }
            }
            report.subject = Subject::Grammar;
            for (mode, name) in modes.names.iter().enumerate() {
                if !has_rule[mode] {
                    report.add(name.span, Problem::EmptyMode(ModeId::new(mode)));
                }
            }
        }
        let utf8 = self.settle_encoding(&mut rules, &kept, report);
        rules.iter_mut().for_each(join_characters);
        let numbered = actions::number(self, &mut rules, (&kept, &changes), &modes.fallbacks);
        let grammar = Grammar {
            rules,
            modes: modes.included.len(),
            fallbacks: numbered.fallbacks,
            actions: actions::for_tables(self, &numbered.all),
            utf8,
            lenient: self.habits.is_lenient,
        };
        Lowered {
            grammar,
            kept,
            actions: numbered.all,
            mode_names: modes.names,
            included: modes.included,
            mistakes: std::mem::take(&mut report.mistakes),
        }
    }

    /// Whether the source is text. Adapts the rules of a grammar for an older logos.
    fn settle_encoding(
        &self,
        rules: &mut [Rule],
        kept: &[usize],
        report: &mut Report<Span>,
    ) -> bool {
        let is_refused_by_logos = |(rule, &index): (&Rule, &usize)| {
            !rule.matches_only_utf8()
                || self.rules[index].case == Case::AsciiIgnored
                || rule.pattern.properties().minimum_len() == Some(0)
        };
        let is_older = self.encoding == Encoding::OlderBytes
            || self.encoding == Encoding::TextOrOlderBytes
                && rules.iter().zip(kept).any(is_refused_by_logos);
        let utf8 = !is_older && self.encoding != Encoding::Bytes;
        for (rule, &index) in rules.iter_mut().zip(kept) {
            if is_older {
                rule.pattern = pattern::loop_over_bytes(&rule.pattern);
            } else if utf8 && !rule.matches_only_utf8() {
                report.subject = Subject::Rule(index);
                report.add(self.rules[index].literal.span, Problem::NotUtf8);
            }
        }
        utf8
    }
}

impl<Span> Lowered<Span> {
    /// Runs the automata on the rules that were kept.
    ///
    /// # Errors
    ///
    /// As for [`compile`](crate::compile).
    pub fn compile(&self, limits: Limits) -> Result<Compiled, Vec<Error>> {
        // Tables for UTF-8 cannot hold a rule that matches other bytes, which has been reported.
        if self.grammar.utf8 && !self.grammar.rules.iter().all(Rule::matches_only_utf8) {
            return crate::compile(&Grammar { utf8: false, ..self.grammar.clone() }, limits);
        }
        crate::compile(&self.grammar, limits)
    }
}

fn join_characters(rule: &mut Rule) {
    pattern::join_characters(&mut rule.pattern);
    rule.also.iter_mut().chain(&mut rule.except).for_each(pattern::join_characters);
    for ahead in &mut rule.lookaheads {
        pattern::join_characters(&mut ahead.pattern);
    }
    for assertion in &mut rule.assertions {
        if let crate::Assertion::Ahead(ahead) = assertion {
            pattern::join_characters(&mut ahead.pattern);
        }
    }
}
