//! From a [`Definition`] to a grammar and its tables.

mod actions;
mod encoding;
mod generics;
mod groups;
mod messages;
mod mode_paths;
mod modes;
mod patterns;
mod reads;

use lexgen_automata::{Compiled, Grammar, Rank, RuleId, compile_with};
use proc_macro2::Span;

use crate::syntax::{Callback, Definition, Field, Rule, Variant};
use crate::{Diagnostic, Diagnostics};
pub use actions::{Action, Special};
pub(crate) use encoding::matches_only_utf8;
pub(crate) use generics::ImplGenerics;
use modes::Placement;
pub(crate) use reads::reads;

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
        check_kinds(&mut definition, &mut diagnostics);
        let modes = modes::Modes::new(&definition, &mut diagnostics);

        let mut patterns = patterns::Patterns::new(&definition);
        let mut lower = |rule: &Rule| {
            let (lowered, placed) =
                (patterns.lower(rule, &mut diagnostics), modes.resolve(rule, &mut diagnostics));
            let (lowered, Placement { modes, includes, then }) =
                (lowered.filter(|_| rule.sound)?, placed?);
            let rank = Rank { includes, ..lowered.rank };
            Some((rule.clone(), (lexgen_automata::Rule { modes, rank, ..lowered }, then)))
        };
        let mut dropped = Vec::new();
        let mut keep = |rule: &Rule| {
            let lowered = lower(rule);
            dropped.extend(lowered.is_none().then_some(rule.owner));
            lowered
        };
        let (written, (mut rules, changes)): (Vec<_>, (Vec<_>, Vec<_>)) =
            definition.rules.iter().filter_map(&mut keep).unzip();
        patterns.check_unused(&mut diagnostics);
        definition.rules = written;

        let utf8 = encoding::settle(&definition, &mut rules, &mut diagnostics);
        groups::assign(&definition, (&mut rules, &dropped), &mut diagnostics);
        let (actions, fallbacks) =
            actions::number(&definition, (&mut rules, &changes), &modes.fallbacks);
        let grammar = Grammar {
            rules,
            modes: modes.included.len(),
            fallbacks,
            actions: actions::for_tables(&definition, &actions),
            utf8,
            lenient: definition.conventions.is_lenient,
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
            Ok(compiled) => match groups::check_presence(self, &compiled) {
                errors if self.diagnostics.errors() + errors.len() > 0 => errors,
                _ => {
                    let warnings = self.warnings(&compiled, modes);
                    self.compiled = Some(compiled);
                    warnings
                }
            },
        };
        for diagnostic in found {
            self.diagnostics.push(diagnostic);
        }
    }

    fn warnings(&self, compiled: &Compiled, modes: &modes::Modes) -> Vec<Diagnostic> {
        if !self.definition.conventions.warns || self.definition.settings.allow_unused {
            return Vec::new();
        }
        let mut warnings = mode_paths::warnings(self, modes);
        warnings
            .extend(compiled.unused.iter().filter_map(|unused| messages::of_unused(self, unused)));
        warnings
    }

    /// The automata over real bytes, which graphs and explanations show, if those of a grammar without
    /// errors are over symbols.
    ///
    /// # Errors
    ///
    /// If they pass a limit.
    pub fn over_bytes(&self) -> Result<Option<Compiled>, Diagnostic> {
        if self.compiled.as_ref().is_none_or(|compiled| compiled.union.symbols.is_none()) {
            return Ok(None);
        }
        let compiled = compile_with(&self.grammar, None, self.definition.settings.limits);
        compiled.map(Some).map_err(|_| {
            let name = &self.definition.name;
            let message = format!("`{name}` compiles, but is too large to show byte by byte");
            Diagnostic::error(name.span(), message)
                .help("shorten the counted repeats of large classes for now, or raise `limits(…)`")
        })
    }

    /// A rule as it is written.
    pub fn rule(&self, rule: RuleId) -> &Rule {
        &self.definition.rules[rule.index()]
    }

    /// The callback that an action runs.
    pub fn callback(&self, action: &Action) -> Option<&Callback> {
        self.rule(action.rule?).callback.as_ref()
    }

    /// The position of a field's group among those that the rule reads, if the rule has it.
    pub fn group_of(&self, rule: RuleId, field: &Field) -> Option<usize> {
        self.grammar.rules[rule.index()].groups.iter().position(|name| *name == field.group())
    }

    /// What messages call a rule.
    pub fn rule_name(&self, rule: RuleId) -> String {
        self.definition.rule_name(self.rule(rule))
    }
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

fn check_kinds(definition: &mut Definition, diagnostics: &mut Diagnostics) {
    const MOST_KINDS: usize = 1 << u16::BITS;
    let Some(kind) = &definition.settings.kind else { return };
    if *kind == definition.name {
        let error = Diagnostic::error(kind.span(), "the enum of kinds needs a name of its own");
        diagnostics.push(error.help(format!("write `kind = {kind}Kind`, for example")));
        definition.settings.kind = None;
    } else if definition.variants.len() > MOST_KINDS {
        let message =
            format!("a kind is a `u16`, so `{kind}` cannot have more than {MOST_KINDS} variants");
        diagnostics.push(Diagnostic::error(kind.span(), message).help("remove the option"));
    }
}
