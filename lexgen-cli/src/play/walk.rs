//! The walk of one scan as a single row of states. The edges that it does not take are listed with each state.

use std::collections::BTreeMap;
use std::ops::Range;

use lexgen_automata::RuleId;
use lexgen_automata::dfa::{Dfa, StateId};
use lexgen_automata::nfa::{Nfa, NfaId, NfaState};
use lexgen_codegen::graph::Graph;
use serde::Serialize;

use super::threads::{self, Sources};
use crate::args::Stage;
use crate::explain::scan::{Scan, Walker};

/// Of a longer row, only the first and the last stops are sent.
const MOST_STOPS: usize = 200;
/// How many of a state's other edges are sent.
const MOST_EDGES: usize = 200;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Walk {
    stops: Vec<Stop>,
    /// How many stops are left out in the middle.
    left_out: usize,
    /// The NFA has not been followed to the end of the scan.
    is_cut: bool,
}

/// A stay in one state.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Stop {
    #[serde(flatten)]
    arrival: Edge,
    /// The label of the edge to itself, and how often the walk takes that.
    loops: Option<(String, usize)>,
    /// The token ends in this state.
    is_match: bool,
    others: Vec<Edge>,
    other_count: usize,
}

#[derive(Serialize)]
struct Edge {
    label: String,
    state: usize,
    accepts: Vec<String>,
}

/// A state, and the bytes that were read to enter it, which are none for an ε-move.
struct Visit {
    state: usize,
    read: Range<usize>,
}

pub fn of(graph: &Graph, stage: Stage, walker: &Walker<'_>, scan: &Scan) -> Walk {
    let (compiled, start, winner) = (walker.grammar.compiled(), scan.start_index, scan.winner);
    let visits = match stage {
        Stage::Nfa => in_nfa(&compiled.union.nfa, compiled.union.starts[start], walker.text, scan),
        Stage::Dfa => in_dfa(&compiled.dfa, compiled.dfa.starts[start], walker.text, scan),
        Stage::Minimal => in_dfa(&compiled.minimal, scan.first.state, walker.text, scan),
    };
    let goal = winner.map_or(scan.first.end, |_| scan.event.matched.end);
    let is_cut = visits.last().is_some_and(|last| last.read.end < goal);
    let stays: Vec<&[Visit]> = visits.chunk_by(|a, b| a.state == b.state).collect();
    let matching = stays.iter().rposition(|stay| stay[0].read.end <= goal);
    let matching = matching.filter(|_| winner.is_some() && !is_cut);

    let left_out = stays.len().saturating_sub(MOST_STOPS);
    let middle = MOST_STOPS / 2..MOST_STOPS / 2 + left_out;
    let stop = |index: usize| {
        let next = stays.get(index + 1).map(|stay| stay[0].state);
        let arrival = match &walker.text[stays[index][0].read.clone()] {
            _ if index == 0 => "start".to_owned(),
            [] => "ε".to_owned(),
            read => crate::terminal::quoted(read),
        };
        Stop::new(graph, stays[index], arrival, next, matching == Some(index))
    };
    let stops = (0..stays.len()).filter(|index| !middle.contains(index)).map(stop).collect();
    Walk { stops, left_out, is_cut }
}

impl Stop {
    fn new(
        graph: &Graph,
        stay: &[Visit],
        label: String,
        next: Option<usize>,
        is_match: bool,
    ) -> Self {
        // The graph lacks the states that lead to no token, but a walk can pass them.
        let edge = |label: String, state: usize| {
            let accepts = graph.nodes.get(&state).map(|node| node.accepts.clone());
            Edge { label, state, accepts: accepts.unwrap_or_default() }
        };
        let (state, turns) = (stay[0].state, stay.len() - 1);
        let edges = graph.nodes.get(&state).into_iter().flat_map(|node| &node.edges);
        let mut others: Vec<(usize, String)> =
            edges.map(|(target, label)| (*target, label.clone().unwrap_or("ε".into()))).collect();
        let own =
            others.iter().find(|(target, _)| *target == state).map(|(_, label)| label.clone());
        others.retain(|&(target, _)| Some(target) != next && (target != state || turns == 0));
        Self {
            arrival: edge(label, state),
            loops: (turns > 0).then(|| (own.unwrap_or_default(), turns)),
            is_match,
            other_count: others.len(),
            others: others
                .into_iter()
                .take(MOST_EDGES)
                .map(|(to, label)| edge(label, to))
                .collect(),
        }
    }
}

fn in_dfa<Label>(dfa: &Dfa<Label>, mut state: StateId, text: &[u8], scan: &Scan) -> Vec<Visit> {
    let mut visits = vec![Visit { state: state.index(), read: scan.first.end..scan.first.end }];
    for read in scan.characters() {
        state = dfa.walk(state, &text[read.clone()]);
        visits.push(Visit { state: state.index(), read });
    }
    visits
}

/// The thread that reaches the winner's match, or with no winner one that reads furthest.
fn in_nfa(nfa: &Nfa, start: NfaId, text: &[u8], scan: &Scan) -> Vec<Visit> {
    let is_wanted =
        |read: &Range<usize>| scan.winner.is_none() || read.end <= scan.event.matched.end;
    // For each character: its bytes, the state from which each thread has read it, and the ε-moves after it.
    let mut layers: Vec<(Range<usize>, BTreeMap<NfaId, NfaId>, Sources)> =
        vec![(scan.first.end..scan.first.end, BTreeMap::new(), threads::closure(nfa, [start]))];
    for read in scan.characters().take_while(is_wanted).take(threads::MOST_CHARACTERS) {
        let step = |&state: &NfaId| Some((threads::step(nfa, state, &text[read.clone()])?, state));
        let arrivals: BTreeMap<NfaId, NfaId> =
            layers[layers.len() - 1].2.keys().filter_map(step).collect();
        if arrivals.is_empty() {
            break;
        }
        let sources = threads::closure(nfa, arrivals.keys().copied());
        layers.push((read, arrivals, sources));
    }
    let (_, arrivals, sources) = &layers[layers.len() - 1];
    let is_goal = |state: &&NfaId| match &nfa.states[state.index()] {
        NfaState::Accept(accept) => scan.winner == Some(RuleId(accept.pattern.0)),
        _ => false,
    };
    let mut state = *sources.keys().find(is_goal).or(arrivals.keys().next()).unwrap_or(&start);
    let mut visits = Vec::new();
    for (read, arrivals, sources) in layers.iter().rev() {
        while let Some(source) = sources[&state] {
            visits.push(Visit { state: state.index(), read: read.end..read.end });
            state = source;
        }
        visits.push(Visit { state: state.index(), read: read.clone() });
        state = arrivals.get(&state).copied().unwrap_or(state);
    }
    visits.reverse();
    visits
}
