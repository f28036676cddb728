//! State elimination.
//!
//! Edges carry regexes. Taking a state out joins each edge into it with each edge out of it, until
//! one edge is left. The order decides how long its regex is, so the cheapest state goes first.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::term::Term;
use super::{State, TooLong};

/// A term can shrink as it is joined to others, so it may pass the limit by this factor at first.
const SLACK: usize = 4;
/// How many terms of the greatest size may be built, beyond a small one for each edge.
const LARGE_TERMS: usize = 256;

/// The term for all texts from state 0 to a state that accepts; `None` if there are no states.
pub(super) fn eliminate(states: &[State], limit: usize) -> Result<Option<Term>, TooLong> {
    if states.is_empty() {
        return Ok(None);
    }
    let (source, sink) = (states.len(), states.len() + 1);
    let most = limit.saturating_mul(SLACK);
    let edges: usize = states.iter().map(|state| 2 + state.edges.len()).sum();
    let mut graph = Graph {
        outgoing: vec![BTreeMap::new(); sink + 1],
        sources: vec![BTreeSet::new(); sink + 1],
        most,
        work_left: most.saturating_mul(LARGE_TERMS).saturating_add(16 * edges),
    };
    graph.add(source, 0, Term::empty())?;
    for (index, state) in states.iter().enumerate() {
        for (target, set) in &state.edges {
            graph.add(index, *target, Term::class(set.clone()))?;
        }
        if state.accepts {
            graph.add(index, sink, Term::empty())?;
        }
    }

    // Of equally cheap states the farthest goes first, which keeps common prefixes together.
    let mut costs: Vec<usize> = (0..source).map(|state| graph.cost(state)).collect();
    let mut queue: BTreeSet<_> = costs.iter().copied().zip((0..).map(Reverse)).collect();
    while let Some((_, Reverse(state))) = queue.pop_first() {
        for neighbour in graph.remove(state)?.into_iter().filter(|&other| other < source) {
            queue.remove(&(costs[neighbour], Reverse(neighbour)));
            costs[neighbour] = graph.cost(neighbour);
            queue.insert((costs[neighbour], Reverse(neighbour)));
        }
    }
    Ok(graph.outgoing[source].remove(&sink))
}

struct Graph {
    outgoing: Vec<BTreeMap<usize, Term>>,
    /// The other states that have an edge to each.
    sources: Vec<BTreeSet<usize>>,
    /// The greatest size of a term.
    most: usize,
    work_left: usize,
}

impl Graph {
    fn add(&mut self, from: usize, to: usize, mut term: Term) -> Result<(), TooLong> {
        if let Some(known) = self.outgoing[from].remove(&to) {
            term = known.or(&term);
        }
        self.work_left = self.work_left.checked_sub(term.size()).ok_or(TooLong)?;
        if term.size() > self.most {
            return Err(TooLong);
        }
        self.outgoing[from].insert(to, term);
        if from != to {
            self.sources[to].insert(from);
        }
        Ok(())
    }

    /// How much the terms would grow without `state`: each is copied once for every new path.
    fn cost(&self, state: usize) -> usize {
        let onward = self.outgoing[state].iter().filter(|&(&target, _)| target != state);
        let (ins, outs) = (self.sources[state].len(), onward.clone().count());
        // A state with many edges comes late in any case, and is asked about often.
        if ins * outs > self.most {
            return usize::MAX;
        }
        let entering = self.sources[state].iter().map(|&from| self.outgoing[from][&state].size());
        let around = self.outgoing[state].get(&state).map_or(0, Term::size);
        entering.sum::<usize>() * (outs - 1)
            + onward.map(|(_, term)| term.size()).sum::<usize>() * (ins - 1)
            + around * (ins * outs - 1)
    }

    /// Takes `state` out, and returns its neighbours.
    fn remove(&mut self, state: usize) -> Result<Vec<usize>, TooLong> {
        let mut onward = std::mem::take(&mut self.outgoing[state]);
        let around = onward.remove(&state).map_or_else(Term::empty, |term| term.repeat(0, None));
        let sources = std::mem::take(&mut self.sources[state]);
        for &to in onward.keys() {
            self.sources[to].remove(&state);
        }
        for &from in &sources {
            let Some(entering) = self.outgoing[from].remove(&state) else { continue };
            let head = entering.then(&around);
            for (&to, leaving) in &onward {
                self.add(from, to, head.then(leaving))?;
            }
        }
        Ok(sources.into_iter().chain(onward.into_keys()).collect())
    }
}
