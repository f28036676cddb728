//! Writes the impl.
//!
//! Every path starts at the runtime's `__private`, and every name of ours has two underscores, so
//! nothing in the user's scope changes what the code means.

mod actions;
mod groups;
mod kinds;
mod lend;
mod modes;
mod names;
mod tables;

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use crate::check::{Analysis, ImplGenerics};
use crate::syntax::{Definition, Variant};

/// The code for a grammar, given the path of the runtime crate.
///
/// A grammar with errors gets an impl that does nothing, so that the code that uses it raises no further errors.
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
    let group_items = analysis.compiled.as_ref().map(|compiled| {
        let (imports, items) = (groups::imports(analysis), groups::items(&compiled.groups));
        quote!(#imports #items)
    });
    let failure_words =
        Literal::usize_unsuffixed(tables.map_or(0, |tables| tables.layout.failure_words()));
    let end_words = Literal::usize_unsuffixed(if analysis.grammar.has_end_rules() {
        1 + analysis.grammar.modes.div_ceil(64)
    } else {
        0
    });
    let (mode_stack, mode_enum, modal_impl) =
        (modes::stack(definition), modes::enumeration(definition), modes::modal_impl(analysis));
    let private = format_ident!("{}", definition.conventions.private_module);
    let private = quote!(#runtime::#private);
    let (kind_words, kind_types, kind_impls) =
        (kinds::set_words(definition), kinds::types(definition, &private), kinds::impls(analysis));
    let (lexing, of_variants, lend_impl) =
        (lexing(analysis), of_variants(definition), lend::lend_impl(analysis));
    let scanner_name = definition.conventions.scanner_name.into_iter();
    // This is emitted only if it is needed, because under `#![forbid(deprecated)]` the attribute is
    // itself an error.
    let allow_deprecated = definition.deprecated.then(|| quote!(#[allow(deprecated)]));

    quote! {
        #mode_enum
        #kind_types
        #allow_deprecated
        const _: () = {
            use #private as __lexgen;

            #items
            #group_items

            #[automatically_derived]
            impl #parameters __lexgen::LexerTrait<#lifetime> for #this #where_clause {
                type Extras = #extras;
                type Source = #source;
                type Error = #error;
                type State =
                    __lexgen::GrammarState<[__lexgen::u64; #failure_words], #mode_stack, #kind_words, #end_words>;

                #(const __SCANNER_NAME: &'static __lexgen::str = #scanner_name;)*

                #lexing
                #of_variants
            }

            #modal_impl
            #kind_impls
            #lend_impl
        };
    }
}

/// Emits `lex`, and the hidden methods that the token loop calls.
fn lexing(analysis: &Analysis) -> TokenStream {
    let (lifetime, scanner) = (&analysis.generics.source, names::scanner());
    let lexer = quote!(<Self as __lexgen::LexerTrait<#lifetime>>);
    let parameter = quote!(#scanner: &mut __lexgen::Scanner<#lifetime, Self>);
    let yielded = quote!(__lexgen::Option<__lexgen::Result<Self, #lexer::Error>>);
    if analysis.compiled.is_none() {
        return quote!(fn lex(#parameter) -> #yielded { __lexgen::None });
    }
    let (source_check, methods) = (actions::source_check(analysis), actions::methods(analysis));
    let span_items = groups::span_items(analysis);
    let copy_extras = analysis.definition.settings.restore_extras.map(|span| {
        let copy = quote_spanned!(names::shown_at(span)=> __lexgen::Clone::clone);
        quote! {
            const __COPY_EXTRAS: __lexgen::Option<fn(&#lexer::Extras) -> #lexer::Extras> =
                __lexgen::Some(#copy);
        }
    });
    quote! {
        const __TABLES: __lexgen::Option<&'static __lexgen::Tables<'static>> =
            __lexgen::Some(&__LEXGEN_TABLES);

        #[inline(always)]
        fn lex(#parameter) -> #yielded {
            #source_check
            __lexgen::next_token(#scanner, &mut __lexgen::Direct)
        }

        #[inline(always)]
        fn __grammar(_: &#lexer::Extras) -> impl __lexgen::Grammar {
            __LexgenGrammar
        }

        #[inline(always)]
        fn __bytes<'__text>(__source: &'__text #lexer::Source) -> __lexgen::Option<&'__text [__lexgen::u8]> {
            __lexgen::Some(__lexgen::Contiguous::bytes(__source))
        }

        #copy_extras
        #methods
        #span_items
    }
}

/// Emits the methods that report a variant's own attributes: its name in messages, and whether it is trivia.
fn of_variants(Definition { name, variants, .. }: &Definition) -> Option<TokenStream> {
    let names = variants.iter().map(|variant| &variant.name);
    let display_names = variants.iter().map(|variant| &variant.names.of_token);
    let name_by_text = name_by_text(name, variants);
    let trivia: Vec<_> =
        variants.iter().filter(|variant| variant.is_trivia).map(|variant| &variant.name).collect();
    let is_trivia = (!trivia.is_empty()).then(|| {
        quote! {
            const __HAS_TRIVIA: __lexgen::bool = true;

            #[inline]
            fn __is_trivia(__token: &Self) -> __lexgen::bool {
                ::core::matches!(__token, #(#name::#trivia { .. })|*)
            }
        }
    });
    (!variants.is_empty()).then(|| {
        quote! {
            #[inline]
            fn display_name(__token: &Self) -> &'static __lexgen::str {
                match __token { #(#name::#names { .. } => #display_names,)* }
            }

            #name_by_text
            #is_trivia
        }
    })
}

/// Emits `__name_by_text`, if some variant has several texts.
fn name_by_text(name: &syn::Ident, variants: &[Variant]) -> Option<TokenStream> {
    let arm = |variant: &Variant| {
        let (by_text, variant) = (variant.names.by_text.as_ref()?, &variant.name);
        let literals = by_text.literals.iter().map(|(text, name)| {
            let text = Literal::byte_string(text);
            quote!((#text, #name))
        });
        let other = &by_text.other;
        Some(
            quote!(#name::#variant { .. } => __lexgen::Some(__lexgen::name_for(__text, &[#(#literals),*], #other)),),
        )
    };
    let arms: Vec<TokenStream> = variants.iter().filter_map(arm).collect();
    let rest = (arms.len() < variants.len()).then(|| quote!(_ => __lexgen::None));
    (!arms.is_empty()).then(|| {
        quote! {
            #[inline]
            fn __name_by_text(__token: &Self, __text: &[__lexgen::u8]) -> __lexgen::Option<&'static __lexgen::str> {
                match __token { #(#arms)* #rest }
            }
        }
    })
}
