//! Follows the rules' changes of mode, to find which rules can come when, and which modes cannot be
//! entered or left.

use lexgen_tables::Move;

use super::modes::reachable;
use super::rule::Code;
use super::{Action, Lowered, Model};
use crate::{Grammar, ModeId, RuleId};

/// A use of modes that is likely not meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeWarning {
    /// No token leads to the mode.
    Unreachable(ModeId),
    /// The mode is pushed, and no token leads out of it.
    NoWayOut(ModeId),
    /// The rule pops a mode that nothing pushes, so it is always an error.
    NeverPops(RuleId, ModeId),
}

impl<Span> Lowered<Span> {
    /// The rules that a scan can come to use, if no callback changes the mode. One may be listed twice.
    pub fn reached_rules(&self) -> Vec<RuleId> {
        let paths = Paths::new(&self.grammar, &self.actions);
        paths.rules_in(&paths.reached(&[]))
    }

    /// The rules whose match can end a token that a `more` rule has begun. One may be listed twice.
    pub fn rules_after_pieces(&self, model: &Model<Span>) -> Vec<RuleId> {
        if self.grammar.actions.borrow().pieces == 0 {
            return Vec::new();
        }
        let (paths, mut entered) = (Paths::new(&self.grammar, &self.actions), Vec::new());
        let all = (0..self.grammar.modes).map(ModeId::new);
        for (rule, &index) in self.grammar.rules.iter().zip(&self.kept) {
            let action = &self.actions[rule.action.index()];
            let is_unknown =
                matches!(model.rules[index].code, Some(Code::Callback { may_change_mode: true }));
            match action.then {
                _ if !action.is_piece => {}
                Some(Move::Push(mode) | Move::Switch(mode)) => entered.push(mode),
                None | Some(Move::Nest) if !is_unknown => entered.extend(&rule.modes),
                _ => entered.extend(all.clone()),
            }
        }
        let fallbacks = all.clone().map(|mode| match paths.fallback(mode) {
            Some(Move::Switch(next)) => vec![next],
            Some(_) => all.clone().collect(),
            None => Vec::new(),
        });
        paths.rules_in(&reachable(&fallbacks.collect::<Vec<_>>(), &entered))
    }

    /// There are none if a callback may change the mode, since then anything can happen.
    pub fn mode_warnings(&self, model: &Model<Span>) -> Vec<ModeWarning> {
        let written = |rule: RuleId| &model.rules[self.kept[rule.index()]];
        let is_unknown = |&rule: &_| {
            matches!(written(rule).code, Some(Code::Callback { may_change_mode: true }))
        };
        // With one mode there is nowhere to go, and the stack only counts.
        if self.grammar.modes < 2 || self.reached_rules().iter().any(is_unknown) {
            return Vec::new();
        }
        let paths = Paths::new(&self.grammar, &self.actions);
        let is_steered = |mode: &ModeId| {
            let name = &self.mode_names[mode.index()].text;
            model.modes.iter().any(|mode| mode.allow_unused && mode.name.text == *name)
        };
        let steered: Vec<ModeId> =
            (0..self.grammar.modes).map(ModeId::new).filter(is_steered).collect();
        paths.warnings(&self.included, &steered, &|rule| written(rule).allow_unused)
    }
}

struct Paths<'a> {
    grammar: &'a Grammar,
    actions: &'a [Action],
    /// By mode, the rules that apply in it.
    rules: Vec<Vec<RuleId>>,
}

impl<'a> Paths<'a> {
    fn new(grammar: &'a Grammar, actions: &'a [Action]) -> Self {
        let mut rules = vec![Vec::new(); grammar.modes];
        for (index, rule) in grammar.rules.iter().enumerate() {
            rule.modes.iter().for_each(|mode| rules[mode.index()].push(RuleId::new(index)));
        }
        Self { grammar, actions, rules }
    }

    /// The parser may enter and leave the `steered` modes in any way.
    fn warnings(
        &self,
        included: &[Vec<ModeId>],
        steered: &[ModeId],
        is_allowed: &dyn Fn(RuleId) -> bool,
    ) -> Vec<ModeWarning> {
        let (reached, switches, mut pushed) =
            (self.reached(steered), self.edges(false), steered.to_vec());
        for rule in self.rules_in(&reached) {
            if let Some(Move::Push(mode)) = self.then(rule) {
                pushed.push(mode);
            }
        }
        let (can_pop, mut warnings) = (reachable(&switches, &pushed), Vec::new());
        for mode in (0..self.grammar.modes).map(ModeId::new) {
            if !reached.iter().any(|other| included[other.index()].contains(&mode)) {
                warnings.push(ModeWarning::Unreachable(mode));
            } else if pushed.contains(&mode)
                && !steered.contains(&mode)
                && !self.has_way_out(mode, &switches)
            {
                warnings.push(ModeWarning::NoWayOut(mode));
            } else if !can_pop.contains(&mode) {
                for &rule in &self.rules[mode.index()] {
                    // A rule that several modes share may be meant as an error in some of them.
                    let own = &self.grammar.rules[rule.index()].modes;
                    if self.then(rule) == Some(Move::Pop)
                        && !own.iter().any(|mode| can_pop.contains(mode))
                        && own.iter().find(|mode| reached.contains(mode)) == Some(&mode)
                        && !is_allowed(rule)
                    {
                        warnings.push(ModeWarning::NeverPops(rule, mode));
                    }
                }
            }
        }
        warnings
    }

    fn reached(&self, steered: &[ModeId]) -> Vec<ModeId> {
        reachable(&self.edges(true), &[&[ModeId(0)], steered].concat())
    }

    fn fallback(&self, mode: ModeId) -> Option<Move<ModeId>> {
        self.actions[self.grammar.fallback(mode.index())?.index()].then
    }

    fn rules_in(&self, modes: &[ModeId]) -> Vec<RuleId> {
        let mut rules = Vec::new();
        for mode in modes {
            rules.extend_from_slice(&self.rules[mode.index()]);
        }
        rules
    }

    fn then(&self, rule: RuleId) -> Option<Move<ModeId>> {
        self.actions[self.grammar.rules[rule.index()].action.index()].then
    }

    /// By mode, where its switches and its fallback lead, and if asked its pushes too.
    fn edges(&self, with_pushes: bool) -> Vec<Vec<ModeId>> {
        let mut edges = vec![Vec::new(); self.rules.len()];
        for (mode, rules) in self.rules.iter().enumerate() {
            let fallback = [self.fallback(ModeId::new(mode))];
            for change in rules.iter().map(|&rule| self.then(rule)).chain(fallback) {
                match change {
                    Some(Move::Switch(next)) => edges[mode].push(next),
                    Some(Move::Push(next)) if with_pushes => edges[mode].push(next),
                    _ => {}
                }
            }
        }
        edges
    }

    /// A further push is no way out: its pop comes back to the mode.
    fn has_way_out(&self, mode: ModeId, switches: &[Vec<ModeId>]) -> bool {
        let pops = |&rule: &RuleId| matches!(self.then(rule), Some(Move::Pop | Move::Unnest));
        switches[mode.index()].iter().any(|&next| next != mode)
            || self.fallback(mode) == Some(Move::Pop)
            || self.rules[mode.index()].iter().any(pops)
    }
}
