//! From a [`Definition`] to a grammar and its tables.

mod generics;
mod groups;
mod messages;
mod mistakes;
mod model;

pub use lexgen_automata::model::{Action, Special};
use lexgen_automata::model::{Code, Lowered, ModeWarning, Model, Problem, Subject};
use lexgen_automata::{Compiled, Grammar, RuleId, compile_with};
use proc_macro2::Span;

use crate::syntax::{Callback, Definition, Effects, Field, Owner, Rule, Variant};
use crate::{Diagnostic, Diagnostics};
pub(crate) use generics::ImplGenerics;

/// The result of checking and compiling a grammar.
pub struct Analysis {
    /// The enum as written. Its rules are those of `grammar`, in the same order.
    pub definition: Definition,
    /// The rules that have no mistake of their own.
    pub grammar: Grammar,
    /// What each action does, by `ActionId`.
    pub actions: Vec<Action>,
    /// The rules whose match can end a token that a `more` rule has begun.
    pub after_pieces: Vec<RuleId>,
    /// The automata and the tables; `None` if there is an error.
    pub compiled: Option<Compiled>,
    /// The errors, or else the warnings.
    pub diagnostics: Diagnostics,
    /// The warnings that only `lexgen check` shows. If the derive gave them, existing builds that deny
    /// warnings would fail.
    pub lints: Vec<Diagnostic>,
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
        let model = model::of(&definition);
        let lowered = model.lower();
        report_mistakes(&mut definition, &lowered, &mut diagnostics);
        let after_pieces = lowered.rules_after_pieces(&model);
        for rule in &after_pieces {
            if let Some(variant) = definition.rules[rule.index()].owner.variant() {
                definition.variants[variant.0].fixed_text = None;
            }
        }
        let compiled = lowered.compile(model.limits);
        let warns = definition.conventions.warns && !definition.settings.allow_unused;
        let (warnings, lints) = if warns && compiled.is_ok() {
            mode_warnings(&definition, &model, &lowered)
        } else {
            Default::default()
        };
        let Lowered { grammar, actions, .. } = lowered;
        let mut analysis = Self {
            definition,
            grammar,
            actions,
            after_pieces,
            compiled: None,
            diagnostics,
            lints: Vec::new(),
            generics,
        };
        let mut found = match &compiled {
            Ok(compiled) => groups::check_presence(&analysis, compiled),
            Err(errors) => messages::of_errors(&analysis, errors),
        };
        if let (Ok(compiled), 0) = (compiled, analysis.diagnostics.errors() + found.len()) {
            found = warnings;
            for unused in compiled.unused.iter().filter(|_| warns) {
                found.extend(messages::of_unused(&analysis, unused));
            }
            (analysis.compiled, analysis.lints) = (Some(compiled), lints);
        }
        for diagnostic in found {
            analysis.diagnostics.push(diagnostic);
        }
        analysis
    }

    /// Compiles the grammar again with bytes as the alphabet, since graphs and explanations show real
    /// bytes. Returns `None` if the grammar has errors, or if `compiled` does not use symbols and so
    /// can be shown as it is.
    ///
    /// # Errors
    ///
    /// If the automata over bytes pass a limit.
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

    /// The index of a field's capture group, counting only the groups that the rule reads.
    pub fn group_of(&self, rule: RuleId, field: &Field) -> Option<usize> {
        self.grammar.rules[rule.index()].groups.iter().position(|name| *name == field.group())
    }

    /// What messages call a rule.
    pub fn rule_name(&self, rule: RuleId) -> String {
        self.definition.rule_name(self.rule(rule))
    }
}

/// Reports what the model found, and drops from `definition` the rules that the model has dropped.
fn report_mistakes(
    definition: &mut Definition,
    lowered: &Lowered<Span>,
    diagnostics: &mut Diagnostics,
) {
    let (was_sound, mut empty_modes) = (diagnostics.errors() == 0, Vec::new());
    for mistake in &lowered.mistakes {
        let Some(error) = mistakes::of_mistake(definition, &lowered.mode_names, mistake) else {
            continue;
        };
        // After another error, an empty mode or a mistake in a subpattern is not reported. A rule that did not
        // parse may be the one that uses the mode or the subpattern.
        if matches!(mistake.problem, Problem::EmptyMode(_)) {
            empty_modes.push(error);
        } else if was_sound || !matches!(mistake.subject, Subject::Subpattern(_)) {
            diagnostics.push(error);
        }
    }
    let mut dropped: Vec<Owner> = Vec::new();
    for (index, rule) in std::mem::take(&mut definition.rules).into_iter().enumerate() {
        if lowered.kept.get(definition.rules.len()) == Some(&index) {
            definition.rules.push(rule);
        } else {
            dropped.push(rule.owner);
        }
    }
    groups::check_names(definition, (&lowered.grammar.rules, &dropped), diagnostics);
    if diagnostics.errors() == 0 {
        for error in empty_modes {
            diagnostics.push(error);
        }
    }
}

/// The warnings about modes that the derive gives, and those that are left to `lexgen check`.
fn mode_warnings(
    definition: &Definition,
    model: &Model<Span>,
    lowered: &Lowered<Span>,
) -> (Vec<Diagnostic>, Vec<Diagnostic>) {
    let (mut warnings, mut lints) = (Vec::new(), Vec::new());
    let of_errors = definition.settings.error_callback.as_ref();
    if matches!(of_errors.map(model::code), Some(Code::Callback { may_change_mode: true })) {
        return (warnings, lints);
    }
    for warning in lowered.mode_warnings(model) {
        let of_rule = |rule: RuleId| definition.rules[rule.index()].callback.as_ref();
        let mut callbacks =
            lowered.reached_rules().into_iter().filter_map(of_rule).chain(of_errors);
        let is_for_derive = matches!(warning, ModeWarning::Unreachable(_))
            && !callbacks.any(|callback| callback.effects().has(Effects::QUIETS_DERIVE));
        let list = if is_for_derive { &mut warnings } else { &mut lints };
        list.push(mistakes::of_mode_warning(definition, lowered, warning));
    }
    (warnings, lints)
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
