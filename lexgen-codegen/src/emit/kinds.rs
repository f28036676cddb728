//! `kind = …`: the enum of the tokens' kinds, and its sets.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::check::{Analysis, ImplGenerics};
use crate::syntax::Definition;

/// The number of `u64`s in a set of kinds. It is 0 if the enum has no `kind`.
pub(super) fn set_words(definition: &Definition) -> usize {
    definition.settings.kind.as_ref().map_or(0, |_| definition.variants.len().div_ceil(64))
}

fn set_name(kind: &Ident) -> Ident {
    format_ident!("{kind}Set", span = proc_macro2::Span::call_site())
}

/// Emits the enum of kinds and the alias for its sets. `private` is the path of the runtime's hidden module.
pub(super) fn types(definition: &Definition, private: &TokenStream) -> Option<TokenStream> {
    let (kind, visibility, name) =
        (definition.settings.kind.as_ref()?, &definition.visibility, &definition.name);
    let (set, words) = (set_name(kind), set_words(definition));
    let variants = definition.variants.iter().map(|variant| {
        let (name, documentation) =
            (&variant.name, format!("The kind of `{name}::{}`.", variant.name));
        quote!(#[doc = #documentation] #name)
    });
    let of_kind = format!("The variants of `{name}`, without their values.");
    let of_set = format!("A set of `{kind}`s. `{kind}::set` makes one, and so does `|`.");
    Some(quote! {
        #[doc = #of_kind]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq,
            ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord, ::core::hash::Hash,
        )]
        #visibility enum #kind {
            #(#variants,)*
        }

        #[doc = #of_set]
        #visibility type #set = #private::KindSet<#kind, #words>;
    })
}

pub(super) fn impls(analysis: &Analysis) -> Option<TokenStream> {
    let definition = &analysis.definition;
    let (kind, name) = (definition.settings.kind.as_ref()?, &definition.name);
    let ImplGenerics { source, parameters, this, where_clause, .. } = &analysis.generics;
    let (declared, arguments, bounds) = definition.generics.split_for_impl();
    let variants: Vec<&Ident> = definition.variants.iter().map(|variant| &variant.name).collect();
    let names = definition.variants.iter().map(|variant| &variant.names.of_kind);
    let texts = definition.variants.iter().map(|variant| {
        if let Some(text) = &variant.fixed_text {
            quote!(__lexgen::Some(#text))
        } else {
            quote!(__lexgen::None)
        }
    });
    let (set, words) = (set_name(kind), set_words(definition));
    let conversions = conversions(kind);
    Some(quote! {
        impl #declared #name #arguments #bounds {
            /// The token's variant, without its value.
            #[inline]
            pub const fn kind(&self) -> #kind {
                match *self { #(#name::#variants { .. } => #kind::#variants,)* }
            }
        }

        impl #kind {
            /// What messages call a token of this kind.
            #[inline]
            pub const fn name(self) -> &'static __lexgen::str {
                const __NAMES: &[&__lexgen::str] = &[#(#names),*];
                __NAMES[self as __lexgen::usize]
            }

            /// The text that this kind's rules match, if that is always the same. A callback on another
            /// variant can still return this one for other text.
            #[inline]
            pub const fn text(self) -> __lexgen::Option<&'static __lexgen::str> {
                const __TEXTS: &[__lexgen::Option<&__lexgen::str>] = &[#(#texts),*];
                __TEXTS[self as __lexgen::usize]
            }

            /// The set of these kinds.
            pub const fn set(mut __kinds: &[Self]) -> #set {
                let mut __set = #set::EMPTY;
                while let [__first, __others @ ..] = __kinds {
                    __set = __set.__with(*__first as __lexgen::u16);
                    __kinds = __others;
                }
                __set
            }
        }

        #[automatically_derived]
        impl __lexgen::KindEnum for #kind {
            const __ALL: &'static [Self] = &[#(#kind::#variants),*];

            #[inline]
            fn __name(self) -> &'static __lexgen::str {
                #kind::name(self)
            }
        }

        #[automatically_derived]
        impl #parameters __lexgen::HasKind<#source> for #this #where_clause {
            type Kind = #kind;

            #[inline]
            fn kind_of(__token: &Self) -> #kind {
                __token.kind()
            }
        }

        #[automatically_derived]
        impl #parameters __lexgen::Wanted<#source, #this> for #kind #where_clause {
            const __NAME_OF: __lexgen::Option<__lexgen::NameOf> = __lexgen::Some(__lexgen::name_of::<Self>);

            #[inline]
            fn __matches(&self, __token: &#this) -> __lexgen::bool {
                __token.kind() == *self
            }

            #[inline]
            fn __note(&self, __tried: &mut [__lexgen::u64]) {
                __lexgen::insert(__tried, *self as __lexgen::u16);
            }
        }

        #[automatically_derived]
        impl<__Other: __lexgen::Into<#set>> ::core::ops::BitOr<__Other> for #kind {
            type Output = __lexgen::KindSet<#kind, #words>;

            #[inline]
            fn bitor(self, __other: __Other) -> #set {
                #set::EMPTY.__with(self as __lexgen::u16) | __other
            }
        }

        #conversions
    })
}

fn conversions(kind: &Ident) -> TokenStream {
    quote! {
        #[automatically_derived]
        impl ::core::convert::From<#kind> for __lexgen::u16 {
            #[inline]
            fn from(__kind: #kind) -> Self {
                __kind as Self
            }
        }

        #[automatically_derived]
        impl ::core::convert::TryFrom<__lexgen::u16> for #kind {
            type Error = __lexgen::u16;

            #[inline]
            fn try_from(__number: __lexgen::u16) -> __lexgen::Result<Self, __lexgen::u16> {
                <Self as __lexgen::KindEnum>::__ALL.get(__number as __lexgen::usize).copied().ok_or(__number)
            }
        }
    }
}
