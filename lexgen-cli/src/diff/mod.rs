//! `lexgen diff`
//!
//! Two grammars can give the same tokens with different DFAs, as when one skips blanks singly and the other in
//! runs. So this compares whole scans. [`side`] follows one lexer through a text, and [`search`] follows both
//! through every text.

mod letters;
mod search;
mod side;
mod stack;

use std::collections::BTreeSet;
use std::io::{self, Write};

use lexgen_builder::Span;
use lexgen_codegen::syntax::Owner;

use crate::args::{Choice, Diff, Source};
use crate::failure::{Failure, Status};
use crate::grammar::Grammar;
use crate::run::lexer::{Found, Values, lexer};
use crate::terminal::{self, Output, count, path_name, quoted};
use search::{Candidate, Gap};
use side::Yield;

/// A text, and what the old and the new grammar really make of it.
struct Example {
    heading: String,
    text: Vec<u8>,
    results: [String; 2],
}

pub fn diff(args: &Diff, out: &mut Output) -> Result<Status, Failure> {
    let new_choice =
        Choice { name: args.new_enum.clone().or(args.choice.name.clone()), ..args.choice.clone() };
    let load = |path: &std::path::Path, choice: Choice| {
        let grammar = Grammar::load(&Source { path: path.to_owned(), choice })?.over_bytes()?;
        if let Some(owners) = grammar.callback_owners() {
            terminal::note(&format!(
                "{}: cannot see what the callbacks of {owners} do",
                path_name(path)
            ));
        }
        Ok::<_, Failure>(grammar)
    };
    let grammars = [&load(&args.old, args.choice.clone())?, &load(&args.new, new_choice)?];
    check_comparable(grammars)?;

    let (candidates, mut gap) = search::compare(grammars, args.max_cases);
    let (examples, all_hold) = examples(grammars, candidates);
    gap = gap.or((!all_hold).then_some(Gap::Unconfirmed));
    match (&examples[..], gap) {
        ([], None) => {
            writeln!(out, "same tokens on all input{}", proviso(grammars))?;
            Ok(Status::Clean)
        }
        ([], Some(gap)) => Err(Failure::new(
            format!("found no difference, but cannot prove that there is none: {}", gap.reason()),
            if gap == Gap::TooLarge {
                "raise `--max-cases`"
            } else {
                "compare the output of `lexgen run` on your own files"
            },
        )),
        (examples, gap) => {
            examples.iter().try_for_each(|example| example.write(out))?;
            let more = if gap == Some(Gap::TooLarge) {
                ", and perhaps more: the search has reached `--max-cases`"
            } else {
                ""
            };
            writeln!(out, "{}{more}", count(examples.len(), "example"))?;
            Ok(Status::Mismatch)
        }
    }
}

/// What a proof does not cover in these grammars.
fn proviso(grammars: [&Grammar; 2]) -> &'static str {
    let has_callbacks = grammars.iter().any(|grammar| grammar.callback_owners().is_some());
    let reads_groups = |grammar: &&Grammar| grammar.compiled().groups.iter().any(Option::is_some);
    match (has_callbacks, grammars.iter().any(reads_groups)) {
        (false, false) => "",
        (true, false) => ", as far as that does not depend on callbacks",
        (false, true) => ", as far as that does not depend on whether fields parse",
        (true, true) => ", as far as that does not depend on callbacks, or on whether fields parse",
    }
}

fn check_comparable(grammars: [&Grammar; 2]) -> Result<(), Failure> {
    let [old_is_text, new_is_text] = grammars.map(|grammar| grammar.analysis.grammar.utf8);
    if old_is_text != new_is_text {
        let help = "give both the same `utf8` option";
        return Err(Failure::new("one grammar scans text and the other bytes", help));
    } else if !old_is_text
        && grammars.iter().any(|grammar| grammar.compiled().union.word_character.is_some())
    {
        let help = "write `(?-u:\\b)` if words are ASCII";
        return Err(Failure::new(
            "cannot compare grammars over bytes that have a Unicode word boundary",
            help,
        ));
    }
    Ok(())
}

/// The candidates that have a token which no earlier one has on that side, and whether all of them really differ.
fn examples(grammars: [&Grammar; 2], candidates: Vec<Candidate>) -> (Vec<Example>, bool) {
    let scanners = grammars.map(scanner);
    let (mut examples, mut told, mut all_hold) = (Vec::new(), BTreeSet::new(), true);
    for Candidate { text, yields: [old, new] } in candidates {
        let results = scanners.each_ref().map(|scan| scan(&text));
        if results[0] == results[1] {
            all_hold = false;
        } else if told.insert(("old", old.clone())) | told.insert(("new", new.clone())) {
            let heading = match (old, new) {
                (old, new) if old == new => format!("{old} covers other text"),
                (Yield::Skip, new) if text.is_empty() => format!("{new} is new"),
                (old, Yield::Skip) if text.is_empty() => format!("{old} is gone"),
                (old, new) => format!("{old} becomes {new}"),
            };
            examples.push(Example { heading, text, results });
        }
    }
    (examples, all_hold)
}

type Scan<'g> = Box<dyn Fn(&[u8]) -> String + 'g>;

/// Lists the tokens of a text, by the real token loop.
fn scanner(grammar: &Grammar) -> Scan<'_> {
    let list = |text: &[u8], tokens: &mut dyn Iterator<Item = (Found, Span)>| {
        let spell = |(found, span): (Found, Span)| {
            let name = found
                .variant()
                .map_or(Yield::Error, |variant| Yield::of(grammar, Owner::Variant(variant)));
            format!("{name} {span:?} {}", quoted(&text[span.clone()]))
        };
        Some(tokens.map(spell).collect::<Vec<_>>().join(", "))
            .filter(|all| !all.is_empty())
            .unwrap_or("no token".into())
    };
    if grammar.analysis.grammar.utf8 {
        let lexer = lexer::<str>(grammar, Values::Ignored);
        Box::new(move |text| {
            let source = String::from_utf8_lossy(text);
            list(
                text,
                &mut lexer.scan(&source).spanned().map(|(token, span)| (Found::of(&token), span)),
            )
        })
    } else {
        let lexer = lexer::<[u8]>(grammar, Values::Ignored);
        Box::new(move |text| {
            list(
                text,
                &mut lexer.scan(text).spanned().map(|(token, span)| (Found::of(&token), span)),
            )
        })
    }
}

impl Example {
    fn write(&self, out: &mut Output) -> io::Result<()> {
        out.heading(&self.heading)?;
        out.field("text", &quoted(&self.text))?;
        out.field("old", &self.results[0])?;
        out.field("new", &self.results[1])?;
        writeln!(out)
    }
}
