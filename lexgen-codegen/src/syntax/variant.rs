//! A variant and its attributes.

use proc_macro2::{Delimiter, Span};
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Ident, LitStr, Type};

use super::list::{self, List, Parsed};
use super::names::Names;
use super::place::VariantOption;
use super::rule::kind_of;
use super::{Case, Definition, Effects, Field, Owner, Rule, RuleKind, VariantId, allows_unused};
use crate::{Diagnostic, Diagnostics};

/// One variant of the enum.
pub struct Variant {
    /// Its name in Rust.
    pub name: Ident,
    /// What it holds.
    pub fields: Fields,
    /// What messages call it.
    pub names: Names,
    /// Where it says `unmatched`.
    pub unmatched: Option<Span>,
    /// It says `unmatched(until_match)`.
    pub until_match: bool,
    /// Where it says `eof`.
    pub eof: Option<Span>,
    /// It says `trivia`.
    pub is_trivia: bool,
    /// The text of all its tokens, if that is always the same.
    pub fixed_text: Option<String>,
}

/// What a variant holds.
pub enum Fields {
    /// Nothing.
    Unit,
    /// One value.
    One(Box<Type>),
    /// This many values, which only a callback can give.
    Several(usize),
    /// Values that come from the groups of their names.
    Named(Vec<Field>),
}

impl Fields {
    /// The fields that have names.
    pub fn named(&self) -> &[Field] {
        if let Self::Named(fields) = self { fields } else { &[] }
    }
}

#[derive(Default)]
struct Options {
    name: Option<LitStr>,
    unmatched: Option<Span>,
    until_match: bool,
    eof: Option<Span>,
    trivia: Option<Span>,
    allow_unused: bool,
}

const END_OF_ONE_MODE: &str = "`eof` comes in every mode; for a token at the end of the source in one \
    mode, write the rule `#[regex(r\"\\z\", mode = …)]`";

impl Options {
    fn read(&mut self, input: ParseStream<'_>) -> Parsed {
        let is_mode_of_eof = self.eof.is_some() && list::peek_name(input) == "mode";
        let (option, name) = VariantOption::parse(input)
            .map_err(|error| if is_mode_of_eof { error.help(END_OF_ONE_MODE) } else { error })?;
        match option {
            VariantOption::Name => {
                list::set(&mut self.name, &name, list::value(&name, input, "\"a number\"")?)
            }
            VariantOption::Unmatched => {
                if let Some(flags) = List::next(input, Delimiter::Parenthesis) {
                    let flags = flags.names("unmatched(until_match)")?;
                    if let Some(other) = flags.iter().find(|&flag| flag != "until_match") {
                        let name = other.to_string();
                        return Err(Diagnostic::unknown(
                            "flag",
                            &name,
                            other.span(),
                            &["until_match"],
                        ));
                    }
                    self.until_match = true;
                }
                list::set(&mut self.unmatched, &name, name.span())
            }
            VariantOption::Eof => list::set(&mut self.eof, &name, name.span()),
            VariantOption::Trivia => list::set(&mut self.trivia, &name, name.span()),
            VariantOption::Allow => {
                list::allow_unused(&name, input).map(|allow| self.allow_unused = allow)
            }
        }
    }
}

impl Definition {
    pub(super) fn read_variant(&mut self, variant: &syn::Variant, diagnostics: &mut Diagnostics) {
        let mut options =
            Options { allow_unused: allows_unused(&variant.attrs), ..Options::default() };
        let (owner, mut rules) = (Owner::Variant(VariantId(self.variants.len())), Vec::new());
        for attribute in &variant.attrs {
            let read = if let Some((kind, usage)) = kind_of(attribute) {
                List::of(attribute, usage)
                    .map(|list| rules.extend(Rule::parse(owner, kind, list, diagnostics)))
            } else if attribute.path().is_ident(self.conventions.attribute)
                && (!self.conventions.ignores_misplaced_attributes || starts_with_option(attribute))
            {
                let list =
                    List::of(attribute, &format!("#[{}(option, …)]", self.conventions.attribute));
                list.map(|list| _ = list.each(diagnostics, |input, _, _| options.read(input)))
            } else if self.conventions.knows_error_variants && is_error_marker(attribute) {
                let error = Diagnostic::error(
                    list::name_span(attribute),
                    "`#[error]` is from logos 0.12; since 0.13 an error is no variant",
                );
                Err(error.help(
                    "remove the variant, and match on the `Err` that the lexer now yields; or write \
                     `#[logos(unmatched)]` to keep getting it for text that no rule matches",
                ))
            } else {
                Ok(())
            };
            read.unwrap_or_else(|error| diagnostics.push(error));
        }

        let name = variant.ident.clone();
        let fields = match (&variant.fields, variant.fields.iter().next()) {
            (syn::Fields::Unit, _) => Fields::Unit,
            (syn::Fields::Unnamed(fields), Some(field)) if fields.unnamed.len() == 1 => {
                Fields::One(Box::new(field.ty.clone()))
            }
            (syn::Fields::Unnamed(fields), _) => Fields::Several(fields.unnamed.len()),
            (syn::Fields::Named(fields), _) => {
                Fields::Named(fields.named.iter().filter_map(Field::of_variant).collect())
            }
        };
        let is_special = options.unmatched.or(options.eof).is_some();
        let lacks_callback = rules.iter().any(|rule| rule.sound && rule.callback.is_none());
        match &fields {
            Fields::Several(_) | Fields::Named(_) if is_special => {
                let message = format!("`{name}` must be a unit variant or have one unnamed field");
                let help = "it has no rule, so its one field can only get the text";
                diagnostics.push(Diagnostic::error(variant.fields.span(), message).help(help));
            }
            Fields::Several(count) if lacks_callback => {
                let message =
                    format!("`{name}` has {count} unnamed fields, and a rule with no callback");
                let help = "name the fields after groups of the pattern, or add a callback that returns a tuple";
                diagnostics.push(Diagnostic::error(variant.fields.span(), message).help(help));
            }
            // A source of the user's own may have slices of any type.
            Fields::One(field) if self.settings.source.is_none() => {
                check_slice_field(&name, field, &rules, is_special, diagnostics);
            }
            _ => {}
        }

        let names = Names::new(&name, options.name.map(|name| name.value()), &rules, &fields);
        let fixed_text = fixed_text(&rules).filter(|_| !is_special);
        for mut rule in rules {
            rule.model.allow_unused |= options.allow_unused;
            self.rules.push(rule);
        }
        self.variants.push(Variant {
            names,
            name,
            fields,
            unmatched: options.unmatched,
            until_match: options.until_match,
            eof: options.eof,
            is_trivia: options.trivia.is_some(),
            fixed_text,
        });
    }
}

/// logos ignores `#[logos(…)]` on a variant. The drop-in does too, unless it starts with one of our options.
fn starts_with_option(attribute: &syn::Attribute) -> bool {
    let list = attribute.meta.require_list().ok();
    let first = list.and_then(|list| list.tokens.clone().into_iter().next());
    first.is_some_and(|first| VariantOption::NAMES.contains(&&*first.to_string()))
}

fn fixed_text(rules: &[Rule]) -> Option<String> {
    let text = &rules.first()?.literal.bytes;
    let keeps_text = |rule: &Rule| {
        rule.kind == RuleKind::Token
            && rule.literal.bytes == *text
            && rule.case == Case::Sensitive
            && rule
                .callback
                .as_ref()
                .is_none_or(|callback| !callback.effects().has(Effects::MOVES_END))
    };
    String::from_utf8(text.clone()).ok().filter(|_| rules.iter().all(keeps_text))
}

/// Only a bare `#[error]` is logos's. With arguments, it belongs to another derive, such as thiserror.
fn is_error_marker(attribute: &syn::Attribute) -> bool {
    attribute.meta.require_path_only().is_ok_and(|path| path.is_ident("error"))
}

/// Reports a field that would receive the matched text, but whose type certainly cannot hold it. The compiler
/// would report a type error too, but could not suggest the missing callback.
fn check_slice_field(
    variant: &Ident,
    field: &Type,
    rules: &[Rule],
    is_special: bool,
    diagnostics: &mut Diagnostics,
) {
    let Type::Path(path) = field else { return };
    let Some(name) = path.path.segments.first().map(|first| first.ident.to_string()) else {
        return;
    };
    let callback = match &*name {
        "String" | "Vec" | "Box" | "Cow" | "Rc" | "Arc" => format!("|s| {name}::from(s.slice())"),
        "bool" | "char" | "f32" | "f64" | "i8" | "i16" | "i32" | "i64" | "i128" | "isize"
        | "u8" | "u16" | "u32" | "u64" | "u128" | "usize" => {
            "|s| s.slice().parse().ok()".to_owned()
        }
        _ => return,
    };
    let message = format!("`{variant}` holds a `{name}`, but is given the matched text");
    if let Some(rule) = rules.iter().find(|rule| rule.sound && rule.callback.is_none()) {
        let help = format!("add a callback, such as `{callback}`, or make the field a `&'s str`");
        diagnostics.push(Diagnostic::error(rule.literal.span, message).help(help));
    } else if is_special {
        let help = "remove the field, or make it a `&'s str`";
        diagnostics.push(Diagnostic::error(field.span(), message).help(help));
    }
}
