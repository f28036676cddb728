//! Comma-separated options, where a mistake in one does not hide the next.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{Attribute, Ident, Meta, Token};

use crate::{Diagnostic, Diagnostics};

pub(super) type Parsed<T = ()> = Result<T, Diagnostic>;

/// What stands between an option's or an attribute's brackets.
pub(super) struct List {
    pub tokens: TokenStream,
    /// Where to point if something is missing.
    pub span: Span,
}

pub(super) fn name_span(attribute: &Attribute) -> Span {
    attribute.path().span()
}

impl List {
    /// `usage` shows what the attribute should look like.
    pub fn of(attribute: &Attribute, usage: &str) -> Parsed<Self> {
        match &attribute.meta {
            Meta::List(list) => {
                Ok(Self { tokens: list.tokens.clone(), span: name_span(attribute) })
            }
            _ => Err(malformed(name_span(attribute), usage)),
        }
    }

    /// The list in the brackets that come next, if any do.
    pub fn next(input: ParseStream<'_>, delimiter: Delimiter) -> Option<Self> {
        let group = input.step(|cursor| match cursor.group(delimiter) {
            Some((inside, span, rest)) => {
                Ok((Self { tokens: inside.token_stream(), span: span.join() }, rest))
            }
            None => Err(cursor.error("expected a list")),
        });
        group.ok()
    }

    /// The parentheses after the option `name`.
    pub fn after(name: &Ident, input: ParseStream<'_>, usage: &str) -> Parsed<Self> {
        Self::next(input, Delimiter::Parenthesis).ok_or_else(|| malformed(name.span(), usage))
    }

    /// Calls `item` with each item and its position. Returns whether all were free of mistakes.
    pub fn each(
        self,
        diagnostics: &mut Diagnostics,
        mut item: impl FnMut(ParseStream<'_>, usize, &mut Diagnostics) -> Parsed,
    ) -> bool {
        let mut sound = true;
        let items = |input: ParseStream<'_>| {
            let mut position = 0;
            while !input.is_empty() {
                // logos needs no comma after `option(…)`.
                let ends_in_group = input.peek(Ident::peek_any) && input.peek2(syn::token::Paren);
                let fork = input.fork();
                let mut result = item(&fork, position, diagnostics);
                if result.is_ok() {
                    input.advance_to(&fork);
                    if !input.is_empty() && !input.peek(Token![,]) && !ends_in_group {
                        result =
                            Err(Diagnostic::error(input.span(), "expected a comma before this"));
                    }
                }
                if let Err(diagnostic) = result {
                    diagnostics.push(diagnostic);
                    sound = false;
                    skip_item(input)?;
                }
                input.parse::<Option<Token![,]>>()?;
                position += 1;
            }
            Ok(())
        };
        if let Err(error) = items.parse2(self.tokens) {
            diagnostics.push(error);
            return false;
        }
        sound
    }

    /// The list as names.
    pub fn names(self, usage: &str) -> Parsed<Vec<Ident>> {
        let names =
            syn::punctuated::Punctuated::<Ident, Token![,]>::parse_terminated.parse2(self.tokens);
        match names {
            Ok(names) if !names.is_empty() => Ok(names.into_iter().collect()),
            _ => Err(malformed(self.span, usage)),
        }
    }
}

/// Moves to the next comma that is not inside a type such as `Map<K, V>`.
fn skip_item(input: ParseStream<'_>) -> syn::Result<()> {
    let mut depth = 0_usize;
    while !input.is_empty() && (depth > 0 || !input.peek(Token![,])) {
        match input.parse()? {
            TokenTree::Punct(angle) if angle.as_char() == '<' => depth += 1,
            TokenTree::Punct(angle) if angle.as_char() == '>' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

/// Returns the next identifier without taking it, or an empty string if something else comes next.
pub(super) fn peek_name(input: ParseStream<'_>) -> String {
    Ident::parse_any(&input.fork()).map(|name| name.to_string()).unwrap_or_default()
}

pub(super) fn malformed(span: Span, usage: &str) -> Diagnostic {
    Diagnostic::error(span, format!("expected `{usage}`"))
}

/// The name of an option, which is one of `known`.
pub(super) fn option_name(input: ParseStream<'_>, known: &[&str]) -> Parsed<Ident> {
    let span = input.span();
    let name = Ident::parse_any(input)
        .map_err(|_| Diagnostic::error(span, "expected the name of an option").one_of(known))?;
    if known.iter().any(|known| name == known) {
        Ok(name)
    } else {
        Err(Diagnostic::unknown("option", &name.to_string(), span, known))
    }
}

/// The `= value` after the option `name`.
pub(super) fn value<T: Parse>(name: &Ident, input: ParseStream<'_>, example: &str) -> Parsed<T> {
    let value = input.parse::<Token![=]>().and_then(|_| input.parse());
    value.map_err(|_| malformed(name.span(), &format!("{name} = {example}")))
}

/// The `= number` after the option `name`.
pub(super) fn number(name: &Ident, input: ParseStream<'_>) -> Parsed<usize> {
    let number: syn::LitInt = value(name, input, "<a whole number>")?;
    number.base10_parse().map_err(|_| {
        let problem = if number.base10_digits().starts_with('-') { "negative" } else { "so large" };
        Diagnostic::error(number.span(), format!("`{name}` cannot be {problem}"))
    })
}

/// Sets an option that may be given once.
pub(super) fn set<T>(slot: &mut Option<T>, name: &Ident, value: T) -> Parsed {
    if slot.is_some() {
        return Err(
            Diagnostic::error(name.span(), format!("`{name}` is given twice")).help("remove one")
        );
    }
    *slot = Some(value);
    Ok(())
}

/// The `(unused)` after `allow`.
pub(super) fn allow_unused(name: &Ident, input: ParseStream<'_>) -> Parsed<bool> {
    let lints = List::after(name, input, "allow(unused)")?.names("allow(unused)")?;
    match lints.iter().find(|&lint| lint != "unused") {
        Some(other) => {
            Err(Diagnostic::unknown("warning", &other.to_string(), other.span(), &["unused"]))
        }
        None => Ok(true),
    }
}
