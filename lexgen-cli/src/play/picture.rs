//! An automaton with the walk of one scan marked.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};

use lexgen_automata::dfa::Dfa;
use lexgen_automata::nfa::{Nfa, NfaId, NfaState};
use lexgen_codegen::graph::{Graph, Node};
use serde::Serialize;

use super::threads::{self, MOST_CHARACTERS};
use crate::args::Stage;
use crate::explain::scan::{Scan, Walker};
use crate::grammar::Grammar;
use crate::graph::svg::{self, Marks};

/// A picture with more states and edges than this is slow to draw and hard to read.
const MOST_PARTS: usize = 130;

#[derive(Serialize)]
pub struct Picture {
    svg: String,
    shown: usize,
    states: usize,
}

pub struct Pictures {
    /// Its automata are over bytes.
    pub grammar: Grammar,
    /// By stage.
    graphs: [OnceCell<Graph>; 3],
}

impl Pictures {
    pub fn new(grammar: Grammar) -> Self {
        Self { grammar, graphs: Default::default() }
    }

    pub fn graph(&self, stage: Stage) -> &Graph {
        self.graphs[stage as usize]
            .get_or_init(|| crate::graph::of_stage(&self.grammar, stage, BTreeSet::new()))
    }

    pub fn draw(&self, stage: Stage, walk: Option<(&Walker<'_>, &Scan)>) -> Picture {
        let whole = self.graph(stage);
        let marks = walk.map(|(walker, scan)| marks(stage, walker, scan)).unwrap_or_default();
        let part = part_near(whole, &marks);
        Picture {
            svg: svg::draw(&part, &marks),
            shown: part.nodes.len(),
            states: whole.nodes.len(),
        }
    }
}

fn marks(stage: Stage, walker: &Walker<'_>, scan: &Scan) -> Marks {
    let (compiled, start) = (walker.grammar.compiled(), scan.start_index);
    let characters = scan.characters().take(MOST_CHARACTERS).map(|read| &walker.text[read]);
    match stage {
        Stage::Nfa => in_nfa(&compiled.union.nfa, compiled.union.starts[start], characters),
        Stage::Dfa => in_dfa(&compiled.dfa, compiled.dfa.starts[start], characters),
        Stage::Minimal => in_dfa(&compiled.minimal, scan.first.state, characters),
    }
}

fn in_dfa<'a, Label>(
    dfa: &Dfa<Label>,
    mut state: lexgen_automata::dfa::StateId,
    characters: impl Iterator<Item = &'a [u8]>,
) -> Marks {
    let mut marks = Marks { states: [state.index()].into(), ..Marks::default() };
    for character in characters {
        let next = dfa.walk(state, character);
        marks.edges.insert((state.index(), next.index()));
        marks.states.insert(next.index());
        state = next;
    }
    marks
}

/// Marks each thread as far as it has read a character or reached a match. Most die at once, and would hide those.
fn in_nfa<'a>(nfa: &Nfa, start: NfaId, characters: impl Iterator<Item = &'a [u8]>) -> Marks {
    let (mut marks, mut roots) =
        (Marks { states: [start.index()].into(), ..Marks::default() }, vec![start]);
    for character in characters.map(Some).chain([None]) {
        let sources = threads::closure(nfa, std::mem::take(&mut roots));
        for &state in sources.keys() {
            let next = character.and_then(|bytes| threads::step(nfa, state, bytes));
            if next.is_some() || matches!(nfa.states[state.index()], NfaState::Accept(_)) {
                let way: Vec<NfaId> = next
                    .into_iter()
                    .chain(std::iter::successors(Some(state), |later| sources[later]))
                    .collect();
                marks.states.extend(way.iter().map(|state| state.index()));
                marks.edges.extend(way.windows(2).map(|pair| (pair[1].index(), pair[0].index())));
            }
            roots.extend(next);
        }
    }
    marks
}

/// The whole graph if it is small. Otherwise the walk, and then what is nearest to it.
fn part_near(whole: &Graph, marks: &Marks) -> Graph {
    let is_small = svg::parts(whole) <= MOST_PARTS;
    let mut starts = whole.starts.clone();
    starts.retain(|(_, state)| is_small || marks.states.is_empty() || marks.states.contains(state));
    let mut room = if is_small {
        usize::MAX
    } else {
        MOST_PARTS / if marks.states.is_empty() { 1 } else { 2 }
    };
    starts.truncate(room);
    let copy = |state: usize| {
        (state, Node { accepts: whole.nodes[&state].accepts.clone(), edges: Vec::new() })
    };
    let mut nodes: BTreeMap<usize, Node> = starts.iter().map(|&(_, state)| copy(state)).collect();
    let mut order: Vec<usize> = nodes.keys().copied().collect();
    for on_walk in [true, false] {
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            done += 1;
            for edge @ &(target, _) in &whole.nodes[&state].edges {
                let is_marked = marks.edges.contains(&(state, target));
                let is_new = !nodes.contains_key(&target);
                if is_marked == on_walk && room > 1 {
                    room -= 1 + usize::from(is_new);
                    nodes.extend(is_new.then(|| copy(target)));
                    order.extend(is_new.then_some(target));
                    nodes.entry(state).and_modify(|node| node.edges.push(edge.clone()));
                }
            }
        }
    }
    Graph { starts, nodes }
}
