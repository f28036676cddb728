//! The tag of a heredoc, and the line that closes it.

use super::{Search, suffix_of};
use crate::scanner::link::{Awaited, Bookmark};

/// The bytes of a tag: a word of the shell, without its quotes.
#[derive(Clone)]
pub(super) struct Tag<'a> {
    rest: &'a [u8],
    /// The quote that is open.
    quote: Option<u8>,
}

impl<'a> Tag<'a> {
    pub fn of(opener: &'a [u8]) -> Self {
        let rest = after_operator(opener).unwrap_or_else(|| last_word(opener));
        Self { rest, quote: None }
    }

    /// Finds the end of the closing tag in `text`, which follows `token`. The tag may be indented with
    /// the bytes in `indentation`. A bookmark's note is the start of the current line plus one, or 0 in
    /// the opening line.
    pub fn find(
        &self,
        token: &[u8],
        text: &[u8],
        indentation: &[u8],
        partial: bool,
        from: Bookmark,
    ) -> Search {
        let (length, mut position) = (self.clone().count(), from.position);
        // The closing tag cannot be on the opening line, so `start` is `None` there.
        let mut start =
            from.note.checked_sub(1).or(token.last().is_some_and(is_line_break).then_some(0));
        // An earlier search may have read all of the last line, and not have known that it is the last.
        while start.unwrap_or(position).min(position) < text.len() {
            let rest = &text[position..];
            let end = position + rest.iter().position(is_line_break).unwrap_or(rest.len());
            if partial && end == text.len() {
                break;
            }
            let last = text[..end].last().or(token.last());
            let is_inside_crlf = last == Some(&b'\r') && text.get(end) == Some(&b'\n');
            let closes = |line: &[u8]| {
                line.len().checked_sub(length).is_some_and(|indent| {
                    line[..indent].iter().all(|byte| indentation.contains(byte))
                        && self.clone().eq(line[indent..].iter().copied())
                })
            };
            if !is_inside_crlf && start.is_some_and(|start| closes(&text[start..end])) {
                return Ok(end);
            }
            (start, position) = (Some(end + 1), end + 1);
        }
        let position = (start.unwrap_or(text.len()) + length).max(text.len());
        let bookmark = Bookmark { position: text.len(), note: start.map_or(0, |start| start + 1) };
        Err((bookmark, Some(Awaited { position, bytes: *b"\r\n" })))
    }
}

impl Iterator for Tag<'_> {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        loop {
            let (&byte, rest) = self.rest.split_first()?;
            self.rest = rest;
            match (self.quote, byte, rest) {
                (Some(open), ..) if byte == open => self.quote = None,
                (None, b'\\', [escaped, rest @ ..])
                | (Some(b'"'), b'\\', [escaped @ (b'"' | b'\\' | b'$' | b'`'), rest @ ..]) => {
                    self.rest = rest;
                    return Some(*escaped);
                }
                (None, b'\'' | b'"' | b'`', _) => self.quote = Some(byte),
                (None, b'$', [b'\'' | b'"', ..]) => {}
                (None, ..) if ends_word(byte) => self.rest = &[],
                _ => return Some(byte),
            }
        }
    }
}

/// Returns the opener from the start of the word after `<<`, `<<-`, `<<~` or `<<<`, if there is such a word.
fn after_operator(opener: &[u8]) -> Option<&[u8]> {
    let rest = &opener[opener.windows(2).position(|pair| pair == b"<<")?..];
    let rest = &rest[rest.iter().position(|&byte| byte != b'<')?..];
    let word = rest.strip_prefix(b"-").or(rest.strip_prefix(b"~")).unwrap_or(rest);
    Some(word.trim_ascii_start()).filter(|word| word.first().is_some_and(|&byte| !ends_word(byte)))
}

/// The last run of letters, digits and `_`.
fn last_word(opener: &[u8]) -> &[u8] {
    let in_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii();
    let after = suffix_of(opener, |byte| !in_word(byte));
    suffix_of(&opener[..opener.len() - after.len()], in_word)
}

/// Whether the byte is one of the shell's metacharacters.
fn ends_word(byte: u8) -> bool {
    b" \t\r\n|&;()<>".contains(&byte)
}

#[allow(clippy::trivially_copy_pass_by_ref)]
fn is_line_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}
