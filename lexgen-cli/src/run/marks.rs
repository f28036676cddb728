//! The places in one input at which a callback did not run.

use std::collections::BTreeMap;

use super::lexer::{Found, Unrun};
use crate::grammar::{Doubt, Doubts, Grammar};
use crate::terminal::{MOST_LISTED, first_of};

pub struct Marks {
    doubts: Doubts,
    /// For each callback, its first few places and the number of all.
    places: BTreeMap<Unrun, (Vec<String>, usize)>,
    /// A callback so far could have changed all later tokens.
    pub rest_is_in_doubt: bool,
}

impl Marks {
    pub fn new(grammar: &Grammar) -> Self {
        Self { doubts: grammar.doubts.clone(), places: BTreeMap::new(), rest_is_in_doubt: false }
    }

    /// Takes note of a match, and returns what its callback could have changed.
    #[inline]
    pub fn add(&mut self, found: Found, (line, column): (usize, usize)) -> Option<Doubt> {
        let unrun = found.unrun(&self.doubts)?;
        let (first, total) = self.places.entry(unrun).or_default();
        if first.len() < MOST_LISTED {
            first.push(format!("{line}:{column}"));
        }
        *total += 1;
        self.rest_is_in_doubt |= unrun.doubt == Doubt::Rest;
        Some(unrun.doubt)
    }

    /// One note for each callback.
    pub fn notes(&self, grammar: &Grammar) -> Vec<String> {
        let note = |(unrun, (first, total)): (&Unrun, &(Vec<String>, usize))| {
            let (owner, places) = (grammar.callback_owner(unrun.rule), first_of(first, *total));
            format!("the callback of {owner} did not run at {places}; {}", unrun.doubt.words())
        };
        self.places.iter().map(note).collect()
    }
}
