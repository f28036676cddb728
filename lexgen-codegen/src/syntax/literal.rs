//! String and byte-string literals.

use lexgen_automata::model::{self, Name};
use proc_macro2::{Ident, Span};
use syn::Lit;
use syn::parse::{Parse, ParseStream};

/// A pattern or a token's text.
pub type Literal = model::Literal<Span>;

/// A [`Literal`] that syn can parse.
pub(super) struct Written(pub Literal);

impl Parse for Written {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let (bytes, unicode, span) = match (input.span(), input.parse()) {
            (_, Ok(Lit::Str(text))) => (text.value().into_bytes(), true, text.span()),
            (_, Ok(Lit::ByteStr(bytes))) => (bytes.value(), false, bytes.span()),
            (span, _) => {
                let message = "expected a string or a byte string, such as \"[a-z]+\"";
                return Err(syn::Error::new(span, message));
            }
        };
        Ok(Self(Literal { bytes, unicode, span }))
    }
}

pub(crate) fn name_of(name: &Ident) -> Name<Span> {
    Name { text: name.to_string(), span: name.span() }
}

/// A pattern for a message. One with backslashes is shown as a raw string, as it is most likely written.
pub(super) fn abridged(pattern: &[u8]) -> String {
    let shown = quoted(pattern);
    let without_backslashes = shown.replace(r"\\", "");
    if shown == without_backslashes || without_backslashes.contains('\\') || shown.starts_with('b')
    {
        return shown;
    }
    format!("r{}", shown.replace(r"\\", r"\"))
}

/// A text as a Rust literal, cut short if it is long.
pub(crate) fn quoted(bytes: &[u8]) -> String {
    const MOST: usize = 60;
    match std::str::from_utf8(bytes) {
        Ok(text) => match text.char_indices().nth(MOST) {
            Some((end, _)) => format!("{:?}…", &text[..end]),
            None => format!("{text:?}"),
        },
        Err(_) if bytes.len() > MOST => format!("b\"{}\"…", bytes[..MOST].escape_ascii()),
        Err(_) => format!("b\"{}\"", bytes.escape_ascii()),
    }
}
