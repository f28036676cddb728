//! A `reject` that takes a token's text only because its default priority is higher.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_automata::RuleId;
use lexgen_automata::nfa::Accept;
use lexgen_codegen::syntax::Owner;
use lexgen_tables::Kind;

use super::{example, ranked, rule_of, shortest_texts, warning_at};
use crate::grammar::{Grammar, Message};

pub fn warnings(grammar: &Grammar) -> Vec<Message> {
    let (compiled, owner) = (grammar.compiled(), |rule| grammar.analysis.rule(rule).owner);
    let texts = shortest_texts(grammar);
    let (mut beaten, mut with_own_text) = (BTreeMap::new(), BTreeSet::new());
    for &state in &texts.order {
        let ranked = ranked(grammar, state);
        let Some((&best, others)) = ranked.split_first() else { continue };
        if owner(rule_of(best)) != Owner::Reject {
            continue;
        }
        match others.iter().copied().find(|&other| owner(rule_of(other)).variant().is_some()) {
            Some(token) if can_hold_together(grammar, [best, token]) => {
                beaten.entry((rule_of(best), rule_of(token))).or_insert(state);
            }
            _ => _ = with_own_text.insert(rule_of(best)),
        }
    }
    // A `reject` that matches only texts of tokens, such as a reserved word, is there to beat them.
    beaten.retain(|&(reject, token), _| {
        with_own_text.contains(&reject) && is_by_default(grammar, reject, token)
    });
    let warn = |((reject, token), state)| {
        let [high, low] = [reject, token].map(|rule| grammar.rule(rule).rank.priority);
        let (text, name) = (example(&compiled.union, &texts, state), grammar.rule_name(token));
        let problem = format!(
            "{text} is an error, though {name} matches it: the default priority of this `reject` is \
             {high}, and that of {name} is {low}"
        );
        let lower = match low.checked_sub(1) {
            Some(lower) => format!("add `priority = {lower}` to the `reject`"),
            None => format!("add `priority = {}` to {name}", high.saturating_add(1)),
        };
        warning_at(grammar, reject, problem)
            .help(format!("{lower}; if the error is meant, give the `reject` `priority = {high}`"))
    };
    beaten.into_iter().map(warn).collect()
}

/// Two rules that both have a lookahead are taken to exclude each other.
fn can_hold_together(grammar: &Grammar, accepts: [Accept; 2]) -> bool {
    Kind::ALL.into_iter().any(|next| accepts.iter().all(|accept| accept.next.contains(next)))
        && accepts.iter().any(|accept| grammar.compiled().union.lookaheads(accept).next().is_none())
}

/// Whether the priorities decide, the author has written neither, and no other warning says so.
fn is_by_default(grammar: &Grammar, reject: RuleId, token: RuleId) -> bool {
    let mut written = [reject, token].into_iter().map(|rule| grammar.analysis.rule(rule));
    grammar.rule(reject).rank.priority > grammar.rule(token).rank.priority
        && written.all(|rule| rule.priority.is_none() && !rule.allow_unused)
        && grammar.compiled().unused.iter().all(|unused| unused.rule != token)
}
