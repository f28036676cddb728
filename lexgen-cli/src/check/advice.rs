//! The missed fast paths that cost a noticeable time, and what to write instead.
//!
//! A miss matters if it bears on names or on spaces, which most of a source is made of. The costs
//! are those of the benchmark's C grammar, changed to have each miss.

use std::collections::BTreeSet;

use lexgen_automata::RuleId;

use crate::grammar::{Grammar, Level, Message};
use crate::terminal::some_of;

/// Why a fast path is missed. The most costly comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cause {
    LooksBehindWords,
    LooksFarAfterWords,
    NamesAreNoRun,
    SecondKindOfWord,
    CallbackOnSpaces,
    TokenStartsWithBlank,
    SkipIsNoRun,
}

/// A cause, and a rule that has it.
pub type Miss = (Cause, RuleId);

impl Cause {
    /// What is lost, how much time that adds, and the remedy.
    fn words(self) -> [&'static str; 3] {
        const KEYWORDS: &str = "keywords are read letter by letter";
        const SPACES: &str = "each space between tokens is scanned";
        match self {
            Self::LooksBehindWords => [
                "words that start beyond ASCII are scanned with no shortcut",
                "can double the time on text with many of those",
                "remove the `\\b` at the start: the longest match already keeps a word whole. For `^`, \
                 let the line break before it switch to a mode",
            ],
            Self::LooksFarAfterWords => [
                "the text after each word is read twice",
                "can add a quarter to the time",
                "let the lookahead test one ASCII character, or let the parser peek at the next token",
            ],
            Self::NamesAreNoRun => [
                KEYWORDS,
                "can add a third to the time",
                "write a name as one class and then another with `*`, such as `[a-z_][a-z0-9_]*`, and \
                 check its length or its shape in a callback",
            ],
            Self::SecondKindOfWord => [
                KEYWORDS,
                "can add a third to the time",
                "make the word and what follows it two tokens, or tell them apart in a callback",
            ],
            Self::CallbackOnSpaces => [
                SPACES,
                "can add a tenth to the time",
                "let the rule with the callback take a whole run of blanks, as `[ \\t]+` does, or skip \
                 spaces by a rule with no callback",
            ],
            Self::TokenStartsWithBlank => [
                SPACES,
                "can add a tenth to the time",
                "take the token's first character out of the skip, or start the token after its blanks",
            ],
            Self::SkipIsNoRun => [
                SPACES,
                "can add a tenth to the time",
                "give spaces a skip of their own, such as `skip \"[ \\t\\n]+\"`",
            ],
        }
    }
}

/// One note for each cause, at the first rule that has it.
pub fn notes(grammar: &Grammar, misses: &BTreeSet<Miss>) -> Vec<Message> {
    let note = |alike: &[&Miss]| {
        let (&(cause, first), names) =
            (alike[0], alike.iter().map(|miss| grammar.rule_name(miss.1)));
        let [loss, cost, remedy] = cause.words();
        Message::new(Level::Note, format!("because of {}, {loss}, which {cost}", some_of(names)))
            .at(grammar.analysis.rule(first).literal.span.byte_range())
            .help(remedy)
    };
    Vec::from_iter(misses).chunk_by(|a, b| a.0 == b.0).map(note).collect()
}
