//! The snapshot format. Users store it, so it never changes.

mod count;
mod line;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Debug;

use crate::source::Contiguous;
use crate::{Lexer, Scanner, Span};
pub use count::LineCounter;
pub use line::{is_invisible, push_if_plain, push_number, push_place, push_text, push_token};

/// Lists the scanner's tokens, one on each line, for `insta::assert_snapshot!` and for diffs.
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

/// Like [`snapshot`], for any tokens with spans in `source`, such as those of a lexer that wraps the scanner.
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
    // Spans need not be in order. To go back cheaply, the line and column are saved at each multiple of the stride.
    let mut marks = alloc::vec![LineCounter::default()];
    let (mut lines, mut counted, mut listing) = (LineCounter::default(), 0, Vec::new());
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
        push_place(&mut listing, position, &(span.start as u64..span.end as u64));
        push_token(&mut listing, &token);
        push_text(&mut listing, text);
    }
    String::from_utf8(listing).expect("each line is UTF-8")
}
