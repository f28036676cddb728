//! Emits the enum of modes, and the impls that connect it to the lexer.

use lexgen_tables::Move;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::check::{Analysis, ImplGenerics};
use crate::syntax::{Definition, Mode};

fn names(definition: &Definition) -> Option<(Ident, Vec<&Ident>)> {
    let mut modes: Vec<&Ident> = Vec::new();
    for Mode { name: mode, .. } in definition.settings.modes.as_ref()? {
        if !modes.contains(&mode) {
            modes.push(mode);
        }
    }
    Some((format_ident!("{}Mode", definition.name, span = proc_macro2::Span::call_site()), modes))
}

/// The type that holds the modes in a scanner.
pub(super) fn stack(definition: &Definition) -> TokenStream {
    let depth = Literal::usize_unsuffixed(definition.settings.mode_depth());
    if definition.settings.modes.is_some() {
        let nests = definition.rules.iter().any(|rule| matches!(rule.then, Some(Move::Nest)));
        let counts = if nests { depth.clone() } else { Literal::usize_unsuffixed(0) };
        quote!(__lexgen::Stack<[__lexgen::u8; #depth], [__lexgen::u32; #counts]>)
    } else {
        quote!(())
    }
}

pub(super) fn enumeration(definition: &Definition) -> Option<TokenStream> {
    let (name, modes) = names(definition)?;
    let (visibility, documentation) =
        (&definition.visibility, format!("The modes of `{}`.", definition.name));
    Some(quote! {
        #[doc = #documentation]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
        #visibility enum #name {
            #(#[doc = "A mode."] #modes,)*
        }
    })
}

pub(super) fn modal_impl(analysis: &Analysis) -> Option<TokenStream> {
    let (name, modes) = names(&analysis.definition)?;
    let ImplGenerics { source, parameters, this, where_clause, .. } = &analysis.generics;
    Some(quote! {
        #[automatically_derived]
        impl #parameters __lexgen::Modal<#source> for #this #where_clause {
            type Mode = #name;
        }

        #[automatically_derived]
        impl __lexgen::ModeEnum for #name {
            #[inline]
            fn number(self) -> __lexgen::u8 {
                self as __lexgen::u8
            }

            #[inline]
            fn from_number(__number: __lexgen::u8) -> #name {
                [#(#name::#modes),*][__number as __lexgen::usize]
            }
        }
    })
}
