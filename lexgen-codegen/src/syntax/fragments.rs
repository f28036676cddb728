//! Expressions that `macro_rules!` has passed into a callback, each in an invisible group.

use proc_macro2::{Delimiter, Group, Span, TokenTree};
use syn::Expr;

use super::is_punct;

/// The compiler forgets the invisible groups in a derive's output, so `$a * 2` would multiply only
/// the last term of a sum. This puts parentheses around the operands that need them.
pub(super) fn keep_fragments_whole(mut tokens: Vec<TokenTree>) -> Vec<TokenTree> {
    for index in 0..tokens.len() {
        let TokenTree::Group(group) = &tokens[index] else { continue };
        let inside = keep_fragments_whole(group.stream().into_iter().collect());
        let mut kept = Group::new(group.delimiter(), inside.into_iter().collect());
        kept.set_span(group.span());
        let binds_after = |token: &TokenTree| match token {
            TokenTree::Punct(sign) => !",;".contains(sign.as_char()),
            TokenTree::Ident(word) => word == "as",
            TokenTree::Group(group) => group.delimiter() != Delimiter::Brace,
            TokenTree::Literal(_) => false,
        };
        let binds_before = |token: &TokenTree| "+-*/%^&|!<>".chars().any(|s| is_punct(token, s));
        let is_operand = tokens.get(index + 1).is_some_and(binds_after)
            || tokens[..index].last().is_some_and(binds_before);
        // In a pattern such as `-1..=1`, a bound cannot have parentheses.
        let starts_range = tokens[index + 1..].iter().take_while(|t| is_punct(t, '.')).count() > 1;
        let is_fragment = kept.delimiter() == Delimiter::None;
        tokens[index] = if is_fragment && is_operand && !starts_range && has_operator(&kept) {
            parenthesized(&kept)
        } else {
            kept.into()
        };
    }
    tokens
}

pub(super) fn has_operator(fragment: &Group) -> bool {
    matches!(
        syn::parse2(fragment.stream()),
        Ok(Expr::Binary(_) | Expr::Unary(_) | Expr::Cast(_) | Expr::Reference(_))
    )
}

/// The parentheses get the span of generated code, so that no lint calls them needless.
pub(super) fn parenthesized(fragment: &Group) -> TokenTree {
    let mut group = Group::new(Delimiter::Parenthesis, fragment.stream());
    group.set_span(Span::call_site().located_at(fragment.span()));
    group.into()
}
