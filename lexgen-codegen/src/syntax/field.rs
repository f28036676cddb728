//! The things that receive a capture group: a variant's named field, or a closure's parameter after the scanner.

use proc_macro2::{Ident, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{GenericArgument, PathArguments, Token, Type};

use super::list::Parsed;
use crate::Diagnostic;

/// A name that gets the value of the group of that name.
#[derive(Clone)]
pub struct Field {
    /// Its name in Rust.
    pub name: Ident,
    /// The `mut` of a parameter.
    pub mutability: Option<Token![mut]>,
    /// This is `None` for a parameter without a type, which gets the group's text.
    pub written_type: Option<Type>,
}

impl Field {
    pub(super) fn of_variant(field: &syn::Field) -> Option<Self> {
        Some(Self {
            name: field.ident.clone()?,
            mutability: None,
            written_type: Some(field.ty.clone()),
        })
    }

    /// Reads the parameters of a closure after the scanner.
    pub(super) fn parameters(tokens: Vec<TokenTree>) -> Parsed<Vec<Self>> {
        let one = |input: ParseStream<'_>| {
            let (mutability, name) = (input.parse()?, input.parse()?);
            let colon: Option<Token![:]> = input.parse()?;
            Ok(Self { name, mutability, written_type: colon.map(|_| input.parse()).transpose()? })
        };
        let all = |input: ParseStream<'_>| {
            syn::punctuated::Punctuated::<Self, Token![,]>::parse_terminated_with(input, one)
        };
        all.parse2(tokens.into_iter().collect()).map(Vec::from_iter).map_err(|error| {
            Diagnostic::error(
                error.span(),
                "a parameter after the scanner must be the name of a group",
            )
            .help("write it as in `|s, unit|` or `|s, n: u64|`")
        })
    }

    /// The name of its group.
    pub fn group(&self) -> String {
        self.name.unraw().to_string()
    }

    /// Whether its type is written as an `Option`.
    pub fn is_optional(&self) -> bool {
        self.written_type.as_ref().and_then(inside_option).is_some()
    }

    /// Its type, without the `Option`.
    pub fn value_type(&self) -> Option<&Type> {
        self.written_type.as_ref().map(|written| inside_option(written).unwrap_or(written))
    }
}

fn inside_option(written: &Type) -> Option<&Type> {
    match written {
        Type::Group(fragment) => inside_option(&fragment.elem),
        Type::Paren(inner) => inside_option(&inner.elem),
        Type::Path(path) => {
            let last = path.path.segments.last().filter(|last| last.ident == "Option")?;
            let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
            if let GenericArgument::Type(inner) = arguments.args.first()? {
                Some(inner)
            } else {
                None
            }
        }
        _ => None,
    }
}
