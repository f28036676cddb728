//! A variant for each type of token.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_automata::model::VariantId;

use super::commands::Yield;
use super::names::{Names, literal_name, type_name};
use super::productions::Production;
use crate::import::lexer::{Outcome, Variant};
use crate::import::pattern::Pattern;
use crate::import::source::{excerpt, visible};
use crate::import::syntax::{Grammar, RuleKind};

pub struct Variants {
    pub variants: Vec<Variant>,
    /// By production.
    pub outcomes: Vec<Outcome>,
}

/// A type's name, and whether it is on a hidden channel. A type on both channels has two variants.
type Key<'a> = (&'a str, bool);

impl Variants {
    pub fn of(grammar: &Grammar, productions: &[Production<'_>]) -> Self {
        let keys = keys_in_order(grammar, productions);
        let ids: BTreeMap<Key<'_>, usize> = keys.iter().copied().zip(0..).collect();
        let outcomes = productions.iter().map(|production| match &production.yields {
            Yield::Token { name, is_hidden } => {
                Outcome::Token(VariantId(ids[&(&**name, *is_hidden)]))
            }
            Yield::Skip => Outcome::Skip,
            Yield::More => Outcome::More,
        });
        let outcomes = outcomes.collect();

        // The literals come first in the enum, but the grammar's own names are handed out first.
        let (literals, others) = keys.split_at(
            productions.iter().take_while(|first| first.rule.kind == RuleKind::Implicit).count(),
        );
        let mut names = Names::default();
        let others = others.iter().map(|&(original, is_trivia)| {
            let plain = type_name(original);
            let is_twin = is_trivia && ids.contains_key(&(original, false));
            let name = names.take(&if is_twin { format!("{plain}Hidden") } else { plain.clone() });
            let original = (name != plain).then(|| visible(&excerpt(original)));
            Variant { name, original, is_trivia, comments: Vec::new() }
        });
        let others: Vec<Variant> = others.collect();
        let literals = productions[..literals.len()].iter().map(|production| {
            let name = name_of_literal(production, &mut names);
            Variant { name, original: None, is_trivia: false, comments: Vec::new() }
        });
        Self { variants: literals.chain(others).collect(), outcomes }
    }
}

/// A type stands where its own rule does, or else where `type(…)` first gives it. That order needs the
/// fewest priorities.
fn keys_in_order<'a>(grammar: &'a Grammar, productions: &'a [Production<'_>]) -> Vec<Key<'a>> {
    let tokens = productions.iter().filter_map(|production| match &production.yields {
        Yield::Token { name, is_hidden } => {
            Some(((&**name, *is_hidden), *name == production.rule.name.text))
        }
        Yield::Skip | Yield::More => None,
    });
    let with_own_rule: BTreeSet<Key<'_>> =
        tokens.clone().filter_map(|(key, is_own)| is_own.then_some(key)).collect();
    let placed = tokens.filter(|(key, is_own)| *is_own || !with_own_rule.contains(key));
    let mut seen = BTreeSet::new();
    let mut keys: Vec<Key<'_>> =
        placed.map(|(key, _)| key).filter(|&key| seen.insert(key)).collect();
    let declared = grammar.declared_tokens.iter().map(|name| (&**name, false));
    keys.extend(declared.filter(|&key| !seen.contains(&(key.0, true)) && seen.insert(key)));
    keys
}

fn name_of_literal(production: &Production<'_>, names: &mut Names) -> String {
    let text = match &production.written {
        Pattern::Text(text, _) => text,
        _ => production.rule.name.text.trim_matches('\''),
    };
    let name = literal_name(text);
    let suffix = match (names.is_taken(&name), text.contains(char::is_alphanumeric)) {
        (false, _) => "",
        (true, true) => "Keyword",
        (true, false) => "Sign",
    };
    names.take(&(name + suffix))
}
