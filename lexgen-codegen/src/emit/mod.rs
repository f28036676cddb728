//! Writes the impl.
//!
//! Every path starts at the runtime's `__private`, and every name of ours has two underscores, so
//! nothing in the user's scope changes what the code means.

mod lex;
mod modes;
mod stream;
mod tables;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::Dialect;
use crate::check::{Analysis, ImplGenerics};

/// The code for a grammar, given the path of the runtime crate.
///
/// A grammar with errors gets an impl that does nothing, so that its uses raise no further ones.
pub fn emit(analysis: &Analysis, runtime: &syn::Path) -> TokenStream {
    let (definition, generics) = (&analysis.definition, &analysis.generics);
    let ImplGenerics { source: lifetime, parameters, this, where_clause, .. } = generics;
    let settings = &definition.settings;
    let type_or = |given: &Option<syn::Type>, default: TokenStream| {
        given.as_ref().map_or(default, |given| generics.rename(given))
    };
    let (extras, error) =
        (type_or(&settings.extras, quote!(())), type_or(&settings.error, quote!(())));
    let source = type_or(
        &settings.source,
        if analysis.grammar.utf8 { quote!(__lexgen::str) } else { quote!([__lexgen::u8]) },
    );

    let tables = analysis.compiled.as_ref().map(|compiled| compiled.tables.borrow());
    let items = tables.as_ref().map(tables::items);
    let tables_constant = tables.map(|_| {
        quote!(
            const __TABLES: __lexgen::Option<&'static __lexgen::Tables<'static>> =
                __lexgen::Some(&__LEXGEN_TABLES);
        )
    });
    let body = if tables.is_some() { lex::body(analysis) } else { quote!(__lexgen::None) };
    let failure_words =
        Literal::usize_unsuffixed(tables.map_or(0, |tables| tables.layout.failure_words()));
    let (mode_stack, mode_enum, modal_impl) =
        (modes::stack(definition), modes::enumeration(definition), modes::modal_impl(analysis));
    let (name, scanner, driver) = (&definition.name, lex::scanner(), lex::driver());
    let source_check = tables.and_then(|_| lex::source_check(analysis));
    let (looks_ahead, lend_impl) = (stream::looks_ahead(analysis), stream::lend_impl(analysis));
    let yielded = quote! {
        __lexgen::Option<__lexgen::Result<Self, <Self as __lexgen::LexerTrait<#lifetime>>::Error>>
    };
    let variants = definition.variants.iter().map(|variant| &variant.name);
    let display_names = definition.variants.iter().map(|variant| &variant.display_name);
    let display_name = (!definition.variants.is_empty()).then(|| {
        quote! {
            #[inline]
            fn display_name(__token: &Self) -> &'static __lexgen::str {
                match __token { #(#name::#variants { .. } => #display_names,)* }
            }
        }
    });
    // Only where needed: under `#![forbid(deprecated)]` the attribute is itself an error.
    let allow_deprecated = definition.deprecated.then(|| quote!(#[allow(deprecated)]));
    // A crate that re-exports logos item by item passes on the module of this name.
    let private =
        if definition.dialect == Dialect::Native { quote!(__private) } else { quote!(internal) };

    let scanner_name = (definition.dialect != Dialect::Native).then(|| {
        quote!(
            const __SCANNER_NAME: &'static __lexgen::str = "Lexer";
        )
    });

    quote! {
        #mode_enum
        #allow_deprecated
        const _: () = {
            use #runtime::#private as __lexgen;

            #items

            #[automatically_derived]
            impl #parameters __lexgen::LexerTrait<#lifetime> for #this #where_clause {
                type Extras = #extras;
                type Source = #source;
                type Error = #error;
                type State = __lexgen::GrammarState<#failure_words, #mode_stack>;

                #tables_constant
                #scanner_name

                #[inline(always)]
                fn lex(#scanner: &mut __lexgen::Scanner<#lifetime, Self>) -> #yielded {
                    #source_check
                    <Self as __lexgen::LexerTrait<#lifetime>>::__lex(#scanner, &mut __lexgen::Direct)
                }

                #[inline(always)]
                fn __lex(
                    #scanner: &mut __lexgen::Scanner<#lifetime, Self>,
                    #driver: &mut impl __lexgen::Driver<#lifetime, Self>,
                ) -> #yielded {
                    #body
                }

                #looks_ahead

                #display_name
            }

            #modal_impl
            #lend_impl
        };
    }
}
