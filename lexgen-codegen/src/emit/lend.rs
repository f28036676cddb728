//! How the enum depends on the lifetime of the source, which streams and edits must know.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::quote;

use crate::check::{Analysis, ImplGenerics};
use crate::syntax::is_punct;

/// Emits `Lend`, which names the enum for any lifetime of the source. An enum that borrows and has bounds gets
/// no impl, because the bounds might not hold for every lifetime.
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
