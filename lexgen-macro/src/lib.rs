//! The derive macros of lexgen. Use them through `lexgen-runtime` or `lexgen-logos`.

#![forbid(unsafe_code)]

mod manual;

use lexgen_codegen::Dialect;
use proc_macro::{Literal, TokenStream, TokenTree};

/// Implements `Lexer` for an enum, from the rules on its variants.
///
/// At each position, the rule with the longest match wins. At equal length the higher priority wins,
/// and then a `#[token]` wins over a pattern. This page lists every attribute, and
/// [the manual](../lexgen_runtime/manual/attributes/index.html) explains each with examples.
///
/// # On a variant
///
/// | attribute | meaning |
/// |---|---|
/// | `#[token("text", …)]` | a rule that matches exactly this text |
/// | `#[regex("pattern", …)]` | a rule that matches this pattern, in the syntax of the regex crate |
/// | `#[lexer(name = "a number")]` | what error messages call this token |
/// | `#[lexer(trivia)]` | a cursor hides this token from the parser |
/// | `#[lexer(unmatched)]` | this token stands for text that no rule matches |
/// | `#[lexer(unmatched(until_match))]` | the same, and that text ends at the first position where a rule matches |
/// | `#[lexer(eof)]` | this token comes once at the end of the source |
/// | `#[lexer(allow(unused))]` | silences the warnings about this variant's rules |
///
/// One unnamed field receives the callback's value, or else the matched text. A named field receives
/// the capture group of the same name, `(?<name>…)`.
///
/// # After a pattern
///
/// | option | meaning |
/// |---|---|
/// | a closure or a function, first; or `callback = f` | runs when the rule has won. It takes `&mut Scanner` |
/// | `priority = 3` | replaces the default, which is about twice the length of the shortest match |
/// | `ignore(case)`, `ignore(ascii_case)` | ignores the case of all letters, or of ASCII letters |
/// | `followed_by = "re"`, `not_followed_by = "re"` | the text after the match must, or must not, start with `re` |
/// | `preceded_by = "re"`, `not_preceded_by = "re"` | the one character before the match must, or must not, match `re` |
/// | `also = "re"`, `except = "re"` | the matched text must, or must not, match `re` |
/// | `mode = Text`, `mode = [Main, Text]` | the modes in which the rule applies. The default is the first mode only |
/// | `then = push(Text)`, `pop`, `switch(Text)`, `nest` or `unnest` | changes the mode after the match |
/// | `reads = match`, `as_needed` or `rest` | how much text the callback needs in a stream |
/// | `allow(unused)` | silences the warnings about this rule |
/// | `allow_greedy` | does nothing. It is accepted because logos needs it |
///
/// A rule whose whole pattern is `\z` or `$` acts at the end of the source, in its modes.
///
/// # On the enum
///
/// These go in `#[lexer(…)]`.
///
/// | option | meaning |
/// |---|---|
/// | `skip "pattern"`, `skip("pattern", …)` | a rule whose matches are dropped |
/// | `reject("pattern", error, …)` | a rule whose matches are errors |
/// | `more("pattern", …)` | a rule whose match becomes the start of the next token |
/// | `subpattern name = "pattern"` | lets any pattern use this one as `(?&name)` |
/// | `first_rule_wins` | at equal length, the earlier rule wins, as in flex |
/// | `modes(Main, Text, …)` | declares modes. For an enum `Token`, it defines the enum `TokenMode` |
/// | `kind = Kind` | defines `Kind`, with the same variants and no fields, and `KindSet` |
/// | `extras = T` | the type of `scanner.extras`, the callbacks' state |
/// | `restore_extras` | a cursor puts the extras back when it is steered or rewound |
/// | `error = T`, `error(T, callback)` | the error type, and how its default value is made |
/// | `utf8 = false` | the source is `[u8]`, not `str` |
/// | `allow(unused)` | silences all warnings |
/// | `limits(states = n, …)` | sets `states`, `table_bytes`, `pattern_size`, `nesting` or `mode_depth` |
/// | `export_dir = "folder"` | writes graphs of the automaton during the build |
/// | `source = T` | the source is a `T`, which derefs to `str` or `[u8]` |
/// | `lifetime = 'a`, `lifetime = none` | which of the enum's lifetimes is the source's |
/// | `type T = X` | implements `Lexer` only for this value of the type parameter `T` |
/// | `crate = path` | the path of `lexgen_runtime`, if you reach it through a re-export |
///
/// # On a mode
///
/// These follow the mode's name, as in `modes(Main, Strict(include = Main))`.
///
/// | option | meaning |
/// |---|---|
/// | `include = Main`, `include = [A, B]` | the rules of those modes apply here too |
/// | `fallback = Main`, `fallback = pop` | where no rule of this mode matches, the scanner leaves it and tries again |
/// | `allow(unused)` | silences the warnings about this mode |
#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    lexgen_codegen::derive(input.into(), Dialect::Native).into()
}

/// Implements `Logos` for an enum, from the attributes that logos reads.
///
/// It also takes every option of `#[derive(Lexer)]`, with `#[logos(…)]` in place of `#[lexer(…)]`.
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, error, end))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    let debug = cfg!(feature = "logos_debug");
    lexgen_codegen::derive(input.into(), Dialect::Logos { debug }).into()
}

/// Expands to the text of the manual's page with this name. Only `cargo doc` runs it, and it is no
/// part of the API.
#[doc(hidden)]
#[proc_macro]
#[allow(clippy::needless_pass_by_value, reason = "the compiler fixes the signature")]
pub fn manual_page(name: TokenStream) -> TokenStream {
    let text = manual::page(&name.to_string())
        .unwrap_or_else(|error| format!("The page `docs/{name}.md` could not be read: {error}."));
    TokenTree::Literal(Literal::string(&text)).into()
}
