//! The two formats of tokens. Users store them, so they never change.

use std::io::{self, Write};
use std::ops::Range;

use lexgen_codegen::syntax::{self, Fields};
use lexgen_runtime::__private::{
    LineCounter, is_invisible, push_if_plain, push_number, push_place, push_text, push_token,
};

use super::lexer::Found;
use super::places::Places;
use crate::args::TokenFormat;
use crate::grammar::{Grammar, Token};
use crate::terminal::{ASIDE, ERROR, Output, TOKEN};

/// How much output is gathered for one write.
const HELD_BYTES: usize = 64 << 10;

/// The text that one read has settled, and its tokens.
pub struct Piece {
    /// Where it starts in the input.
    pub offset: u64,
    pub text: Vec<u8>,
    pub tokens: Vec<(Found, Range<u64>)>,
}

/// One token or error.
struct Record<'a> {
    found: Found,
    text: &'a [u8],
    span: Range<u64>,
    /// The line and the column.
    position: (usize, usize),
}

/// What is printed of a variant.
struct Variant {
    /// As the format has it.
    name: Vec<u8>,
    has_value: bool,
}

pub struct Printer<'a> {
    format: TokenFormat,
    variants: Vec<Variant>,
    /// What an error is spelled as.
    error: &'static str,
    is_text: bool,
    /// The input, if there are several.
    file: Option<String>,
    /// The lines that are not written yet.
    lines: Vec<u8>,
    out: &'a mut Output,
}

impl<'a> Printer<'a> {
    pub fn new(grammar: &Grammar, format: TokenFormat, out: &'a mut Output) -> Self {
        let definition = &grammar.analysis.definition;
        let variant = |(token, written): (Token, &syntax::Variant)| {
            let mut name = Vec::new();
            match format {
                TokenFormat::Text => push_token(&mut name, &grammar.name(token)),
                TokenFormat::Json => push_json_string(&mut name, grammar.name(token).as_bytes()),
            }
            Variant { name, has_value: matches!(written.fields, Fields::One(_)) }
        };
        Self {
            format,
            variants: grammar.tokens().zip(&definition.variants).map(variant).collect(),
            error: if definition.settings.error.is_some() { "Err(..)" } else { "Err(())" },
            is_text: grammar.analysis.grammar.utf8,
            file: None,
            lines: Vec::new(),
            out,
        }
    }

    /// Starts one of several inputs.
    pub fn announce(&mut self, path: &std::path::Path) -> io::Result<()> {
        self.file = Some(path.to_string_lossy().into_owned());
        match self.format {
            TokenFormat::Text => {
                self.out.heading(&format!("==> {} <==", crate::terminal::path_name(path)))
            }
            TokenFormat::Json => Ok(()),
        }
    }

    /// Prints one input, and returns the line at which its pieces end.
    pub fn print_all(&mut self, pieces: impl IntoIterator<Item = Piece>) -> io::Result<usize> {
        let mut lines = LineCounter::default();
        for Piece { offset, text, tokens } in pieces {
            let mut places = Places::new(&mut lines, &text);
            let within = |position: u64| usize::try_from(position - offset).unwrap_or(text.len());
            for (found, span) in tokens {
                let (start, end) = (within(span.start), within(span.end));
                self.print(&Record {
                    found,
                    text: &text[start..end],
                    span,
                    position: places.at(start),
                })?;
            }
            places.at(text.len());
            // The next piece may wait for a person or for another program.
            self.flush()?;
        }
        Ok(lines.position(None).0)
    }

    #[inline]
    fn print(&mut self, record: &Record<'_>) -> io::Result<()> {
        match self.format {
            TokenFormat::Text if self.out.coloured => self.spell_in_colour(record),
            TokenFormat::Text => self.spell_text(record),
            TokenFormat::Json => self.spell_json(record),
        }
        if self.lines.len() < HELD_BYTES { Ok(()) } else { self.flush() }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.write_all(&self.lines)?;
        self.lines.clear();
        self.out.flush()
    }

    /// What a derived `Debug` would show, with `..` for a value that only the user's code knows.
    #[inline]
    fn spell_token(&mut self, record: &Record<'_>) {
        let out = &mut self.lines;
        let (variant, has_callback) = match record.found {
            Found::Token { variant, has_callback } => (&self.variants[variant.0], has_callback),
            Found::Unmatched(Some(variant)) => (&self.variants[variant.0], false),
            _ => return push_token(out, self.error),
        };
        out.extend_from_slice(&variant.name);
        if variant.has_value && has_callback {
            out.extend_from_slice(b"(..)");
        } else if variant.has_value {
            out.push(b'(');
            push_debug(out, record.text, self.is_text);
            out.push(b')');
        }
    }

    #[inline]
    fn spell_text(&mut self, record: &Record<'_>) {
        push_place(&mut self.lines, record.position, &record.span);
        self.spell_token(record);
        push_text(&mut self.lines, record.text);
    }

    fn spell_in_colour(&mut self, record: &Record<'_>) {
        let style = if matches!(record.found, Found::Token { .. }) { TOKEN } else { ERROR };
        _ = write!(self.lines, "{ASIDE}");
        push_place(&mut self.lines, record.position, &record.span);
        _ = write!(self.lines, "{ASIDE:#}{style}");
        let start = self.lines.len();
        self.spell_token(record);
        let name = self.lines[start..].iter().take_while(|byte| !b"( ".contains(byte));
        let name_end = start + name.count();
        self.lines.splice(name_end..name_end, format!("{style:#}").into_bytes());
        push_text(&mut self.lines, record.text);
    }

    fn spell_json(&mut self, record: &Record<'_>) {
        let (out, (line, column)) = (&mut self.lines, record.position);
        out.extend_from_slice(b"{\"token\":");
        match record.found {
            Found::Token { variant, .. } | Found::Unmatched(Some(variant)) => {
                out.extend_from_slice(&self.variants[variant.0].name);
            }
            Found::Unmatched(None) | Found::Rejected => out.extend_from_slice(b"null"),
        }
        out.extend_from_slice(b",\"text\":");
        push_json_string(out, record.text);
        push_json_number(out, ",\"start\":", record.span.start);
        push_json_number(out, ",\"end\":", record.span.end);
        push_json_number(out, ",\"line\":", line as u64);
        push_json_number(out, ",\"column\":", column as u64);
        if !record.text.is_ascii() && std::str::from_utf8(record.text).is_err() {
            out.extend_from_slice(b",\"bytes\":\"");
            record.text.iter().for_each(|byte| _ = write!(out, "{byte:02x}"));
            out.push(b'"');
        }
        if let Some(file) = &self.file {
            out.extend_from_slice(b",\"file\":");
            push_json_string(out, file.as_bytes());
        }
        out.extend_from_slice(b"}\n");
    }
}

/// Appends the `Debug` form of a `&str` or of a `&[u8]`.
fn push_debug(out: &mut Vec<u8>, text: &[u8], is_str: bool) {
    if !is_str {
        return push_token(out, &format!("{text:?}"));
    }
    out.push(b'"');
    if push_if_plain(out, text) {
        out.push(b'"');
    } else {
        push_token(out, &format!("{:?}", String::from_utf8_lossy(text))[1..]);
    }
}

#[inline]
fn push_json_number(out: &mut Vec<u8>, key: &str, number: u64) {
    out.extend_from_slice(key.as_bytes());
    push_number(out, number);
}

/// Escapes more than JSON demands: all that a snapshot does. What is not UTF-8 becomes U+FFFD.
fn push_json_string(out: &mut Vec<u8>, text: &[u8]) {
    out.push(b'"');
    if !push_if_plain(out, text) {
        for character in String::from_utf8_lossy(text).chars() {
            match character {
                '"' | '\\' | '\t' | '\n' | '\r' => {
                    _ = write!(out, "{}", character.escape_default());
                }
                _ if is_invisible(character) => _ = write!(out, "\\u{:04x}", u32::from(character)),
                _ => out.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
            }
        }
    }
    out.push(b'"');
}
