//! Matches fields and parameters with the groups of their rules.

use lexgen_automata::{Compiled, Rule, RuleId, groups};

use super::Analysis;
use crate::diagnostic::{list, nearest};
use crate::syntax::{self, Definition, Field, Owner, quoted};
use crate::{Diagnostic, Diagnostics};

/// Reports each field or parameter that has no capture group. `dropped` lists the owners of rules that were
/// dropped for other mistakes. Their fields are not reported, since the dropped rule may have had the group.
pub(super) fn check_names(
    definition: &Definition,
    (rules, dropped): (&[Rule], &[Owner]),
    diagnostics: &mut Diagnostics,
) {
    let names: Vec<Vec<String>> = (definition.rules.iter().zip(rules))
        .map(|(written, rule)| {
            let is_read = definition.readers_of(written).next().is_some();
            let names = if is_read { groups::names(&rule.pattern) } else { Vec::new() };
            names.into_iter().map(str::to_owned).collect()
        })
        .collect();
    for (index, written) in definition.rules.iter().enumerate() {
        let siblings =
            || (0..names.len()).filter(|&other| definition.rules[other].owner == written.owner);
        let fields = definition.fields_of(written).iter().map(|field| (field, true));
        for (field, is_field) in
            fields.chain(written.parameters().iter().map(|field| (field, false)))
        {
            let group = field.group();
            if names[index].contains(&group) {
                continue;
            }
            if is_field && siblings().any(|other| names[other].contains(&group)) {
                if !field.is_optional() {
                    diagnostics.push(not_in_this_rule(definition, written, field));
                }
            } else if !is_field
                || !dropped.contains(&written.owner) && siblings().next() == Some(index)
            {
                diagnostics.push(no_group(definition, written, field, &names[index]));
            }
        }
    }
}

fn no_group(
    definition: &Definition,
    rule: &syntax::Rule,
    field: &Field,
    known: &[String],
) -> Diagnostic {
    let (name, known): (_, Vec<&str>) = (field.group(), known.iter().map(String::as_str).collect());
    let message = format!("the pattern of {} has no group `{name}`", definition.rule_name(rule));
    let add = format!("write `(?<{name}>…)` around the part of a `#[regex]` that it should get");
    Diagnostic::error(field.name.span(), message).help(match nearest(&name, &known) {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None if known.is_empty() => add,
        None => {
            format!("{add}, or use {}", list(known.iter().map(|known| format!("`{known}`")), "or"))
        }
    })
}

fn not_in_this_rule(definition: &Definition, rule: &syntax::Rule, field: &Field) -> Diagnostic {
    let name = field.group();
    let message = format!("this rule of {} has no group `{name}`", definition.rule_name(rule));
    Diagnostic::error(rule.literal.span, message)
        .help(format!("add `(?<{name}>…)` to it, or make the field an `Option`"))
}

/// Returns an error for each field that is not an `Option`, although its rule can match without its group.
pub(super) fn check_presence(analysis: &Analysis, compiled: &Compiled) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    for (index, groups) in compiled.groups.iter().enumerate() {
        let (Some(groups), id) = (groups, RuleId::new(index)) else { continue };
        for field in analysis.definition.readers_of(analysis.rule(id)) {
            let absent_in =
                analysis.group_of(id, field).and_then(|group| groups.absent_in[group].as_ref());
            if let Some(text) =
                absent_in.filter(|_| field.written_type.is_some() && !field.is_optional())
            {
                let (name, rule) = (field.group(), analysis.rule_name(id));
                let message = format!(
                    "the group `{name}` takes no part when {rule} matches {}",
                    quoted(text)
                );
                let help = format!(
                    "give `{name}` a type that is written `Option<…>`, or let the group take part in every match"
                );
                errors.push(Diagnostic::error(field.name.span(), message).help(help));
            }
        }
    }
    errors
}
