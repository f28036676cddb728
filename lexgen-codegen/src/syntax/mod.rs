//! Reads an enum and its attributes. Nothing here looks inside a pattern.

mod callback;
mod field;
mod fragments;
mod list;
mod literal;
mod members;
mod mode;
mod names;
mod place;
mod rule;
mod settings;
mod spelling;
mod variant;

pub use lexgen_automata::model::{Case, Condition, Owner, RuleKind, VariantId};
use proc_macro2::TokenTree;
use syn::ext::IdentExt;
use syn::{Attribute, Data, DeriveInput, Generics, Ident, Visibility};

use crate::{Conventions, Diagnostic, Diagnostics};
pub use callback::{Callback, Reads};
pub use field::Field;
pub use literal::Literal;
pub(crate) use literal::{name_of, quoted};
pub use members::{Effects, MEMBERS};
pub use mode::Mode;
pub use rule::Rule;
pub use settings::{Settings, SourceLifetime};
pub use spelling::HelperCall;
pub use variant::{Fields, Variant};

/// An enum that derives a lexer, as it is written.
pub struct Definition {
    /// The conventions of the derive that the enum uses.
    pub conventions: Conventions,
    /// The enum's name.
    pub name: Ident,
    /// The enum's visibility.
    pub visibility: Visibility,
    /// The enum's parameters.
    pub generics: Generics,
    /// What its own attributes say.
    pub settings: Settings,
    /// Its variants.
    pub variants: Vec<Variant>,
    /// The enum's own rules and then the variants' rules, or under `first_rule_wins` the variants' rules
    /// first. The checks drop those that have a mistake.
    pub rules: Vec<Rule>,
    /// The enum or a variant is deprecated.
    pub deprecated: bool,
}

impl Definition {
    pub(crate) fn parse(
        input: &DeriveInput,
        conventions: Conventions,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut definition = Self {
            conventions,
            name: input.ident.clone(),
            visibility: input.vis.clone(),
            generics: input.generics.clone(),
            settings: Settings { allow_unused: allows_unused(&input.attrs), ..Settings::default() },
            variants: Vec::new(),
            rules: Vec::new(),
            deprecated: is_deprecated(&input.attrs),
        };
        for attribute in &input.attrs {
            if attribute.path().is_ident(conventions.attribute) {
                definition.settings.read(
                    attribute,
                    conventions,
                    &mut definition.rules,
                    diagnostics,
                );
            } else if rule::kind_of(attribute).is_some()
                && !conventions.ignores_misplaced_attributes
            {
                let help = format!(
                    "move it to a variant, or write `#[{}(skip \"…\")]` to drop its text",
                    conventions.attribute
                );
                diagnostics.push(
                    Diagnostic::error(
                        list::name_span(attribute),
                        "a rule on the enum itself makes no token",
                    )
                    .help(help),
                );
            }
        }
        let Data::Enum(data) = &input.data else {
            let error = Diagnostic::error(input.ident.span(), "a lexer must be an enum");
            diagnostics.push(error.help("write an enum with a variant for each kind of token"));
            return definition;
        };
        let own_rules = definition.rules.len();
        for variant in &data.variants {
            definition.deprecated |= is_deprecated(&variant.attrs);
            definition.read_variant(variant, diagnostics);
        }
        if definition.settings.first_rule_wins.is_some() {
            definition.rules.rotate_left(own_rules);
        }
        definition
    }

    /// The named fields of the rule's variant.
    pub fn fields_of(&self, rule: &Rule) -> &[Field] {
        rule.owner.variant().map_or(&[], |variant| self.variants[variant.0].fields.named())
    }

    /// Everything that receives a capture group of the rule: the variant's fields, then the callback's parameters.
    pub fn readers_of<'a>(&'a self, rule: &'a Rule) -> impl Iterator<Item = &'a Field> {
        self.fields_of(rule).iter().chain(rule.parameters())
    }

    /// What messages call a rule: its variant, or else its pattern.
    pub fn rule_name(&self, rule: &Rule) -> String {
        match rule.owner {
            Owner::Variant(variant) => format!("`{}`", self.variants[variant.0].name),
            other => {
                format!("the {} {}", self.owner_name(other), literal::abridged(&rule.literal.bytes))
            }
        }
    }

    /// A variant's name, "skip", "more" or "reject".
    pub fn owner_name(&self, owner: Owner) -> String {
        match owner {
            Owner::Skip => "skip".to_owned(),
            Owner::Variant(variant) => self.variants[variant.0].name.unraw().to_string(),
            Owner::More => "more".to_owned(),
            Owner::Reject => "reject".to_owned(),
        }
    }
}

pub(crate) fn is_punct(token: &TokenTree, character: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == character)
}

fn is_deprecated(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| attribute.path().is_ident("deprecated"))
}

/// Rust's own `#[allow]` on the enum does not reach the generated code that raises our warnings, so we
/// read it ourselves.
fn allows_unused(attributes: &[Attribute]) -> bool {
    let allows = attributes.iter().filter(|attribute| attribute.path().is_ident("allow"));
    let mut lints = allows
        .filter_map(|attribute| attribute.meta.require_list().ok())
        .flat_map(|list| list.tokens.clone());
    lints.any(|lint| {
        matches!(&*lint.to_string(), "unused" | "dead_code" | "deprecated" | "warnings")
    })
}
