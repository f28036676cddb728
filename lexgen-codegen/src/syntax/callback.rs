//! Callbacks.
//!
//! They are kept as tokens. To parse a closure takes syn's feature `full`, which would add seconds
//! to every user's first build, and the compiler parses it anyway.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::{Expr, Lit, Token};

use super::is_punct;
use super::list::Parsed;
use super::rule::starts_option;
use crate::Diagnostic;

/// A closure, or any other expression that can be called with the scanner.
#[derive(Clone)]
pub struct Callback {
    /// A closure's tokens up to its second `|`; none for any other expression.
    pub head: Vec<TokenTree>,
    /// The rest of the closure, or the whole expression.
    pub body: TokenStream,
    /// Where it starts.
    pub span: Span,
}

impl Callback {
    pub(super) fn parse(input: ParseStream<'_>) -> Parsed<Self> {
        let span = input.span();
        if input.peek(Lit) {
            let error =
                Diagnostic::error(span, "expected a callback or an option, not a second literal");
            return Err(error
                .help("write one attribute for each pattern, and a priority as `priority = 3`"));
        }
        let mut head = expression(input)?;
        // `macro_rules!` wraps its fragments in invisible groups.
        while let [TokenTree::Group(group)] = &head[..] {
            if group.delimiter() != Delimiter::None {
                break;
            }
            head = if has_operator(group) {
                vec![parenthesized(group)]
            } else {
                group.stream().into_iter().collect()
            };
        }
        let body = keep_fragments_whole(head.split_off(head_length(&head)));
        if body.is_empty() {
            let error = Diagnostic::error(span, "invalid callback: expected an expression");
            return Err(error
                .help("write the name of a function, or a closure such as `|s| s.slice().len()`"));
        }
        // logos needs no braces around the statements of a closure: `|lex| lex.extras += 1; Skip`.
        let has_statements = body.iter().any(|token| is_punct(token, ';'));
        Ok(Self {
            head,
            body: if has_statements { quote!({ #(#body)* }) } else { quote!(#(#body)*) },
            span,
        })
    }

    /// Whether the callback is a closure.
    pub fn is_closure(&self) -> bool {
        !self.head.is_empty()
    }

    /// Whether the callback is an expression such as `*F`, which needs parentheses to be called.
    pub fn has_operator(&self) -> bool {
        !self.is_closure() && has_operator(&Group::new(Delimiter::None, self.body.clone()))
    }

    /// Whether the callback is our `skip`, or a closure that is just our `Skip`, named with its
    /// crate. The bare name may be anything of the user's.
    pub fn is_our_skip(&self) -> bool {
        ["logos::", "lexgen_logos::", "lexgen_runtime::"].iter().any(|root| self.is_skip_in(root))
    }

    /// Whether the callback is `skip`, or a closure that is just `Skip`, after this prefix.
    pub fn is_skip_in(&self, prefix: &str) -> bool {
        let text = self.body.to_string().replace([' ', '{', '}'], "");
        let name = text.trim_start_matches("::").strip_prefix(prefix);
        name == Some(if self.is_closure() { "Skip" } else { "skip" })
    }

    /// Whether the callback surely touches no more of the scanner than these fields and methods.
    pub fn uses_only(&self, members: &[&str]) -> bool {
        match &self.head[usize::from(starts_with_move(&self.head))..] {
            [_, TokenTree::Ident(scanner), next, ..]
                if is_punct(next, '|') || is_punct(next, ':') =>
            {
                scanner == "_" || is_always_followed_by(self.body.clone(), scanner, members)
            }
            _ => false,
        }
    }
}

impl ToTokens for Callback {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.head.iter().cloned().chain(self.body.clone()));
    }
}

/// The compiler forgets the invisible groups in a derive's output, so `$a * 2` would multiply only
/// the last term of a sum. This puts parentheses around the operands that need them.
fn keep_fragments_whole(mut tokens: Vec<TokenTree>) -> Vec<TokenTree> {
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

fn has_operator(fragment: &Group) -> bool {
    matches!(
        syn::parse2(fragment.stream()),
        Ok(Expr::Binary(_) | Expr::Unary(_) | Expr::Cast(_) | Expr::Reference(_))
    )
}

/// The parentheses are ours to the lints, which may find them needless.
fn parenthesized(fragment: &Group) -> TokenTree {
    let mut group = Group::new(Delimiter::Parenthesis, fragment.stream());
    group.set_span(Span::call_site().located_at(fragment.span()));
    group.into()
}

/// The tokens up to the next option. A comma among a closure's parameters or between `<` and `>`
/// does not start one.
fn expression(input: ParseStream<'_>) -> syn::Result<Vec<TokenTree>> {
    let mut tokens: Vec<TokenTree> = Vec::new();
    let (mut angles, mut in_parameters, mut in_return_type) = (0_usize, false, false);
    while !input.is_empty() {
        let last = tokens.last();
        let lacks_comma = || {
            let ends_operand = match last {
                Some(TokenTree::Ident(word)) => word != "let" && word != "mut",
                Some(TokenTree::Group(_) | TokenTree::Literal(_)) => true,
                Some(TokenTree::Punct(_)) | None => false,
            };
            ends_operand && starts_option(input) && !input.peek2(Token![==])
        };
        if angles == 0 && !in_parameters && (input.peek(Token![,]) || lacks_comma()) {
            break;
        }
        let token: TokenTree = input.parse()?;
        let after = |character| last.is_some_and(|last| is_punct(last, character));
        let is_first = tokens.len() == usize::from(starts_with_move(&tokens));
        match &token {
            TokenTree::Punct(punct) => match punct.as_char() {
                '|' => in_parameters = is_first,
                '<' if angles > 0 || in_return_type || is_first || after(':') => angles += 1,
                '>' if last.is_some_and(starts_arrow) => in_return_type = true,
                '>' => angles = angles.saturating_sub(1),
                _ => {}
            },
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                in_return_type = false;
            }
            _ => {}
        }
        tokens.push(token);
    }
    Ok(tokens)
}

fn starts_arrow(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(dash) if dash.as_char() == '-' && dash.spacing() == Spacing::Joint)
}

fn head_length(tokens: &[TokenTree]) -> usize {
    let open = usize::from(starts_with_move(tokens));
    if !tokens.get(open).is_some_and(|token| is_punct(token, '|')) {
        return 0;
    }
    (open + 1..tokens.len())
        .find(|&close| is_punct(&tokens[close], '|'))
        .map_or(tokens.len(), |close| close + 1)
}

fn starts_with_move(tokens: &[TokenTree]) -> bool {
    matches!(tokens.first(), Some(TokenTree::Ident(word)) if word == "move")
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
