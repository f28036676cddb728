//! The patterns of all rules, and questions that follow references.

use std::collections::{BTreeMap, BTreeSet};

use crate::import::pattern::{Count, Greed, Pattern};

/// By name. Each name that a pattern refers to is defined.
#[derive(Clone)]
pub struct Definitions(BTreeMap<String, Pattern>);

impl Definitions {
    pub fn new(patterns: impl Iterator<Item = (String, Pattern)>) -> Self {
        Self(patterns.collect())
    }

    pub fn get(&self, name: &str) -> &Pattern {
        &self.0[name]
    }

    pub fn set(&mut self, name: &str, pattern: Pattern) {
        self.0.insert(name.to_owned(), pattern);
    }

    /// The rules that the pattern refers to, directly or not.
    pub fn reached<'a>(&'a self, pattern: &'a Pattern) -> BTreeSet<&'a str> {
        let (mut reached, mut pending) = (BTreeSet::new(), vec![pattern]);
        while let Some(pattern) = pending.pop() {
            let new = pattern.references().filter(|name| reached.insert(*name));
            pending.extend(new.map(|name| self.get(name)));
        }
        reached
    }

    /// The rules that the named one refers to and that refer back to it, directly or not.
    pub fn cycle(&self, name: &str) -> BTreeSet<String> {
        let mut users: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
        for user in self.reached(self.get(name)) {
            self.get(user).references().for_each(|used| users.entry(used).or_default().push(user));
        }
        let (mut cycle, mut pending) = (BTreeSet::new(), vec![name]);
        while let Some(used) = pending.pop() {
            let users = users.remove(used).unwrap_or_default();
            pending.extend(users.into_iter().filter(|&user| cycle.insert(user.to_owned())));
        }
        cycle
    }

    /// Whether the test holds for some part of the pattern, or of a rule that it reaches.
    pub fn has(&self, pattern: &Pattern, test: impl Fn(&Pattern) -> bool) -> bool {
        let others = self.reached(pattern).into_iter().map(|name| self.get(name));
        others.chain([pattern]).flat_map(Pattern::descendants).any(test)
    }

    pub fn has_lazy_repeat(&self, pattern: &Pattern) -> bool {
        self.has(pattern, |part| matches!(part, Pattern::Repeat(_, _, Greed::Lazy)))
    }

    /// Whether a pattern without recursion matches the empty text before some character.
    pub fn matches_empty(&self, pattern: &Pattern) -> bool {
        self.empty_match(pattern).is_plain
    }

    /// Whether a pattern without recursion matches an `EOF` with no text before it.
    pub fn matches_end_alone(&self, pattern: &Pattern) -> bool {
        self.empty_match(pattern).takes_end
    }

    fn empty_match(&self, pattern: &Pattern) -> EmptyMatch {
        let parts = || pattern.parts().iter().map(|part| self.empty_match(part));
        match pattern {
            Pattern::Text(..) | Pattern::Set(_) => EmptyMatch::NONE,
            Pattern::End => EmptyMatch { is_plain: false, takes_end: true },
            Pattern::Rule(name) => self.empty_match(self.get(name)),
            Pattern::Sequence(_) => parts().fold(EmptyMatch::PLAIN, EmptyMatch::then),
            Pattern::Choice(_) | Pattern::Repeat(_, Count::Several, _) => {
                parts().fold(EmptyMatch::NONE, EmptyMatch::or)
            }
            Pattern::Repeat(..) => parts().fold(EmptyMatch::PLAIN, EmptyMatch::or),
        }
    }

    /// The pattern with each reference to a mere literal replaced by that literal.
    pub fn with_literals_inlined(&self, pattern: &Pattern) -> Pattern {
        pattern.substitute(&mut |name| {
            let other = self.get(name);
            let is_literal = other.parts().is_empty() && !matches!(other, Pattern::Set(_));
            (is_literal && !matches!(other, Pattern::Rule(_))).then(|| other.clone())
        })
    }

    /// Inlines the literals in these rules, each of which comes after those that it refers to.
    pub fn inline_literals(&mut self, order: &[String]) {
        for name in order {
            self.set(name, self.with_literals_inlined(self.get(name)));
        }
    }
}

/// The ways in which a pattern can match without a character.
#[derive(Clone, Copy)]
struct EmptyMatch {
    is_plain: bool,
    takes_end: bool,
}

impl EmptyMatch {
    const NONE: Self = Self { is_plain: false, takes_end: false };
    const PLAIN: Self = Self { is_plain: true, takes_end: false };

    fn or(self, other: Self) -> Self {
        Self {
            is_plain: self.is_plain || other.is_plain,
            takes_end: self.takes_end || other.takes_end,
        }
    }

    fn then(self, next: Self) -> Self {
        let takes_end =
            self.takes_end && (next.is_plain || next.takes_end) || self.is_plain && next.takes_end;
        Self { is_plain: self.is_plain && next.is_plain, takes_end }
    }
}
