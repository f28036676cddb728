//! Callbacks.
//!
//! They are kept as tokens. To parse a closure takes syn's feature `full`, which would add seconds
//! to every user's first build, and the compiler parses it anyway.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Lit, Token};

use super::fragments::{has_operator, keep_fragments_whole, parenthesized};
use super::list::{self, Parsed};
use super::rule::starts_option;
use super::{Field, is_punct};
use crate::Diagnostic;

/// A closure, or any other expression that can be called with the scanner.
#[derive(Clone)]
pub struct Callback {
    /// A closure's tokens up to its second `|`; none for any other expression.
    pub head: Vec<TokenTree>,
    /// The rest of the closure, or the whole expression.
    pub body: TokenStream,
    /// A closure's parameters after the scanner, once they are taken out of its head.
    pub groups: Vec<Field>,
    /// Where it starts.
    pub span: Span,
    /// `reads = …`
    pub reads: Option<Reads>,
}

/// How much of the text after its match a callback needs. The runtime has the same enum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Reads {
    Match,
    AsNeeded,
    Rest,
}

impl Reads {
    /// The `= value` after the option `name`.
    pub(super) fn parse(name: &Ident, input: ParseStream<'_>) -> Parsed<Self> {
        let value = input.parse::<Token![=]>().and_then(|_| Ident::parse_any(input));
        match value.map(|value| value.to_string()).as_deref() {
            Ok("match") => Ok(Self::Match),
            Ok("as_needed") => Ok(Self::AsNeeded),
            Ok("rest") => Ok(Self::Rest),
            _ => Err(list::malformed(
                name.span(),
                "reads = match`, `reads = as_needed` or `reads = rest",
            )),
        }
    }
}

impl Callback {
    pub(super) fn parse(input: ParseStream<'_>) -> Parsed<Self> {
        if input.peek(Lit) {
            let error = Diagnostic::error(
                input.span(),
                "expected a callback or an option, not a second literal",
            );
            return Err(error
                .help("write one attribute for each pattern, and a priority as `priority = 3`"));
        }
        Self::parse_expression(input)
    }

    /// Parses the error of a `reject`. An expression that is not a closure is wrapped in one that returns it.
    pub(super) fn parse_value(input: ParseStream<'_>) -> Parsed<Self> {
        let mut callback = Self::parse_expression(input)?;
        if !callback.is_closure() {
            callback.head = quote!(|_|).into_iter().collect();
        }
        Ok(callback)
    }

    fn parse_expression(input: ParseStream<'_>) -> Parsed<Self> {
        let span = input.span();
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
            groups: Vec::new(),
            span,
            reads: None,
        })
    }

    /// Moves the parameters after the first from the head to `groups`.
    pub(super) fn take_groups(&mut self) -> Parsed {
        let mut angles = 0_usize;
        let comma = (1..self.head.len()).find(|&index| {
            let token = &self.head[index];
            let closes = is_punct(token, '>') && !starts_arrow(&self.head[index - 1]);
            angles = (angles + usize::from(is_punct(token, '<'))).saturating_sub(closes.into());
            angles == 0 && is_punct(token, ',')
        });
        if let Some(comma) = comma.filter(|&comma| comma + 1 < self.head.len()) {
            let parameters = self.head.drain(comma..self.head.len() - 1).skip(1);
            self.groups = Field::parameters(parameters.collect())?;
        }
        Ok(())
    }

    /// Whether the callback is a closure.
    pub fn is_closure(&self) -> bool {
        !self.head.is_empty()
    }

    /// Whether the callback is an expression such as `*F`, which needs parentheses to be called.
    pub fn has_operator(&self) -> bool {
        !self.is_closure() && has_operator(&Group::new(Delimiter::None, self.body.clone()))
    }
}

impl ToTokens for Callback {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.head.iter().cloned().chain(self.body.clone()));
    }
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

pub(super) fn starts_with_move(tokens: &[TokenTree]) -> bool {
    matches!(tokens.first(), Some(TokenTree::Ident(word)) if word == "move")
}
