//! Reads a grammar for logos 0.12, which the derive refuses, so that `diff` can check its migration.

use std::collections::BTreeMap;

use lexgen_codegen::Dialect;
use lexgen_codegen::syntax::{Case, Definition, Rule, RuleKind};
use proc_macro2::{Literal, TokenTree};
use quote::quote;
use regex_syntax::ast::{self, Ast, Flag, RepetitionKind, RepetitionRange};
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Meta};

use super::cfg::split;
use super::message::{Level, Message};

/// If the enum has the `#[error]` of logos 0.12, rewrites it to mean the same today, and says so.
pub fn update(input: &mut DeriveInput, dialect: Dialect) -> Option<Message> {
    let marker = attribute_lists(input).flatten().find(|attribute| marks_errors(attribute));
    let place = marker.filter(|_| dialect != Dialect::Native)?.path().span().byte_range();
    attribute_lists(input).for_each(|list| list.retain(|attribute| !marks_errors(attribute)));

    let definition = lexgen_codegen::analyze(input, dialect).definition;
    let of_rule =
        |rule: &Rule| Some((rule.literal.span.byte_range().start, priority(&definition, rule)?));
    let priorities: BTreeMap<usize, usize> = definition.rules.iter().filter_map(of_rule).collect();
    for attribute in attribute_lists(input).flatten() {
        let Meta::List(list) = &mut attribute.meta else { continue };
        let first = list.tokens.clone().into_iter().next();
        let start = first.as_ref().map(TokenTree::span).map(|span| span.byte_range().start);
        if let Some(&priority) = start.and_then(|start| priorities.get(&start)) {
            let (items, priority) =
                (split(list.tokens.clone()), Literal::usize_unsuffixed(priority));
            list.tokens = quote!(#(#items,)* priority = #priority);
        }
    }
    let text = "`#[error]` is from logos 0.12, so this is read with that version's priorities; text \
                that no rule matches is shown as an error";
    let help = "to build with lexgen, remove `#[error]`, or write `#[logos(unmatched)]` for it";
    Some(Message::new(Level::Note, text).at(place).help(help))
}

fn attribute_lists(input: &mut DeriveInput) -> impl Iterator<Item = &mut Vec<Attribute>> {
    let variants =
        if let Data::Enum(data) = &mut input.data { Some(&mut data.variants) } else { None };
    variants.into_iter().flatten().map(|variant| &mut variant.attrs)
}

/// With arguments, the attribute is another derive's, such as thiserror's.
fn marks_errors(attribute: &Attribute) -> bool {
    attribute.meta.require_path_only().is_ok_and(|path| path.is_ident("error"))
}

/// The default priority in 0.12. `None` if the rule states its own, or if today's default is the same.
fn priority(definition: &Definition, rule: &Rule) -> Option<usize> {
    let text = String::from_utf8_lossy(&rule.literal.bytes);
    let pattern = match rule.kind {
        _ if rule.priority.is_some() => return None,
        RuleKind::Token if rule.case == Case::Sensitive => return None,
        RuleKind::Token => regex_syntax::escape(&text),
        // A subpattern can use only earlier ones. The derive has already limited the size of the result.
        RuleKind::Regex => definition.settings.subpatterns.iter().rev().fold(
            text.into_owned(),
            |text, (name, part)| {
                text.replace(
                    &format!("(?&{name})"),
                    &format!("(?:{})", String::from_utf8_lossy(&part.bytes)),
                )
            },
        ),
    };
    let parsed = ast::parse::Parser::new().parse(&pattern).ok()?;
    Some(weight(&parsed, &mut (rule.case == Case::Ignored)))
}

/// A character counts 2, and a class 1. A letter whose case is ignored is a class.
fn weight(pattern: &Ast, ignores_case: &mut bool) -> usize {
    match pattern {
        Ast::Empty(_) | Ast::Assertion(_) => 0,
        Ast::Flags(set) => {
            *ignores_case = set.flags.flag_state(Flag::CaseInsensitive).unwrap_or(*ignores_case);
            0
        }
        Ast::Literal(one) if *ignores_case && (one.c.is_lowercase() || one.c.is_uppercase()) => 1,
        Ast::Literal(_) => 2,
        Ast::Dot(_) | Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) => 1,
        Ast::Repetition(repeat) => {
            let least = match repeat.op.kind {
                RepetitionKind::ZeroOrOne | RepetitionKind::ZeroOrMore => 0,
                RepetitionKind::OneOrMore => 1,
                RepetitionKind::Range(
                    RepetitionRange::Exactly(least)
                    | RepetitionRange::AtLeast(least)
                    | RepetitionRange::Bounded(least, _),
                ) => least as usize,
            };
            least.saturating_mul(weight(&repeat.ast, ignores_case))
        }
        Ast::Group(group) => {
            let own = group.flags().and_then(|flags| flags.flag_state(Flag::CaseInsensitive));
            weight(&group.ast, &mut own.unwrap_or(*ignores_case))
        }
        Ast::Alternation(choices) => {
            choices.asts.iter().map(|one| weight(one, ignores_case)).min().unwrap_or(0)
        }
        Ast::Concat(parts) => {
            parts.asts.iter().map(|one| weight(one, ignores_case)).fold(0, usize::saturating_add)
        }
    }
}
