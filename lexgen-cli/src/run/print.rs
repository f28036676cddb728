//! The two formats of tokens. Users store them, so JSON can only gain keys, and the text never changes.

use std::io::{self, Write};
use std::ops::Range;

use lexgen_codegen::syntax;
use lexgen_runtime::__private::{LineCounter, push_if_plain, push_place, push_text, push_token};

use super::fields::{Fields, Group};
use super::json::{push_json_bytes, push_json_groups, push_json_number, push_json_string};
use super::lexer::Found;
use super::marks::Marks;
use super::places::Places;
use crate::args::TokenFormat;
use crate::grammar::{Doubt, Grammar, Token};
use crate::terminal::{ASIDE, ERROR, Output, TOKEN, UNSURE};

/// How much output is gathered for one write.
const HELD_BYTES: usize = 64 << 10;

/// The text that one read has settled, and its tokens.
pub struct Piece {
    /// Where it starts in the input.
    pub offset: u64,
    pub text: Vec<u8>,
    pub tokens: Vec<(Found, Range<u64>)>,
    /// The groups of one token after another.
    pub groups: Vec<Option<Range<usize>>>,
}

/// One token or error.
struct Record<'a> {
    found: Found,
    text: &'a [u8],
    span: Range<u64>,
    /// The line and the column.
    position: (usize, usize),
    groups: &'a [Option<Group<'a>>],
    /// What its callback could have changed.
    doubt: Option<Doubt>,
    /// An earlier callback could have changed where it starts, or the mode.
    follows_doubt: bool,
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
    /// By rule.
    fields: Vec<Fields>,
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
            Variant {
                name,
                has_value: matches!(
                    written.fields,
                    syntax::Fields::One(_) | syntax::Fields::Several(1..)
                ),
            }
        };
        Self {
            format,
            variants: grammar.tokens().zip(&definition.variants).map(variant).collect(),
            fields: grammar.rules().map(|rule| Fields::new(&grammar.analysis, rule)).collect(),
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
    pub fn print_all(
        &mut self,
        pieces: impl IntoIterator<Item = Piece>,
        marks: &mut Marks,
    ) -> io::Result<usize> {
        let mut lines = LineCounter::default();
        for Piece { offset, text, tokens, groups } in pieces {
            let mut places = Places::new(&mut lines, &text);
            // Offsets in the input wrap where `usize` is too small, and so do these.
            #[allow(clippy::cast_possible_truncation)]
            let within = |position: u64| position.wrapping_sub(offset) as usize;
            let group = |span: Range<usize>| {
                let (start, end) = (within(span.start as u64), within(span.end as u64));
                Group { text: &text[start..end], span: offset + start as u64..offset + end as u64 }
            };
            let groups: Vec<_> = groups.into_iter().map(|span| span.map(group)).collect();
            let mut later_groups = &groups[..];
            for (found, span) in tokens {
                let (start, end, mut groups) = (within(span.start), within(span.end), &[][..]);
                if let Found::Token { rule: Some(rule), .. } = found {
                    (groups, later_groups) =
                        later_groups.split_at(self.fields[rule.index()].groups.len());
                }
                let (position, follows_doubt) = (places.at(start), marks.rest_is_in_doubt);
                let (text, doubt) = (&text[start..end], marks.add(found, position));
                if !matches!(found, Found::Skipped(_)) {
                    self.print(&Record {
                        found,
                        text,
                        span,
                        position,
                        groups,
                        doubt,
                        follows_doubt,
                    })?;
                }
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
            Found::Token { variant, has_callback, .. } => (&self.variants[variant.0], has_callback),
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
        } else if let Found::Token { rule: Some(rule), .. } = record.found {
            push_token(out, &self.fields[rule.index()].debug(record.groups));
        }
    }

    #[inline]
    fn spell_text(&mut self, record: &Record<'_>) {
        push_place(&mut self.lines, record.position, &record.span);
        self.spell_token(record);
        push_text(&mut self.lines, record.text);
    }

    fn spell_in_colour(&mut self, record: &Record<'_>) {
        let style = match (record.found, record.doubt) {
            (Found::Token { .. }, None) => TOKEN,
            (Found::Token { .. }, Some(_)) => UNSURE,
            _ => ERROR,
        };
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
        match record.found.variant() {
            Some(variant) => out.extend_from_slice(&self.variants[variant.0].name),
            None => out.extend_from_slice(b"null"),
        }
        out.extend_from_slice(b",\"text\":");
        push_json_string(out, record.text);
        push_json_number(out, ",\"start\":", record.span.start);
        push_json_number(out, ",\"end\":", record.span.end);
        push_json_number(out, ",\"line\":", line as u64);
        push_json_number(out, ",\"column\":", column as u64);
        push_json_bytes(out, record.text);
        if let (Found::Token { rule: Some(rule), .. }, [_, ..]) = (record.found, record.groups) {
            push_json_groups(out, &self.fields[rule.index()].groups, record.groups);
        }
        if let Some(file) = &self.file {
            out.extend_from_slice(b",\"file\":");
            push_json_string(out, file.as_bytes());
        }
        if record.doubt.is_some() {
            out.extend_from_slice(b",\"callback_not_run\":true");
        }
        if record.follows_doubt {
            out.extend_from_slice(b",\"after_callback_not_run\":true");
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
