//! Confirms the texts that the search has found, by the real token loop, and prints them.

use std::collections::BTreeSet;
use std::io::{self, Write};

use lexgen_builder::Span;
use lexgen_codegen::syntax::Owner;

use super::side::Yield;
use crate::grammar::Grammar;
use crate::run::lexer::Values;
use crate::run::trace::{Event, Tracer};
use crate::terminal::{Output, count, quoted, some_of};

/// If more tokens than this are the same before the first that differs, they are only counted.
const MOST_SHARED: usize = 20;

/// A text on which the lexers seem to differ, and what each makes of the first piece that does.
pub struct Candidate {
    pub text: Vec<u8>,
    pub yields: [Yield; 2],
}

/// A text, and what the old and the new grammar make of it.
pub struct Example {
    yields: [Yield; 2],
    text: Vec<u8>,
    results: [String; 2],
    /// The tokens differ only in those that are empty, at the end of the text.
    is_at_end: bool,
    /// The callbacks that could undo the difference, in words.
    pub rests_on: Option<String>,
}

/// The real scanners of the old and the new grammar.
pub struct Scanners<'g> {
    pub grammars: [&'g Grammar; 2],
    tracers: [Tracer; 2],
}

/// Two scans of one text that give different tokens.
struct Parting {
    events: [Vec<Event>; 2],
    tokens: [Vec<(Yield, Span)>; 2],
    /// How many tokens are the same before the first that differs.
    shared: usize,
    /// Where that one starts.
    offset: usize,
}

impl<'g> Scanners<'g> {
    pub fn new(grammars: [&'g Grammar; 2]) -> Self {
        Self { grammars, tracers: grammars.map(|grammar| Tracer::new(grammar, Values::Ignored)) }
    }

    /// What each makes of the first piece of the text on which they differ.
    pub fn first_difference(&self, text: &[u8]) -> Option<[Yield; 2]> {
        let Parting { tokens, shared, offset, .. } = self.parting(text)?;
        Some(tokens.map(|tokens| match tokens.into_iter().nth(shared) {
            Some((made, span)) if span.start == offset => made,
            _ => Yield::Skip,
        }))
    }

    fn parting(&self, text: &[u8]) -> Option<Parting> {
        let events = self.tracers.each_ref().map(|tracer| tracer.events(text).collect::<Vec<_>>());
        let tokens = [0, 1].map(|side| {
            let token = |event: &Event| {
                let owner = event.found?.variant().map_or(Owner::Reject, Owner::Variant);
                Some((Yield::of(self.grammars[side], owner), event.span.clone()))
            };
            events[side].iter().filter_map(token).collect::<Vec<_>>()
        });
        let shared = tokens[0].iter().zip(&tokens[1]).take_while(|(old, new)| old == new).count();
        let offset = tokens.iter().filter_map(|list| Some(list.get(shared)?.1.start)).min()?;
        Some(Parting { events, tokens, shared, offset })
    }

    /// The candidates that have a token which no earlier one has on that side, and whether all of them really
    /// differ. Those that rest on a callback come last.
    pub fn confirm(&self, candidates: Vec<Candidate>) -> (Vec<Example>, bool) {
        let total = candidates.len();
        let mut examples: Vec<Example> =
            candidates.into_iter().filter_map(|candidate| self.example(candidate)).collect();
        let (all_hold, mut told) = (examples.len() == total, BTreeSet::new());
        examples.sort_by_key(|example| example.rests_on.is_some());
        examples.retain(|Example { yields: [old, new], .. }| {
            told.insert(("old", old.clone())) | told.insert(("new", new.clone()))
        });
        (examples, all_hold)
    }

    /// `None` if both scans give the same tokens.
    fn example(&self, Candidate { text, yields }: Candidate) -> Option<Example> {
        let Parting { events, tokens, shared, offset } = self.parting(&text)?;
        // A callback that runs after the place where the scans part cannot undo that.
        let callbacks = [("old", 0), ("new", 1)].into_iter().flat_map(|(age, side)| {
            let (grammar, before) = (self.grammars[side], events[side].iter());
            before.take_while(|event| event.span.start <= offset).filter_map(move |event| {
                let owner = grammar.callback_owner(event.unrun(grammar)?.rule);
                Some(format!("{owner} in the {age} grammar"))
            })
        });
        let rests_on = Some(some_of(callbacks)).filter(|owners| !owners.is_empty());
        let hidden = if shared > MOST_SHARED { shared } else { 0 };
        let results = tokens.map(|list| {
            let counted =
                (hidden > 0).then(|| format!("({} as in the other)", count(hidden, "token")));
            let spelled = list[hidden..]
                .iter()
                .map(|(name, span)| format!("{name} {span:?} {}", quoted(&text[span.clone()])));
            let all = counted.into_iter().chain(spelled).collect::<Vec<_>>().join(", ");
            if all.is_empty() { "no token".to_owned() } else { all }
        });
        Some(Example { yields, is_at_end: offset == text.len(), text, results, rests_on })
    }
}

impl Example {
    pub fn write(&self, out: &mut Output) -> io::Result<()> {
        let heading = match &self.yields {
            [old, new] if old == new => format!("{old} covers other text"),
            [Yield::Skip, new] if self.is_at_end => format!("{new} is new"),
            [old, Yield::Skip] if self.is_at_end => format!("{old} is gone"),
            [old, new] => format!("{old} becomes {new}"),
        };
        let proviso = if self.rests_on.is_some() { ", unless a callback prevents it" } else { "" };
        out.heading(&(heading + proviso))?;
        out.field("text", &quoted(&self.text))?;
        out.field("old", &self.results[0])?;
        out.field("new", &self.results[1])?;
        if let Some(owners) = &self.rests_on {
            out.field("rests on", &format!("the callback of {owners}, which did not run"))?;
        }
        writeln!(out)
    }
}
