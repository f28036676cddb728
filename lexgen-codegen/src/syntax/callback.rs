//! Callbacks.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Expr, ExprClosure, Pat};

use super::list::Parsed;
use crate::Diagnostic;

/// A closure, or any other expression that can be called with the scanner.
#[derive(Clone)]
pub struct Callback(pub Expr);

impl Callback {
    pub(super) fn parse(input: ParseStream<'_>) -> Parsed<Self> {
        let start = input.span();
        let mut expression: Expr = input.parse().map_err(|error| {
            Diagnostic::error(start, format!("invalid callback: {error}"))
                .help("write the name of a function, or a closure such as `|s| s.slice().len()`")
        })?;
        // `macro_rules!` wraps its fragments in invisible groups.
        while let Expr::Group(group) = expression {
            expression = *group.expr;
        }
        if let Expr::Lit(literal) = &expression {
            let error = Diagnostic::error(
                literal.span(),
                "expected a callback or an option, not a second literal",
            );
            return Err(error
                .help("write one attribute for each pattern, and a priority as `priority = 3`"));
        }
        Ok(Self(expression))
    }

    /// The callback, if it is a closure.
    pub fn closure(&self) -> Option<&ExprClosure> {
        if let Expr::Closure(closure) = &self.0 { Some(closure) } else { None }
    }

    /// Whether the callback surely touches no more of the scanner than these fields and methods.
    pub fn uses_only(&self, members: &[&str]) -> bool {
        let Some(closure) = self.closure() else { return false };
        let parameter = match closure.inputs.first() {
            Some(Pat::Type(typed)) => Some(&*typed.pat),
            untyped => untyped,
        };
        match parameter {
            Some(Pat::Wild(_)) => true,
            Some(Pat::Ident(scanner)) => {
                is_always_followed_by(closure.body.to_token_stream(), &scanner.ident, members)
            }
            _ => false,
        }
    }
}

fn is_always_followed_by(tokens: TokenStream, name: &Ident, members: &[&str]) -> bool {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    (0..tokens.len()).all(|index| match &tokens[index..] {
        [TokenTree::Group(group), ..] => is_always_followed_by(group.stream(), name, members),
        [TokenTree::Ident(used), TokenTree::Punct(dot), TokenTree::Ident(member), ..]
            if used == name =>
        {
            dot.as_char() == '.' && members.iter().any(|allowed| member == allowed)
        }
        [TokenTree::Ident(used), ..] => used != name,
        _ => true,
    })
}
