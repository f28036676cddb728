//! Pictures of automata, for `export_dir` and the `lexgen` command.

mod formats;

use std::collections::BTreeMap;

use lexgen_automata::characters::{CharSet, Characters, Speller};
use lexgen_automata::dfa::{Dfa, StateId};
use lexgen_automata::verdict::Verdict;
use lexgen_automata::{ActionId, ModeId};
use lexgen_tables::Kind;
use syn::ext::IdentExt;

use crate::Analysis;

/// The most characters of a set that an edge spells out.
const LONGEST_LABEL: usize = 40;

/// An automaton over characters, with its labels as plain text.
#[derive(Debug)]
pub struct Graph {
    /// Each start state, as a label that says when scanning starts there, and the state's number.
    pub starts: Vec<(String, usize)>,
    /// The states, by their numbers in the automaton.
    pub nodes: BTreeMap<usize, Node>,
}

/// A state of a [`Graph`].
#[derive(Debug)]
pub struct Node {
    /// The tokens that it accepts.
    pub accepts: Vec<String>,
    /// Each edge's target and label. An ε-move has no label.
    pub edges: Vec<(usize, Option<String>)>,
}

impl Graph {
    /// Builds the graph of all reachable states. `start` gives the start state for a mode and a kind of
    /// previous character.
    pub fn explore(
        analysis: &Analysis,
        start: &dyn Fn(ModeId, Kind) -> Option<usize>,
        node: &mut dyn FnMut(usize, &mut Labels) -> Node,
    ) -> Self {
        let mut starts = Vec::new();
        for mode in (0..analysis.grammar.modes).map(ModeId::new) {
            for (when, state) in group_starts(|kind| start(mode, kind)) {
                let mode = mode_name(analysis, mode).unwrap_or_else(|| "start".to_owned());
                starts.extend(state.map(|state| (mode + &when, state)));
            }
        }
        let mut labels = Labels(speller(analysis));
        let mut pending: Vec<usize> = starts.iter().map(|&(_, state)| state).collect();
        let mut nodes = BTreeMap::new();
        while let Some(state) = pending.pop() {
            nodes.entry(state).or_insert_with(|| {
                let node = node(state, &mut labels);
                pending.extend(node.edges.iter().map(|&(target, _)| target));
                node
            });
        }
        Self { starts, nodes }
    }

    /// A DFA of the grammar, given the tokens that each label stands for.
    pub fn of_dfa<Label>(
        analysis: &Analysis,
        dfa: &Dfa<Label>,
        accepts: &dyn Fn(&Label) -> Vec<String>,
    ) -> Self {
        let mut characters = Characters::new(analysis.grammar.utf8, |state| dfa.edges(state));
        let start = |mode: ModeId, kind| {
            Some(dfa.start(mode.index(), kind)).filter(|&s| s != StateId::DEAD).map(StateId::index)
        };
        Self::explore(analysis, &start, &mut |state, labels| {
            let state = StateId::new(state);
            let edge = |(target, set): &(StateId, _)| (target.index(), Some(labels.of(set)));
            Node {
                accepts: accepts(dfa.label(state)),
                edges: characters.edges(state).iter().map(edge).collect(),
            }
        })
    }

    /// The graph of a DFA whose states accept only their winning rules. A `?` marks a token that
    /// depends on what follows.
    pub fn of_verdicts(analysis: &Analysis, dfa: &Dfa<Verdict>) -> Self {
        Self::of_dfa(analysis, dfa, &|verdict| {
            let names = verdict.iter().map(|guard| {
                token_name(analysis, guard.action) + if guard.is_certain() { "" } else { "?" }
            });
            names.collect()
        })
    }
}

/// Writes the labels of edges.
pub struct Labels(Speller);

impl Labels {
    /// A visible character as itself, and any other set as a regex, cut short if it is long.
    pub fn of(&mut self, set: &CharSet) -> String {
        let text = self.0.spell(set);
        match (text.as_bytes(), text.char_indices().nth(LONGEST_LABEL)) {
            // These characters are hard to see next to the line of an edge, so they get brackets.
            ([faint @ (b',' | b'\'' | b'`' | b'-' | b'_')] | [b'\\', faint @ b'.'], _) => {
                format!("[{}]", char::from(*faint))
            }
            (b".", _) => r"[^\n]".to_owned(),
            (b"(?s:.)", _) => "any".to_owned(),
            ([b'\\', sign], _) if sign.is_ascii_punctuation() => text[1..].to_owned(),
            (_, Some((end, _))) => format!("{}…] ({} ranges)", &text[..end], set.ranges().len()),
            _ => text,
        }
    }
}

/// A speller that knows the Unicode classes of the grammar.
pub fn speller(analysis: &Analysis) -> Speller {
    let definition = &analysis.definition;
    let mut patterns = Vec::new();
    for rule in &definition.rules {
        for literal in rule.conditions.iter().map(|(_, literal)| literal).chain([&rule.literal]) {
            patterns.extend(&literal.bytes);
        }
    }
    for (_, literal) in &definition.settings.subpatterns {
        patterns.extend(&literal.bytes);
    }
    Speller::new(analysis.grammar.utf8, &String::from_utf8_lossy(&patterns))
}

/// The name of an action's variant, "skip" or "reject".
pub fn token_name(analysis: &Analysis, action: ActionId) -> String {
    analysis.definition.owner_name(analysis.actions[action.index()].owner)
}

/// The name of a mode, if the grammar declares any.
pub fn mode_name(analysis: &Analysis, mode: ModeId) -> Option<String> {
    Some(analysis.definition.settings.modes.as_ref()?.get(mode.index())?.name.unraw().to_string())
}

/// Each distinct start of one mode, with words such as " after LF or CR" if there are several.
pub fn group_starts<Start: PartialEq>(start: impl FnMut(Kind) -> Start) -> Vec<(String, Start)> {
    let starts = Kind::ALL.map(start);
    let other = Kind::Other as usize;
    // The kinds for invalid UTF-8 are named only where they differ from any other character.
    let is_named: Vec<bool> =
        (0..starts.len()).map(|kind| kind <= other || starts[kind] != starts[other]).collect();
    let mut groups: Vec<(String, Start)> = Vec::new();
    let named = Kind::ALL.into_iter().zip(starts).filter(|(kind, _)| is_named[*kind as usize]);
    for (name, start) in named.map(|(kind, start)| (kind_name(kind), start)) {
        match groups.iter_mut().find(|(_, known)| *known == start) {
            Some((when, _)) if when.contains(name) => {}
            Some((when, _)) => *when = format!("{when} or {name}"),
            None => groups.push((format!(" after {name}"), start)),
        }
    }
    let several = groups.len() > 1;
    for (when, _) in groups.iter_mut().filter(|(when, _)| when.ends_with(kind_name(Kind::Other))) {
        *when = String::from(if several { " elsewhere" } else { "" });
    }
    groups
}

fn kind_name(kind: Kind) -> &'static str {
    match kind {
        Kind::Edge => "nothing",
        Kind::LineFeed => "LF",
        Kind::CarriageReturn => "CR",
        Kind::AsciiWord => "ASCII \\w",
        Kind::UnicodeWord => "other \\w",
        Kind::Other => "any other character",
        Kind::Invalid => "invalid UTF-8",
        Kind::InWord1 | Kind::InWord2 | Kind::InWord3 => "part of a \\w",
        Kind::InOther1 | Kind::InOther2 | Kind::InOther3 => "part of another character",
    }
}
