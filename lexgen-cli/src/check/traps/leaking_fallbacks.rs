//! A pushed mode whose `fallback = Mode` leaves its level on the stack.

use std::collections::BTreeSet;

use lexgen_automata::{ModeId, RuleId};
use lexgen_codegen::graph::mode_name;
use lexgen_codegen::syntax::{Effects, Mode};
use lexgen_tables::Move;

use crate::grammar::{Grammar, Level, Message};

pub fn warnings(grammar: &Grammar) -> Vec<Message> {
    let declared = grammar.analysis.definition.settings.modes.iter().flatten();
    let warn = |(mode, declared): (ModeId, &Mode)| {
        let target = switched_to(grammar.fallback(mode)).filter(|_| !declared.allow_unused)?;
        let (pusher, name) = (leaking_push(grammar, mode, target)?, &declared.name);
        let problem = format!(
            "each fallback from `{name}` leaks a level of the stack: {} pushes the mode, and the \
             fallback switches to `{}` without a pop",
            grammar.rule_name(pusher),
            mode_name(&grammar.analysis, target)?
        );
        let depth = grammar.mode_depth();
        let help = format!("write `fallback = pop`; after {depth} leaks, every push is an error");
        Some(Message::new(Level::Warning, problem).at(name.span().byte_range()).help(help))
    };
    grammar.modes().zip(declared).filter_map(warn).collect()
}

/// A rule that can push `mode` again and again, while the levels that fall back to `target` stay.
fn leaking_push(grammar: &Grammar, mode: ModeId, target: ModeId) -> Option<RuleId> {
    let then = |rule| move_of(grammar, rule);
    let pops = |&rule: &RuleId| matches!(then(rule), Some(Move::Pop | Move::Unnest));
    let may_pop = |rule: &RuleId| {
        let callback = grammar.analysis.rule(*rule).callback.as_ref();
        pops(rule) || callback.is_some_and(|callback| callback.effects().has(Effects::CHANGES_MODE))
    };
    let level = same_level(grammar, target);
    let later: Vec<RuleId> = level.iter().flat_map(|&mode| grammar.rules_in(mode)).collect();
    let pusher = later.iter().copied().find(|&rule| then(rule) == Some(Move::Push(mode)))?;

    let falls_out = |mode: &ModeId| grammar.fallback(*mode) == Some(Move::Pop);
    let is_never_popped = !later.iter().any(may_pop) && !level.iter().any(falls_out);
    // A pop in `target` may be meant for this level, as `}` is after `{`. But if `mode` ends by a pop
    // that `target` lacks, then the pops of `target` belong to other pushes.
    let is_shared = |own: RuleId| {
        let is_alike = |other: &RuleId| grammar.rule(*other).pattern == grammar.rule(own).pattern;
        later.iter().any(|other| pops(other) && is_alike(other))
    };
    let has_own_pop = grammar.rules_in(mode).filter(pops).any(|own| !is_shared(own));
    let returns_to_pusher = grammar.rule(pusher).modes.contains(&target);
    (is_never_popped || has_own_pop && returns_to_pusher).then_some(pusher)
}

/// The modes that switches and fallbacks lead to from `first`, and `first` itself.
fn same_level(grammar: &Grammar, first: ModeId) -> BTreeSet<ModeId> {
    let (mut found, mut pending) = (BTreeSet::new(), vec![first]);
    while let Some(mode) = pending.pop() {
        if found.insert(mode) {
            let moves = grammar.rules_in(mode).map(|rule| move_of(grammar, rule));
            pending.extend(moves.chain([grammar.fallback(mode)]).filter_map(switched_to));
        }
    }
    found
}

fn move_of(grammar: &Grammar, rule: RuleId) -> Option<Move<ModeId>> {
    grammar.analysis.actions[grammar.rule(rule).action.index()].then
}

fn switched_to(change: Option<Move<ModeId>>) -> Option<ModeId> {
    if let Some(Move::Switch(mode)) = change { Some(mode) } else { None }
}
