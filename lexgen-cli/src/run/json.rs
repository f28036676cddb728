//! The values of the JSON format.

use std::io::Write;

use lexgen_runtime::__private::{is_invisible, push_if_plain, push_number};

use super::fields::Group;

#[inline]
pub fn push_json_number(out: &mut Vec<u8>, key: &str, number: u64) {
    out.extend_from_slice(key.as_bytes());
    push_number(out, number);
}

/// Escapes more than JSON demands: all that a snapshot does. What is not UTF-8 becomes U+FFFD.
pub fn push_json_string(out: &mut Vec<u8>, text: &[u8]) {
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

/// Appends the key `bytes`, if the text is not UTF-8.
#[inline]
pub fn push_json_bytes(out: &mut Vec<u8>, text: &[u8]) {
    if !text.is_ascii() && std::str::from_utf8(text).is_err() {
        out.extend_from_slice(b",\"bytes\":\"");
        for byte in text {
            _ = write!(out, "{byte:02x}");
        }
        out.push(b'"');
    }
}

/// Appends the key `groups`. There must be one at least.
pub fn push_json_groups(out: &mut Vec<u8>, names: &[String], groups: &[Option<Group<'_>>]) {
    out.extend_from_slice(b",\"groups\":");
    for (index, (name, group)) in names.iter().zip(groups).enumerate() {
        out.push(if index == 0 { b'{' } else { b',' });
        push_json_string(out, name.as_bytes());
        let Some(Group { text, span }) = group else {
            out.extend_from_slice(b":null");
            continue;
        };
        out.extend_from_slice(b":{\"text\":");
        push_json_string(out, text);
        push_json_number(out, ",\"start\":", span.start);
        push_json_number(out, ",\"end\":", span.end);
        push_json_bytes(out, text);
        out.push(b'}');
    }
    out.push(b'}');
}
