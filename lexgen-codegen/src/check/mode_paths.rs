//! Follows the rules' changes of mode, to warn of modes that cannot be entered or left.

use lexgen_automata::{ModeId, RuleId};
use lexgen_tables::Move;

use super::Analysis;
use super::modes::{Modes, reachable};
use crate::Diagnostic;
use crate::syntax::Callback;

pub(super) fn warnings(analysis: &Analysis, modes: &Modes) -> Vec<Diagnostic> {
    // With one mode there is nowhere to go, and the stack only counts.
    if modes.names.len() < 2 {
        return Vec::new();
    }
    let paths = Paths::new(analysis);
    let reached = reachable(&paths.edges(modes, true), &[ModeId(0)]);
    let of_rules =
        paths.rules_in(&reached).filter_map(|rule| analysis.rule(rule).callback.as_ref());
    let mut callbacks = of_rules.chain(&analysis.definition.settings.error_callback);
    if callbacks.any(may_change_mode) {
        return Vec::new();
    }
    let pushed: Vec<ModeId> = (paths.rules_in(&reached))
        .filter_map(|rule| if let Move::Push(mode) = paths.then(rule)? { Some(mode) } else { None })
        .collect();
    let switches = paths.edges(modes, false);
    let can_pop = reachable(&switches, &pushed);

    let attribute = analysis.definition.conventions.attribute;
    let by_parser = |verb: &str| {
        format!("if the parser {verb} it, add `#[{attribute}(allow(unused))]` to the enum")
    };
    let mut warnings = Vec::new();
    for (mode, name) in (0..).map(ModeId).zip(&modes.names) {
        let mut warn = |span, message: String, help: String| {
            warnings.push(Diagnostic::warning(span, message).help(help));
        };
        if !reached.iter().any(|other| modes.included[other.index()].contains(&mode)) {
            warn(
                name.span(),
                format!("the mode `{name}` is unreachable: no token leads to it"),
                format!("add `then = push({name})` to a rule; {}", by_parser("enters")),
            );
        } else if pushed.contains(&mode) && !paths.has_way_out(mode, &switches) {
            warn(
                name.span(),
                format!("the mode `{name}` is pushed, but no token leads out of it"),
                format!("add `then = pop` to one of its rules; {}", by_parser("leaves")),
            );
        } else if !can_pop.contains(&mode) {
            // A rule that several modes share may be meant as an error in some of them.
            let never_pops = |&rule: &RuleId| {
                let own = &analysis.grammar.rules[rule.index()].modes;
                paths.then(rule) == Some(Move::Pop)
                    && !own.iter().any(|mode| can_pop.contains(mode))
                    && own.iter().find(|mode| reached.contains(mode)) == Some(&mode)
                    && !analysis.rule(rule).allow_unused
            };
            for rule in paths.rules_in(&[mode]).filter(never_pops) {
                let owner = analysis.rule_name(rule);
                warn(
                    analysis.rule(rule).literal.span,
                    format!("{owner} is always an error: it pops `{name}`, which nothing pushes"),
                    format!(
                        "enter the mode with `then = push({name})`, or leave it with `then = switch(…)`; {}",
                        by_parser("pushes")
                    ),
                );
            }
        }
    }
    warnings
}

struct Paths<'a> {
    analysis: &'a Analysis,
    /// By mode, the rules that apply in it.
    rules: Vec<Vec<RuleId>>,
}

impl<'a> Paths<'a> {
    fn new(analysis: &'a Analysis) -> Self {
        let mut rules = vec![Vec::new(); analysis.grammar.modes];
        for (index, rule) in analysis.grammar.rules.iter().enumerate() {
            rule.modes.iter().for_each(|mode| rules[mode.index()].push(RuleId::new(index)));
        }
        Self { analysis, rules }
    }

    fn rules_in(&self, modes: &[ModeId]) -> impl Iterator<Item = RuleId> {
        modes.iter().flat_map(|mode| &self.rules[mode.index()]).copied()
    }

    fn then(&self, rule: RuleId) -> Option<Move<ModeId>> {
        self.analysis.actions[self.analysis.grammar.rules[rule.index()].action.index()].then
    }

    /// By mode, where its switches and its fallback lead, and if asked its pushes too.
    fn edges(&self, modes: &Modes, with_pushes: bool) -> Vec<Vec<ModeId>> {
        let target = |&rule: &RuleId| match self.then(rule)? {
            Move::Switch(next) => Some(next),
            Move::Push(next) => with_pushes.then_some(next),
            Move::Pop | Move::Nest | Move::Unnest => None,
        };
        let of_modes = self.rules.iter().zip(&modes.fallbacks);
        of_modes
            .map(|(rules, &fallback)| rules.iter().filter_map(target).chain(fallback).collect())
            .collect()
    }

    /// A further push is no way out: its pop comes back to the mode.
    fn has_way_out(&self, mode: ModeId, switches: &[Vec<ModeId>]) -> bool {
        switches[mode.index()].iter().any(|&next| next != mode)
            || self
                .rules_in(&[mode])
                .any(|rule| matches!(self.then(rule), Some(Move::Pop | Move::Unnest)))
    }
}

fn may_change_mode(callback: &Callback) -> bool {
    !callback.is_our_skip()
        && !callback.uses_only(&[
            "slice",
            "span",
            "extras",
            "remainder",
            "bump",
            "shorten",
            "source",
        ])
}
