//! `lexgen check`

mod advice;
mod blame;
mod fast_paths;
mod mode;

use std::collections::BTreeSet;
use std::io::{self, Write};

use lexgen_codegen::graph::mode_name;

use crate::args::Source;
use crate::failure::{Failure, Status};
use crate::grammar::{File, Grammar};
use crate::terminal::{Output, count};
use advice::Miss;

pub fn check(source: &Source, out: &mut Output) -> Result<Status, Failure> {
    let file = File::read(source)?;
    let (mut status, mut reports) = (Status::Clean, 0);
    for found in file.candidates(source.choice.name.as_deref())? {
        // Messages go to standard error, and must not overtake the report before them.
        out.flush()?;
        match file.compile(found) {
            Ok(grammar) => {
                grammar.analysis.diagnostics.iter().for_each(|warning| file.show(warning));
                if reports > 0 {
                    writeln!(out)?;
                }
                let costly = report(&found.path, &grammar, out)?;
                out.flush()?;
                advice::show(&file, &grammar, &costly);
                reports += 1;
            }
            Err(failure) => {
                failure.report();
                status = Status::Misuse;
            }
        }
    }
    Ok(status)
}

/// Returns the missed fast paths that matter.
fn report(path: &str, grammar: &Grammar, out: &mut Output) -> io::Result<BTreeSet<Miss>> {
    let (analysis, compiled) = (&grammar.analysis, grammar.compiled());
    let rules = count(analysis.grammar.rules.len(), "rule");
    let source = if analysis.grammar.utf8 { "text" } else { "bytes" };
    out.heading(&format!("{path}: {rules} over {source}"))?;
    // These are the automata that `graph` draws, unless they are too large to build.
    let over_bytes = analysis.over_bytes();
    let counted = over_bytes.as_ref().ok().and_then(Option::as_ref).unwrap_or(compiled);
    let over = if over_bytes.is_ok() { "" } else { ", over whole characters" };
    out.field("NFA", &(count(counted.union.nfa.states.len(), "state") + over))?;
    out.field("DFA", &(count(counted.dfa.len(), "state") + over))?;
    out.field("minimal DFA", &(count(counted.minimal.len(), "state") + over))?;
    out.field("tables", &count(compiled.size(), "byte"))?;

    let mut costly = BTreeSet::new();
    for mode in grammar.modes() {
        writeln!(out)?;
        let name = mode_name(analysis, mode).map(|name| format!(" in mode {name}"));
        out.heading(&format!("Fast paths{}", name.unwrap_or_default()))?;
        for (path, lines) in fast_paths::report(grammar, mode, &mut costly) {
            for (index, line) in lines.iter().enumerate() {
                out.field(if index == 0 { path } else { "" }, line)?;
            }
        }
    }
    Ok(costly)
}
