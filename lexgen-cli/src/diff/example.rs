//! Confirms the texts that the search has found, by the real token loop, and prints them.

use std::collections::BTreeSet;
use std::io::{self, Write};

use lexgen_builder::{Lexer, Span};
use lexgen_codegen::syntax::Owner;
use lexgen_runtime::source::Contiguous;

use super::search::Candidate;
use super::side::Yield;
use crate::grammar::Grammar;
use crate::run::lexer::{Found, Values, lexer};
use crate::terminal::{Output, count, quoted, some_of};

/// If more tokens than this are the same before the first that differs, they are only counted.
const MOST_SHARED: usize = 20;

/// A text, and what the old and the new grammar make of it.
pub struct Example {
    yields: [Yield; 2],
    text: Vec<u8>,
    results: [String; 2],
    /// The callbacks that could undo the difference, in words.
    pub rests_on: Option<String>,
}

/// The candidates that have a token which no earlier one has on that side, and whether all of them really
/// differ. Those that rest on a callback come last.
pub fn confirm(grammars: [&Grammar; 2], candidates: Vec<Candidate>) -> (Vec<Example>, bool) {
    let (scanners, total) = (grammars.map(scanner), candidates.len());
    let confirmed = candidates.into_iter().filter_map(|candidate| {
        let scans = scanners.each_ref().map(|scan| scan(&candidate.text));
        Example::new(grammars, candidate, &scans)
    });
    let mut examples: Vec<Example> = confirmed.collect();
    let (all_hold, mut told) = (examples.len() == total, BTreeSet::new());
    examples.sort_by_key(|example| example.rests_on.is_some());
    examples.retain(|Example { yields: [old, new], .. }| {
        told.insert(("old", old.clone())) | told.insert(("new", new.clone()))
    });
    (examples, all_hold)
}

type Matches = Vec<(Found, Span)>;
type Scanner = Box<dyn Fn(&[u8]) -> Matches>;

fn scanner(grammar: &Grammar) -> Scanner {
    fn matches<Text: Contiguous + ?Sized>(lexer: &Lexer<Found, Text>, text: &Text) -> Matches {
        lexer.scan(text).spanned().map(|(token, span)| (Found::of(&token), span)).collect()
    }
    if grammar.analysis.grammar.utf8 {
        let lexer = lexer::<str>(grammar, Values::Ignored);
        Box::new(move |text| matches(&lexer, &String::from_utf8_lossy(text)))
    } else {
        let lexer = lexer::<[u8]>(grammar, Values::Ignored);
        Box::new(move |text| matches(&lexer, text))
    }
}

fn tokens(grammar: &Grammar, matches: &Matches) -> Vec<(Yield, Span)> {
    let token = |(found, span): &(Found, Span)| {
        let variant = found.variant().map(|variant| Yield::of(grammar, Owner::Variant(variant)));
        (variant.unwrap_or(Yield::Error), span.clone())
    };
    matches.iter().filter(|(found, _)| !matches!(found, Found::Skipped(_))).map(token).collect()
}

impl Example {
    /// `None` if both scans give the same tokens.
    fn new(grammars: [&Grammar; 2], candidate: Candidate, scans: &[Matches; 2]) -> Option<Self> {
        let Candidate { text, yields } = candidate;
        let lists = [0, 1].map(|side| tokens(grammars[side], &scans[side]));
        let shared = lists[0].iter().zip(&lists[1]).take_while(|(old, new)| old == new).count();
        let parting = lists.iter().filter_map(|list| Some(list.get(shared)?.1.start)).min()?;
        // A callback that runs after the place where the scans part cannot undo that.
        let callbacks = [("old", 0), ("new", 1)].into_iter().flat_map(|(age, side)| {
            let (grammar, before) = (grammars[side], scans[side].iter());
            before.take_while(|(_, span)| span.start <= parting).filter_map(move |(found, _)| {
                let owner = grammar.callback_owner(found.unrun(&grammar.doubts)?.rule);
                Some(format!("{owner} in the {age} grammar"))
            })
        });
        let rests_on = Some(some_of(callbacks)).filter(|owners| !owners.is_empty());
        let hidden = if shared > MOST_SHARED { shared } else { 0 };
        let results = lists.map(|list| {
            let counted =
                (hidden > 0).then(|| format!("({} as in the other)", count(hidden, "token")));
            let spelled = list[hidden..]
                .iter()
                .map(|(name, span)| format!("{name} {span:?} {}", quoted(&text[span.clone()])));
            let all = counted.into_iter().chain(spelled).collect::<Vec<_>>().join(", ");
            if all.is_empty() { "no token".to_owned() } else { all }
        });
        Some(Self { yields, text, results, rests_on })
    }

    pub fn write(&self, out: &mut Output) -> io::Result<()> {
        let heading = match &self.yields {
            [old, new] if old == new => format!("{old} covers other text"),
            [Yield::Skip, new] if self.text.is_empty() => format!("{new} is new"),
            [old, Yield::Skip] if self.text.is_empty() => format!("{old} is gone"),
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
