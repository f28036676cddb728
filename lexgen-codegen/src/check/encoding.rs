//! Decides whether the tables are for text or for bytes.

use lexgen_automata::{Rule, pattern};
use quote::ToTokens;
use syn::Type;

use crate::syntax::{self, Case, Definition, Fields};
use crate::{Diagnostic, Diagnostics};

/// Whether the source is known to be text. Adapts the rules of a grammar for an older logos.
pub(super) fn settle(
    definition: &Definition,
    rules: &mut [Rule],
    diagnostics: &mut Diagnostics,
) -> bool {
    let settings = &definition.settings;
    let old_bytes = definition.conventions.implies_bytes
        && settings.utf8.is_none()
        && match &settings.source {
            Some(source) => mentions(source, &["u8"]),
            None => implies_bytes(definition, rules),
        };
    if old_bytes {
        for rule in rules {
            rule.pattern = pattern::loop_over_bytes(&rule.pattern);
        }
        return false;
    }

    let is_text = |source| mentions(source, &["str", "String"]);
    let utf8 = settings.utf8.unwrap_or_else(|| settings.source.as_ref().is_none_or(is_text));
    let is_lost = settings.lost.iter().any(|&name| name == "utf8" || name == "source");
    for (written, rule) in definition.rules.iter().zip(rules) {
        if utf8 && !is_lost && !matches_only_utf8(rule) {
            let error = Diagnostic::error(
                written.literal.span,
                format!("{} can match bytes that are not UTF-8", definition.rule_name(written)),
            );
            diagnostics.push(error.help(format!(
                "to scan `[u8]`, add `#[{}(utf8 = false)]` to the enum",
                definition.conventions.attribute
            )));
        }
    }
    utf8
}

pub(crate) fn matches_only_utf8(rule: &Rule) -> bool {
    let mut patterns = rule.lookaheads.iter().map(|ahead| &ahead.pattern).chain([&rule.pattern]);
    patterns.all(|pattern| pattern.properties().is_utf8())
}

/// Before 0.16, logos took a byte string to mean a byte source. We follow it wherever 0.16 would
/// refuse the grammar.
fn implies_bytes(definition: &Definition, rules: &[Rule]) -> bool {
    let holds_bytes = |written: &syntax::Rule| {
        let fields = written.owner.variant().map(|variant| &definition.variants[variant.0].fields);
        written.callback.is_none()
            && matches!(fields, Some(Fields::One(field)) if mentions(field, &["u8"]))
    };
    let is_refused = |(written, rule): (&syntax::Rule, &Rule)| {
        !matches_only_utf8(rule)
            || holds_bytes(written)
            || written.case == Case::AsciiIgnored
            || rule.pattern.properties().minimum_len() == Some(0)
    };
    definition.rules.iter().any(|written| !written.literal.unicode)
        && definition.rules.iter().zip(rules).any(is_refused)
}

fn mentions(within: &Type, names: &[&str]) -> bool {
    let text = within.to_token_stream().to_string();
    text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| names.contains(&word))
}
