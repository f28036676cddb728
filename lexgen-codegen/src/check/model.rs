//! From the enum as it is written to the model that the automata check and lower.

use lexgen_automata::model::{self, Code, Encoding, Fallback, GroupsRead, Model};
use proc_macro2::Span;
use quote::ToTokens;
use syn::{Ident, Type};

use crate::syntax::{Callback, Definition, Effects, Field, Fields, Rule, name_of};

pub(super) fn of(definition: &Definition) -> Model<Span> {
    let settings = &definition.settings;
    let is_declared = |name: &Ident| settings.modes.iter().flatten().any(|mode| mode.name == *name);
    // If the grammar has a mode named `pop`, then `fallback = pop` means that mode.
    let fallback = |name: &Ident| {
        if name == "pop" && !is_declared(name) {
            Fallback::Pop
        } else {
            Fallback::Switch(name_of(name))
        }
    };
    let modes = settings.modes.iter().flatten().map(|mode| model::Mode {
        name: name_of(&mode.name),
        includes: mode.includes.iter().map(name_of).collect(),
        fallback: mode.fallback.as_ref().map(fallback),
        allow_unused: mode.allow_unused,
    });
    let variants = definition.variants.iter().map(|variant| model::Variant {
        has_field: !matches!(variant.fields, Fields::Unit),
        is_unmatched: variant.unmatched.is_some(),
        is_eof: variant.eof.is_some(),
    });
    let subpatterns = settings.subpatterns.iter();
    Model {
        rules: definition.rules.iter().map(|written| rule(definition, written)).collect(),
        subpatterns: subpatterns.map(|(name, text)| (name.to_string(), text.clone())).collect(),
        modes: modes.collect(),
        variants: variants.collect(),
        encoding: encoding(definition),
        first_rule_wins: settings.first_rule_wins.is_some(),
        until_match: definition.variants.iter().any(|variant| variant.until_match),
        limits: settings.limits,
        mode_depth: settings.mode_depth(),
        habits: definition.conventions.habits,
        ..Model::default()
    }
}

fn rule(definition: &Definition, written: &Rule) -> model::Rule<Span> {
    let names: Vec<String> = definition.readers_of(written).map(Field::group).collect();
    model::Rule {
        groups: if names.is_empty() { GroupsRead::None } else { GroupsRead::Named(names) },
        code: written.callback.as_ref().map(code),
        ..written.model.clone()
    }
}

pub(super) fn code(callback: &Callback) -> Code {
    if callback.is_our_skip() {
        return Code::Skip;
    }
    Code::Callback { may_change_mode: callback.effects().has(Effects::CHANGES_MODE) }
}

fn encoding(definition: &Definition) -> Encoding {
    let settings = &definition.settings;
    let is_text = |source| mentions(source, &["str", "String"]);
    let stated = settings.utf8.unwrap_or_else(|| settings.source.as_ref().is_none_or(is_text));
    let stated = if stated { Encoding::Text } else { Encoding::Bytes };
    if !definition.conventions.implies_bytes || settings.utf8.is_some() {
        return stated;
    }
    // Before 0.16, logos took a byte string to mean a byte source. We follow it wherever 0.16 would
    // refuse the grammar.
    let holds_bytes = |written: &Rule| {
        let fields = written.owner.variant().map(|variant| &definition.variants[variant.0].fields);
        written.callback.is_none()
            && matches!(fields, Some(Fields::One(field)) if mentions(field, &["u8"]))
    };
    match &settings.source {
        Some(source) if mentions(source, &["u8"]) => Encoding::OlderBytes,
        Some(_) => stated,
        None if definition.rules.iter().all(|written| written.literal.unicode) => stated,
        None if definition.rules.iter().any(holds_bytes) => Encoding::OlderBytes,
        None => Encoding::TextOrOlderBytes,
    }
}

fn mentions(within: &Type, names: &[&str]) -> bool {
    let text = within.to_token_stream().to_string();
    text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| names.contains(&word))
}
