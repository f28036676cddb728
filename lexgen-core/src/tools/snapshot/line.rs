//! Writes one line of a snapshot. This is most of the work of `lexgen run`, so it avoids the slower `core::fmt`.

use alloc::format;
use alloc::vec::Vec;
use core::ops::Range;

/// Appends the start of a line: the line and the column, and the byte offsets.
#[inline]
pub fn push_place(out: &mut Vec<u8>, (line, column): (usize, usize), span: &Range<u64>) {
    push_number(out, line as u64);
    out.push(b':');
    push_number(out, column as u64);
    out.push(b' ');
    push_number(out, span.start);
    out.extend_from_slice(b"..");
    push_number(out, span.end);
    out.push(b' ');
}

/// Appends the middle of a line: the token or the error.
pub fn push_token(out: &mut Vec<u8>, token: &str) {
    token.chars().for_each(|character| push_visibly(out, character));
}

/// Appends the end of a line: the text that the token covers, and the line break.
#[inline]
pub fn push_text(out: &mut Vec<u8>, text: &[u8]) {
    out.extend_from_slice(b" \"");
    if !push_if_plain(out, text) {
        push_escaped(out, text);
    }
    out.extend_from_slice(b"\"\n");
}

/// Appends a number in decimal.
#[inline(always)]
pub fn push_number(out: &mut Vec<u8>, number: u64) {
    if number >= 100_000_000 {
        return push_long_number(out, number);
    }
    // The eight digits are computed inside one `u64`: first two lanes of four digits, then four of two, then
    // eight of one. A single multiplication divides all the lanes at once.
    let fours = (number / 10_000) | ((number % 10_000) << 32);
    let hundreds = (fours * 10_486) >> 20 & 0x7F_0000_007F;
    let pairs = hundreds | (fours - 100 * hundreds) << 16;
    let tens = (pairs * 103) >> 10 & 0x000F_000F_000F_000F;
    let digits = tens | (pairs - 10 * tens) << 8;
    let zeros = (digits | 1 << 56).trailing_zeros() / 8;
    // Appending all eight bytes and then truncating avoids a call of `memcpy`.
    let text = (digits | u64::from_le_bytes([b'0'; 8])) >> (8 * zeros);
    out.extend_from_slice(&text.to_le_bytes());
    out.truncate(out.len() - zeros as usize);
}

#[cold]
fn push_long_number(out: &mut Vec<u8>, number: u64) {
    out.extend_from_slice(format!("{number}").as_bytes());
}

/// Appends the text and returns `true`, if it needs no escapes in a snapshot, in JSON or in a Rust string.
#[inline]
pub fn push_if_plain(out: &mut Vec<u8>, text: &[u8]) -> bool {
    let is_plain = |byte: &u8| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\');
    match text {
        [byte] if is_plain(byte) => out.push(*byte),
        _ if text.iter().all(is_plain) => out.extend_from_slice(text),
        _ => return false,
    }
    true
}

fn push_escaped(out: &mut Vec<u8>, text: &[u8]) {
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

/// Whether the stable formats escape this character, because a terminal or a line splitter would act on it.
/// The list is fixed. `escape_debug` would not do, as it changes with each version of Unicode.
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
        let edges = powers.flat_map(|power| [power - 1, power, power + 7]).chain([u64::MAX]);
        // Each half of the word takes every value that it can.
        for number in edges.chain((0..10_000).flat_map(|half| [half, half * 10_001])) {
            let mut out = Vec::from(*b"#");
            super::push_number(&mut out, number);
            assert_eq!(out[1..], *number.to_string().as_bytes());
        }
    }
}
