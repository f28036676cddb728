//! What streams and edits must know about a lexer.

use proc_macro2::{Group, Ident, Literal, TokenStream, TokenTree};
use quote::quote;

use crate::check::{Action, Analysis, ImplGenerics};
use crate::syntax::{Callback, is_punct};

/// The members of a scanner that show none of the text after the match.
const WITHIN_THE_MATCH: &[&str] =
    &["slice", "span", "range", "extras", "mode", "push_mode", "pop_mode", "switch_mode"];

fn may_look_ahead(callback: &Callback) -> bool {
    !callback.is_our_skip() && !callback.uses_only(WITHIN_THE_MATCH)
}

/// The method that tells which actions may run a callback that reads on, if any do.
pub(super) fn looks_ahead(analysis: &Analysis) -> Option<TokenStream> {
    let on_error = analysis.definition.settings.error_callback.as_ref().is_some_and(may_look_ahead);
    let looks = |action: &Action| {
        let callback = analysis.callback(action);
        let can_fail = callback.is_some() || action.then.is_some();
        callback.is_some_and(may_look_ahead) || on_error && can_fail
    };
    let numbers = analysis.actions.iter().enumerate().filter(|(_, action)| looks(action));
    let actions: Vec<TokenStream> = numbers
        .map(|(number, _)| Literal::usize_unsuffixed(number))
        .map(|number| quote!(#number))
        .chain(on_error.then(|| quote!(__lexgen::UNMATCHED)))
        .collect();
    (!actions.is_empty()).then(|| {
        quote! {
            #[inline]
            fn __looks_ahead(__action: __lexgen::usize) -> __lexgen::bool {
                ::core::matches!(__action, #(#actions)|*)
            }
        }
    })
}

/// Names the enum for any lifetime of the source, unless a bound could forbid one.
pub(super) fn lend_impl(analysis: &Analysis) -> Option<TokenStream> {
    let ImplGenerics { source, parameters, this, where_clause, .. } = &analysis.generics;
    let lent = with_lent_lifetime(this.clone(), &source.ident);
    let borrows = lent.to_string() != this.to_string();
    let is_unbounded = parameters.to_string() == quote!(<#source>).to_string()
        && where_clause.clone().into_iter().count() <= 1;
    let marker = (!borrows).then(|| {
        quote! {
            #[automatically_derived]
            impl #parameters __lexgen::BorrowsNothing for #this #where_clause {}
        }
    });
    (!borrows || is_unbounded).then(|| {
        quote! {
            #[automatically_derived]
            impl #parameters __lexgen::Lend for #this #where_clause {
                type At<'__lent> = #lent;
            }
            #marker
        }
    })
}

fn with_lent_lifetime(tokens: TokenStream, source: &Ident) -> TokenStream {
    let mut after_quote = false;
    let replace = |token: TokenTree| {
        let is_quote = is_punct(&token, '\'');
        match (std::mem::replace(&mut after_quote, is_quote), token) {
            (true, TokenTree::Ident(name)) if name == *source => {
                quote::format_ident!("__lent").into()
            }
            (_, TokenTree::Group(group)) => {
                Group::new(group.delimiter(), with_lent_lifetime(group.stream(), source)).into()
            }
            (_, token) => token,
        }
    };
    tokens.into_iter().map(replace).collect()
}
