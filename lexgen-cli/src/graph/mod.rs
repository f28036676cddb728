//! `lexgen graph`

pub mod svg;

use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;

use lexgen_automata::characters::Characters;
use lexgen_automata::dfa::minimize;
use lexgen_automata::nfa::{Accepts, NfaId, NfaState};
use lexgen_automata::{ActionId, Context};
use lexgen_codegen::graph::{Graph, Node};

use crate::args::{self, GraphFormat, Stage};
use crate::failure::Failure;
use crate::grammar::{Grammar, Token};
use crate::terminal::{self, Output};

pub fn graph(args: &args::Graph, out: &mut Output) -> Result<(), Failure> {
    let grammar = Grammar::load(&args.source)?.over_bytes()?;
    let tokens = args.tokens.iter().map(|name| grammar.token_named(name));
    let graph = of_stage(&grammar, args.stage, tokens.collect::<Result<_, _>>()?);
    if graph.nodes.is_empty() {
        terminal::note("the graph is empty: no text leads to these tokens");
    }
    let text = match args.format {
        GraphFormat::Dot => graph.dot(),
        GraphFormat::Mermaid => graph.mermaid(),
        GraphFormat::Svg if svg::parts(&graph) <= svg::MOST_PARTS => {
            svg::draw(&graph, &svg::Marks::default())
        }
        GraphFormat::Svg => {
            let problem = format!(
                "the graph has over {} states and edges, too many to lay out",
                svg::MOST_PARTS
            );
            return Err(Failure::new(
                problem,
                "name the tokens to draw, or give `--format dot` to Graphviz",
            ));
        }
    };
    Ok(out.write_all(text.as_bytes())?)
}

/// The ways to some tokens, or with none to all.
pub fn of_stage(grammar: &Grammar, stage: Stage, tokens: BTreeSet<Token>) -> Graph {
    let view = View { grammar, tokens };
    let mut graph = match stage {
        Stage::Nfa => view.nfa(),
        Stage::Dfa => Graph::of_dfa(&grammar.analysis, &grammar.compiled().dfa, &|accepts| {
            view.names(accepts)
        }),
        // These states keep the numbers that `explain` gives them.
        Stage::Minimal if view.tokens.is_empty() => {
            Graph::of_verdicts(&grammar.analysis, &grammar.compiled().minimal)
        }
        Stage::Minimal => view.minimal(),
    };
    drop_dead_ends(&mut graph);
    graph
}

struct View<'a> {
    grammar: &'a Grammar,
    /// None stands for all.
    tokens: BTreeSet<Token>,
}

impl View<'_> {
    fn shows(&self, action: ActionId) -> bool {
        self.tokens.is_empty() || self.tokens.contains(&self.grammar.token_of(action))
    }

    fn names(&self, accepts: &Accepts) -> Vec<String> {
        let grammar = self.grammar;
        let actions = grammar.accepted(accepts).map(|rule| grammar.rule(rule).action);
        let shown = actions.filter(|&action| self.shows(action));
        let mut names: Vec<_> =
            shown.map(|action| grammar.name(grammar.token_of(action))).collect();
        names.dedup();
        names
    }

    fn minimal(&self) -> Graph {
        let whole = &self.grammar.compiled().minimal;
        let part = whole.relabel(|state| {
            let guards = whole.label(state).iter().filter(|guard| self.shows(guard.action));
            guards.cloned().collect::<Vec<_>>()
        });
        Graph::of_verdicts(&self.grammar.analysis, &minimize(&part))
    }

    fn nfa(&self) -> Graph {
        let (analysis, union) = (&self.grammar.analysis, &self.grammar.compiled().union);
        let mut characters = Characters::new(analysis.grammar.utf8, |state: NfaId| {
            if let NfaState::Bytes(edges) = &union.nfa.states[state.index()] { edges } else { &[] }
        });
        let start = |entry, context: Context| Some(union.entry(entry)[context.index()].index());
        Graph::explore(analysis, &start, &mut |state, labels| {
            let edges = characters.edges(NfaId::new(state));
            let edges = edges.iter().map(|(target, set)| (target.index(), Some(labels.of(set))));
            let mut node = Node { accepts: Vec::new(), edges: edges.collect() };
            match &union.nfa.states[state] {
                NfaState::Fork(targets) => {
                    node.edges.extend(targets.iter().map(|target| (target.index(), None)));
                }
                NfaState::Accept(accept) => node.accepts = self.names(&vec![*accept]),
                NfaState::Bytes(_) | NfaState::Cut | NfaState::Veto(_) => {}
            }
            node
        })
    }
}

/// Removes the states that lead to none of the tokens shown.
fn drop_dead_ends(graph: &mut Graph) {
    let mut sources: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    let (mut live, mut pending) = (BTreeSet::new(), Vec::new());
    for (&state, node) in &graph.nodes {
        node.edges.iter().for_each(|&(target, _)| sources.entry(target).or_default().push(state));
        pending.extend((!node.accepts.is_empty()).then_some(state));
    }
    while let Some(state) = pending.pop() {
        live.insert(state);
        pending.extend(sources.remove(&state).unwrap_or_default());
    }
    graph.starts.retain(|(_, state)| live.contains(state));
    graph.nodes.retain(|state, node| {
        node.edges.retain(|(target, _)| live.contains(target));
        live.contains(state)
    });
}
