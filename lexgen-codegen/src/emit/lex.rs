//! The body of `lex`: a scan, and one `match` from action to token.

use proc_macro2::{Delimiter, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use crate::Dialect;
use crate::check::{Action, Analysis, matches_only_utf8};
use crate::syntax::{Callback, Definition, Fields, Move, Variant};

/// The parameter of `lex`. Callbacks cannot name it.
pub(super) fn scanner() -> Ident {
    Ident::new("__scanner", Span::mixed_site())
}

/// The parameter that makes the scans.
pub(super) fn driver() -> Ident {
    Ident::new("__driver", Span::mixed_site())
}

/// A span that is ours to the lints, but shows errors at the user's code.
fn shown_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

pub(super) fn body(analysis: &Analysis) -> TokenStream {
    let (definition, scanner, driver) = (&analysis.definition, scanner(), driver());
    let numbered = || {
        analysis
            .actions
            .iter()
            .enumerate()
            .map(|(number, action)| (Literal::usize_unsuffixed(number), action))
    };
    let plain_tokens = [false, true].map(|has_field| plain_tokens(analysis, has_field));
    let arms = numbered().filter(|(_, action)| !action.is_plain_token()).map(|(number, action)| {
        let outcome = outcome(analysis, action);
        quote!(#number => #outcome,)
    });

    let (eof, unmatched) = (eof_arm(definition), unmatched_arms(definition));
    let error = definition.settings.error_callback.as_ref().map_or(
        quote!(__lexgen::Default::default()),
        |callback| {
            let call = call(analysis, callback);
            quote_spanned!(shown_at(callback.span)=> __lexgen::Into::into(#call))
        },
    );
    let lifetime = &analysis.generics.source;
    let error_type = quote!(<Self as __lexgen::LexerTrait<#lifetime>>::Error);

    quote! {
        loop {
            let __action = __lexgen::Driver::scan(#driver, #scanner, __LexgenGrammar);
            #(#plain_tokens)*
            let __outcome: __lexgen::Outcome<Self, #error_type> = match __action {
                #(#arms)*
                #eof
                __lexgen::END => return __lexgen::None,
                #unmatched
            };
            return __lexgen::Some(match __outcome {
                __lexgen::Outcome::Emit(__token) => __lexgen::Ok(__token),
                __lexgen::Outcome::Skip => continue,
                __lexgen::Outcome::Error(__error) => __lexgen::Err(__error),
                __lexgen::Outcome::Reject => __lexgen::Err(#error),
                __lexgen::Outcome::Incomplete => {
                    __lexgen::give_back(#scanner);
                    return __lexgen::None;
                }
            });
        }
    }
}

fn eof_arm(definition: &Definition) -> Option<TokenStream> {
    let token = token(definition.variants.iter().find(|variant| variant.eof.is_some())?);
    let scanner = scanner();
    Some(quote! {
        __lexgen::END if __lexgen::is_first_end(#scanner) => __lexgen::Outcome::Emit(#token),
    })
}

fn unmatched_arms(definition: &Definition) -> TokenStream {
    let variant = definition.variants.iter().find(|variant| variant.unmatched.is_some());
    let Some(token) = variant.map(token) else { return quote!(_ => __lexgen::Outcome::Reject,) };
    let (scanner, driver) = (scanner(), driver());
    quote! {
        _ if __lexgen::Driver::merge_unmatched(#driver, #scanner, __LexgenGrammar) =>
            __lexgen::Outcome::Emit(#token),
        _ => __lexgen::Outcome::Incomplete,
    }
}

/// Returns the plain tokens with a field, or those without. In a `match` of their own the arms
/// differ only in the tag, so the compiler can make a table of them; see `keep_apart`.
fn plain_tokens(analysis: &Analysis, has_field: bool) -> Option<TokenStream> {
    let actions = analysis
        .actions
        .iter()
        .enumerate()
        .filter(|(_, action)| action.is_plain_token() && action.has_field == has_field);
    let variants: Vec<(usize, &Variant)> = actions
        .filter_map(|(number, action)| {
            Some((number, &analysis.definition.variants[action.variant?.0]))
        })
        .collect();
    let (&(first, _), count, scanner) = (variants.first()?, variants.len(), scanner());
    let arms = variants.iter().map(|&(number, variant)| {
        let token = construct(variant, &quote!(__slice));
        let number = Literal::usize_unsuffixed(number);
        if std::ptr::eq(variant, variants[count - 1].1) {
            quote!(_ => #token)
        } else {
            quote!(#number => #token)
        }
    });
    let slice = has_field.then(|| quote!(let __slice = __lexgen::Scanner::slice(#scanner);));
    Some(quote! {
        if __action.wrapping_sub(#first) < #count {
            #slice
            let __token = match __action { #(#arms),* };
            __lexgen::keep_apart();
            return __lexgen::Some(__lexgen::Ok(__token));
        }
    })
}

fn construct(variant: &Variant, slice: &TokenStream) -> TokenStream {
    let name = &variant.name;
    match &variant.fields {
        Fields::One(field) => quote_spanned!(shown_at(field.span())=> Self::#name(#slice)),
        Fields::Unit | Fields::Other => quote!(Self::#name),
    }
}

/// The variant, with the matched text if it has a field.
fn token(variant: &Variant) -> TokenStream {
    let scanner = scanner();
    construct(variant, &quote!(__lexgen::Scanner::slice(#scanner)))
}

fn outcome(analysis: &Analysis, action: &Action) -> TokenStream {
    let scanner = scanner();
    let variant = action.variant.map(|variant| &analysis.definition.variants[variant.0]);
    let callback = analysis.callback(action);
    let outcome = match (
        variant,
        callback.map(|callback| (call(analysis, callback), shown_at(callback.span))),
    ) {
        (None, None) => quote!(__lexgen::Outcome::Skip),
        (None, Some((call, span))) => quote_spanned!(span=> __lexgen::SkipOutput::outcome(#call)),
        (Some(variant), None) => {
            let token = token(variant);
            quote!(__lexgen::Outcome::Emit(#token))
        }
        (Some(Variant { name, .. }), Some((call, span))) if action.has_field => {
            quote_spanned!(span=> __lexgen::with_field::<Self, _, _>(Self::#name, #call, #scanner))
        }
        (Some(Variant { name, .. }), Some((mut call, span))) => {
            if callback.is_some_and(Callback::is_closure) {
                call = quote_spanned! {span=> {
                    let __output = #call;
                    __lexgen::guess::<Self, _>(&__output).error_type();
                    __output
                }};
            }
            quote_spanned!(span=> __lexgen::VariantOutput::<(), Self>::outcome(#call, |()| Self::#name, #scanner))
        }
    };
    let (verb, mode) = match action.then {
        None => return outcome,
        Some(Move::Pop) => (quote!(Pop), None),
        Some(Move::Push(mode)) => (quote!(Push), Some(mode)),
        Some(Move::Switch(mode)) => (quote!(Switch), Some(mode)),
    };
    let mode = mode.map(|mode| Literal::usize_unsuffixed(mode.index())).map(|mode| quote!((#mode)));
    quote!(__lexgen::then(#outcome, __lexgen::Move::#verb #mode, #scanner))
}

fn call(analysis: &Analysis, callback: &Callback) -> TokenStream {
    let (scanner, span) = (scanner(), shown_at(callback.span));
    let function = if callback.is_closure() && analysis.definition.dialect != Dialect::Native {
        analysis.generics.rename(&hidden_from_lints(callback, span))
    } else {
        analysis.generics.rename(callback)
    };
    if callback.is_closure() {
        quote_spanned!(span=> __lexgen::call(#scanner, #function))
    } else if callback.has_operator() && analysis.definition.dialect == Dialect::Native {
        // logos applies the operator to the result of the call.
        quote_spanned!(span=> (#function)(&mut *#scanner))
    } else {
        quote_spanned!(span=> #function(&mut *#scanner))
    }
}

/// logos takes a closure apart and keeps only its body, so no lint on closures fires there.
fn hidden_from_lints(closure: &Callback, span: Span) -> Callback {
    let mut closure = closure.clone();
    if let [TokenTree::Group(group)] = &closure.body.clone().into_iter().collect::<Vec<_>>()[..] {
        let inner = group.stream();
        let is_tuple =
            inner.is_empty() || inner.clone().into_iter().any(|token| token.to_string() == ",");
        if group.delimiter() == Delimiter::Parenthesis && !is_tuple {
            closure.body = inner;
        }
    }
    closure.head[0].set_span(span);
    closure
}

/// The macro sees only how a `source = T` is spelled; the compiler checks that the tables suit it.
pub(super) fn source_check(analysis: &Analysis) -> Option<TokenStream> {
    let source = analysis.generics.rename(analysis.definition.settings.source.as_ref()?);
    let (is_text, message) = match &analysis.grammar {
        grammar if grammar.utf8 => (true, "for this source type, add `utf8 = false`"),
        grammar if grammar.rules.iter().all(matches_only_utf8) => return None,
        _ => (false, "this source type is text, but a rule can match bytes that are not UTF-8"),
    };
    Some(
        quote!(const { ::core::assert!(<#source as __lexgen::Contiguous>::UTF8 == #is_text, #message) };),
    )
}
