//! String and byte-string literals.

use std::fmt::Write;

use lexgen_automata::pattern;
use proc_macro2::Span;
use syn::Lit;
use syn::parse::{Parse, ParseStream};

/// A pattern or a token's text.
#[derive(Clone, Debug)]
pub struct Literal {
    /// Its value.
    pub bytes: Vec<u8>,
    /// It is a string, not a byte string.
    pub unicode: bool,
    /// Where it is written.
    pub span: Span,
}

impl Parse for Literal {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let span = input.span();
        match input.parse() {
            Ok(Lit::Str(text)) => {
                Ok(Self { bytes: text.value().into_bytes(), unicode: true, span: text.span() })
            }
            Ok(Lit::ByteStr(bytes)) => {
                Ok(Self { bytes: bytes.value(), unicode: false, span: bytes.span() })
            }
            _ => {
                Err(syn::Error::new(span, "expected a string or a byte string, such as \"[a-z]+\""))
            }
        }
    }
}

impl Literal {
    /// The value as the text of a regex.
    pub(crate) fn as_regex(&self) -> String {
        self.spell(str::to_owned)
    }

    /// The text of a regex that matches just the value.
    pub(crate) fn escaped(&self) -> String {
        self.spell(pattern::escape)
    }

    fn spell(&self, text: fn(&str) -> String) -> String {
        if self.unicode {
            return text(&String::from_utf8_lossy(&self.bytes));
        }
        let mut spelled = String::new();
        for &byte in &self.bytes {
            if byte.is_ascii() {
                spelled += &text(char::from(byte).encode_utf8(&mut [0]));
            } else {
                let _ = write!(spelled, "\\x{byte:02X}");
            }
        }
        spelled
    }

    /// The value in quotes, for a message.
    pub fn abridged(&self) -> String {
        quoted(&self.bytes)
    }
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
