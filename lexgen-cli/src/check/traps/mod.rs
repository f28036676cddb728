//! Warnings about grammars that build, but likely do not mean what their authors think.
//!
//! The derive gives none of these, because a new warning there would break builds that deny warnings.

mod catch_alls;
mod leaking_fallbacks;
mod ordered_alternatives;
mod winning_rejects;

use std::cmp::Reverse;

use lexgen_automata::dfa::{ShortestTexts, StateId};
use lexgen_automata::nfa::Accept;
use lexgen_automata::{Rank, RuleId, Union};

use crate::grammar::{Grammar, Level, Message};
use crate::terminal::quoted;

pub fn warnings(grammar: &Grammar) -> Vec<Message> {
    if grammar.analysis.definition.settings.allow_unused {
        return Vec::new();
    }
    let kinds = [
        winning_rejects::warnings,
        catch_alls::warnings,
        ordered_alternatives::warnings,
        leaking_fallbacks::warnings,
    ];
    kinds.iter().flat_map(|warnings| warnings(grammar)).collect()
}

/// A shortest text to each state of the union's DFA that a token in some mode can reach.
fn shortest_texts(grammar: &Grammar) -> ShortestTexts {
    let dfa = &grammar.compiled().dfa;
    ShortestTexts::new(dfa, &dfa.starts[..grammar.analysis.grammar.modes * dfa.contexts])
}

/// What a state of the union's DFA accepts, the best first.
fn ranked(grammar: &Grammar, state: StateId) -> Vec<Accept> {
    let mut ranked = grammar.compiled().dfa.label(state).clone();
    ranked.sort_by_key(|&accept| {
        Reverse(Rank { includes: accept.includes.into(), ..grammar.rule(rule_of(accept)).rank })
    });
    ranked
}

fn rule_of(accept: Accept) -> RuleId {
    RuleId(accept.pattern.0)
}

fn warning_at(grammar: &Grammar, rule: RuleId, text: String) -> Message {
    Message::new(Level::Warning, text).at(grammar.analysis.rule(rule).literal.span.byte_range())
}

/// The text that leads to a state of the union's DFA, in quotes.
fn example(union: &Union, texts: &ShortestTexts, state: StateId) -> String {
    let text = texts.text(state);
    quoted(&union.symbols.as_ref().map(|symbols| symbols.spell(&text)).unwrap_or(text))
}
