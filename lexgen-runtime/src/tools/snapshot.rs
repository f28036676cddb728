//! The snapshot format. Users store it, so it never changes.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::{self, Debug, Display, Write};

use lexgen_tables::is_continuation;

use crate::source::Contiguous;
use crate::{Lexer, Scanner, Span};

/// Lists the scanner's tokens, one a line, for `insta::assert_snapshot!` and for diffs.
///
/// A line is `line:column start..end token "text"`. Lines and columns count from 1, columns in
/// characters; LF, CRLF and CR each end a line. The token is its `Debug` form, and an error is
/// `Err(…)`. The text has `\\`, `\"`, `\n`, `\r` and `\t`, `\u{…}` for other control characters,
/// line separators and direction marks, and `\x…` for bytes that are not UTF-8.
///
/// ```
/// # use lexgen_runtime::{Lexer, snapshot};
/// #[derive(Lexer, Debug)]
/// #[lexer(skip r"\s+")]
/// enum Token {
///     #[regex("[a-z]+")] Word,
/// }
///
/// assert_eq!(snapshot(Token::lexer("one\n ?")), "1:1 0..3 Word \"one\"\n2:2 5..6 Err(()) \"?\"\n");
/// ```
#[must_use]
pub fn snapshot<'s, Token: Lexer<'s, Source: Contiguous> + Debug>(
    scanner: Scanner<'s, Token>,
) -> String {
    list(Contiguous::bytes(scanner.source), scanner.base(), scanner.spanned())
}

/// As [`snapshot`], for tokens of your own with their spans in `source`: those of a lexer that wraps the
/// scanner, or those that a parser has taken.
///
/// ```
/// # use lexgen_runtime::snapshot_of;
/// let tokens = [(Ok("word"), 0..2), (Err(7), 3..3)];
/// assert_eq!(snapshot_of("hi\n", tokens), "1:1 0..2 \"word\" \"hi\"\n2:1 3..3 Err(7) \"\"\n");
/// ```
///
/// # Panics
///
/// If a span does not lie in the source.
#[must_use]
pub fn snapshot_of<Token: Debug, Error: Debug>(
    source: &(impl Contiguous + ?Sized),
    tokens: impl IntoIterator<Item = (Result<Token, Error>, Span)>,
) -> String {
    list(Contiguous::bytes(source), 0, tokens)
}

/// `base` is the offset of the source in the text that the spans count in.
fn list<Token: Debug, Error: Debug>(
    source: &[u8],
    base: usize,
    tokens: impl IntoIterator<Item = (Result<Token, Error>, Span)>,
) -> String {
    const STRIDE: usize = 1024;
    // A span may start before the one before it, so the count is kept at each multiple of the stride.
    let mut marks = alloc::vec![LineCounter::default()];
    let (mut lines, mut counted, mut listing) = (LineCounter::default(), 0, String::new());
    for (token, span) in tokens {
        let (start, end) = (span.start.wrapping_sub(base), span.end.wrapping_sub(base));
        let (text, mark) = (&source[start..end], (start / STRIDE).min(marks.len() - 1));
        if !(mark * STRIDE..=start).contains(&counted) {
            (lines, counted) = (marks[mark].clone(), mark * STRIDE);
        }
        while counted < start {
            let next = start.min(marks.len() * STRIDE);
            lines.pass(&source[core::mem::replace(&mut counted, next)..next]);
            marks.extend((next == marks.len() * STRIDE).then(|| lines.clone()));
        }
        let token =
            token.map_or_else(|error| format!("Err({error:?})"), |token| format!("{token:?}"));
        let position = lines.position(source.get(start).copied());
        listing += &SnapshotLine { position, span, token: &token, text }.to_string();
        listing.push('\n');
    }
    listing
}

/// One line of a snapshot, without its line break.
#[derive(Debug)]
pub struct SnapshotLine<'a> {
    /// The line and the column.
    pub position: (usize, usize),
    /// The byte offsets.
    pub span: Span,
    /// The token or the error.
    pub token: &'a str,
    /// What it covers.
    pub text: &'a [u8],
}

impl Display for SnapshotLine<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { position: (line, column), span, token, text } = self;
        write!(out, "{line}:{column} {}..{} ", span.start, span.end)?;
        token.chars().try_for_each(|character| write_visibly(character, out))?;
        out.write_str(" \"")?;
        for chunk in text.utf8_chunks() {
            for character in chunk.valid().chars() {
                if matches!(character, '"' | '\\') {
                    out.write_char('\\')?;
                }
                write_visibly(character, out)?;
            }
            chunk.invalid().iter().try_for_each(|byte| write!(out, "\\x{byte:02x}"))?;
        }
        out.write_char('"')
    }
}

fn write_visibly(character: char, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    match character {
        '\n' => out.write_str("\\n"),
        '\r' => out.write_str("\\r"),
        '\t' => out.write_str("\\t"),
        _ if is_invisible(character) => write!(out, "\\u{{{:x}}}", u32::from(character)),
        _ => out.write_char(character),
    }
}

/// Whether stored formats escape the character, as one that a terminal or a splitter of lines would
/// act on. The list is fixed, where `escape_debug` changes with each version of Unicode.
pub fn is_invisible(character: char) -> bool {
    matches!(
        u32::from(character),
        ..0x20 | 0x7F..0xA0 | 0x61C | 0x200E | 0x200F | 0x2028..=0x202E | 0x2066..=0x2069 | 0xFEFF
    )
}

/// Counts lines and columns in a text that arrives in pieces.
#[derive(Clone, Debug, Default)]
pub struct LineCounter {
    line: usize,
    column: usize,
    /// The last byte was a CR, which ends its line unless an LF follows.
    after_carriage_return: bool,
}

impl LineCounter {
    /// Moves past `bytes`.
    pub fn pass(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            if self.after_carriage_return || byte == b'\n' {
                (self.line, self.column) = (self.line + 1, 0);
            }
            self.after_carriage_return = byte == b'\r';
            self.column += usize::from(byte != b'\n' && !is_continuation(byte));
        }
    }

    /// The line and the column, from 1, of the byte `next`, or with `None` of the end.
    #[must_use]
    pub fn position(&self, next: Option<u8>) -> (usize, usize) {
        if self.after_carriage_return && next != Some(b'\n') {
            (self.line + 2, 1)
        } else {
            (self.line + 1, self.column + 1)
        }
    }
}
