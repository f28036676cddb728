//! `lexgen check`

mod blame;
mod fast_paths;
mod mode;

use std::io::Write;

use lexgen_codegen::graph::mode_name;

use crate::args::Source;
use crate::failure::Failure;
use crate::grammar::File;
use crate::terminal::{Output, count};

pub fn check(source: &Source, out: &mut Output) -> Result<(), Failure> {
    let file = File::read(source)?;
    let found = file.choose(source.name.as_deref())?;
    let grammar = file.compile(found)?;
    let (analysis, compiled) = (&grammar.analysis, grammar.compiled());
    analysis.diagnostics.iter().for_each(|warning| file.show(warning));

    let rules = count(analysis.grammar.rules.len(), "rule");
    let source = if analysis.grammar.utf8 { "text" } else { "bytes" };
    out.heading(&format!("{}: {rules} over {source}", found.path))?;
    out.field("NFA", &count(compiled.union.nfa.states.len(), "state"))?;
    out.field("DFA", &count(compiled.dfa.len(), "state"))?;
    out.field("minimal DFA", &count(compiled.minimal.len(), "state"))?;
    out.field("tables", &count(compiled.tables.size(), "byte"))?;

    for mode in grammar.modes() {
        writeln!(out)?;
        let name = mode_name(analysis, mode).map(|name| format!(" in mode {name}"));
        out.heading(&format!("Fast paths{}", name.unwrap_or_default()))?;
        for (path, lines) in fast_paths::report(&grammar, mode) {
            for (index, line) in lines.iter().enumerate() {
                out.field(if index == 0 { path } else { "" }, line)?;
            }
        }
    }
    Ok(())
}
