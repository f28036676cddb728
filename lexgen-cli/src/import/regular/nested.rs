//! Finds the recursive rules that the runtime's `nested` can scan.

use std::collections::BTreeSet;

use super::Definitions;
use crate::import::pattern::{Case, Count, Greed, Pattern};
use crate::import::sets;

/// A token that starts with `start`, and ends at the `close` that balances it.
#[derive(Clone, PartialEq, Eq)]
pub struct Nested {
    pub start: String,
    pub open: String,
    pub close: String,
}

/// The alternatives of a pattern that are nested comments or brackets, and a pattern for the others.
pub fn take_nested(definitions: &Definitions, pattern: &Pattern) -> (Vec<Nested>, Pattern) {
    let mut search = Search { definitions, found: Vec::new(), visited: BTreeSet::new() };
    let rest = search.rest_of(pattern);
    (search.found, rest)
}

struct Search<'a> {
    definitions: &'a Definitions,
    found: Vec<Nested>,
    visited: BTreeSet<String>,
}

impl Search<'_> {
    fn rest_of(&mut self, pattern: &Pattern) -> Pattern {
        let count = self.found.len();
        self.found.extend(as_nested(self.definitions, pattern));
        let rest = match pattern {
            Pattern::Choice(_) => pattern.map(&mut |part| self.rest_of(part)),
            Pattern::Rule(name) if self.visited.insert(name.clone()) => {
                self.rest_of(self.definitions.get(name))
            }
            _ => Pattern::NOTHING,
        };
        if self.found.len() > count { rest } else { pattern.clone() }
    }
}

fn as_nested(definitions: &Definitions, pattern: &Pattern) -> Option<Nested> {
    let outer = Shape::of(pattern)?;
    let inner = Shape::of(definitions.get(outer.inner_rule))?;
    let (open, close) = (inner.start, inner.close);
    let is_nested = inner.inner_rule == outer.inner_rule
        && outer.close == close
        && !open.starts_with(close)
        && !close.starts_with(open)
        && [&outer, &inner].iter().all(|shape| shape.passes_all_but(open, close));
    is_nested.then(|| Nested { start: outer.start.into(), open: open.into(), close: close.into() })
}

/// `start (inner_rule | filler)* close`
struct Shape<'a> {
    start: &'a str,
    inner_rule: &'a str,
    filler: &'a Pattern,
    close: &'a str,
    /// The loop tries to end first, then the rule, and only then the filler.
    prefers_delimiters: bool,
}

impl<'a> Shape<'a> {
    fn of(pattern: &'a Pattern) -> Option<Self> {
        let Pattern::Sequence(parts) = pattern else { return None };
        let [
            Pattern::Text(start, Case::Exact),
            Pattern::Repeat(inside, Count::Any, greed),
            Pattern::Text(close, Case::Exact),
        ] = &parts[..]
        else {
            return None;
        };
        let Pattern::Choice(choices) = &**inside else { return None };
        let (inner_rule, filler, prefers_delimiters) = match &choices[..] {
            [Pattern::Rule(rule), filler] => (rule, filler, *greed == Greed::Lazy),
            [filler, Pattern::Rule(rule)] => (rule, filler, false),
            _ => return None,
        };
        Some(Self { start, inner_rule, filler, close, prefers_delimiters })
    }

    /// Whether the filler takes just the text that is neither delimiter.
    fn passes_all_but(&self, open: &str, close: &str) -> bool {
        let (Ok(open), Ok(close)) = (open.parse(), close.parse()) else {
            return self.prefers_delimiters && self.filler.is_any_character();
        };
        let mut delimiters = sets::of_character(open, Case::Exact);
        delimiters.union(&sets::of_character(close, Case::Exact));
        let others = Pattern::set(sets::complement(&delimiters));
        self.prefers_delimiters && self.filler.is_any_character()
            || *self.filler == others
            || *self.filler == others.repeat(Count::Several, Greed::Greedy)
    }
}
