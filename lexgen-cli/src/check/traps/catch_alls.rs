//! Under `first_rule_wins`, a variant for any character that takes text from one of the enum's own rules.
//!
//! In flex such a rule is written last, and loses to all others. Here every variant comes before a skip.

use std::collections::BTreeMap;

use lexgen_automata::RuleId;
use regex_syntax::hir::{Class, ClassBytesRange, ClassUnicodeRange, HirKind};

use super::{example, ranked, rule_of, shortest_texts, warning_at};
use crate::grammar::{Grammar, Message};

/// A class with more members than this is meant as "anything else".
const MANY: usize = 200;

pub fn warnings(grammar: &Grammar) -> Vec<Message> {
    if grammar.analysis.definition.settings.first_rule_wins.is_none() {
        return Vec::new();
    }
    let compiled = grammar.compiled();
    let texts = shortest_texts(grammar);
    let mut beaten = BTreeMap::new();
    for &state in &texts.order {
        if let [best, second, ..] = ranked(grammar, state)[..] {
            beaten.entry((rule_of(second), rule_of(best))).or_insert(state);
        }
    }
    beaten.retain(|&(loser, winner), _| is_trapped(grammar, loser, winner));
    let warn = |((loser, winner), state)| {
        let (text, name) = (example(&compiled.union, &texts, state), grammar.rule_name(winner));
        let problem = format!(
            "{text} goes to {name}, though this rule matches it: under `first_rule_wins`, all variants \
             come before the enum's own rules"
        );
        warning_at(grammar, loser, problem).help(format!(
            "add `priority = 1` to this rule; if {name} should win, give it `priority = 0`"
        ))
    };
    beaten.into_iter().map(warn).collect()
}

/// Whether only the order decides, the winner is for any character, and no other warning says so.
fn is_trapped(grammar: &Grammar, loser: RuleId, winner: RuleId) -> bool {
    let written = [loser, winner].map(|rule| grammar.analysis.rule(rule));
    let members = match grammar.rule(winner).pattern.kind() {
        HirKind::Class(Class::Unicode(class)) => class.iter().map(ClassUnicodeRange::len).sum(),
        HirKind::Class(Class::Bytes(class)) => class.iter().map(ClassBytesRange::len).sum(),
        _ => 0,
    };
    MANY < members
        && written.map(|rule| rule.owner.variant().is_some()) == [false, true]
        && written.iter().all(|rule| rule.priority.is_none() && !rule.allow_unused)
        && grammar.compiled().unused.iter().all(|unused| unused.rule != loser)
}
