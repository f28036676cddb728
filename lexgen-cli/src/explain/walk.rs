//! Tells the walk over a text, step by step.

use std::io::{self, Write};

use lexgen_codegen::graph::mode_name;

use super::conclusion::Conclusion;
use super::scan::{Scan, Walker};
use crate::grammar::Grammar;
use crate::run::lexer::Values;
use crate::run::trace::Tracer;
use crate::terminal::{ERROR, Output, TOKEN, quoted};

pub fn describe(grammar: &Grammar, text: &[u8], out: &mut Output) -> io::Result<()> {
    let walker = Walker { grammar, text };
    for (index, event) in Tracer::new(grammar, Values::Parsed).events(text).enumerate() {
        let mode = mode_name(&grammar.analysis, event.mode).map(|name| format!(" of mode {name}"));
        let (scan, mode) = (walker.scan(event), mode.unwrap_or_default());
        if index > 0 {
            writeln!(out)?;
        }
        out.heading(&format!(
            "at byte {}, from state {}{mode}",
            scan.first.end, scan.first.state.0
        ))?;
        walker.write_steps(&scan, out)?;
        walker.write_result(&scan, out)?;
    }
    Ok(())
}

impl Walker<'_> {
    fn write_steps(&self, scan: &Scan, out: &mut Output) -> io::Result<()> {
        for (read, step) in scan.characters().zip(&scan.steps) {
            let line = format!("state {:<5} {}", step.state.0, self.matches_at(step));
            out.field(&quoted(&self.text[read]), line.trim_end())?;
        }
        let (stop, remark) = self.stop_of(scan);
        out.field(&stop, format!("stop: {remark}").trim_end_matches(": "))
    }

    fn write_result(&self, scan: &Scan, out: &mut Output) -> io::Result<()> {
        let Conclusion { name, is_error, reason, groups, doubt } = self.conclude(scan);
        let name = out.paint(if is_error { ERROR } else { TOKEN }, &name);
        let text = quoted(&self.text[scan.event.span.clone()]);
        writeln!(out, "  => {name} {:?} {text}: {reason}", scan.event.span)?;
        for (name, span) in groups {
            let place = span.map(|span| format!("{span:?} {}", quoted(&self.text[span.clone()])));
            writeln!(out, "     group {name}: {}", place.as_deref().unwrap_or("takes no part"))?;
        }
        doubt.map_or(Ok(()), |doubt| writeln!(out, "     its callback did not run; {doubt}"))
    }
}
