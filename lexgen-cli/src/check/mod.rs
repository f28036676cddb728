//! `lexgen check`

mod blame;
mod fast_paths;
mod mode;

use std::io::{self, Write};

use lexgen_codegen::graph::mode_name;

use crate::args::Source;
use crate::failure::{Failure, Status};
use crate::grammar::{File, Grammar};
use crate::terminal::{Output, count};

pub fn check(source: &Source, out: &mut Output) -> Result<Status, Failure> {
    let file = File::read(source)?;
    let (mut status, mut reports) = (Status::Clean, 0);
    for found in file.candidates(source.name.as_deref())? {
        // Messages go to standard error, and must not overtake the report before them.
        out.flush()?;
        match file.compile(found) {
            Ok(grammar) => {
                grammar.analysis.diagnostics.iter().for_each(|warning| file.show(warning));
                if reports > 0 {
                    writeln!(out)?;
                }
                report(&found.path, &grammar, out)?;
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

fn report(path: &str, grammar: &Grammar, out: &mut Output) -> io::Result<()> {
    let (analysis, compiled) = (&grammar.analysis, grammar.compiled());
    let rules = count(analysis.grammar.rules.len(), "rule");
    let source = if analysis.grammar.utf8 { "text" } else { "bytes" };
    out.heading(&format!("{path}: {rules} over {source}"))?;
    out.field("NFA", &count(compiled.union.nfa.states.len(), "state"))?;
    out.field("DFA", &count(compiled.dfa.len(), "state"))?;
    out.field("minimal DFA", &count(compiled.minimal.len(), "state"))?;
    out.field("tables", &count(compiled.tables.size(), "byte"))?;

    for mode in grammar.modes() {
        writeln!(out)?;
        let name = mode_name(analysis, mode).map(|name| format!(" in mode {name}"));
        out.heading(&format!("Fast paths{}", name.unwrap_or_default()))?;
        for (path, lines) in fast_paths::report(grammar, mode) {
            for (index, line) in lines.iter().enumerate() {
                out.field(if index == 0 { path } else { "" }, line)?;
            }
        }
    }
    Ok(())
}
