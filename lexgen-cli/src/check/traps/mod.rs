//! Warnings about grammars that build, but likely do not mean what their authors think.
//!
//! The derive gives none of these, because a new warning there would break builds that deny warnings.

mod leaking_fallbacks;
mod ordered_alternatives;
mod winning_rejects;

use lexgen_automata::dfa::{ShortestTexts, StateId};
use lexgen_automata::{RuleId, Union};

use crate::grammar::{Grammar, Level, Message};
use crate::terminal::quoted;

pub fn warnings(grammar: &Grammar) -> Vec<Message> {
    if grammar.analysis.definition.settings.allow_unused {
        return Vec::new();
    }
    let kinds =
        [winning_rejects::warnings, ordered_alternatives::warnings, leaking_fallbacks::warnings];
    kinds.iter().flat_map(|warnings| warnings(grammar)).collect()
}

fn warning_at(grammar: &Grammar, rule: RuleId, text: String) -> Message {
    Message::new(Level::Warning, text).at(grammar.analysis.rule(rule).literal.span.byte_range())
}

/// The text that leads to a state of the union's DFA, in quotes.
fn example(union: &Union, texts: &ShortestTexts, state: StateId) -> String {
    let text = texts.text(state);
    quoted(&union.symbols.as_ref().map(|symbols| symbols.spell(&text)).unwrap_or(text))
}
