//! What the last bytes of a walk tell about where its token ends, so that no scan need start again.

use std::collections::BTreeMap;

use super::cells::Cell;
use crate::dfa::{Dfa, StateId};
use crate::nfa::Edge;
use crate::verdict::{Guard, Verdict, holds_before};

/// The most bytes that a step goes back.
const FARTHEST: usize = 8;
/// A step goes back only through states that so few bytes lead to.
const MOST_WAYS_IN: usize = 4;
/// The most states that are looked at for one cell.
const LARGEST_SEARCH: usize = 32;
/// A state gets peeks only if so few bytes leave its conditions open.
const MOST_OPEN_BYTES: usize = 4;
const MOST_PEEKS: usize = 16;

crate::id!(
    /// A position among a grammar's [`StepBack`]s.
    pub(super) BackId
);

crate::id!(
    /// A position among a grammar's peeks.
    pub(super) PeekId
);

/// The token ended this many bytes ago, if one of the guards holds there.
#[derive(PartialEq)]
pub(super) struct StepBack {
    pub bytes: usize,
    pub verdict: Verdict,
}

/// The cell of a token that cannot go on from `state`, where `text` follows.
pub(super) fn stop_before(dfa: &Dfa<Verdict>, state: StateId, text: &[u8]) -> Cell {
    for guard in dfa.label(state) {
        match holds_before(dfa, guard, text) {
            Some(true) => return Cell::Stop(guard.action),
            Some(false) => {}
            None => return Cell::Choice(state),
        }
    }
    Cell::Fail
}

/// Puts a peek in place of each choice that a second byte mostly settles, such as that of ` *\(` after a space.
/// `rows` has cells by byte. Returns the cells of each peek, by that second byte.
pub(super) fn add_peeks(dfa: &Dfa<Verdict>, rows: &mut [Vec<Cell>]) -> Vec<Vec<Cell>> {
    let is_open = |cell: &&Cell| matches!(cell, Cell::Choice(_));
    let (mut peeks, mut known) = (Vec::new(), BTreeMap::new());
    for row in
        rows.iter_mut().filter(|row| row[..0x80].iter().filter(is_open).count() <= MOST_OPEN_BYTES)
    {
        for (byte, cell) in (0..0x80).zip(row) {
            let Cell::Choice(state) = *cell else { continue };
            *cell = *known.entry((dfa.label(state), byte)).or_insert_with(|| {
                let peek: Vec<Cell> =
                    (0..0x80).map(|next| stop_before(dfa, state, &[byte, next])).collect();
                if peeks.len() == MOST_PEEKS || 2 * peek.iter().filter(is_open).count() > peek.len()
                {
                    return Cell::Choice(state);
                }
                let index = peeks.iter().position(|other| *other == peek).unwrap_or(peeks.len());
                peeks.extend((index == peeks.len()).then_some(peek));
                Cell::Peek(PeekId::new(index))
            });
        }
    }
    peeks
}

/// Puts a step back in each cell that would fail, where every path to that cell has its last match at one
/// distance. `rows` has the cells of `states` by byte.
pub(super) fn add_steps_back(
    dfa: &Dfa<Verdict>,
    states: &[StateId],
    rows: &mut [Vec<Cell>],
) -> Vec<StepBack> {
    let mut steps = Vec::new();
    let paths = Paths::new(dfa);
    for (&state, row) in
        states.iter().zip(rows).filter(|(state, _)| !paths.ways_in[state.index()].is_empty())
    {
        for (byte, cell) in (0..0x80).zip(row).filter(|(_, cell)| **cell == Cell::Fail) {
            let Some(step) = paths.last_match(state, &[byte], &mut { LARGEST_SEARCH }) else {
                continue;
            };
            let index = steps.iter().position(|known| *known == step).unwrap_or_else(|| {
                steps.push(step);
                steps.len() - 1
            });
            *cell = Cell::Back(BackId::new(index));
        }
    }
    steps
}

struct Paths<'a> {
    dfa: &'a Dfa<Verdict>,
    /// For each state, every state and byte that lead to it. Empty if a step cannot go back from that state.
    ways_in: Vec<Vec<(StateId, u8)>>,
}

impl<'a> Paths<'a> {
    fn new(dfa: &'a Dfa<Verdict>) -> Self {
        // A byte beyond ASCII may be a symbol, whose length in the text varies.
        let ways_of = |edges: Vec<Edge<StateId>>| {
            let ways = edges
                .iter()
                .flat_map(|edge| (edge.first..=edge.last).map(|byte| (edge.target, byte)));
            let ways: Vec<_> = ways.take(MOST_WAYS_IN + 1).collect();
            let are_few = ways.len() <= MOST_WAYS_IN && ways.iter().all(|way| way.1.is_ascii());
            if are_few { ways } else { Vec::new() }
        };
        let mut ways_in: Vec<_> = dfa.incoming().into_iter().map(ways_of).collect();
        // A start may accept the empty text, which is no token.
        let mut is_start = vec![false; dfa.len()];
        for start in &dfa.starts {
            is_start[start.index()] = true;
        }
        for (ways, &starts_here) in ways_in.iter_mut().zip(&is_start) {
            if starts_here || ways.iter().any(|way| is_start[way.0.index()]) {
                ways.clear();
            }
        }
        Self { dfa, ways_in }
    }

    /// The last possible match of a walk that was in `state` before `text`, and has had no match since.
    fn last_match(&self, state: StateId, text: &[u8], visits_left: &mut usize) -> Option<StepBack> {
        *visits_left = visits_left.checked_sub(1).filter(|_| text.len() <= FARTHEST + 1)?;
        let verdict = narrowed(self.dfa, self.dfa.label(state), text);
        if !verdict.is_empty() {
            return Some(StepBack { bytes: text.len() - 1, verdict });
        }
        let mut earlier = self.ways_in[state.index()]
            .iter()
            .map(|&(source, byte)| self.last_match(source, &[&[byte], text].concat(), visits_left));
        let first = earlier.next()?;
        earlier.all(|other| other == first).then_some(first)?
    }
}

/// What is left of a verdict where `text` follows.
fn narrowed(dfa: &Dfa<Verdict>, verdict: &Verdict, text: &[u8]) -> Verdict {
    let mut left = Verdict::new();
    for guard in verdict {
        match holds_before(dfa, guard, text) {
            Some(true) => {
                left.push(Guard::certain(guard.action));
                break;
            }
            Some(false) => {}
            None => left.push(guard.clone()),
        }
    }
    left
}
