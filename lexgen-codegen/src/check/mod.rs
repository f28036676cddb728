//! From a [`Definition`] to a grammar and its tables.

mod actions;
mod generics;
mod messages;
mod modes;
mod patterns;

use lexgen_automata::{Compiled, Grammar, Rank, RuleId, pattern};
use proc_macro2::Span;
use quote::ToTokens;

use crate::syntax::{Definition, Fields, Rule, RuleKind, Variant};
use crate::{Diagnostic, Diagnostics, Dialect};
pub use actions::Action;
pub(crate) use generics::ImplGenerics;

/// All that is known about a grammar.
pub struct Analysis {
    /// The enum as written. Its rules are those of `grammar`, in the same order.
    pub definition: Definition,
    /// The rules that have no mistake of their own.
    pub grammar: Grammar,
    /// What each action does, by `ActionId`.
    pub actions: Vec<Action>,
    /// The automata and the tables; `None` if there is an error.
    pub compiled: Option<Compiled>,
    /// The errors, or else the warnings.
    pub diagnostics: Diagnostics,
    pub(crate) generics: ImplGenerics,
}

impl Analysis {
    pub(crate) fn new(mut definition: Definition, mut diagnostics: Diagnostics) -> Self {
        let generics = ImplGenerics::new(&definition, &mut diagnostics);
        check_single(
            &definition.variants,
            "unmatched",
            |variant| variant.unmatched,
            &mut diagnostics,
        );
        check_single(&definition.variants, "eof", |variant| variant.eof, &mut diagnostics);
        let modes = modes::Modes::new(&definition, &mut diagnostics);

        let mut patterns = patterns::Patterns::new(&definition);
        let mut lower = |rule: &Rule| {
            let (lowered, placed) =
                (patterns.lower(rule, &mut diagnostics), modes.resolve(rule, &mut diagnostics));
            let (lowered, (modes, then)) = (lowered.filter(|_| rule.sound)?, placed?);
            Some((
                rule.clone(),
                (
                    lexgen_automata::Rule { modes, rank: rank(rule, &lowered.pattern), ..lowered },
                    then,
                ),
            ))
        };
        let (written, (mut rules, changes)): (Vec<_>, (Vec<_>, Vec<_>)) =
            definition.rules.iter().filter_map(&mut lower).unzip();
        patterns.check_unused(&mut diagnostics);
        definition.rules = written;

        let utf8 = check_encoding(&definition, &rules, &mut diagnostics);
        let actions = actions::number(&definition, &changes, &mut rules);
        let grammar = Grammar {
            rules,
            modes: modes.len(),
            utf8,
            lenient: definition.dialect != Dialect::Native,
        };
        let mut analysis =
            Self { definition, grammar, actions, compiled: None, diagnostics, generics };
        if analysis.diagnostics.errors() == 0 {
            modes.check_empty(&analysis.grammar, &mut analysis.diagnostics);
        }
        analysis.compile(&modes);
        analysis
    }

    fn compile(&mut self, modes: &modes::Modes) {
        // Tables for UTF-8 cannot hold a rule that matches other bytes, which has been reported.
        let mixed = self.grammar.utf8 && !self.grammar.rules.iter().all(matches_only_utf8);
        let as_bytes = mixed.then(|| Grammar { utf8: false, ..self.grammar.clone() });
        let found = match lexgen_automata::compile(
            as_bytes.as_ref().unwrap_or(&self.grammar),
            self.definition.settings.limits,
        ) {
            Err(errors) => {
                errors.iter().flat_map(|error| messages::of_error(self, error)).collect()
            }
            Ok(_) if self.diagnostics.errors() > 0 => Vec::new(),
            Ok(compiled) => {
                let mut warnings = modes.unreachable(self);
                warnings.extend(
                    compiled.unused.iter().filter_map(|unused| messages::of_unused(self, unused)),
                );
                // A build with `-D warnings` that passes on logos must pass on us.
                warnings.retain(|_| {
                    self.definition.dialect == Dialect::Native
                        && !self.definition.settings.allow_unused
                });
                self.compiled = Some(compiled);
                warnings
            }
        };
        for diagnostic in found {
            self.diagnostics.push(diagnostic);
        }
    }

    /// A rule as it is written.
    pub fn rule(&self, rule: RuleId) -> &Rule {
        &self.definition.rules[rule.index()]
    }

    /// What messages call a rule.
    pub fn rule_name(&self, rule: RuleId) -> String {
        self.definition.rule_name(self.rule(rule))
    }
}

fn rank(rule: &Rule, pattern: &pattern::Hir) -> Rank {
    let literal = rule.kind == RuleKind::Token;
    let default =
        || if literal { 2 * rule.literal.bytes.len() } else { pattern::default_priority(pattern) };
    Rank { priority: rule.priority.unwrap_or_else(default), literal }
}

fn check_single(
    variants: &[Variant],
    option: &str,
    span_of: fn(&Variant) -> Option<Span>,
    diagnostics: &mut Diagnostics,
) {
    let mut marked = variants.iter().filter_map(|variant| Some((&variant.name, span_of(variant)?)));
    let Some((first, _)) = marked.next() else { return };
    for (_, span) in marked {
        diagnostics.push(
            Diagnostic::error(span, format!("`{first}` is already the `{option}` variant"))
                .help("mark only one"),
        );
    }
}

fn matches_only_utf8(rule: &lexgen_automata::Rule) -> bool {
    let mut patterns = rule.lookaheads.iter().map(|ahead| &ahead.pattern).chain([&rule.pattern]);
    patterns.all(|pattern| pattern.properties().is_utf8())
}

/// Whether the source is text.
fn check_encoding(
    definition: &Definition,
    rules: &[lexgen_automata::Rule],
    diagnostics: &mut Diagnostics,
) -> bool {
    let mentions_bytes = |tokens: &dyn ToTokens| {
        tokens
            .to_token_stream()
            .to_string()
            .split(|c: char| !c.is_alphanumeric())
            .any(|word| word == "u8")
    };
    let binary_rules = || {
        definition
            .rules
            .iter()
            .zip(rules)
            .filter(|(_, rule)| !matches_only_utf8(rule))
            .map(|(written, _)| written)
    };
    let holds_byte_slice = |rule: &Rule| {
        let field = rule
            .variant
            .filter(|_| rule.callback.is_none())
            .map(|variant| &definition.variants[variant.0].fields);
        matches!(field, Some(Fields::One(field)) if mentions_bytes(field))
    };
    let utf8 = match (definition.settings.utf8, &definition.settings.source) {
        (Some(utf8), _) => utf8,
        (None, Some(source)) => !mentions_bytes(source),
        // Before 0.16, logos took a byte string to mean a byte source. We follow it wherever 0.16
        // would refuse the grammar.
        (None, None) if definition.dialect != Dialect::Native => {
            definition.rules.iter().all(|rule| rule.literal.unicode)
                || binary_rules().next().is_none() && !definition.rules.iter().any(holds_byte_slice)
        }
        (None, None) => true,
    };
    let is_lost = definition.settings.lost.iter().any(|&name| name == "utf8" || name == "source");
    for rule in binary_rules().filter(|_| utf8 && !is_lost) {
        let error = Diagnostic::error(
            rule.literal.span,
            format!("{} can match bytes that are not UTF-8", definition.rule_name(rule)),
        );
        diagnostics.push(error.help(format!(
            "to scan `[u8]`, add `#[{}(utf8 = false)]` to the enum",
            definition.dialect.attribute()
        )));
    }
    utf8
}
