//! From a DFA back to what people can read: a regex, and examples.

mod eliminate;
mod examples;
mod term;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use crate::characters::{CharSet, Characters, Speller};
use crate::dfa::{Dfa, StateId, minimize};

/// A set of texts, as its minimal DFA over characters. Equal sets compare equal.
#[derive(Debug, PartialEq, Eq)]
pub struct Language {
    /// Breadth first from the start. There is no dead state, so the empty language has none.
    states: Vec<State>,
    utf8: bool,
}

#[derive(Debug, PartialEq, Eq)]
struct State {
    accepts: bool,
    /// Indexes of states, and what leads to each.
    edges: Vec<(usize, CharSet)>,
}

/// The regex of a language is longer than was allowed.
#[derive(Debug, PartialEq, Eq)]
pub struct TooLong;

impl Language {
    /// The texts that lead from `start` to a state that `accepts`, which the dead state must not.
    /// With `utf8` they must all be UTF-8.
    pub fn new<Label>(
        dfa: &Dfa<Label>,
        start: StateId,
        utf8: bool,
        accepts: impl Fn(&Label) -> bool,
    ) -> Self {
        let mut own = dfa.relabel(|state| accepts(dfa.label(state)));
        own.starts = vec![start];
        let own = minimize(&own);

        let mut characters = Characters::new(utf8, |state| own.edges(state));
        let mut order = own.starts.clone();
        order.retain(|&start| start != StateId::DEAD);
        let mut indexes = BTreeMap::from([(own.starts[0], 0)]);
        let mut states = Vec::new();
        while let Some(&state) = order.get(states.len()) {
            let edges = characters.edges(state).into_iter().map(|(target, set)| {
                let index = indexes.entry(target).or_insert_with(|| {
                    order.push(target);
                    order.len() - 1
                });
                (*index, set)
            });
            states.push(State { accepts: *own.label(state), edges: edges.collect() });
        }
        Self { states, utf8 }
    }

    /// Whether the language has no text at all.
    pub fn is_empty(&self) -> bool {
        self.states.is_empty()
    }

    /// A regex for exactly this language, in the syntax of the regex crate.
    ///
    /// # Errors
    ///
    /// If it would have more than `limit` characters. The work is in proportion to the limit too.
    pub fn regex(&self, speller: &mut Speller, limit: usize) -> Result<String, TooLong> {
        let mut text = String::from(if self.utf8 { "" } else { "(?-u)" });
        match eliminate::eliminate(&self.states, limit)? {
            Some(term) => text += &term.spell(speller),
            None => text += r"[^\s\S]",
        }
        if text.chars().count() > limit { Err(TooLong) } else { Ok(text) }
    }
}
