//! An alternative that loses texts because a lazy repeat puts all alternatives of its rule in order.
//!
//! The rule is compiled beside each of its alternatives as a rule of its own. A state of that DFA
//! which accepts an alternative but not the rule shows a lost text.

use lexgen_automata::dfa::{ShortestTexts, StateId};
use lexgen_automata::pattern::has_lazy_repeat;
use lexgen_automata::{Budget, Rule, RuleId, Symbols, Union};
use lexgen_tables::{Kind, Kinds};
use regex_syntax::hir::{Hir, HirKind};

use super::{example, warning_at};
use crate::grammar::{Grammar, Message};

/// Each alternative is a copy of the rule, so only the first so many are tried.
const MOST_ALTERNATIVES: usize = 64;

/// The positions of the rules that are compiled together. The alternatives come last.
const WHOLE: usize = 0;
const WITH_LETTER: usize = 1;
const FIRST_ALTERNATIVE: usize = 2;

pub fn warnings(grammar: &Grammar) -> Vec<Message> {
    let warn = |rule| {
        let (Loss { text, is_total }, name) = (loss(grammar, rule)?, grammar.rule_name(rule));
        let fate = if is_total { "can never match" } else { "is cut short" };
        let problem = format!(
            "an alternative of {name} {fate}: an earlier one ends the match before the end of {text}"
        );
        Some(warning_at(grammar, rule, problem).help(
            "a lazy repeat makes the whole rule prefer earlier alternatives to longer ones, so make two \
             rules of it; to keep it as it is, add `allow(unused)` after the pattern",
        ))
    };
    let is_suspect =
        |&rule: &RuleId| grammar.rule(rule).lazy && !grammar.analysis.rule(rule).allow_unused;
    grammar.rules().filter(is_suspect).filter_map(warn).collect()
}

struct Loss {
    /// A text that the alternative matches and the rule does not, in quotes.
    text: String,
    /// The rule matches no text of the alternative.
    is_total: bool,
}

/// `None` if no alternative loses a text, or if finding out would pass the grammar's limits.
fn loss(grammar: &Grammar, rule: RuleId) -> Option<Loss> {
    let whole = grammar.rule(rule);
    let alternatives = alternatives(&whole.pattern);
    // With lookaround, the text after a match decides which alternative is taken.
    if alternatives.is_empty() || !whole.assertions.is_empty() {
        return None;
    }
    // An example is easier to read with a letter between its delimiters.
    let with_letter = regex_syntax::parse("(?s).*[a-z].*").ok()?;
    let alone = |pattern| Rule { lazy: has_lazy_repeat(&pattern), pattern, ..whole.clone() };
    let mut rules = vec![whole.clone(), alone(with_letter)];
    rules.extend(alternatives.into_iter().map(alone));
    let trial = lexgen_automata::Grammar { rules, ..grammar.analysis.grammar.clone() };
    let budget = &mut Budget::new(grammar.analysis.definition.settings.limits);
    let union = Union::new(&trial, Symbols::of(&trial), budget).ok()?;
    let dfa = union.determinize(budget).ok()?;
    let texts = ShortestTexts::new(&dfa, dfa.entry(whole.modes.first()?.index()));

    let matches = |state: StateId, rule: usize| {
        let accept = dfa.label(state).iter().find(|accept| accept.pattern.index() == rule);
        accept.map_or(Kinds::NONE, |accept| accept.next)
    };
    (FIRST_ALTERNATIVE..trial.rules.len()).find_map(|alternative| {
        let is_lost = |&state: &StateId| {
            let (own, kept) = (matches(state, alternative), matches(state, WHOLE));
            Kind::ALL.into_iter().any(|next| own.contains(next) && !kept.contains(next))
        };
        let own = texts.order.iter().filter(|&&state| matches(state, alternative) != Kinds::NONE);
        let (lost, kept): (Vec<StateId>, Vec<StateId>) = own.copied().partition(is_lost);
        let legible = lost.iter().find(|&&state| matches(state, WITH_LETTER) != Kinds::NONE);
        let text = example(&union, &texts, *legible.or(lost.first())?);
        Some(Loss { text, is_total: kept.is_empty() })
    })
}

/// Copies of the pattern, in each of which one alternation is narrowed to one of its alternatives.
///
/// Alternations within a repeat are left whole. So are those after a lazy repeat, as in
/// `.*?(;|$)`, since they are meant to end it at the first that matches.
fn alternatives(pattern: &Hir) -> Vec<Hir> {
    let mut copies = Vec::new();
    match pattern.kind() {
        HirKind::Capture(group) => copies = alternatives(&group.sub),
        HirKind::Alternation(choices) => {
            copies.extend_from_slice(choices);
            copies.extend(choices.iter().flat_map(alternatives).take(MOST_ALTERNATIVES));
        }
        HirKind::Concat(parts) => {
            let first_lazy = parts.iter().position(has_lazy_repeat).unwrap_or(parts.len());
            let narrowed =
                parts.iter().enumerate().take(first_lazy + 1).flat_map(|(index, part)| {
                    alternatives(part).into_iter().map(move |choice| {
                        Hir::concat([&parts[..index], &[choice], &parts[index + 1..]].concat())
                    })
                });
            copies.extend(narrowed.take(MOST_ALTERNATIVES));
        }
        _ => {}
    }
    copies.truncate(MOST_ALTERNATIVES);
    copies
}
