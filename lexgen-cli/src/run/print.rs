//! The two formats of tokens. Users store them, so they never change.

use std::fmt::Write as _;
use std::io::{self, Write};
use std::ops::Range;

use lexgen_codegen::syntax::Fields;
use lexgen_runtime::__private::{SnapshotLine, is_invisible, needs_no_escape, push_number};

use super::lexer::Found;
use crate::args::TokenFormat;
use crate::grammar::Grammar;
use crate::terminal::{ASIDE, ERROR, Output, TOKEN};

/// One token or error.
pub struct Record<'a> {
    pub found: Found,
    pub text: &'a [u8],
    pub span: Range<u64>,
    /// The line and the column.
    pub position: (usize, usize),
}

pub struct Printer<'a> {
    grammar: &'a Grammar,
    format: TokenFormat,
    /// By variant.
    names: Vec<String>,
    /// The input, if there are several.
    file: Option<String>,
    /// The line that is being spelled, and the token in it. They are kept for their memory.
    line: Vec<u8>,
    token: String,
    pub out: &'a mut Output,
}

impl<'a> Printer<'a> {
    pub fn new(grammar: &'a Grammar, format: TokenFormat, out: &'a mut Output) -> Self {
        let names = grammar.tokens().map(|token| grammar.name(token)).collect();
        Self { grammar, format, names, file: None, line: Vec::new(), token: String::new(), out }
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

    pub fn print(&mut self, record: &Record<'_>) -> io::Result<()> {
        self.line.clear();
        match self.format {
            TokenFormat::Text => self.spell_text(record)?,
            TokenFormat::Json => self.spell_json(record)?,
        }
        self.line.push(b'\n');
        self.out.write_all(&self.line)
    }

    /// What a derived `Debug` would show, with `..` for a value that only the user's code knows.
    fn spell_token(&mut self, record: &Record<'_>) {
        let (definition, token) = (&self.grammar.analysis.definition, &mut self.token);
        token.clear();
        let (variant, has_callback) = match record.found {
            Found::Token { variant, has_callback } => (variant, has_callback),
            Found::Unmatched(Some(variant)) => (variant, false),
            _ if definition.settings.error.is_some() => return token.push_str("Err(..)"),
            _ => return token.push_str("Err(())"),
        };
        token.push_str(&self.names[variant.0]);
        match definition.variants[variant.0].fields {
            Fields::Unit | Fields::Other => {}
            Fields::One(_) if has_callback => token.push_str("(..)"),
            Fields::One(_) if self.grammar.analysis.grammar.utf8 => {
                _ = write!(token, "({:?})", String::from_utf8_lossy(record.text));
            }
            Fields::One(_) => _ = write!(token, "({:?})", record.text),
        }
    }

    fn spell_text(&mut self, record: &Record<'_>) -> io::Result<()> {
        self.spell_token(record);
        let (token, text) = (&self.token, record.text);
        let offset = |offset| usize::try_from(offset).map_err(io::Error::other);
        let span = offset(record.span.start)?..offset(record.span.end)?;
        SnapshotLine { position: record.position, span, token, text }.push_to(&mut self.line);
        if self.out.coloured {
            let line = String::from_utf8_lossy(&self.line);
            let name = token.split('(').next().unwrap_or_default();
            let (place, rest) = line.split_once(name).unwrap_or_default();
            let style = if matches!(record.found, Found::Token { .. }) { TOKEN } else { ERROR };
            self.line = format!("{ASIDE}{place}{ASIDE:#}{style}{name}{style:#}{rest}").into();
        }
        Ok(())
    }

    fn spell_json(&mut self, record: &Record<'_>) -> io::Result<()> {
        let (out, (line, column)) = (&mut self.line, record.position);
        out.extend_from_slice(b"{\"token\":");
        match record.found {
            Found::Token { variant, .. } | Found::Unmatched(Some(variant)) => {
                push_json_string(out, self.names[variant.0].as_bytes())?;
            }
            Found::Unmatched(None) | Found::Rejected => out.extend_from_slice(b"null"),
        }
        out.extend_from_slice(b",\"text\":");
        push_json_string(out, record.text)?;
        let mut push_field = |key: &str, number| {
            out.extend_from_slice(key.as_bytes());
            push_number(out, number);
        };
        push_field(",\"start\":", record.span.start);
        push_field(",\"end\":", record.span.end);
        push_field(",\"line\":", line as u64);
        push_field(",\"column\":", column as u64);
        if !record.text.is_ascii() && std::str::from_utf8(record.text).is_err() {
            out.extend_from_slice(b",\"bytes\":\"");
            record.text.iter().try_for_each(|byte| write!(out, "{byte:02x}"))?;
            out.push(b'"');
        }
        if let Some(file) = &self.file {
            out.extend_from_slice(b",\"file\":");
            push_json_string(out, file.as_bytes())?;
        }
        out.push(b'}');
        Ok(())
    }
}

/// Escapes more than JSON demands: all that a snapshot does. What is not UTF-8 becomes U+FFFD.
fn push_json_string(out: &mut Vec<u8>, text: &[u8]) -> io::Result<()> {
    out.push(b'"');
    if needs_no_escape(text) {
        out.extend_from_slice(text);
    } else {
        for character in String::from_utf8_lossy(text).chars() {
            match character {
                '"' | '\\' | '\t' | '\n' | '\r' => write!(out, "{}", character.escape_default())?,
                _ if is_invisible(character) => write!(out, "\\u{:04x}", u32::from(character))?,
                _ => out.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
            }
        }
    }
    out.push(b'"');
    Ok(())
}
