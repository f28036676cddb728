//! Pictures of automata, for `export_dir` and the `lexgen` command.

mod formats;
mod starts;

use std::collections::BTreeMap;

use lexgen_automata::characters::{CharSet, Characters, Speller};
use lexgen_automata::dfa::{Dfa, StateId};
use lexgen_automata::verdict::Verdict;
use lexgen_automata::{ActionId, Context, ModeId};
use syn::ext::IdentExt;

use crate::Analysis;
pub use starts::group_starts;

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
    /// Builds the graph of all reachable states. `start` gives the start state for an entry and a
    /// context, which describes the previous character.
    pub fn explore(
        analysis: &Analysis,
        start: &dyn Fn(usize, Context) -> Option<usize>,
        node: &mut dyn FnMut(usize, &mut Labels) -> Node,
    ) -> Self {
        let (mut starts, modes) = (Vec::new(), analysis.grammar.modes);
        for entry in 0..analysis.grammar.rule_entries() {
            let mode = mode_name(analysis, ModeId::new(entry % modes));
            let mode = mode.unwrap_or_else(|| "start".to_owned());
            let end = if entry < modes { "" } else { " at the end" };
            for (when, state) in group_starts(analysis, entry, |context| start(entry, context)) {
                starts.extend(state.map(|state| (format!("{mode}{end}{when}"), state)));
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
        let start = |entry, context: Context| {
            Some(dfa.entry(entry)[context.index()])
                .filter(|&s| s != StateId::DEAD)
                .map(StateId::index)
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
