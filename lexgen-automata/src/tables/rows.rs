//! Gives each state a row, dense or sparse, before any offset is known.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_tables::Kind;

use crate::dfa::{Dfa, StateId, zip_edges};
use crate::nfa::Edge;
use crate::plan::{Plan, VectorSet, WordEnd, first_step, is_inside_character};
use crate::verdict::{Guard, Verdict, certain_action};
use crate::{ActionId, ByteSet, ModeId};

/// Beyond this many, the states farthest from the start are sparse even if the loop walks them.
const MOST_DENSE_ROWS: usize = 4096;
/// Up to this many, all that the loop can walk are dense.
const FEW_DENSE_ROWS: usize = 256;
const CONTINUATION_BYTES: ByteSet = ByteSet::range(0x80, 0xBF);

/// A cell that names states, not offsets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cell {
    Row(StateId),
    Run(StateId),
    CharacterRun(StateId),
    Fail,
    Unmatched,
    Blank,
    Word,
    Stop(ActionId),
    Last(ActionId),
}

pub(super) struct DenseRow {
    pub state: StateId,
    /// The header's cell if the state does not accept.
    pub rejection: Cell,
    /// By byte class.
    pub cells: Vec<Cell>,
}

pub(super) struct SparseRow {
    pub state: StateId,
    pub fallback: Cell,
    pub edges: Vec<Edge<Cell>>,
}

pub(super) struct Rows {
    pub classes: [u8; 256],
    pub dense: Vec<DenseRow>,
    pub sparse: Vec<SparseRow>,
    /// The first-byte table of each mode.
    pub first: Vec<Vec<Cell>>,
    /// The states that a [`Cell::Run`] may name, grouped by byte set.
    pub runs: Vec<Vec<StateId>>,
    /// The states that a [`Cell::CharacterRun`] may name, ascending.
    pub character_runs: Vec<StateId>,
}

impl Rows {
    pub fn new(dfa: &Dfa<Verdict>, plan: &Plan, utf8: bool) -> Self {
        let mut hot = walked_states(dfa, plan, |_| true);
        if utf8 && hot.len() > FEW_DENSE_ROWS {
            // Most states of a Unicode class serve the rare characters of four bytes.
            let astral: BTreeSet<StateId> = dfa
                .states()
                .flat_map(|state| {
                    dfa.edges(state).iter().rev().take_while(|edge| edge.first >= 0xF0)
                })
                .map(|edge| edge.target)
                .collect();
            hot = walked_states(dfa, plan, |state| !astral.contains(&state));
        }
        hot.truncate(MOST_DENSE_ROWS);
        let mut is_dense = vec![false; dfa.len()];
        for state in &hot {
            is_dense[state.index()] = true;
        }
        let builder = Builder { dfa, plan, utf8, is_dense };

        let by_byte: Vec<Vec<Cell>> =
            hot.iter().map(|&state| builder.cells_by_byte(state)).collect();
        let inside: Vec<bool> =
            hot.iter().map(|&state| builder.is_inside_character(state)).collect();
        let mut classes = [0; 256];
        let representatives = [false, true].map(|group| {
            let rows: Vec<&[Cell]> = (0..hot.len())
                .filter(|&row| inside[row] == group)
                .map(|row| &by_byte[row][..])
                .collect();
            let inner_bytes = if utf8 { CONTINUATION_BYTES } else { ByteSet::EMPTY };
            number_classes(&rows, if group { inner_bytes } else { !inner_bytes }, &mut classes)
        });
        let dense = hot.iter().enumerate().map(|(row, &state)| DenseRow {
            state,
            rejection: builder.rejection(state),
            cells: representatives[usize::from(inside[row])]
                .iter()
                .map(|&byte| by_byte[row][byte])
                .collect(),
        });

        let needs_row =
            |state: &StateId| last_action(dfa, *state).is_none() || dfa.starts.contains(state);
        let cold = dfa.states().filter(|state| !builder.is_dense[state.index()]).filter(needs_row);
        Self {
            classes,
            dense: dense.collect(),
            sparse: cold.map(|state| builder.sparse_row(state)).collect(),
            first: (0..plan.modes.len())
                .map(|mode| builder.first_byte_table(ModeId::new(mode)))
                .collect(),
            runs: runs_by_set(&hot, plan),
            character_runs: plan
                .character_runs
                .iter()
                .copied()
                .filter(|state| builder.is_dense[state.index()])
                .collect(),
        }
    }
}

/// The sets come in the order of their first states, so those nearest the start come first.
fn runs_by_set(states: &[StateId], plan: &Plan) -> Vec<Vec<StateId>> {
    let mut groups: Vec<Vec<StateId>> = Vec::new();
    for state in states {
        let Some(set) = plan.runs.get(state) else { continue };
        match groups.iter_mut().find(|group| plan.runs[&group[0]].bytes == set.bytes) {
            Some(group) => group.push(*state),
            None => groups.push(vec![*state]),
        }
    }
    groups
}

/// The action of a state that accepts and has no edges. Such a state needs no row.
fn last_action(dfa: &Dfa<Verdict>, state: StateId) -> Option<ActionId> {
    certain_action(dfa.label(state)).filter(|_| dfa.edges(state).is_empty())
}

/// The states that the token loop itself walks, nearest first. That leaves out most of a keyword
/// trie, which the hash stands in for, and the lookaheads.
fn walked_states(dfa: &Dfa<Verdict>, plan: &Plan, admit: impl Fn(StateId) -> bool) -> Vec<StateId> {
    let (mut roots, mut resumed) = (Vec::new(), Vec::new());
    for (mode, shortcuts) in plan.modes.iter().enumerate() {
        let mut walked_bytes = !shortcuts.blanks.bytes;
        if let Some(words) = &shortcuts.words {
            walked_bytes = walked_bytes & !words.first_bytes;
            roots.push(words.state);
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
        roots.extend(
            walked_bytes.bytes().filter_map(|byte| first_step(dfa, ModeId::new(mode), byte)),
        );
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

struct Builder<'a> {
    dfa: &'a Dfa<Verdict>,
    plan: &'a Plan,
    utf8: bool,
    is_dense: Vec<bool>,
}

impl Builder<'_> {
    fn is_inside_character(&self, state: StateId) -> bool {
        self.utf8 && is_inside_character(self.dfa, state)
    }

    /// The cell of an edge to `target`, without runs.
    fn plain_cell(&self, target: StateId) -> Cell {
        match last_action(self.dfa, target) {
            Some(action) => Cell::Last(action),
            None if target == StateId::DEAD => Cell::Fail,
            None => Cell::Row(target),
        }
    }

    /// The cell of an edge to `target` on `byte`.
    fn cell(&self, target: StateId, byte: u8) -> Cell {
        let pays = |run: &VectorSet| byte < 0x80 || run.bytes.contains(byte);
        if !self.is_dense[target.index()] {
            self.plain_cell(target)
        } else if self.plan.runs.get(&target).is_some_and(pays) {
            Cell::Run(target)
        } else if byte >= 0x80 && self.plan.character_runs.contains(&target) {
            // After a character beyond ASCII another is likely, which a run of ASCII would not pass.
            Cell::CharacterRun(target)
        } else {
            self.plain_cell(target)
        }
    }

    /// What a state that does not accept comes to when it cannot go on.
    fn rejection(&self, state: StateId) -> Cell {
        if self.plan.after_a_match[state.index()] || self.is_inside_character(state) {
            Cell::Fail
        } else {
            Cell::Unmatched
        }
    }

    fn cells_by_byte(&self, state: StateId) -> Vec<Cell> {
        let verdict = self.dfa.label(state);
        let mut cells = match certain_action(verdict) {
            Some(action) => vec![Cell::Stop(action); 256],
            None if verdict.is_empty() => vec![self.rejection(state); 256],
            None => (0..=255).map(|byte| self.stop_before(verdict, byte)).collect(),
        };
        for edge in self.dfa.edges(state) {
            let (first, last) = (usize::from(edge.first), usize::from(edge.last));
            let high = first.max(0x80).min(last + 1);
            cells[first..high].fill(self.cell(edge.target, edge.first));
            cells[high..=last].fill(self.cell(edge.target, edge.last));
        }
        cells
    }

    /// The end of a token whose conditions the next byte may settle, which spares the plain walk.
    fn stop_before(&self, verdict: &Verdict, byte: u8) -> Cell {
        for guard in verdict {
            match self.holds_before(guard, byte) {
                Some(true) => return Cell::Stop(guard.action),
                Some(false) => {}
                None => break,
            }
        }
        Cell::Fail
    }

    fn holds_before(&self, guard: &Guard, byte: u8) -> Option<bool> {
        let mut holds = Some(match Kind::of_ascii(byte) {
            Some(kind) => guard.next.contains(kind),
            None if guard.next.contains(Kind::UnicodeWord) == guard.next.contains(Kind::Other) => {
                guard.next.contains(Kind::Other)
            }
            None => return None,
        });
        for &(entry, expected) in &guard.lookaheads {
            match self.matches_at(entry, byte) {
                Some(matched) if matched != expected => return Some(false),
                Some(_) => {}
                None => holds = holds.filter(|&holds| !holds),
            }
        }
        holds
    }

    /// Whether a lookahead matches any text that starts with `byte`, if that byte settles it.
    fn matches_at(&self, entry: usize, byte: u8) -> Option<bool> {
        let start = self.dfa.start(entry, Kind::Other);
        if self.dfa.entry(entry).iter().any(|&other| other != start) {
            return None;
        }
        let next = self.dfa.step(start, byte);
        let at_once = self
            .dfa
            .label(start)
            .first()
            .map_or(Some(false), |guard| self.holds_before(guard, byte))?;
        if at_once || certain_action(self.dfa.label(next)).is_some() {
            Some(true)
        } else {
            (next == StateId::DEAD).then_some(false)
        }
    }

    /// Lists where the state differs from the dense state that it most often leads to, if that
    /// is shorter than listing its edges. In a keyword trie, it is the word state.
    fn sparse_row(&self, state: StateId) -> SparseRow {
        let own = self.dfa.edges(state);
        let mut uses: BTreeMap<StateId, usize> = BTreeMap::new();
        for edge in own.iter().filter(|edge| self.is_dense[edge.target.index()]) {
            if self.is_inside_character(edge.target) == self.is_inside_character(state) {
                *uses.entry(edge.target).or_default() += 1;
            }
        }
        let differences = |fallback: StateId| {
            let edges = zip_edges(own, self.dfa.edges(fallback))
                .into_iter()
                .filter(|edge| edge.target.0 != edge.target.1);
            edges
                .map(|Edge { first, last, target }| Edge {
                    first,
                    last,
                    target: self.plain_cell(target.0),
                })
                .collect::<Vec<_>>()
        };
        let likeliest = uses.into_iter().max_by_key(|&(_, uses)| uses);
        match likeliest.map(|(fallback, _)| (fallback, differences(fallback))) {
            Some((fallback, edges)) if edges.len() < own.len() => {
                SparseRow { state, fallback: Cell::Row(fallback), edges }
            }
            _ => SparseRow { state, fallback: Cell::Fail, edges: differences(StateId::DEAD) },
        }
    }

    fn first_byte_table(&self, mode: ModeId) -> Vec<Cell> {
        let shortcuts = &self.plan.modes[mode.index()];
        let cell = |byte| {
            if shortcuts.blanks.bytes.contains(byte) {
                Cell::Blank
            } else if shortcuts.words.as_ref().is_some_and(|words| words.first_bytes.contains(byte))
            {
                Cell::Word
            } else {
                first_step(self.dfa, mode, byte).map_or(Cell::Fail, |state| self.cell(state, byte))
            }
        };
        (0..=255).map(cell).collect()
    }
}
