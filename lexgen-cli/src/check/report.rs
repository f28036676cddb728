//! The sizes and the fast paths of a grammar without errors.

use std::collections::BTreeSet;
use std::io::{self, Write};

use lexgen_codegen::graph::mode_name;
use serde::Serialize;

use super::advice;
use super::fast_paths::{self, Paths};
use crate::grammar::{Grammar, Message};
use crate::terminal::{Output, count, some_of};

/// With more modes than this, only the first is listed in full.
const MOST_FULL_MODES: usize = 3;

/// The names of the fields are keys of the JSON format.
#[derive(Serialize)]
pub struct Sizes {
    rules: usize,
    modes: usize,
    nfa_states: usize,
    dfa_states: usize,
    minimal_states: usize,
    table_bytes: usize,
}

pub struct Report {
    pub sizes: Sizes,
    /// Notes on the missed fast paths that matter.
    pub advice: Vec<Message>,
    scans_text: bool,
    /// The automata over bytes are too large to build.
    counts_characters: bool,
    modes: Vec<(Option<String>, Paths)>,
}

impl Report {
    pub fn of(grammar: &Grammar) -> Self {
        let (analysis, compiled) = (&grammar.analysis, grammar.compiled());
        // These are the automata that `graph` draws, unless they are too large to build.
        let over_bytes = analysis.over_bytes();
        let counted = over_bytes.as_ref().ok().and_then(Option::as_ref).unwrap_or(compiled);
        let sizes = Sizes {
            rules: analysis.grammar.rules.len(),
            modes: analysis.grammar.modes,
            nfa_states: counted.union.nfa.states.len(),
            dfa_states: counted.dfa.len(),
            minimal_states: counted.minimal.len(),
            table_bytes: compiled.size(),
        };
        let mut costly = BTreeSet::new();
        let of_mode =
            |mode| (mode_name(analysis, mode), fast_paths::report(grammar, mode, &mut costly));
        let modes = grammar.modes().map(of_mode).collect();
        Self {
            sizes,
            advice: advice::notes(grammar, &costly),
            scans_text: analysis.grammar.utf8,
            counts_characters: over_bytes.is_err(),
            modes,
        }
    }

    pub fn write(&self, enum_path: &str, all_modes: bool, out: &mut Output) -> io::Result<()> {
        let (sizes, source) = (&self.sizes, if self.scans_text { "text" } else { "bytes" });
        out.heading(&format!("{enum_path}: {} over {source}", count(sizes.rules, "rule")))?;
        let over = if self.counts_characters { ", over whole characters" } else { "" };
        out.field("NFA", &(count(sizes.nfa_states, "state") + over))?;
        out.field("DFA", &(count(sizes.dfa_states, "state") + over))?;
        out.field("minimal DFA", &(count(sizes.minimal_states, "state") + over))?;
        out.field("tables", &count(sizes.table_bytes, "byte"))?;

        let lists_all = all_modes || self.modes.len() <= MOST_FULL_MODES;
        let (in_full, others) = self.modes.split_at(if lists_all { self.modes.len() } else { 1 });
        for (name, paths) in in_full {
            let name = name.as_ref().map(|name| format!(" in mode {name}"));
            writeln!(out)?;
            out.heading(&format!("Fast paths{}", name.unwrap_or_default()))?;
            for (path, lines) in paths {
                for (index, line) in lines.iter().enumerate() {
                    out.field(if index == 0 { path } else { "" }, line)?;
                }
            }
        }
        if others.is_empty() { Ok(()) } else { write_misses(others, out) }
    }
}

/// Lists each miss once, with the modes that have it.
fn write_misses(modes: &[(Option<String>, Paths)], out: &mut Output) -> io::Result<()> {
    let mut misses: Vec<((&str, &String), Vec<String>)> = Vec::new();
    for (name, paths) in modes {
        let lines =
            paths.iter().flat_map(|(path, lines)| lines.iter().map(move |line| (*path, line)));
        for miss in lines.filter(|(_, line)| fast_paths::is_miss(line)) {
            match misses.iter_mut().find(|(known, _)| *known == miss) {
                Some((_, names)) => names.extend(name.clone()),
                None => misses.push((miss, Vec::from_iter(name.clone()))),
            }
        }
    }
    let (others, none) = (modes.len(), if misses.is_empty() { ": none" } else { "" });
    writeln!(out)?;
    out.heading(&format!(
        "Missed in the other {others} modes{none} (`--all-modes` lists every path)"
    ))?;
    for ((path, line), names) in misses {
        out.field(path, &format!("in {}, {line}", some_of(names)))?;
    }
    Ok(())
}
