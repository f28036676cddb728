//! Writes a pattern as a regex.

use lexgen_automata::characters::Speller;

use crate::import::pattern::{Case, Count, Greed, Pattern};
use crate::import::sets;

/// A regex that matches no text.
pub const NO_TEXT: &str = r"[^\s\S]";

/// Gives the regex for a reference to a rule. It must need no further parentheses.
type Reference<'a> = dyn FnMut(&str, &mut Speller) -> String + 'a;

/// `around` tells whether the rule as a whole ignores case.
pub fn spell(
    pattern: &Pattern,
    around: Case,
    speller: &mut Speller,
    reference: &mut Reference<'_>,
) -> String {
    let mut part = |part: &Pattern, is_grouped: bool| {
        let regex = spell(part, around, speller, reference);
        if is_grouped { format!("({regex})") } else { regex }
    };
    match pattern {
        Pattern::Text(text, Case::Ignored) if around == Case::Ignored => {
            characters(text, Case::Exact, speller)
        }
        Pattern::Text(text, Case::Ignored) if is_word(text) && text.is_ascii() => {
            format!("(?i-u:{})", characters(text, Case::Exact, speller))
        }
        Pattern::Text(text, case) => characters(text, *case, speller),
        Pattern::Set(set) => with_escapes(&speller.spell(set)),
        Pattern::End => r"\z".to_owned(),
        Pattern::Rule(name) => reference(name, speller),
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

/// Escapes what lies beyond the Latin, Greek and Cyrillic letters. The ends of a range are often
/// characters that no font has, or that are written from right to left.
pub fn with_escapes(regex: &str) -> String {
    let is_plain =
        |c: char| c.is_ascii() || c < '\u{530}' && (c.is_lowercase() || c.is_uppercase());
    regex
        .chars()
        .map(|c| if is_plain(c) { c.into() } else { c.escape_unicode().to_string() })
        .collect()
}

/// Whether a text has so many letters that a flag reads better than a class for each.
pub fn is_word(text: &str) -> bool {
    text.chars().filter(char::is_ascii_alphabetic).count() > 2
}

pub fn text_as_regex(text: &str) -> String {
    characters(text, Case::Exact, &mut Speller::new(true, ""))
}

fn characters(text: &str, case: Case, speller: &mut Speller) -> String {
    let spell = |character| match character {
        ' ' => " ".to_owned(),
        _ => speller.spell(&sets::of_character(character, case)),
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
