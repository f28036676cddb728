//! The generics of the impl: which lifetime is the source's, and what the type parameters are.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Ident, Lifetime};

use crate::syntax::{Definition, SourceLifetime, is_punct};
use crate::{Diagnostic, Diagnostics};

pub(crate) struct ImplGenerics {
    /// The lifetime of the source.
    pub source: Lifetime,
    /// The generic parameters that follow the keyword `impl`.
    pub parameters: TokenStream,
    /// The enum with its arguments.
    pub this: TokenStream,
    pub where_clause: TokenStream,
    /// The enum's own name for the source's lifetime, if the impl calls that lifetime `'s`.
    renamed: Option<Ident>,
    /// The parameters that `type T = …` fixes, and their types in the impl.
    concrete: Vec<(Ident, TokenStream)>,
}

impl ImplGenerics {
    pub fn new(definition: &Definition, diagnostics: &mut Diagnostics) -> Self {
        let (source, renamed) = source_lifetime(definition, diagnostics);
        let empty = TokenStream::new;
        let mut generics = Self {
            source,
            renamed,
            parameters: empty(),
            this: empty(),
            where_clause: empty(),
            concrete: Vec::new(),
        };
        let (declared, fixed) = (&definition.generics, &definition.settings.types);
        for (name, _) in fixed
            .iter()
            .filter(|(name, _)| declared.type_params().all(|parameter| parameter.ident != *name))
        {
            let error = Diagnostic::error(
                name.span(),
                format!("`{name}` is not a type parameter of `{}`", definition.name),
            );
            diagnostics.push(error.help("declare it on the enum, or remove this option"));
        }

        let (mut parameters, mut arguments, mut predicates) = (Vec::new(), Vec::new(), Vec::new());
        if generics.renamed.is_none()
            && declared.lifetimes().all(|parameter| parameter.lifetime != generics.source)
        {
            parameters.push(generics.source.to_token_stream());
        }
        for parameter in &declared.params {
            match parameter {
                GenericParam::Lifetime(parameter) => {
                    parameters.push(generics.rename(parameter));
                    arguments.push(generics.rename(&parameter.lifetime));
                }
                GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                    if let Some((_, concrete)) = fixed.iter().find(|(name, _)| name == ident) {
                        let concrete =
                            generics.borrow_from_source(concrete.to_token_stream(), definition);
                        generics.concrete.push((ident.clone(), concrete.clone()));
                        arguments.push(concrete);
                    } else {
                        parameters.push(quote!(#ident));
                        arguments.push(quote!(#ident));
                        predicates.push(quote!(#ident: #bounds));
                    }
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    parameters.push(quote!(const #ident: #ty));
                    arguments.push(quote!(#ident));
                }
            }
        }
        predicates.extend(
            declared
                .where_clause
                .iter()
                .flat_map(|clause| &clause.predicates)
                .map(ToTokens::to_token_stream),
        );
        // The compiler checks the bounds of a fixed parameter on the type that replaces it.
        predicates
            .retain(|predicate| !fixed.iter().any(|(name, _)| mentions(predicate.clone(), name)));

        let name = &definition.name;
        generics.parameters = quote!(<#(#parameters),*>);
        generics.this = quote!(#name<#(#arguments),*>);
        generics.where_clause = generics.rename(&quote!(where #(#predicates),*));
        generics
    }

    /// Rewrites the user's tokens so that they use the impl's name for the source's lifetime.
    pub fn rename(&self, tokens: &impl ToTokens) -> TokenStream {
        match &self.renamed {
            Some(old) if *old != self.source.ident => {
                self.map_lifetimes(tokens.to_token_stream(), &|name, _| name == Some(old))
            }
            _ => tokens.to_token_stream(),
        }
    }

    /// Rewrites a type from the enum for use in the impl: it renames the lifetime and applies `type T = …`.
    pub fn in_impl(&self, written: &syn::Type) -> TokenStream {
        self.with_concrete_types(self.rename(written))
    }

    fn with_concrete_types(&self, tokens: TokenStream) -> TokenStream {
        let replace = |token: TokenTree| match &token {
            TokenTree::Group(group) => TokenTree::from(Group::new(
                group.delimiter(),
                self.with_concrete_types(group.stream()),
            ))
            .into(),
            TokenTree::Ident(name) => {
                let fixed = self.concrete.iter().find(|(parameter, _)| parameter == name);
                fixed.map_or_else(|| token.to_token_stream(), |(_, concrete)| concrete.clone())
            }
            TokenTree::Punct(_) | TokenTree::Literal(_) => token.into(),
        };
        tokens.into_iter().flat_map(replace).collect()
    }

    /// In `type T = &str`, the reference borrows from the source. logos also replaces every named lifetime
    /// with the source's, except in a bound such as `dyn Trait + 'static`.
    fn borrow_from_source(&self, tokens: TokenStream, definition: &Definition) -> TokenStream {
        let all =
            definition.conventions.replaces_all_lifetimes && definition.settings.lifetime.is_none();
        self.map_lifetimes(tokens, &|name, is_bound| {
            all && !is_bound
                || name.is_none_or(|name| name == "_" || Some(name) == self.renamed.as_ref())
        })
    }

    /// Replaces a lifetime with the source's if `replace` returns `true`. That closure gets the lifetime's
    /// name, or `None` if it is elided, and whether it is a bound.
    fn map_lifetimes(
        &self,
        tokens: TokenStream,
        replace: &dyn Fn(Option<&Ident>, bool) -> bool,
    ) -> TokenStream {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let is_plus = |token: &TokenTree| is_punct(token, '+');
        let mut mapped = TokenStream::new();
        for (index, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Group(group) => {
                    let mut inner =
                        Group::new(group.delimiter(), self.map_lifetimes(group.stream(), replace));
                    inner.set_span(group.span());
                    inner.to_tokens(&mut mapped);
                }
                TokenTree::Ident(name)
                    if tokens[..index].last().is_some_and(|before| is_punct(before, '\''))
                        && replace(Some(name), tokens[..index - 1].last().is_some_and(is_plus)) =>
                {
                    self.source.ident.to_tokens(&mut mapped);
                }
                _ => token.to_tokens(&mut mapped),
            }
            if is_punct(token, '&')
                && !tokens.get(index + 1).is_some_and(starts_lifetime)
                && replace(None, false)
            {
                self.source.to_tokens(&mut mapped);
            }
        }
        mapped
    }
}

/// Returns the impl's name for the source's lifetime. If the enum has a single lifetime and no
/// `lifetime = …`, it also returns the enum's name for it.
fn source_lifetime(
    definition: &Definition,
    diagnostics: &mut Diagnostics,
) -> (Lifetime, Option<Ident>) {
    let declared: Vec<&Lifetime> =
        definition.generics.lifetimes().map(|parameter| &parameter.lifetime).collect();
    let mut fresh = Lifetime::new("'s", Span::call_site());
    match (&definition.settings.lifetime, &declared[..]) {
        (Some(SourceLifetime::Named(named)), _) if declared.contains(&named) => {
            return (named.clone(), None);
        }
        (Some(SourceLifetime::Named(named)), _) => {
            let error = Diagnostic::error(
                named.span(),
                format!("`{named}` is not a lifetime of `{}`", definition.name),
            );
            diagnostics
                .push(error.help("name one of the enum's lifetimes, or write `lifetime = none`"));
        }
        (None, [only]) => return (fresh, Some(only.ident.clone())),
        (None, [_, ..]) if declared.contains(&&fresh) => return (fresh, None),
        (None, [first, ..]) => {
            let error = Diagnostic::error(
                first.span(),
                "the enum has several lifetimes, and one of them must be the source's",
            );
            let attribute = definition.conventions.attribute;
            diagnostics.push(error.help(format!(
                "add `#[{attribute}(lifetime = {first})]`, or `lifetime = none` if no token \
                 borrows from the source"
            )));
        }
        (None, []) | (Some(SourceLifetime::None), _) => {}
    }
    while declared.contains(&&fresh) {
        fresh = Lifetime::new(&format!("{fresh}_"), Span::call_site());
    }
    (fresh, None)
}

/// `macro_rules!` wraps a lifetime in an invisible group.
fn starts_lifetime(token: &TokenTree) -> bool {
    match token {
        TokenTree::Punct(punct) => punct.as_char() == '\'',
        TokenTree::Group(group) => {
            group.stream().into_iter().take(1).any(|first| starts_lifetime(&first))
        }
        TokenTree::Ident(_) | TokenTree::Literal(_) => false,
    }
}

fn mentions(tokens: TokenStream, name: &Ident) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => mentions(group.stream(), name),
        TokenTree::Ident(other) => other == *name,
        TokenTree::Punct(_) | TokenTree::Literal(_) => false,
    })
}
