//! Writes a tagged DFA in the format of `lexgen_tables::groups`.

use std::cmp::Reverse;

use lexgen_tables::ByteRange;
use lexgen_tables::groups::{BY_CONTEXT, BY_LETTER, HEAD, POSITION, RUN_RANGES, SCRATCH, STOP};

use super::Groups;
use super::automaton::{Automaton, Edge, Move, State, StateId};
use crate::ByteSet;
use crate::ordered::sort_by_key;

/// How a state is left.
#[derive(Default)]
struct Shape<'a> {
    /// The ranges of bytes that it passes first.
    run: Vec<(u8, u8)>,
    /// The edge that is then taken whatever the letter, and that passes one byte.
    only: Option<&'a Edge>,
}

struct Writer<'a> {
    states: &'a [State],
    shapes: Vec<Shape<'a>>,
    cells: Vec<usize>,
    /// The cells that must get the offset of a state, once that is written.
    links: Vec<(usize, StateId)>,
}

#[allow(clippy::cast_possible_truncation, reason = "the budget keeps offsets within 32 bits")]
pub(super) fn write(automaton: &Automaton, has_symbols: bool, groups: &mut Groups) {
    let states = &automaton.states;
    let shapes: Vec<_> =
        (0..states.len()).map(|index| shape(states, StateId::new(index), has_symbols)).collect();
    let with_rows = states
        .iter()
        .zip(&shapes)
        .filter(|(state, shape)| !state.asks_context && shape.only.is_none());
    let classes = classes_of(with_rows.map(|(state, _)| state));
    let members: Vec<u8> = classes.iter().filter_map(|class| class.bytes().next()).collect();
    let contexts: Vec<u8> = (0..=automaton.contexts.iter().copied().max().unwrap_or(0)).collect();

    let mut writer = Writer { states, shapes, cells: vec![STOP; HEAD], links: Vec::new() };
    writer.edge(&[], Some(StateId(0)), 0);
    let mut offsets = vec![None; states.len()];
    while let Some((cell, id)) = writer.links.pop() {
        writer.cells[cell] = *offsets[id.index()].get_or_insert_with(|| {
            let asks_context = states[id.index()].asks_context;
            groups.looks_around |= asks_context;
            writer.state(id, if asks_context { &contexts } else { &members }, &mut groups.ranges)
        });
    }
    groups.cells = writer.cells.iter().flat_map(|&cell| (cell as u32).to_le_bytes()).collect();
    groups.classes = vec![0; 256];
    for (number, class) in (0..=u8::MAX).zip(classes) {
        class.bytes().for_each(|letter| groups.classes[usize::from(letter)] = number);
    }
    groups.classes.extend(automaton.contexts.iter().filter(|_| groups.looks_around));
    groups.registers = automaton.registers;
}

/// The letters that lead from a state to itself and do nothing else.
fn looping(states: &[State], id: StateId) -> ByteSet {
    let edges = states[id.index()].edges.iter();
    edges
        .filter(|(_, edge)| edge.only_goes_to(id))
        .fold(ByteSet::EMPTY, |all, (letters, _)| all | *letters)
}

fn shape(states: &[State], id: StateId, has_symbols: bool) -> Shape<'_> {
    let (state, beyond_ascii) = (&states[id.index()], !ByteSet::ASCII);
    if state.asks_context {
        return Shape::default();
    }
    // With symbols, a letter beyond ASCII is several bytes. A run must then pass all of them or none.
    let passes_all = |id| looping(states, id) & beyond_ascii == beyond_ascii;
    let has_wide = |letters: ByteSet| has_symbols && !(letters & beyond_ascii).is_empty();
    let own = looping(states, id);
    let others: Vec<_> = state.edges.iter().filter(|(_, edge)| !edge.only_goes_to(id)).collect();
    let mut exits = others.iter().fold(ByteSet::EMPTY, |all, (letters, _)| all | *letters);
    if has_wide(own | exits) && !passes_all(id) {
        exits |= beyond_ascii;
    }
    let (run, passed) = widest_ranges(own, exits);
    let only = match others[..] {
        [(letters, edge)] if !has_wide(*letters) || edge.target.is_none_or(passes_all) => {
            Some(edge)
        }
        _ => None,
    };
    Shape { run, only: only.filter(|_| (own & !passed).is_empty()) }
}

/// A few ranges with no exit in them that hold as much of `wanted` as they can, and all their bytes. A byte
/// that is in neither set cannot occur, so that most runs need one range.
fn widest_ranges(wanted: ByteSet, exits: ByteSet) -> (Vec<(u8, u8)>, ByteSet) {
    let mut gaps: Vec<((u8, u8), ByteSet)> = (!exits)
        .ranges()
        .into_iter()
        .map(|(first, last)| ((first, last), ByteSet::range(first, last)))
        .collect();
    if let [((0, last), low), .., ((first, 255), high)] = gaps[..] {
        gaps.pop();
        gaps[0] = ((first, last), low | high);
    }
    gaps.retain(|(_, bytes)| !(*bytes & wanted).is_empty());
    // A range with all the 128 bytes beyond ASCII is thus the first.
    sort_by_key(&mut gaps, |(_, bytes)| Reverse((*bytes & wanted).len()));
    gaps.truncate(RUN_RANGES);
    let passed = gaps.iter().fold(ByteSet::EMPTY, |all, (_, bytes)| all | *bytes);
    (gaps.into_iter().map(|(range, _)| range).collect(), passed)
}

/// The groups of letters that no edge of these states tells apart.
fn classes_of<'a>(states: impl Iterator<Item = &'a State>) -> Vec<ByteSet> {
    let mut sets = std::collections::BTreeSet::new();
    sets.extend(states.flat_map(|state| &state.edges).map(|(letters, _)| *letters));
    let mut classes = vec![!ByteSet::EMPTY];
    for letters in sets {
        let halves = classes.iter().flat_map(|&class| [class & letters, class & !letters]);
        classes = halves.filter(|half| !half.is_empty()).collect();
    }
    classes
}

impl Writer<'_> {
    /// Writes a state and its edges. `members` has a letter or a context of each class.
    fn state(&mut self, id: StateId, members: &[u8], ranges: &mut Vec<ByteRange>) -> usize {
        let (state, offset) = (&self.states[id.index()], self.cells.len());
        let Shape { ref run, only } = self.shapes[id.index()];
        ranges.extend(
            run.iter().cycle().take(RUN_RANGES).map(|&(first, last)| ByteRange::new(first, last)),
        );
        let run = if run.is_empty() { 0 } else { ranges.len() / RUN_RANGES };
        self.cells.extend([run, if state.asks_context { BY_CONTEXT } else { BY_LETTER }, 0, 0]);
        if let Some(edge) = only {
            self.cells[offset + 1] = self.edge(&edge.moves, edge.target, 1);
        } else {
            self.cells.resize(offset + HEAD + members.len(), 0);
            for (letters, edge) in &state.edges {
                let written = self.edge(&edge.moves, edge.target, 0);
                for (class, _) in
                    members.iter().enumerate().filter(|&(_, &member)| letters.contains(member))
                {
                    self.cells[offset + HEAD + class] = written;
                }
            }
        }
        if let Some(moves) = &state.last {
            self.cells[offset + 2] = self.edge(moves, None, 0);
        }
        offset
    }

    /// Writes an edge, which also passes each state after it that has nothing to decide or to do.
    fn edge(&mut self, moves: &[Move], mut target: Option<StateId>, mut length: usize) -> usize {
        while let Some(id) = target.filter(|id| self.states[id.index()].last.is_none()) {
            match &self.shapes[id.index()] {
                Shape { run, only: Some(edge) } if run.is_empty() && edge.moves.is_empty() => {
                    (target, length) = (edge.target, length + 1);
                }
                _ => break,
            }
        }
        let (set, moves) = match moves {
            [others @ .., Move { target, source: POSITION }] => (*target, others),
            _ => (SCRATCH, moves),
        };
        let offset = self.cells.len();
        self.cells.extend([STOP, length, set, moves.len()]);
        self.cells.extend(moves.iter().map(|step| step.target << 16 | step.source));
        self.links.extend(target.map(|target| (offset, target)));
        offset
    }
}
