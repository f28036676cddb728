//! Tells why a file cannot be split into Rust's tokens. The library gives only the place.

use std::ops::Range;

use proc_macro2::TokenStream;

use super::message::{Level, Message};

const CURLY_QUOTES: [char; 6] = ['“', '”', '„', '‘', '’', '‚'];

/// `start` is the offset of the token at which the library has stopped.
pub fn explain(text: &str, start: usize) -> Message {
    let rest = text.get(start..).unwrap_or_default();
    let Some(first) = rest.chars().next() else {
        return error("a bracket, a quote or a comment is not closed", start..start);
    };
    // A curly quote that should end a string makes the library stop at some later place.
    let curly = CURLY_QUOTES.contains(&first).then_some(start).or_else(|| curly_closer(text));
    if let Some(offset) = curly {
        return curly_quote(text, offset);
    }
    let here = start..start + first.len_utf8();
    let after_prefix = rest.trim_start_matches(['b', 'c']);
    match first {
        _ if after_prefix.starts_with('"') => {
            in_string(text, start..text.len() - after_prefix.len())
        }
        _ if after_prefix.starts_with("r\"") || after_prefix.starts_with("r#") => {
            error("this raw string is not closed", here)
                .help("end it with a quote, and as many `#` as it starts with")
        }
        _ if rest.starts_with("/*") => error("this comment is not closed", start..start + 2),
        '(' | '[' | '{' => error(format!("this `{first}` is not closed"), here),
        ')' | ']' | '}' => error(format!("this `{first}` does not match an open bracket"), here)
            .help("look for a bracket or a quote before it that is not closed"),
        '\'' | '`' => error(format!("a string cannot start with {first}"), here)
            .help("put a text or a pattern between double quotes"),
        _ => error(format!("no token can start with {}", named(first)), here),
    }
}

fn error(text: impl Into<String>, span: Range<usize>) -> Message {
    Message::new(Level::Error, text).at(span)
}

fn named(character: char) -> String {
    format!("`{}` (U+{:04X})", character.escape_debug(), u32::from(character))
}

/// The offset of a curly quote that ends the first argument of an attribute whose string has no other end.
fn curly_closer(text: &str) -> Option<usize> {
    let mut line_start = 0;
    text.split_inclusive('\n').find_map(|line| {
        let start = line_start;
        line_start += line.len();
        let is_open = line.trim_start().starts_with("#[") && line.matches('"').count() % 2 == 1;
        let closer = line.find("”)").or_else(|| line.find("”,"));
        closer.filter(|_| is_open).map(|offset| start + offset)
    })
}

fn curly_quote(text: &str, offset: usize) -> Message {
    let quote = text[offset..].chars().next().unwrap_or_default();
    error(format!("{} is a curly quote", named(quote)), offset..offset + quote.len_utf8())
        .help("write a straight quote, `\"`, at both ends of the string")
}

/// `prefix` holds the letters before the opening quote, as in `b"…"`.
fn in_string(text: &str, prefix: Range<usize>) -> Message {
    let (letters, start) = (&text[prefix.clone()], prefix.end + 1);
    let mut is_escaped = false;
    let length = text[start..].find(|character| {
        let ends = character == '"' && !is_escaped;
        is_escaped = character == '\\' && !is_escaped;
        ends
    });
    let Some(content) = length.map(|length| &text[start..start + length]) else {
        return error("this string is not closed", prefix.start..start);
    };
    let is_valid = |part: &str| format!("{letters}\"{part}\"").parse::<TokenStream>().is_ok();
    let Some(bad) = parts(content).find(|part| !is_valid(&content[part.clone()])) else {
        return error("this string is not valid", prefix.start..start);
    };
    let (part, span) = (&content[bad.clone()], start + bad.start..start + bad.end);
    if !part.starts_with('\\') {
        return error(format!("this kind of string cannot hold `{}`", part.escape_debug()), span)
            .help("write its bytes as escapes, such as `\\xC3\\xA9`");
    }
    error(format!("`{part}` is not an escape in a Rust string"), span)
        .help(format!("write a raw string: {letters}{}", raw_string(content)))
}

/// Each escape and each other character of a string.
fn parts(content: &str) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let (start, rest) = (end, &content[end..]);
        let characters = match rest.as_bytes() {
            [] => return None,
            [b'\\', b'x', digits @ ..] => {
                2 + digits.iter().take(2).take_while(|byte| byte.is_ascii_hexdigit()).count()
            }
            [b'\\', b'u', b'{', digits @ ..] => {
                4 + digits
                    .iter()
                    .take_while(|&&byte| byte.is_ascii_hexdigit() || byte == b'_')
                    .count()
            }
            [b'\\', ..] => 2,
            _ => 1,
        };
        end += rest.chars().take(characters).map(char::len_utf8).sum::<usize>();
        Some(start..end)
    })
}

/// The raw string for the pattern that was meant. A regex reads the other escapes as Rust does.
fn raw_string(content: &str) -> String {
    let unescaped = parts(content).map(|part| match &content[part] {
        r"\\" => r"\",
        r#"\""# => "\"",
        other => other,
    });
    let pattern: String = unescaped.collect();
    let after_quotes = pattern.split('"').skip(1);
    let hashes = after_quotes.map(|rest| 1 + rest.len() - rest.trim_start_matches('#').len()).max();
    let hashes = "#".repeat(hashes.unwrap_or(0));
    format!("r{hashes}\"{pattern}\"{hashes}")
}
