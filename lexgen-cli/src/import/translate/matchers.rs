//! Chooses between `#[token]` and `#[regex]`, and gathers the subpatterns that the regexes use.

use std::collections::{BTreeMap, BTreeSet};

use super::names::{Names, subpattern_name};
use super::productions::Production;
use crate::import::lexer::Matcher;
use crate::import::pattern::{Case, Pattern, has_letter};
use crate::import::regular::{Definitions, Piece};
use crate::import::sets;

use crate::import::write::{Classes, is_word, spell};

/// A choice of more literals than this is one regex.
const MOST_TOKENS: usize = 6;

pub struct Matchers<'a> {
    subpatterns: Subpatterns<'a>,
    /// The rules that others refer to.
    shared: BTreeSet<&'a str>,
}

impl<'a> Matchers<'a> {
    pub fn new(
        classes: &'a Classes,
        definitions: &'a Definitions,
        productions: &'a [Production<'_>],
    ) -> Self {
        let reached =
            productions.iter().flat_map(|production| definitions.reached(&production.finite));
        Self {
            subpatterns: Subpatterns {
                definitions,
                classes,
                names: Names::default(),
                by_rule: BTreeMap::new(),
                regexes: Vec::new(),
            },
            shared: reached.collect(),
        }
    }

    pub fn classes(&self) -> &'a Classes {
        self.subpatterns.classes
    }

    /// Each subpattern comes after those that it uses.
    pub fn into_subpatterns(self) -> Vec<(String, String)> {
        self.subpatterns.regexes
    }

    /// `rule` is the name of the rule that the piece comes from.
    pub fn of_piece(&mut self, piece: Piece, rule: &str) -> Vec<Matcher> {
        let pattern = match piece {
            Piece::Written(pattern) => pattern,
            Piece::Recovered(regex) => {
                return vec![Matcher::Regex(regex, Case::Exact)];
            }
        };
        if let Some(texts) = as_texts(&pattern) {
            return texts;
        }
        let definitions = self.subpatterns.definitions;
        let is_subpattern = self.shared.contains(rule) && pattern == *definitions.get(rule);
        let pattern = if is_subpattern { Pattern::Rule(rule.to_owned()) } else { pattern };
        let case = case_of(definitions, &pattern);
        vec![Matcher::Regex(self.subpatterns.regex(&pattern, case), case)]
    }
}

fn as_texts(pattern: &Pattern) -> Option<Vec<Matcher>> {
    let choices = pattern.clone().into_choice();
    let texts = choices.iter().enumerate().map(|(index, choice)| match choice {
        Pattern::Text(text, case) if index < MOST_TOKENS && !choices[..index].contains(choice) => {
            Some(Matcher::Text(text.clone(), *case))
        }
        _ => None,
    });
    texts.collect()
}

/// A rule ignores case as a whole if that shortens its regex and changes none of its parts.
fn case_of(definitions: &Definitions, pattern: &Pattern) -> Case {
    let gains =
        |part: &Pattern| matches!(part, Pattern::Text(text, Case::Ignored) if is_word(text));
    let would_change = |part: &Pattern| match part {
        Pattern::Text(text, Case::Exact) => has_letter(text),
        Pattern::Set(set) => !sets::ignores_ascii_case(set),
        _ => false,
    };
    let ignores = pattern.descendants().any(gains) && !definitions.has(pattern, would_change);
    if ignores { Case::Ignored } else { Case::Exact }
}

struct Subpatterns<'a> {
    definitions: &'a Definitions,
    classes: &'a Classes,
    names: Names,
    by_rule: BTreeMap<String, String>,
    regexes: Vec<(String, String)>,
}

impl Subpatterns<'_> {
    fn regex(&mut self, pattern: &Pattern, around: Case) -> String {
        spell(pattern, around, self.classes, &mut |rule| {
            if !self.by_rule.contains_key(rule) {
                let regex = self.regex(self.definitions.get(rule), Case::Exact);
                let name = self.names.take(&subpattern_name(rule));
                self.by_rule.insert(rule.to_owned(), name.clone());
                self.regexes.push((name, regex));
            }
            format!("(?&{})", self.by_rule[rule])
        })
    }
}
