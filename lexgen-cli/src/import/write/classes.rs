//! Writes sets of characters as classes of a regex.

use std::collections::BTreeSet;
use std::fmt::Write;

use lexgen_automata::characters::{CharSet, Speller};

use crate::import::sets;

/// Knows the Unicode properties that a grammar names, and uses them wherever they fit.
pub struct Classes {
    /// Each as `\p{name}`, the largest first.
    properties: Vec<(String, CharSet)>,
}

impl Classes {
    pub fn new(names: &[String]) -> Self {
        let known = BTreeSet::from_iter(names).into_iter().filter_map(|name| {
            let class = format!(r"\p{{{name}}}");
            let set =
                sets::of_class(&class).filter(|set| sets::property(name).as_ref() == Some(set));
            Some((class, set?))
        });
        let mut properties: Vec<_> = known.collect();
        properties.sort_by_key(|(_, set)| std::cmp::Reverse(sets::size(set)));
        Self { properties }
    }

    /// A speller for regexes that are recovered from an automaton.
    pub fn speller(&self) -> Speller {
        Speller::new(true, &self.properties.iter().map(|(class, _)| &**class).collect::<String>())
    }

    pub fn spell(&self, set: &CharSet) -> String {
        let (members, others) = (self.members(set), self.members(&sets::complement(set)));
        if others.is_empty() {
            "(?s:.)".to_owned()
        } else if self.properties.iter().any(|(class, _)| *class == members) {
            members
        } else if others.len() < members.len() {
            format!("[^{others}]")
        } else {
            format!("[{members}]")
        }
    }

    /// What stands between the brackets.
    fn members(&self, set: &CharSet) -> String {
        let (mut text, mut rest) = (String::new(), set.clone());
        for (class, members) in &self.properties {
            if sets::is_subset(members, set) && !sets::is_subset(&rest, &sets::complement(members))
            {
                text += class;
                rest.difference(members);
            }
        }
        for range in sets::joined(rest).iter() {
            let [first, last] = [range.start(), range.end()].map(|end| escaped(end, r"\[]^-&~"));
            _ = match range.len() {
                1 => write!(text, "{first}"),
                2 => write!(text, "{first}{last}"),
                _ => write!(text, "{first}-{last}"),
            };
        }
        text
    }
}

/// The character, with a backslash if it is `special`. Beyond ASCII, only Latin, Greek and Cyrillic
/// letters stand as they are: a range often ends at one that no font has, or that runs from right to left.
pub fn escaped(character: char, special: &str) -> String {
    match character {
        _ if special.contains(character) => format!(r"\{character}"),
        ' '..='~' => character.into(),
        '\t' | '\n' | '\r' => character.escape_default().collect(),
        ..'\u{530}' if character.is_lowercase() || character.is_uppercase() => {
            character.escape_debug().collect()
        }
        _ => character.escape_unicode().collect(),
    }
}
