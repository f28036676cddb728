//! The methods that the token loop calls: each is one `match` on the action.

use lexgen_automata::{Rule, RuleId};
use proc_macro2::{Delimiter, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::groups;
use super::names::{local, scanner, shown_at};
use crate::check::{Action, Analysis, Special};
use crate::syntax::{Callback, Fields, HelperCall, Owner, Reads, Variant};

pub(super) fn methods(analysis: &Analysis) -> TokenStream {
    let (lifetime, scanner) = (&analysis.generics.source, scanner());
    let scanner_type = quote!(__lexgen::Scanner<#lifetime, Self>);
    let lexer = quote!(<Self as __lexgen::LexerTrait<#lifetime>>);
    let error_type = quote!(#lexer::Error);
    let plain_tokens = [false, true].map(|has_field| plain_tokens(analysis, has_field));
    let arms = numbered(analysis).filter(|(_, action)| !action.is_plain_token()).map(
        |(number, action)| {
            let outcome = outcome(analysis, action);
            let bindings =
                action.rule.map(|rule| groups::bindings(analysis, rule)).unwrap_or_default();
            if bindings.is_empty() {
                quote!(#number => #outcome,)
            } else {
                quote!(#number => { #bindings #outcome })
            }
        },
    );
    let error = analysis.definition.settings.error_callback.as_ref().map(|callback| {
        let error = converted(analysis, callback);
        quote! {
            #[inline(always)]
            fn __error(#scanner: &mut #scanner_type, _: __lexgen::usize) -> #error_type {
                #error
            }
        }
    });
    let (reads, is_for_token) = (reads_method(analysis, &scanner_type), is_for_token(analysis));
    quote! {
        #[inline(always)]
        fn __plain_token(
            _: &#lexer::Extras,
            __source: &#lifetime #lexer::Source,
            __action: __lexgen::usize,
            __span: __lexgen::Span,
        ) -> __lexgen::Option<Self> {
            #(#plain_tokens)*
            __lexgen::None
        }

        #[inline(always)]
        fn __outcome(
            #scanner: &mut #scanner_type,
            __action: __lexgen::usize,
            __start: __lexgen::usize,
        ) -> __lexgen::Outcome<Self, #error_type> {
            match __action {
                #(#arms)*
                _ => __lexgen::Outcome::Reject,
            }
        }

        #error
        #reads
        #is_for_token
    }
}

/// Emits `__is_for_token`, which tells `Cursor::split` whether an action gives a token that the parser can see.
fn is_for_token(analysis: &Analysis) -> TokenStream {
    let lifetime = &analysis.generics.source;
    let is_shown = |action: &Action| {
        let variant = action.owner.variant().filter(|_| action.special.is_none());
        variant.is_some_and(|variant| !analysis.definition.variants[variant.0].is_trivia)
    };
    let flags: Vec<u8> = analysis.actions.iter().map(|action| is_shown(action).into()).collect();
    let flags = Literal::byte_string(&flags);
    quote! {
        #[inline]
        fn __is_for_token(
            _: &<Self as __lexgen::LexerTrait<#lifetime>>::Extras,
            __action: __lexgen::usize,
        ) -> __lexgen::bool {
            ::core::matches!(<[__lexgen::u8]>::get(#flags, __action), __lexgen::Some(1))
        }
    }
}

fn numbered(analysis: &Analysis) -> impl Iterator<Item = (Literal, &Action)> {
    (0..).map(Literal::usize_unsuffixed).zip(&analysis.actions)
}

/// Emits `__reads`, which tells a stream how much text each action's callbacks need. Returns `None` if no
/// callback needs more than its match, since the trait's default says that.
fn reads_method(analysis: &Analysis, scanner_type: &TokenStream) -> Option<TokenStream> {
    let lifetime = &analysis.generics.source;
    let of = |callback: &Callback, rule: Option<RuleId>| {
        let known = callback.text_needed();
        if known == Reads::Match {
            return None;
        }
        Some(match callback.helper_call().filter(|_| callback.reads.is_none()) {
            Some(helper) => probed_reads(analysis, (callback, rule), &helper, scanner_type),
            None if known == Reads::Rest => quote!(__lexgen::Reads::Rest),
            None => quote!(__lexgen::Reads::AsNeeded),
        })
    };
    let of_error = analysis
        .definition
        .settings
        .error_callback
        .as_ref()
        .and_then(|callback| of(callback, None));
    let mut arms = Vec::new();
    for (number, action) in numbered(analysis) {
        let groups = action.rule.and_then(|rule| groups::of_rule(analysis, rule));
        let of_groups =
            groups.filter(|groups| groups.looks_around).map(|_| quote!(__lexgen::Reads::AsNeeded));
        let both = analysis
            .callback(action)
            .and_then(|callback| of(callback, action.rule))
            .into_iter()
            .chain(of_groups)
            .chain(of_error.clone().filter(|_| action.rule.is_some()));
        let most = both.reduce(|own, other| quote!(::core::cmp::max(#own, #other)));
        arms.extend(most.map(|most| quote!(#number => #most,)));
        if let (None, Some(_), Some(of_error)) = (action.rule, action.then, &of_error) {
            arms.push(quote!(#number if __move_may_fail => #of_error,));
        }
    }
    if analysis.actions.iter().all(|action| action.special != Some(Special::Unmatched)) {
        arms.extend(of_error.map(|of_error| quote!(__lexgen::UNMATCHED => #of_error,)));
    }
    (!arms.is_empty()).then(|| {
        quote! {
            #[inline]
            fn __reads(
                _: &<Self as __lexgen::LexerTrait<#lifetime>>::Extras,
                __action: __lexgen::usize,
                __move_may_fail: __lexgen::bool,
            ) -> __lexgen::Reads {
                match __action {
                    #(#arms)*
                    _ => __lexgen::Reads::Match,
                }
            }
        }
    })
}

/// Emits the `Reads` of a callback that has the name of a `delimited` function. Only the compiler can tell
/// whether it really is that function; see the runtime's `probe`.
fn probed_reads(
    analysis: &Analysis,
    (callback, rule): (&Callback, Option<RuleId>),
    HelperCall { name, function, arguments }: &HelperCall,
    scanner_type: &TokenStream,
) -> TokenStream {
    let (scanner, theirs, ours) = (scanner(), local("__theirs"), local("__ours"));
    let body =
        if callback.is_closure() { quote!(#theirs(#(#arguments),*)) } else { quote!(#theirs) };
    let call = call(analysis, &Callback { body, ..callback.clone() });
    let groups = rule.map(|rule| groups::placeholders(analysis, rule));
    let (function, name) =
        (analysis.generics.rename(function), format_ident!("{name}", span = Span::call_site()));
    // The probe calls both functions, so that the compiler can infer their type parameters.
    let probe = |call_ours: TokenStream| {
        quote! {
            __lexgen::reads_of(|#scanner: &mut #scanner_type| {
                #groups
                let (#theirs, #ours) = (&#function, &__lexgen::delimited::#name::<Self>);
                let _ = #call;
                #call_ours
                __lexgen::probe(#theirs, #ours).answer()
            })
        }
    };
    if name != "heredoc_for" {
        return probe(quote!());
    }
    let [of_text, of_bytes] = [quote!(__lexgen::str), quote!([__lexgen::u8])].map(|opener| {
        probe(quote!(let _ = #ours(#scanner, __lexgen::any_value::<&#opener>(), "");))
    });
    quote!(::core::cmp::min(#of_text, #of_bytes))
}

/// A callback's result as the lexer's error.
fn converted(analysis: &Analysis, callback: &Callback) -> TokenStream {
    let call = call(analysis, callback);
    quote_spanned!(shown_at(callback.span)=> __lexgen::Into::into(#call))
}

/// Emits the `match` for the plain tokens that have a field, or for those that have none. With the two
/// kept separate, the arms differ only in the enum's tag, so the compiler can make a table; see `keep_apart`.
fn plain_tokens(analysis: &Analysis, has_field: bool) -> Option<TokenStream> {
    let actions = analysis
        .actions
        .iter()
        .enumerate()
        .filter(|(_, action)| action.is_plain_token() && action.has_field == has_field);
    let variants: Vec<(usize, &Variant)> = actions
        .filter_map(|(number, action)| {
            Some((number, &analysis.definition.variants[action.owner.variant()?.0]))
        })
        .collect();
    let (&(first, _), count) = (variants.first()?, variants.len());
    let arms = variants.iter().map(|&(number, variant)| {
        let token = construct(variant, &quote!(__slice));
        let number = Literal::usize_unsuffixed(number);
        quote!(#number => #token)
    });
    let slice = has_field.then(|| quote!(let __slice = __lexgen::text_at(__source, __span);));
    Some(quote! {
        if __action.wrapping_sub(#first) < #count {
            #slice
            let __token = match __action { #(#arms,)* _ => return __lexgen::None };
            __lexgen::keep_apart();
            return __lexgen::Some(__token);
        }
    })
}

fn construct(variant: &Variant, slice: &TokenStream) -> TokenStream {
    let name = &variant.name;
    match &variant.fields {
        Fields::One(field) => quote_spanned!(shown_at(field.span())=> Self::#name(#slice)),
        Fields::Unit | Fields::Several(_) => quote!(Self::#name),
        Fields::Named(fields) => {
            let (names, values) =
                (fields.iter().map(|field| &field.name), (0..fields.len()).map(groups::variable));
            quote!(Self::#name { #(#names: #values),* })
        }
    }
}

/// The variant, with the matched text or with its groups.
fn token(variant: &Variant) -> TokenStream {
    let scanner = scanner();
    construct(variant, &quote!(__lexgen::Scanner::slice(#scanner)))
}

fn outcome(analysis: &Analysis, action: &Action) -> TokenStream {
    let scanner = scanner();
    let variant = action.owner.variant().map(|variant| &analysis.definition.variants[variant.0]);
    let callback = analysis.callback(action);
    if action.owner == Owner::Reject {
        let lifetime = &analysis.generics.source;
        let own_error =
            quote!(<Self as __lexgen::LexerTrait<#lifetime>>::__error(#scanner, __action));
        let error = callback.map_or(own_error, |callback| converted(analysis, callback));
        return quote!(__lexgen::Outcome::Intended(#error));
    }
    match (variant, callback.map(|callback| (call(analysis, callback), shown_at(callback.span)))) {
        (None, None) => quote!(__lexgen::Outcome::Skip),
        (None, Some((call, span))) => quote_spanned!(span=> __lexgen::SkipOutput::outcome(#call)),
        (Some(variant), None) => {
            let token = token(variant);
            quote!(__lexgen::Outcome::Emit(#token))
        }
        (Some(Variant { name, fields: Fields::One(_), .. }), Some((call, span))) => {
            quote_spanned!(span=> __lexgen::with_field::<Self, _, _>(Self::#name, #call, #scanner))
        }
        (Some(Variant { name, fields: Fields::Several(count), .. }), Some((call, span))) => {
            let values: Vec<Ident> = (0..*count).map(groups::variable).collect();
            let variant = quote!(|(#(#values,)*)| Self::#name(#(#values),*));
            quote_spanned!(span=> __lexgen::with_field::<Self, _, _>(#variant, #call, #scanner))
        }
        (Some(variant), Some((mut call, span))) => {
            let token = token(variant);
            if callback.is_some_and(Callback::is_closure) {
                call = quote_spanned! {span=> {
                    let __output = #call;
                    __lexgen::guess::<Self, _>(&__output).error_type();
                    __output
                }};
            }
            quote_spanned!(span=> __lexgen::VariantOutput::<(), Self>::outcome(#call, |()| #token, #scanner))
        }
    }
}

fn call(analysis: &Analysis, callback: &Callback) -> TokenStream {
    let (scanner, span) = (scanner(), shown_at(callback.span));
    let function = if callback.is_closure() && analysis.definition.conventions.pastes_callbacks {
        analysis.generics.rename(&hidden_from_lints(callback, span))
    } else {
        analysis.generics.rename(callback)
    };
    if callback.is_closure() {
        quote_spanned!(span=> __lexgen::call(#scanner, #function))
    } else if callback.has_operator() && !analysis.definition.conventions.pastes_callbacks {
        quote_spanned!(span=> (#function)(&mut *#scanner))
    } else {
        quote_spanned!(span=> #function(&mut *#scanner))
    }
}

/// Makes the closure look like generated code to the lints. logos keeps only a closure's body, so no lint on
/// closures fires under logos, and none may fire under the drop-in.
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

/// The macro guesses from the spelling of `source = T` whether it is text or bytes. This emits an assertion,
/// so that the compiler checks the guess.
pub(super) fn source_check(analysis: &Analysis) -> Option<TokenStream> {
    let source = analysis.generics.rename(analysis.definition.settings.source.as_ref()?);
    let (is_text, message) = match &analysis.grammar {
        grammar if grammar.utf8 => (true, "for this source type, add `utf8 = false`"),
        grammar if grammar.rules.iter().all(Rule::matches_only_utf8) => return None,
        _ => (false, "this source type is text, but a rule can match bytes that are not UTF-8"),
    };
    Some(
        quote!(const { ::core::assert!(<#source as __lexgen::Contiguous>::UTF8 == #is_text, #message) };),
    )
}
