//! Tells the walk over a text, step by step.

use std::io::{self, Write};

use lexgen_automata::ModeId;
use lexgen_codegen::graph::mode_name;
use lexgen_runtime::__private::{GrowingStack, Modes};

use super::conclusion::Conclusion;
use super::scan::{Scan, Walker};
use crate::grammar::Grammar;
use crate::terminal::{ERROR, Output, TOKEN, quoted};

pub fn describe(grammar: &Grammar, text: &[u8], out: &mut Output) -> io::Result<()> {
    let walker = Walker { grammar, text };
    let mut modes = GrowingStack::default();
    let (mut start, mut is_first) = (0, true);
    while start < text.len() {
        let mode = ModeId(modes.current().into());
        let scan = walker.scan(start, mode);
        let mode = mode_name(&grammar.analysis, mode).map(|name| format!(" of mode {name}"));
        if !std::mem::take(&mut is_first) {
            writeln!(out)?;
        }
        let (state, mode) = (scan.first_state.0, mode.unwrap_or_default());
        out.heading(&format!("at byte {start}, from state {state}{mode}"))?;
        walker.write_steps(&scan, out)?;
        start = walker.write_result(&scan, &mut modes, out)?;
    }
    Ok(())
}

impl Walker<'_> {
    fn write_steps(&self, scan: &Scan, out: &mut Output) -> io::Result<()> {
        let mut from = scan.start;
        for step in &scan.steps {
            let line = format!("state {:<5} {}", step.state.0, self.matches_at(step));
            out.field(&quoted(&self.text[from..step.end]), line.trim_end())?;
            from = step.end;
        }
        if from == self.text.len() {
            return out.field("end of text", "stop");
        }
        out.field(&quoted(&self.text[from..self.boundary_from(from + 1)]), "stop: no rule goes on")
    }

    /// Says what the scan comes to, makes its move, and returns where the next one starts.
    fn write_result(
        &self,
        scan: &Scan,
        modes: &mut GrowingStack,
        out: &mut Output,
    ) -> io::Result<usize> {
        let actions = self.grammar.compiled().tables.borrow().actions;
        let follow = |action| {
            actions.then(action).is_none_or(|change| modes.apply(change, actions.mode_depth))
        };
        let Conclusion { end, name, is_error, reason, groups } = self.conclude(scan, follow);
        let (name, text) = (
            out.paint(if is_error { ERROR } else { TOKEN }, &name),
            quoted(&self.text[scan.start..end]),
        );
        writeln!(out, "  => {name} {}..{end} {text}: {reason}", scan.start)?;
        for (name, span) in groups {
            let place = span.map(|span| format!("{span:?} {}", quoted(&self.text[span.clone()])));
            writeln!(out, "     group {name}: {}", place.as_deref().unwrap_or("takes no part"))?;
        }
        Ok(end)
    }
}
