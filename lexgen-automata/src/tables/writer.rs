//! Lays the rows and records out, and turns states into offsets.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use lexgen_tables::{
    BLOCK, ByteRange, Exit, Layout, Mode, Preceding, RUN_GROUPS, RunGroup, Stretches, Words, row,
};

use super::cells::Cell;
use super::decoder::Trie;
use super::rows::{ByPrevious, Rows};
use super::{OwnedActions, OwnedTables, hash};
use crate::Union;
use crate::dfa::{Dfa, StateId};
use crate::nfa::Edge;
use crate::ordered::gather;
use crate::plan::{Plan, Run, VectorSet, WordEnd, WordPlan};
use crate::verdict::{Verdict, certain_action};
use crate::{ActionId, ByteSet, Grammar};

const PEEK_CELLS: usize = 0x80;

pub(super) fn write(
    grammar: &Grammar,
    union: &Union,
    dfa: &Dfa<Verdict>,
    plan: &Plan,
    rows: &Rows,
) -> OwnedTables {
    let mut writer = Writer::new(grammar, dfa, plan, rows);
    let trie = union.symbols.as_ref().map(Trie::new);
    let column = row::BODY + rows.class_count;
    writer.layout.decoder = trie.as_ref().map(|trie| trie.write(column, &mut writer.bytes));
    writer.trie = trie.as_ref();
    let recorded = plan.recorded_states();
    writer.write_rows(&recorded);
    writer.write_choices();
    writer.append(rows.peeks.iter().flatten().copied());
    let starts: Vec<usize> = dfa.starts.iter().map(|start| writer.row_of[start.index()]).collect();
    writer.cells.extend(starts);
    writer.layout.word_character = union.word_character.map(|entry| writer.entry(entry));
    if union.preceding.classes() > 1 {
        let [characters, bytes] =
            union.preceding.stretches().map(|own| writer.write_stretches(&own));
        writer.layout.preceding = Some(Preceding { characters, bytes });
    }
    writer.layout.run_rows = writer.append(rows.runs.iter().flatten().copied().map(Cell::Row));
    let run_ends =
        rows.runs.iter().flatten().map(|&state| after_run(dfa, state, &plan.runs[&state]));
    writer.layout.run_ends = writer.append(run_ends);
    let by_bit = [&recorded[..plan.searches], &recorded].concat();
    writer.layout.overshoot_states = recorded.len();
    writer.layout.overshoot_rows = writer.append(by_bit.into_iter().map(Cell::Row));
    for run in rows.runs.iter().flatten() {
        writer.append_ranges(&plan.runs[run].set, writer.layout.run_ranges);
    }
    let modes = (0..grammar.modes).map(|mode| writer.write_mode(grammar, mode)).collect();
    writer.finish(modes, grammar.actions.clone())
}

/// What the token loop goes on from after a run. If the run has taken all that its state can, the token ends.
fn after_run(dfa: &Dfa<Verdict>, state: StateId, run: &Run) -> Cell {
    // A run has bytes beyond ASCII only if the state loops on every one of those.
    let is_taken =
        |edge: &Edge<StateId>| edge.target == state && (edge.bytes() & !run.set.bytes).is_empty();
    match certain_action(dfa.label(state)) {
        _ if run.has_twin => Cell::Fail,
        Some(action) if dfa.edges(state).iter().all(is_taken) => Cell::Last(action),
        _ => Cell::Row(state),
    }
}

fn run_groups(rows: &Rows, plan: &Plan) -> [RunGroup; RUN_GROUPS] {
    let mut end = 0;
    std::array::from_fn(|index| {
        let states = rows.runs.get(index).map_or(&[][..], Vec::as_slice);
        let first = end;
        end += states.len();
        let run = states.first().map(|state| &plan.runs[state]);
        RunGroup {
            first,
            end,
            ranges: run.map_or(0, |run| run.set.ranges.len()),
            is_long: run.is_some_and(|run| run.is_long),
            pair: run.and_then(|run| run.pair),
        }
    })
}

fn choice_size(verdict: &Verdict) -> usize {
    1 + verdict.iter().map(|guard| 3 + 2 * guard.lookaheads.len()).sum::<usize>()
}

struct Writer<'a> {
    dfa: &'a Dfa<Verdict>,
    plan: &'a Plan,
    rows: &'a Rows,
    trie: Option<&'a Trie<'a>>,
    layout: Layout,
    /// By action.
    reported: Vec<ActionId>,
    row_of: Vec<usize>,
    run_of: BTreeMap<StateId, usize>,
    choice_of: BTreeMap<&'a Verdict, usize>,
    back_of: Vec<usize>,
    /// The greatest value that an action's cell has, plus one.
    end_of_values: usize,
    cells: Vec<usize>,
    bytes: Vec<u8>,
    ranges: Vec<ByteRange>,
}

impl<'a> Writer<'a> {
    /// Measures all that a cell can point to, so that cells can be written in one pass.
    fn new(grammar: &Grammar, dfa: &'a Dfa<Verdict>, plan: &'a Plan, rows: &'a Rows) -> Self {
        let mut end = 0;
        let mut reserve = |cells: usize| {
            end += cells;
            end - cells
        };
        let mut row_of = vec![0; dfa.len()];
        for dense in &rows.dense {
            row_of[dense.state.index()] = reserve(row::BODY + dense.cells.len());
        }
        let sparse = reserve(0);
        for sparse in &rows.sparse {
            row_of[sparse.state.index()] = reserve(row::BODY + 2 + 2 * sparse.edges.len());
        }
        let first_choice = reserve(0);
        let verdicts = dfa.states().map(|state| dfa.label(state));
        let choices =
            verdicts.filter(|verdict| !verdict.is_empty() && certain_action(verdict).is_none());
        let mut choice_of: BTreeMap<&Verdict, usize> = gather(choices.map(|verdict| (verdict, 0)));
        for (verdict, offset) in &mut choice_of {
            *offset = reserve(choice_size(verdict));
        }
        let steps_back = reserve(0);
        let back_of =
            rows.steps_back.iter().map(|step| reserve(1 + choice_size(&step.verdict))).collect();
        let peeks = reserve(PEEK_CELLS * rows.peeks.len());

        let run_of: BTreeMap<StateId, usize> = gather(rows.runs.iter().flatten().copied().zip(0..));
        let reported = grammar.reported_actions();
        let most_ranges = |sets: &mut dyn Iterator<Item = &VectorSet>| {
            sets.map(|set| set.ranges.len()).max().unwrap_or(0)
        };
        let layout = Layout {
            utf8: grammar.utf8,
            sparse,
            choices: first_choice,
            steps_back,
            peeks,
            runs: reserve(run_of.len()),
            fail: reserve(6),
            stops: reserve(reported.len()),
            lasts: reserve(reported.len()),
            run_ranges: most_ranges(&mut run_of.keys().map(|run| &plan.runs[run].set)),
            has_twins: run_of.keys().any(|run| plan.runs[run].has_twin),
            run_groups: run_groups(rows, plan),
            blank_ranges: most_ranges(&mut plan.modes.iter().map(|mode| &mode.blanks)),
            word_ranges: most_ranges(
                &mut plan.modes.iter().flat_map(|mode| &mode.words).map(|words| &words.bytes),
            ),
            searches: plan.searches,
            remembers_lookaheads: !plan.far_lookaheads.is_empty(),
            looks_around: !choice_of.is_empty()
                || dfa
                    .starts
                    .chunks(dfa.contexts)
                    .any(|entry| entry.iter().any(|&start| start != entry[0])),
            looks_behind: rows.by_previous.iter().any(Option::is_some),
            has_end_rules: grammar.has_end_rules(),
            ..Layout::default()
        };
        let bytes = rows.classes.to_vec();
        Self {
            dfa,
            plan,
            rows,
            trie: None,
            layout,
            reported,
            row_of,
            run_of,
            choice_of,
            back_of,
            end_of_values: end,
            cells: Vec::new(),
            bytes,
            ranges: Vec::new(),
        }
    }

    fn value(&self, cell: Cell) -> usize {
        match cell {
            Cell::Row(state) => self.row_of[state.index()],
            Cell::Run(state) => self.layout.runs + self.run_of[&state],
            Cell::Decode => self.layout.decode(),
            Cell::Fail => self.layout.fail,
            Cell::Unmatched => self.layout.unmatched(),
            Cell::Blank => self.layout.blank(),
            Cell::Word => self.layout.word(),
            Cell::ByPrevious => self.layout.by_previous(),
            Cell::Choice(state) => self.choice_of[self.dfa.label(state)],
            Cell::Peek(peek) => self.layout.peeks + PEEK_CELLS * peek.index(),
            Cell::Back(step) => self.back_of[step.index()],
            Cell::Stop(action) => self.layout.stops + self.reported[action.index()].index(),
            Cell::Last(action) => self.layout.lasts + self.reported[action.index()].index(),
        }
    }

    /// The entries come right after the peeks, where the values for runs begin.
    fn entry(&self, entry: usize) -> usize {
        self.layout.runs + entry * self.dfa.contexts
    }

    /// Returns the offset of the first cell.
    fn append(&mut self, cells: impl IntoIterator<Item = Cell>) -> usize {
        let offset = self.cells.len();
        for cell in cells {
            self.cells.push(self.value(cell));
        }
        offset
    }

    /// Appends `count` ranges, repeating the set's own as needed. Returns the index of the first.
    fn append_ranges(&mut self, set: &VectorSet, count: usize) -> usize {
        let offset = self.ranges.len();
        self.ranges.extend(
            set.ranges.iter().cycle().take(count).map(|&(first, last)| ByteRange::new(first, last)),
        );
        offset
    }

    fn write_rows(&mut self, recorded: &[StateId]) {
        let overshoot: BTreeMap<StateId, usize> = gather(recorded.iter().copied().zip(1..));
        let write_header = |this: &mut Self, state: StateId, rejection: Cell| {
            let verdict = this.dfa.label(state);
            let plain = this.value(certain_action(verdict).map_or(rejection, Cell::Stop));
            let accept = this.choice_of.get(verdict).copied().unwrap_or(plain);
            this.cells.extend([accept, overshoot.get(&state).copied().unwrap_or(0)]);
        };
        for dense in &self.rows.dense {
            write_header(self, dense.state, dense.rejection);
            self.append(dense.cells.iter().copied());
        }
        for sparse in &self.rows.sparse {
            write_header(self, sparse.state, Cell::Fail);
            self.cells.extend([self.value(sparse.fallback), sparse.edges.len()]);
            for edge in &sparse.edges {
                self.cells.extend([
                    usize::from(edge.first) + 256 * usize::from(edge.last),
                    self.value(edge.target),
                ]);
            }
        }
    }

    fn write_choices(&mut self) {
        let choices = self.choice_of.keys().map(|&verdict| (None, verdict));
        let steps_back = self.rows.steps_back.iter().map(|step| (Some(step.bytes), &step.verdict));
        for (bytes, verdict) in choices.chain(steps_back) {
            self.cells.extend(bytes);
            self.cells.push(verdict.len());
            for guard in verdict {
                self.cells.extend([
                    self.reported[guard.action.index()].index(),
                    guard.next.0.into(),
                    guard.lookaheads.len(),
                ]);
                for &(entry, expected) in &guard.lookaheads {
                    self.cells.extend([self.entry(entry), expected.into()]);
                }
            }
        }
    }

    fn write_stretches(&mut self, stretches: &[(u32, usize)]) -> Stretches {
        let offset = self.cells.len();
        for &(first, class) in stretches {
            self.cells.extend([first as usize >> 16, first as usize & 0xFFFF, class]);
        }
        Stretches { offset, count: stretches.len() }
    }

    fn write_mode(&mut self, grammar: &Grammar, mode: usize) -> Mode {
        let shortcuts = &self.plan.modes[mode];
        Mode {
            entry: self.entry(mode),
            end_entry: if self.layout.has_end_rules { self.entry(grammar.modes + mode) } else { 0 },
            first: self.append(self.rows.first[mode].iter().copied()),
            blanks: self.append_ranges(&shortcuts.blanks, self.layout.blank_ranges),
            kept_blanks: shortcuts.kept_blanks.map(|state| self.row_of[state.index()]),
            by_previous: self.rows.by_previous[mode]
                .as_ref()
                .map_or(0, |tables| self.write_by_previous(tables)),
            words: shortcuts
                .words
                .as_ref()
                .map(|words| self.write_words(words))
                .unwrap_or_default(),
            fallback: grammar.fallback(mode).map(ActionId::index),
        }
    }

    /// Writes each distinct table once, and then which of them follows each ASCII byte.
    fn write_by_previous(&mut self, ByPrevious { tables, choice }: &ByPrevious) -> usize {
        let offsets: Vec<usize> =
            tables.iter().map(|table| self.append(table.iter().copied())).collect();
        let offset = self.cells.len();
        self.cells.extend(choice.iter().map(|&table| offsets[table]));
        offset
    }

    fn write_words(&mut self, plan: &WordPlan) -> Words {
        let cell = |end: WordEnd| match end {
            WordEnd::Stop(action) => Cell::Stop(action),
            WordEnd::State(state) => Cell::Row(state),
            WordEnd::Unknown => Cell::Fail,
        };
        let key =
            |text: &Vec<u8>| text.iter().rev().fold(0, |key, &byte| key << 8 | u128::from(byte));
        let (keys, ends): (Vec<u128>, Vec<WordEnd>) =
            plan.keywords.iter().map(|(text, &end)| (key(text), end)).unzip();
        let hash = hash::find(&keys);
        let dfa = self.dfa;
        let has_conditions = |end: &WordEnd| matches!(*end, WordEnd::State(state) if dfa.label(state).iter().any(|own| !own.is_certain()));

        let exits = self.bytes.len();
        for byte in 0..=255 {
            self.bytes.push(self.exit(plan, byte) as u8);
        }
        let keys_offset = self.bytes.len();
        self.bytes.extend(
            hash.slots
                .iter()
                .flat_map(|slot| slot.map_or([0; BLOCK], |index| keys[index].to_le_bytes())),
        );
        let displacements = self.cells.len();
        self.cells.extend(hash.displacements);
        Words {
            ranges: self.append_ranges(&plan.bytes, self.layout.word_ranges),
            exits,
            keys: keys_offset,
            values: self.append(
                hash.slots.iter().map(|slot| cell(slot.map_or(plan.miss, |index| ends[index]))),
            ),
            displacements,
            fold: plan.fold,
            has_conditions: ends.iter().chain([&plan.miss]).any(has_conditions),
            miss: self.value(cell(plan.miss)),
            rows: self.append(plan.states.map(Cell::Row)),
            ..hash.words
        }
    }

    /// What a real byte means after a word.
    fn exit(&self, plan: &WordPlan, byte: u8) -> Exit {
        let (bytes, going_on) = match self.trie.filter(|_| !byte.is_ascii()) {
            Some(trie) => (trie.starting_with(byte), Exit::Decode),
            None => (ByteSet::range(byte, byte), Exit::Resume),
        };
        let is_dead =
            |byte| plan.states.iter().all(|&state| self.dfa.step(state, byte) == StateId::DEAD);
        if !(bytes & plan.restarts).is_empty() {
            Exit::Restart
        } else if bytes.bytes().all(is_dead) {
            Exit::Stop
        } else {
            going_on
        }
    }

    #[allow(clippy::cast_possible_truncation)]
    fn finish(self, modes: Vec<Mode>, actions: OwnedActions) -> OwnedTables {
        let wide = self.end_of_values.max(self.cells.len()) > usize::from(u16::MAX);
        let width = if wide { 4 } else { 2 };
        let mut cells = Vec::with_capacity(self.cells.len() * width);
        for &cell in &self.cells {
            cells.extend_from_slice(&(cell as u32).to_le_bytes()[..width]);
        }
        // `DefaultHasher::new` has fixed keys.
        let mut hasher = DefaultHasher::new();
        (&cells, &self.bytes).hash(&mut hasher);
        let layout = Layout { wide, fingerprint: hasher.finish(), ..self.layout };
        OwnedTables { layout, cells, bytes: self.bytes, ranges: self.ranges, modes, actions }
    }
}
