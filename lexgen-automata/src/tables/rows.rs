//! Gives each state a row, dense or sparse, before any offset is known.

use std::collections::BTreeSet;

use lexgen_tables::{FIRST_SYMBOL, Kind};

use super::cells::{Cell, Cells, SparseRow, last_action};
use super::endings::{StepBack, add_peeks, add_steps_back};
use crate::dfa::{Dfa, StateId};
use crate::ordered::sort_by_key;
use crate::plan::{Plan, WordEnd, first_step};
use crate::verdict::Verdict;
use crate::{ByteSet, ModeId, Symbols};

/// Beyond this many, the states farthest from the start are sparse even if the loop walks them.
const MOST_DENSE_ROWS: usize = 4096;
/// Up to this many, all that the loop can walk are dense.
const FEW_DENSE_ROWS: usize = 256;
const DENSE_LOOKAHEAD_ROWS: usize = 8;

/// The first-byte tables of a mode whose own table has [`Cell::ByPrevious`].
pub(super) struct ByPrevious {
    /// The distinct tables, which are for ASCII alone.
    pub tables: Vec<Vec<Cell>>,
    /// For each ASCII byte, the index of the table that applies after it.
    pub choice: Vec<usize>,
}

impl ByPrevious {
    fn new(cells: &Cells<'_>, mode: ModeId) -> Self {
        let (mut tables, mut choice) = (Vec::new(), Vec::new());
        let starts = starts_after_ascii(cells.dfa, cells.plan, mode.index());
        for (byte, start) in starts.iter().enumerate() {
            if let Some(earlier) = starts[..byte].iter().position(|other| other == start) {
                choice.push(choice[earlier]);
                continue;
            }
            let table = cells.first_bytes_from(mode, *start);
            choice.push(tables.iter().position(|known| *known == table).unwrap_or_else(|| {
                tables.push(table);
                tables.len() - 1
            }));
        }
        Self { tables, choice }
    }
}

/// Where a mode starts after each ASCII byte.
fn starts_after_ascii(dfa: &Dfa<Verdict>, plan: &Plan, mode: usize) -> Vec<StateId> {
    plan.after_ascii.iter().map(|context| dfa.entry(mode)[context.index()]).collect()
}

pub(super) struct DenseRow {
    pub state: StateId,
    /// The header's cell if the state does not accept.
    pub rejection: Cell,
    /// By byte class, then by symbol.
    pub cells: Vec<Cell>,
}

pub(super) struct Rows {
    pub classes: [u8; 256],
    pub dense: Vec<DenseRow>,
    pub sparse: Vec<SparseRow>,
    /// What the cells that step back name.
    pub steps_back: Vec<StepBack>,
    /// The cells of each peek.
    pub peeks: Vec<Vec<Cell>>,
    /// The first-byte table of each mode.
    pub first: Vec<Vec<Cell>>,
    /// By mode.
    pub by_previous: Vec<Option<ByPrevious>>,
    /// The states that a [`Cell::Run`] may name, grouped by byte set.
    pub runs: Vec<Vec<StateId>>,
    /// How many cells of a dense row come before those of the symbols.
    pub class_count: usize,
}

impl Rows {
    pub fn new(dfa: &Dfa<Verdict>, plan: &Plan, utf8: bool, symbols: Option<&Symbols>) -> Self {
        let (utf8, symbols) = (utf8 && symbols.is_none(), symbols.map_or(0, Symbols::count));
        let hot = dense_states(dfa, plan, utf8);
        let mut is_dense = vec![false; dfa.len()];
        for state in &hot {
            is_dense[state.index()] = true;
        }
        let cells = Cells { dfa, plan, utf8, symbols, is_dense };

        let mut by_byte: Vec<Vec<Cell>> =
            hot.iter().map(|&state| cells.cells_by_byte(state)).collect();
        // Without conditions the token loop has no code for choices, and steps back are not worth that code.
        let has_conditions =
            |state| dfa.label(state).first().is_some_and(|best| !best.is_certain());
        let (steps_back, peeks) = if dfa.states().any(has_conditions) {
            (add_steps_back(dfa, &hot, &mut by_byte), add_peeks(dfa, &mut by_byte))
        } else {
            (Vec::new(), Vec::new())
        };
        let by_symbol: Vec<Vec<Cell>> = by_byte.iter().map(|row| cells.of_symbols(row)).collect();
        for row in by_byte.iter_mut().filter(|_| symbols > 0) {
            let cell = Cells::beyond_ascii(row);
            row[usize::from(FIRST_SYMBOL)..].fill(cell);
        }
        let inside: Vec<bool> = hot.iter().map(|&state| cells.is_inside_character(state)).collect();
        let mut classes = [0; 256];
        let representatives = [false, true].map(|group| {
            let rows: Vec<&[Cell]> = (0..hot.len())
                .filter(|&row| inside[row] == group)
                .map(|row| &by_byte[row][..])
                .collect();
            let inner_bytes = if utf8 { ByteSet::CONTINUATION } else { ByteSet::EMPTY };
            number_classes(&rows, if group { inner_bytes } else { !inner_bytes }, &mut classes)
        });
        let dense = hot.iter().enumerate().map(|(row, &state)| DenseRow {
            state,
            rejection: cells.rejection(state),
            cells: representatives[usize::from(inside[row])]
                .iter()
                .map(|&byte| by_byte[row][byte])
                .chain(by_symbol[row].iter().copied())
                .collect(),
        });

        let mut is_start = vec![false; dfa.len()];
        for start in &dfa.starts {
            is_start[start.index()] = true;
        }
        let needs_row =
            |state: &StateId| last_action(dfa, *state).is_none() || is_start[state.index()];
        let cold = dfa.states().filter(|state| !cells.is_dense[state.index()]).filter(needs_row);
        let modes = (0..plan.modes.len()).map(ModeId::new);
        let first: Vec<_> = modes.clone().map(|mode| cells.first_byte_table(mode)).collect();
        let by_previous = modes.map(|mode| {
            let is_needed = first[mode.index()].contains(&Cell::ByPrevious);
            is_needed.then(|| ByPrevious::new(&cells, mode))
        });
        let runs = runs_by_set(&hot, plan, &first);
        Self {
            classes,
            dense: dense.collect(),
            sparse: cold.map(|state| cells.sparse_row(state)).collect(),
            steps_back,
            peeks,
            by_previous: by_previous.collect(),
            first,
            runs,
            class_count: representatives[0].len(),
        }
    }
}

/// Groups the runs that are passed alike. The token loop is fastest with the first groups, so those that a
/// token's first byte enters come first, and then the long ones. Otherwise the nearest come first.
fn runs_by_set(states: &[StateId], plan: &Plan, first: &[Vec<Cell>]) -> Vec<Vec<StateId>> {
    let mut groups: Vec<Vec<StateId>> = Vec::new();
    for state in states {
        let Some(run) = plan.runs.get(state) else { continue };
        match groups.iter_mut().find(|group| plan.runs[&group[0]].is_like(run)) {
            Some(group) => group.push(*state),
            None => groups.push(vec![*state]),
        }
    }
    // Only the few words that are longer than a block get as far as their state's run.
    let is_word = |state: StateId| {
        plan.modes.iter().flat_map(|mode| &mode.words).any(|words| words.states[1] == state)
    };
    let mut entered_at_once = BTreeSet::new();
    for cell in first.iter().flatten() {
        if let Cell::Run(state) = cell {
            entered_at_once.insert(*state);
        }
    }
    sort_by_key(&mut groups, |group| match () {
        () if group.iter().any(|state| entered_at_once.contains(state)) => 0,
        () if plan.runs[&group[0]].is_long => 1,
        () if !group.iter().copied().all(is_word) => 2,
        () => 3,
    });
    groups
}

fn dense_states(dfa: &Dfa<Verdict>, plan: &Plan, utf8: bool) -> Vec<StateId> {
    let mut states = walked_states(dfa, plan, |_| true);
    if utf8 && states.len() > FEW_DENSE_ROWS {
        // Most states of a Unicode class serve the rare characters of four bytes.
        let astral_edges =
            |state| dfa.edges(state).iter().rev().take_while(|edge| edge.first >= 0xF0);
        let mut is_astral = vec![false; dfa.len()];
        for edge in dfa.states().flat_map(astral_edges) {
            is_astral[edge.target.index()] = true;
        }
        states = walked_states(dfa, plan, |state| !is_astral[state.index()]);
    }
    // A lookahead runs after every match of its rule, and mostly stops within a few states.
    let guards = states.iter().flat_map(|&state| dfa.label(state));
    let lookaheads =
        guards.flat_map(|guard| &guard.lookaheads).map(|&(entry, _)| dfa.start(entry, Kind::Other));
    let mut ahead = dfa.reachable(lookaheads, |_| true);
    ahead.retain(|&state| last_action(dfa, state).is_none());
    ahead.truncate(DENSE_LOOKAHEAD_ROWS);
    states = dfa.reachable(states.into_iter().chain(ahead), |_| false);
    states.truncate(MOST_DENSE_ROWS);
    states
}

/// The states that the token loop itself walks, nearest first. That leaves out most of a keyword
/// trie, which the hash stands in for, and the lookaheads.
fn walked_states(dfa: &Dfa<Verdict>, plan: &Plan, admit: impl Fn(StateId) -> bool) -> Vec<StateId> {
    let (mut roots, mut resumed) = (Vec::new(), Vec::new());
    for (mode, shortcuts) in plan.modes.iter().enumerate() {
        let mut walked_bytes = !shortcuts.blanks.bytes;
        roots.extend(shortcuts.kept_blanks);
        if let Some(words) = &shortcuts.words {
            walked_bytes = walked_bytes & !words.first_bytes;
            roots.extend(words.states);
            for (key, end) in &words.keywords {
                let &WordEnd::State(state) = end else { continue };
                resumed.push(state);
                let possible = if key.len() < lexgen_tables::BLOCK {
                    !words.bytes.bytes
                } else {
                    !ByteSet::EMPTY
                };
                let exits =
                    dfa.edges(state).iter().filter(|edge| !(edge.bytes() & possible).is_empty());
                roots.extend(exits.map(|edge| edge.target));
            }
        }
        let mut starts = starts_after_ascii(dfa, plan, mode);
        starts.dedup();
        for byte in walked_bytes.bytes() {
            match first_step(dfa, ModeId::new(mode), byte) {
                Some(state) => roots.push(state),
                None if byte.is_ascii() => {
                    roots.extend(starts.iter().map(|&start| dfa.step(start, byte)));
                }
                None => {}
            }
        }
    }
    let reached = dfa.reachable(roots.into_iter().filter(|&root| admit(root)), &admit);
    // With nothing admitted, this only drops the duplicates.
    let mut states = dfa.reachable(resumed.into_iter().chain(reached), |_| false);
    states.retain(|&state| last_action(dfa, state).is_none());
    states
}

/// Numbers the classes of `bytes` that `rows` cannot tell apart, and returns a member of each.
#[allow(clippy::cast_possible_truncation)]
fn number_classes(rows: &[&[Cell]], bytes: ByteSet, classes: &mut [u8; 256]) -> Vec<usize> {
    let mut representatives: Vec<usize> = Vec::new();
    for byte in bytes.bytes().map(usize::from) {
        let same = |&other: &usize| rows.iter().all(|row| row[byte] == row[other]);
        classes[byte] = representatives.iter().position(same).unwrap_or_else(|| {
            representatives.push(byte);
            representatives.len() - 1
        }) as u8;
    }
    representatives
}
