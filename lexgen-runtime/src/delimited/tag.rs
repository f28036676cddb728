//! The tag of a heredoc, and the line that closes it.

use super::suffix_of;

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

    /// Where in `text`, which starts a line, the closing tag ends. It may follow any of the bytes
    /// in `indentation`.
    pub fn find(&self, text: &[u8], indentation: &[u8], partial: bool) -> Option<usize> {
        let (length, mut start) = (self.clone().count(), 0);
        while start < text.len() {
            let rest = &text[start..];
            let line = &rest[..rest.iter().position(is_line_break).unwrap_or(rest.len())];
            let may_go_on = partial && line.len() == rest.len();
            let closes = line.len().checked_sub(length).is_some_and(|indent| {
                line[..indent].iter().all(|byte| indentation.contains(byte))
                    && self.clone().eq(line[indent..].iter().copied())
            });
            if closes && !may_go_on {
                return Some(start + line.len());
            }
            start = after_line_break(text, start + line.len());
        }
        None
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

/// The text from the word after `<<`, `<<-`, `<<~` or `<<<` on, if there is such a word.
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
pub(super) fn is_line_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// The end of the LF, CRLF or CR at `position`.
pub(crate) fn after_line_break(text: &[u8], position: usize) -> usize {
    position + if text[position..].starts_with(b"\r\n") { 2 } else { 1 }
}
