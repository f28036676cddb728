//! The two formats of tokens. Users store them, so they never change.

use std::fmt::{self, Display, Write as _};
use std::io::{self, Write};
use std::ops::Range;

use lexgen_codegen::syntax::Fields;
use lexgen_runtime::__private::{SnapshotLine, is_invisible};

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
    pub out: &'a mut Output,
}

impl<'a> Printer<'a> {
    pub fn new(grammar: &'a Grammar, format: TokenFormat, out: &'a mut Output) -> Self {
        let names = grammar.tokens().map(|token| grammar.name(token)).collect();
        Self { grammar, format, names, file: None, out }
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
        match self.format {
            TokenFormat::Text => self.print_text(record),
            TokenFormat::Json => self.print_json(record),
        }
    }

    /// What a derived `Debug` would show, with `..` for a value that only the user's code knows.
    fn debug_form(&self, record: &Record<'_>) -> String {
        let definition = &self.grammar.analysis.definition;
        let (variant, has_callback) = match record.found {
            Found::Token { variant, has_callback } => (variant, has_callback),
            Found::Unmatched(Some(variant)) => (variant, false),
            _ if definition.settings.error.is_some() => return "Err(..)".to_owned(),
            _ => return "Err(())".to_owned(),
        };
        let name = &self.names[variant.0];
        match definition.variants[variant.0].fields {
            Fields::Unit | Fields::Other => name.clone(),
            Fields::One(_) if has_callback => format!("{name}(..)"),
            Fields::One(_) if self.grammar.analysis.grammar.utf8 => {
                format!("{name}({:?})", String::from_utf8_lossy(record.text))
            }
            Fields::One(_) => format!("{name}({:?})", record.text),
        }
    }

    fn print_text(&mut self, record: &Record<'_>) -> io::Result<()> {
        let (token, text) = (&self.debug_form(record), record.text);
        let offset = |offset| usize::try_from(offset).map_err(io::Error::other);
        let span = offset(record.span.start)?..offset(record.span.end)?;
        let line = SnapshotLine { position: record.position, span, token, text };
        if !self.out.coloured {
            return writeln!(self.out, "{line}");
        }
        let line = line.to_string();
        let name = token.split('(').next().unwrap_or_default();
        let (place, rest) = line.split_once(name).unwrap_or_default();
        let style = if matches!(record.found, Found::Token { .. }) { TOKEN } else { ERROR };
        writeln!(self.out, "{ASIDE}{place}{ASIDE:#}{style}{name}{style:#}{rest}")
    }

    fn print_json(&mut self, record: &Record<'_>) -> io::Result<()> {
        match record.found {
            Found::Token { variant, .. } | Found::Unmatched(Some(variant)) => {
                write!(self.out, "{{\"token\":{}", JsonString(&self.names[variant.0]))?;
            }
            Found::Unmatched(None) | Found::Rejected => write!(self.out, "{{\"token\":null")?,
        }
        let (Range { start, end }, (line, column)) = (&record.span, record.position);
        let text = String::from_utf8_lossy(record.text);
        write!(self.out, ",\"text\":{},\"start\":{start},\"end\":{end}", JsonString(&text))?;
        write!(self.out, ",\"line\":{line},\"column\":{column}")?;
        if text.as_bytes() != record.text {
            self.out.write_all(b",\"bytes\":\"")?;
            record.text.iter().try_for_each(|byte| write!(self.out, "{byte:02x}"))?;
            self.out.write_all(b"\"")?;
        }
        if let Some(file) = &self.file {
            write!(self.out, ",\"file\":{}", JsonString(file))?;
        }
        self.out.write_all(b"}\n")
    }
}

/// Escapes more than JSON demands: all that a snapshot does.
struct JsonString<'a>(&'a str);

impl Display for JsonString<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_char('"')?;
        for character in self.0.chars() {
            match character {
                '"' | '\\' | '\t' | '\n' | '\r' => write!(out, "{}", character.escape_default())?,
                _ if is_invisible(character) => write!(out, "\\u{:04x}", u32::from(character))?,
                _ => out.write_char(character)?,
            }
        }
        out.write_char('"')
    }
}
