//! `cfg` and `cfg_attr`, which the compiler resolves before a derive sees its enum.

use std::collections::BTreeSet;
use std::env::consts;

use proc_macro2::{TokenStream, TokenTree};
use syn::{Attribute, Meta, parse_quote};

/// The condition of a `cfg` or a `cfg_attr`.
pub type Predicate = TokenStream;

/// An attribute, and the conditions of the `cfg_attr`s around it.
#[derive(Clone)]
pub struct Guarded {
    pub guards: Vec<Predicate>,
    pub attribute: Attribute,
}

impl Guarded {
    /// Takes every `cfg_attr` apart.
    pub fn all(attributes: &[Attribute]) -> Vec<Self> {
        let mut all = Vec::new();
        for attribute in attributes {
            Self { guards: Vec::new(), attribute: attribute.clone() }.flatten(&mut all);
        }
        all
    }

    fn flatten(self, all: &mut Vec<Self>) {
        let parts = self.arguments("cfg_attr").map(split).unwrap_or_default();
        let Some((guard, inner)) = parts.split_first() else { return all.push(self) };
        for meta in inner.iter().filter_map(|tokens| syn::parse2(tokens.clone()).ok()) {
            let guards = self.guards.iter().chain([guard]).cloned().collect();
            Self { guards, attribute: Attribute { meta, ..self.attribute.clone() } }.flatten(all);
        }
    }

    /// What is in the parentheses, if the attribute has this name.
    pub fn arguments(&self, name: &str) -> Option<TokenStream> {
        match &self.attribute.meta {
            Meta::List(list) if list.path.is_ident(name) => Some(list.tokens.clone()),
            _ => None,
        }
    }

    /// The condition that the attribute sets for its item, if it is a `cfg`.
    pub fn condition(&self) -> Option<Predicate> {
        let (own, guards) = (split(self.arguments("cfg")?).pop()?, &self.guards);
        Some(if guards.is_empty() { own } else { quote::quote!(any(#(not(#guards),)* #own)) })
    }

    /// The attribute within its `cfg_attr`s again.
    pub fn rejoin(self) -> Attribute {
        self.guards.iter().rev().fold(self.attribute, |inner, guard| {
            let meta = inner.meta;
            parse_quote!(#[cfg_attr(#guard, #meta)])
        })
    }
}

/// The items of a list with commas.
pub fn split(list: TokenStream) -> Vec<TokenStream> {
    let tokens: Vec<TokenTree> = list.into_iter().collect();
    let items = tokens.split(|token| matches!(token, TokenTree::Punct(p) if p.as_char() == ','));
    items.filter(|item| !item.is_empty()).map(|item| item.iter().cloned().collect()).collect()
}

/// Which options are on. An option is spelled `name` or `name = "value"`.
#[derive(Clone)]
pub struct Config {
    on: BTreeSet<String>,
    /// The options that were asked about and taken to be off, other than those of the target.
    pub assumed_off: BTreeSet<String>,
}

impl Config {
    /// The `given` options, and those of this machine unless some describe another.
    pub fn new(given: &[String]) -> Self {
        let spell = |name: &str, value: &str| format!("{name} = {value:?}");
        let option = |text: &String| match text.split_once('=') {
            Some((name, value)) => spell(name.trim(), value.trim().trim_matches('"')),
            None => text.trim().to_owned(),
        };
        let mut on: BTreeSet<String> = given.iter().map(option).collect();
        if !on.iter().any(|option| is_of_target(option)) {
            on.extend([
                consts::FAMILY.to_owned(),
                spell("target_family", consts::FAMILY),
                spell("target_os", consts::OS),
                spell("target_arch", consts::ARCH),
                spell("target_pointer_width", &usize::BITS.to_string()),
                spell("target_endian", if cfg!(target_endian = "big") { "big" } else { "little" }),
            ]);
        }
        Self { on, assumed_off: BTreeSet::new() }
    }

    pub fn all_hold(&mut self, predicates: &[Predicate]) -> bool {
        predicates.iter().all(|predicate| self.holds(predicate))
    }

    fn holds(&mut self, predicate: &Predicate) -> bool {
        let (name, operands) = take_apart(predicate);
        match &*name {
            "all" => self.all_hold(&operands),
            "any" => operands.iter().any(|operand| self.holds(operand)),
            "not" => !self.all_hold(&operands),
            "true" | "false" => name == "true",
            _ if self.on.contains(&name) => true,
            _ => {
                self.assumed_off.extend((!is_of_target(&name)).then_some(name));
                false
            }
        }
    }

    /// Turns on the options that `predicate` needs.
    pub fn satisfy(&mut self, predicate: &Predicate) {
        let (name, operands) = take_apart(predicate);
        match &*name {
            _ if self.clone().holds(predicate) => {}
            "all" => operands.iter().for_each(|operand| self.satisfy(operand)),
            "any" => operands.iter().take(1).for_each(|operand| self.satisfy(operand)),
            _ => _ = self.on.insert(name),
        }
    }
}

fn is_of_target(option: &str) -> bool {
    matches!(option, "unix" | "windows") || option.starts_with("target_")
}

/// An operator with its operands, or an option.
fn take_apart(predicate: &Predicate) -> (String, Vec<Predicate>) {
    match &predicate.clone().into_iter().collect::<Vec<_>>()[..] {
        [operator, TokenTree::Group(operands)] => (operator.to_string(), split(operands.stream())),
        tokens => {
            (tokens.iter().map(ToString::to_string).collect::<Vec<_>>().join(" "), Vec::new())
        }
    }
}
