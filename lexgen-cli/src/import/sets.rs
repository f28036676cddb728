//! Sets of characters, as ANTLR forms them.

use lexgen_automata::characters::CharSet;
use regex_syntax::hir::{Class, ClassUnicodeRange, HirKind};

use super::pattern::Case;

const BEFORE_SURROGATES: char = '\u{D7FF}';
const AFTER_SURROGATES: char = '\u{E000}';

pub fn all() -> CharSet {
    between(0, char::MAX.into())
}

/// The characters of a range of code points. Surrogates are left out, since no text has any.
pub fn between(first: u32, last: u32) -> CharSet {
    let first = char::from_u32(first).unwrap_or(AFTER_SURROGATES);
    let last = char::from_u32(last).unwrap_or(BEFORE_SURROGATES);
    CharSet::new((first <= last).then(|| ClassUnicodeRange::new(first, last)))
}

pub fn of_character(character: char, case: Case) -> CharSet {
    let spellings = match case {
        Case::Exact => [character; 2],
        Case::Ignored => [character.to_ascii_lowercase(), character.to_ascii_uppercase()],
    };
    CharSet::new(spellings.map(|spelling| ClassUnicodeRange::new(spelling, spelling)))
}

/// A range under `caseInsensitive`. ANTLR changes the case of its two ends alone, and leaves it as it
/// is if they differ in case or the two new ranges differ in length.
pub fn between_in_any_case(first: u32, last: u32) -> CharSet {
    let [(lower_first, upper_first), (lower_last, upper_last)] = [first, last].map(cases);
    if (lower_first == first) != (lower_last == last)
        || lower_last.wrapping_sub(lower_first) != upper_last.wrapping_sub(upper_first)
    {
        return between(first, last);
    }
    let mut set = between(lower_first, lower_last);
    set.union(&between(upper_first, upper_last));
    set
}

/// The lower and the upper case of a code point, where that is a single character.
fn cases(point: u32) -> (u32, u32) {
    let Some(character) = char::from_u32(point) else { return (point, point) };
    let single = |text: String| text.parse::<char>().map_or(point, u32::from);
    (single(character.to_lowercase().collect()), single(character.to_uppercase().collect()))
}

pub fn complement(set: &CharSet) -> CharSet {
    let mut others = all();
    others.difference(set);
    others
}

/// Joins the ranges on the two sides of the surrogates, so that equal sets compare equal.
pub fn joined(mut set: CharSet) -> CharSet {
    if contains(&set, BEFORE_SURROGATES) && contains(&set, AFTER_SURROGATES) {
        set.push(ClassUnicodeRange::new(BEFORE_SURROGATES, AFTER_SURROGATES));
    }
    set
}

pub fn contains(set: &CharSet, character: char) -> bool {
    let ranges = set.ranges();
    let next = ranges.get(ranges.partition_point(|range| range.end() < character));
    next.is_some_and(|range| range.start() <= character)
}

pub fn size(set: &CharSet) -> usize {
    set.iter().map(ClassUnicodeRange::len).sum()
}

pub fn is_subset(part: &CharSet, whole: &CharSet) -> bool {
    let mut outside = part.clone();
    outside.difference(whole);
    outside.ranges().is_empty()
}

/// Whether each ASCII letter is in the set in both cases or in neither.
pub fn ignores_ascii_case(set: &CharSet) -> bool {
    ('a'..='z').all(|letter| contains(set, letter) == contains(set, letter.to_ascii_uppercase()))
}

/// The characters of `\p{name}`.
pub fn property(name: &str) -> Option<CharSet> {
    let name = simplified(name);
    match name.trim_start_matches("generalcategory=").trim_start_matches("gc=") {
        "cs" | "surrogate" => Some(CharSet::empty()),
        "emojipresentation=emojidefault" => of_class(r"[\p{Emoji}&&\p{Emoji_Presentation}]"),
        "emojipresentation=textdefault" => of_class(r"[\p{Emoji}--\p{Emoji_Presentation}]"),
        "emojipresentation=text" => of_class(r"\P{Emoji}"),
        _ if !name.chars().all(|c| c.is_ascii_alphanumeric() || "=.".contains(c)) => None,
        _ => of_class(&format!(r"\p{{{name}}}")).or_else(|| block(&name)),
    }
}

/// The characters of a class in the regex crate's syntax.
pub fn of_class(regex: &str) -> Option<CharSet> {
    match regex_syntax::parse(regex).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(set)) => Some(set),
        HirKind::Literal(only) => {
            Some(of_character(std::str::from_utf8(&only.0).ok()?.parse().ok()?, Case::Exact))
        }
        _ => None,
    }
}

/// The regex crate has no blocks, which ANTLR writes as `InArrows` or `Block=Arrows`.
fn block(property: &str) -> Option<CharSet> {
    /// Every block starts at a multiple of this.
    const STEP: usize = 16;
    let name = ["block=", "blk=", "in"].iter().find_map(|start| property.strip_prefix(start))?;
    let mut blocks =
        ('\0'..=char::MAX).step_by(STEP).filter_map(unicode_blocks::find_unicode_block);
    let block = blocks.find(|block| simplified(block.name()) == name)?;
    Some(between(block.start(), block.end()))
}

/// Unicode compares names without their case, spaces, hyphens and underscores.
fn simplified(name: &str) -> String {
    name.to_ascii_lowercase().replace([' ', '-', '_'], "")
}
