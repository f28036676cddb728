//! Spells one line. This is most of the work of `lexgen run`, so it keeps clear of `core::fmt`.

use alloc::format;
use alloc::vec::Vec;

use crate::Span;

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

impl SnapshotLine<'_> {
    /// Appends the line, which is UTF-8.
    pub fn push_to(&self, out: &mut Vec<u8>) {
        let Self { position: (line, column), ref span, token, text } = *self;
        push_number(out, line as u64);
        out.push(b':');
        push_number(out, column as u64);
        out.push(b' ');
        push_number(out, span.start as u64);
        out.extend_from_slice(b"..");
        push_number(out, span.end as u64);
        out.push(b' ');
        if token.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
            out.extend_from_slice(token.as_bytes());
        } else {
            token.chars().for_each(|character| push_visibly(out, character));
        }
        out.extend_from_slice(b" \"");
        push_escaped(out, text);
        out.push(b'"');
    }
}

/// Appends a number in decimal.
#[inline]
pub fn push_number(out: &mut Vec<u8>, mut number: u64) {
    const MOST_DIGITS: usize = 20;
    // To append a fixed length and cut it takes no call of `memcpy`.
    let (start, length) = (out.len(), number.checked_ilog10().unwrap_or(0) as usize + 1);
    out.extend_from_slice(&[0; MOST_DIGITS]);
    out.truncate(start + length);
    for digit in out[start..].iter_mut().rev() {
        *digit = b'0' + (number % 10) as u8;
        number /= 10;
    }
}

/// Whether the text stands as it is between quotes: in a snapshot, in JSON and in Rust.
#[inline]
pub fn needs_no_escape(text: &[u8]) -> bool {
    text.iter().all(|byte| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\'))
}

fn push_escaped(out: &mut Vec<u8>, text: &[u8]) {
    if needs_no_escape(text) {
        return out.extend_from_slice(text);
    }
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            if matches!(character, '"' | '\\') {
                out.push(b'\\');
            }
            push_visibly(out, character);
        }
        for byte in chunk.invalid() {
            out.extend(format!("\\x{byte:02x}").bytes());
        }
    }
}

#[inline]
fn push_visibly(out: &mut Vec<u8>, character: char) {
    match character {
        ' '..='~' => out.push(character as u8),
        '\n' => out.extend_from_slice(b"\\n"),
        '\r' => out.extend_from_slice(b"\\r"),
        '\t' => out.extend_from_slice(b"\\t"),
        _ if is_invisible(character) => {
            out.extend(format!("\\u{{{:x}}}", u32::from(character)).bytes());
        }
        _ => out.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
    }
}

/// Whether stored formats escape the character, as one that a terminal or a splitter of lines would
/// act on. The list is fixed, where `escape_debug` changes with each version of Unicode.
#[inline]
pub fn is_invisible(character: char) -> bool {
    matches!(
        u32::from(character),
        ..0x20 | 0x7F..0xA0 | 0x61C | 0x200E | 0x200F | 0x2028..=0x202E | 0x2066..=0x2069 | 0xFEFF
    )
}

#[cfg(test)]
mod tests {
    use alloc::string::ToString;
    use alloc::vec::Vec;

    #[test]
    fn numbers_are_spelled_as_by_display() {
        let powers = (0..20).map(|exponent| 10_u64.pow(exponent));
        for number in powers.flat_map(|power| [power - 1, power, power + 7]).chain([u64::MAX]) {
            let mut out = Vec::from(*b"#");
            super::push_number(&mut out, number);
            assert_eq!(out[1..], *number.to_string().as_bytes());
        }
    }
}
