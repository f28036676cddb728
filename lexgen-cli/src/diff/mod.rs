//! `lexgen diff`
//!
//! Two grammars can give the same tokens with different DFAs, as when one skips blanks singly and the other in
//! runs. So this compares whole scans. [`side`] follows one lexer through a text, and [`search`] follows both
//! through every text. The real scanners confirm each difference before it is printed.

mod example;
mod gap;
mod letters;
mod moves;
mod pairs;
mod search;
mod side;
mod stack;

use std::io::Write;

use regex_syntax::hir::Class;

use crate::args::{Diff, Source};
use crate::failure::{Failure, Status};
use crate::grammar::{File, Found, Grammar};
use crate::terminal::{self, Output, count};
use example::Scanners;
use gap::Gap;
use pairs::Pairing;

pub fn diff(args: &Diff, out: &mut Output) -> Result<Status, Failure> {
    let read = |path: &std::path::Path| {
        File::read(&Source { path: path.to_owned(), choice: args.choice.clone() })
    };
    let files = [read(&args.old)?, read(&args.new)?];
    let Pairing { pairs, unpaired } = pairs::pair(args, &files)?;
    if let ([only], true) = (&pairs[..], unpaired.iter().all(Vec::is_empty)) {
        return compare(&files, *only, args.max_cases, out);
    }
    let mut worst = Status::Clean;
    for pair in pairs {
        out.heading(&format!("==> {} <==", pair[1].path))?;
        // Messages go to standard error, and must not overtake the heading.
        out.flush()?;
        worst = worst.max(compare(&files, pair, args.max_cases, out).or_else(Failure::go_on)?);
    }
    for (file, enums) in files.iter().zip(unpaired) {
        for found in enums {
            out.heading(&format!("==> {} <==", found.path))?;
            writeln!(out, "only in {}", file.name)?;
            worst = worst.max(Status::Mismatch);
        }
    }
    Ok(worst)
}

fn compare(
    files: &[File; 2],
    enums: [&Found; 2],
    most_cases: usize,
    out: &mut Output,
) -> Result<Status, Failure> {
    let load = |side: usize| {
        let file = &files[side];
        let grammar = file.compile(enums[side])?.over_bytes()?;
        if let Some(owners) = grammar.callback_owners() {
            terminal::note(&format!("{}: cannot see what the callbacks of {owners} do", file.name));
        }
        Ok::<_, Failure>(grammar)
    };
    let grammars = [&load(0)?, &load(1)?];
    check_comparable(grammars)?;

    let scanners = Scanners::new(grammars);
    let (candidates, gap) = search::compare(&scanners, most_cases);
    let (examples, all_hold) = scanners.confirm(candidates);
    let gap = gap.or((!all_hold).then_some(Gap::Unconfirmed));
    if examples.is_empty() {
        gap.map_or(Ok(()), |gap| Err(gap.failure()))?;
        writeln!(out, "same tokens on all input{}", proviso(grammars))?;
        return Ok(Status::Clean);
    }
    examples.iter().try_for_each(|example| example.write(out))?;
    write!(out, "{}", count(examples.len(), "example"))?;
    match examples.iter().filter(|example| example.rests_on.is_some()).count() {
        0 => {}
        unsure => write!(out, " ({unsure} resting on a callback)")?,
    }
    if let Some(limit) = gap.and_then(Gap::limit) {
        write!(out, ", and perhaps more: {limit}")?;
    }
    writeln!(out)?;
    Ok(Status::Mismatch)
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
    } else if !old_is_text && grammars.into_iter().any(looks_behind_at_characters) {
        return Err(Failure::new(
            "cannot compare grammars over bytes whose `preceded_by` or `not_preceded_by` names characters beyond ASCII",
            "write the class as bytes, as in `(?-u:\\s)`, if only ASCII is meant",
        ));
    }
    Ok(())
}

/// Over bytes, the search remembers just one byte of what comes before a token.
fn looks_behind_at_characters(grammar: &Grammar) -> bool {
    let mut conditions = grammar.rules().flat_map(|rule| grammar.rule(rule).all_lookbehinds());
    conditions.any(|behind| matches!(&behind.class, Class::Unicode(class) if !class.is_ascii()))
}
