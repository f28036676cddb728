//! Callbacks.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::parse::discouraged::Speculative;
use syn::spanned::Spanned;
use syn::{Expr, ExprClosure, Pat, Token};

use super::list::Parsed;
use crate::Diagnostic;

/// A closure, or any other expression that can be called with the scanner.
#[derive(Clone)]
pub struct Callback(pub Expr);

impl Callback {
    pub(super) fn parse(input: ParseStream<'_>) -> Parsed<Self> {
        let start = input.span();
        let parsed = closure_of_statements(input).map_or_else(|| input.parse(), Ok);
        let mut expression = parsed.map_err(|error| {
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

/// logos needs no braces around the statements of a closure: `|lex| lex.extras += 1; Skip`.
fn closure_of_statements(input: ParseStream<'_>) -> Option<Expr> {
    let fork = input.fork();
    let mut tokens = Vec::new();
    while !fork.is_empty() && !fork.peek(Token![,]) {
        tokens.push(fork.parse::<TokenTree>().ok()?);
    }
    let is = |token: &TokenTree, character| matches!(token, TokenTree::Punct(punct) if punct.as_char() == character);
    let [open, parameter, close, body @ ..] = &tokens[..] else { return None };
    if !(is(open, '|') && is(close, '|') && body.iter().any(|token| is(token, ';'))) {
        return None;
    }
    let closure = syn::parse2(quote!(#open #parameter #close { #(#body)* })).ok()?;
    input.advance_to(&fork);
    Some(closure)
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
