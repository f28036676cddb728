//! Writes a pattern as a regex, and a regex as a Rust literal.

use super::classes::{Classes, escaped};
use crate::import::pattern::{Case, Count, Greed, Pattern};

/// A regex that matches no text.
pub const NO_TEXT: &str = r"[^\s\S]";

/// `around` tells whether the rule as a whole ignores case. `reference` gives the regex for the name of a
/// rule, which must need no further parentheses.
pub fn spell(
    pattern: &Pattern,
    around: Case,
    classes: &Classes,
    reference: &mut dyn FnMut(&str) -> String,
) -> String {
    let mut part = |part: &Pattern, is_grouped: bool| {
        let regex = spell(part, around, classes, reference);
        if is_grouped { format!("({regex})") } else { regex }
    };
    match pattern {
        Pattern::Text(text, Case::Ignored) if around == Case::Ignored => {
            text_regex(text, Case::Exact)
        }
        Pattern::Text(text, Case::Ignored) if is_word(text) && text.is_ascii() => {
            format!("(?i-u:{})", text_regex(text, Case::Exact))
        }
        Pattern::Text(text, case) => text_regex(text, *case),
        Pattern::Set(set) => classes.spell(set),
        Pattern::End => r"\z".to_owned(),
        Pattern::Rule(name) => reference(name),
        Pattern::Sequence(parts) => {
            let runs = parts.chunk_by(|a, b| a == b && is_atom(a)).map(|run| {
                let regex = part(&run[0], matches!(run[0], Pattern::Choice(_)));
                if run.len() > 2 {
                    format!("{regex}{{{}}}", run.len())
                } else {
                    regex.repeat(run.len())
                }
            });
            runs.collect()
        }
        Pattern::Choice(parts) if parts.is_empty() => NO_TEXT.to_owned(),
        Pattern::Choice(parts) => {
            parts.iter().map(|inner| part(inner, false)).collect::<Vec<_>>().join("|")
        }
        Pattern::Repeat(inner, count, greed) => {
            let sign = match count {
                Count::Optional => "?",
                Count::Any => "*",
                Count::Several => "+",
            };
            part(inner, !is_atom(inner)) + sign + if *greed == Greed::Lazy { "?" } else { "" }
        }
    }
}

fn is_atom(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Text(text, _) => text.chars().count() == 1,
        _ => matches!(pattern, Pattern::Set(_) | Pattern::Rule(_)),
    }
}

/// Whether a text has so many letters that a flag reads better than a class for each.
pub fn is_word(text: &str) -> bool {
    text.chars().filter(char::is_ascii_alphabetic).count() > 2
}

pub fn text_regex(text: &str, case: Case) -> String {
    let spell = |character: char| match character {
        'A'..='Z' | 'a'..='z' if case == Case::Ignored => {
            format!("[{}{}]", character.to_ascii_uppercase(), character.to_ascii_lowercase())
        }
        _ => escaped(character, r"\.+*?()|[]{}^$"),
    };
    text.chars().map(spell).collect()
}

/// A Rust string literal with this value.
pub fn text_literal(text: &str) -> String {
    format!("{text:?}")
}

/// The same for a regex, which reads better as a raw string. A regex has only visible characters.
pub fn regex_literal(regex: &str) -> String {
    if !regex.contains(['\\', '"']) {
        return format!("\"{regex}\"");
    }
    let fence = ["", "#", "##"].into_iter().find(|fence| !regex.contains(&format!("\"{fence}")));
    fence.map_or_else(|| text_literal(regex), |fence| format!("r{fence}\"{regex}\"{fence}"))
}
