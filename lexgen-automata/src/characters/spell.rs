//! Writes a set of characters as a regex.

use std::collections::{BTreeMap, BTreeSet};

use regex_syntax::hir::{Class, ClassUnicodeRange, HirKind};

use super::CharSet;

use crate::ordered::gather;

/// A set with no more ranges than this beyond ASCII reads well without a name.
const FEW_RANGES: usize = 4;

/// Spells sets exactly, and briefly where classes such as `\p{L}` make up most of one.
#[derive(Debug)]
pub struct Speller {
    utf8: bool,
    named: Vec<(String, CharSet)>,
    /// The `named` classes that suit each set of characters beyond ASCII. Many edges share one.
    choices: BTreeMap<Vec<ClassUnicodeRange>, Vec<usize>>,
}

impl Speller {
    /// A speller that knows `\d`, `\s`, `\w` and the Unicode classes that `patterns` name.
    /// Without `utf8` it spells bytes, for a regex under `(?-u)`.
    pub fn new(utf8: bool, patterns: &str) -> Self {
        let mut names =
            gather::<_, BTreeSet<_>>([r"\d", r"\s", r"\w"].into_iter().map(String::from));
        for after in patterns.replace(r"\P", r"\p").split(r"\p").skip(1) {
            let end = if after.starts_with('{') { after.find('}') } else { Some(0) };
            names.extend(end.and_then(|end| after.get(..=end)).map(|name| format!(r"\p{name}")));
        }
        let class = |name: String| match regex_syntax::parse(&name).ok()?.into_kind() {
            HirKind::Class(Class::Unicode(set)) if utf8 => Some((name, set)),
            _ => None,
        };
        Self {
            utf8,
            named: names.into_iter().filter_map(class).collect(),
            choices: BTreeMap::new(),
        }
    }

    /// A regex that matches one member of `set`, which is not empty.
    pub fn spell(&mut self, set: &CharSet) -> String {
        match set.ranges() {
            [only] if (only.start(), only.end()) == (' ', ' ') => return "[ ]".to_owned(),
            [only] if only.len() == 1 => return self.literal(only.start(), r"\.+*?()|[]{}^$"),
            _ => {}
        }
        let mut others = between('\0', if self.utf8 { char::MAX } else { '\u{FF}' });
        others.difference(set);
        if others.ranges().is_empty() {
            return "(?s:.)".to_owned();
        } else if others == between('\n', '\n') {
            return ".".to_owned();
        }
        let (members, others) = (self.members(set), self.members(&others));
        if self.named.iter().any(|(name, _)| *name == members) {
            members
        } else if others.len() < members.len() {
            format!("[^{others}]")
        } else {
            format!("[{members}]")
        }
    }

    /// What stands between the brackets.
    fn members(&mut self, set: &CharSet) -> String {
        let mut wide = between('\u{80}', char::MAX);
        wide.intersect(set);
        let chosen = self
            .choices
            .entry(wide.ranges().to_vec())
            .or_insert_with(|| choose(&self.named, &wide));
        let (mut text, mut surplus) = (String::new(), CharSet::empty());
        for &index in &*chosen {
            text += &self.named[index].0;
            surplus.union(&self.named[index].1);
        }
        let mut rest = set.clone();
        rest.difference(&surplus);
        surplus.difference(set);
        text += &self.ranges(&rest);
        if surplus.ranges().is_empty() { text } else { text + "--" + &self.ranges(&surplus) }
    }

    fn ranges(&self, set: &CharSet) -> String {
        let member = |character| self.literal(character, r"\[]^-&~");
        let range = |range: &ClassUnicodeRange| match range.len() {
            1 => member(range.start()),
            2 => member(range.start()) + &member(range.end()),
            _ => member(range.start()) + "-" + &member(range.end()),
        };
        // The surrogates are no characters, so a range may pass over them.
        set.iter().map(range).collect::<String>().replace(r"-\u{d7ff}\u{e000}-", "-")
    }

    fn literal(&self, character: char, special: &str) -> String {
        match character {
            _ if special.contains(character) => format!(r"\{character}"),
            ' '..='~' => character.to_string(),
            '\t' | '\n' | '\r' => character.escape_default().to_string(),
            _ if character.is_ascii() || !self.utf8 => format!(r"\x{:02X}", u32::from(character)),
            _ => character.escape_debug().to_string(),
        }
    }
}

fn between(first: char, last: char) -> CharSet {
    CharSet::new([ClassUnicodeRange::new(first, last)])
}

/// Takes, again and again, the class that leaves the fewest ranges to write out.
fn choose(named: &[(String, CharSet)], set: &CharSet) -> Vec<usize> {
    let (mut chosen, mut covered) = (Vec::new(), CharSet::empty());
    let mut left = set.ranges().len();
    while left > FEW_RANGES {
        let left_with = |(index, (_, class)): (usize, &(String, CharSet))| {
            let mut wrong = covered.clone();
            wrong.union(class);
            wrong.symmetric_difference(set);
            (wrong.iter().filter(|range| !range.end().is_ascii()).count(), index)
        };
        match named.iter().enumerate().map(left_with).min() {
            Some((fewer, index)) if fewer + FEW_RANGES < left => {
                covered.union(&named[index].1);
                chosen.push(index);
                left = fewer;
            }
            _ => break,
        }
    }
    chosen
}
