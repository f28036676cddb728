//! The derive macros of lexgen. Use them through `lexgen-runtime` or `lexgen-logos`.

#![forbid(unsafe_code)]

use lexgen_codegen::Dialect;
use proc_macro::TokenStream;

/// Implements `Lexer` for an enum, from the patterns on its variants.
///
/// | where | attribute |
/// |---|---|
/// | on a variant | `#[token("text", …)]`, `#[regex("pattern", …)]` |
/// | on a variant | `#[lexer(name = "…")]`, `#[lexer(unmatched)]`, `#[lexer(eof)]`, `#[lexer(trivia)]` |
/// | on the enum | `#[lexer(skip "pattern")]`, `#[lexer(skip("pattern", …))]`, `#[lexer(reject("pattern", error, …))]` |
/// | on the enum | `kind = Kind`, `extras = T`, `error = T`, `error(T, callback)`, `utf8 = false`, `modes(…)`, `subpattern name = "…"`, `type T = X`, `lifetime = 'a`, `crate = path`, `export_dir = "…"`, `limits(…)`, `allow(unused)` |
/// | after a pattern | a callback, `priority = n`, `ignore(case)`, `also`, `except`, `followed_by`, `not_followed_by`, `mode`, `then`, `reads`, `allow(unused)` |
///
/// A named field, or a further parameter of a closure, takes the group of its name: `(?<name>…)`.
///
/// The longest match wins, then the higher priority, then a `#[token]`. `docs/grammar.md` in the
/// repository is the full reference.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    lexgen_codegen::derive(input.into(), Dialect::Native).into()
}

/// Implements `Logos` for an enum, from the attributes that logos reads.
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, error, end))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    let debug = cfg!(feature = "logos_debug");
    lexgen_codegen::derive(input.into(), Dialect::Logos { debug }).into()
}
