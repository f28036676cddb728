//! The shortcuts of the token loop, each derived from the minimal DFA alone.

mod blanks;
mod overshoot;
mod runs;
mod words;

use std::collections::{BTreeMap, BTreeSet};

use lexgen_tables::Kind;

use crate::dfa::{Dfa, StateId};
use crate::ordered::sort_by_key;
use crate::verdict::Verdict;
use crate::{ByteSet, Context, Grammar, ModeId, Union};
pub use runs::Run;
pub(crate) use runs::is_inside_character;
pub use words::{WordEnd, WordPlan};

/// Which shortcuts apply to a grammar.
#[derive(Debug)]
pub struct Plan {
    /// The states that loop, and the bytes that a vector test can pass in each.
    pub runs: BTreeMap<StateId, Run>,
    /// For each state, whether a scan can have passed a match by the time it is there.
    pub after_a_match: Vec<bool>,
    /// The shortcuts at the start of a token, by mode.
    pub modes: Vec<ModePlan>,
    /// The states that a scan can pass, without bound, after its last match.
    pub overshoot: Vec<StateId>,
    /// How many of those, from the first, search for a delimiter.
    pub searches: usize,
    /// The states of the lookaheads that could read the same text again and again.
    pub far_lookaheads: BTreeSet<StateId>,
    /// The context after each ASCII byte.
    pub after_ascii: Vec<Context>,
}

/// The shortcuts of one mode.
#[derive(Debug)]
pub struct ModePlan {
    /// The bytes that can be dropped where a token would start, or else those of `kept_blanks`.
    pub blanks: VectorSet,
    /// If the blanks cannot just be dropped: the state after any run of them.
    pub kept_blanks: Option<StateId>,
    /// The keywords, if there are any that a hash can find.
    pub words: Option<WordPlan>,
}

impl Plan {
    /// Finds every shortcut.
    pub fn new(grammar: &Grammar, dfa: &Dfa<Verdict>, union: &Union) -> Self {
        let after_ascii: Vec<Context> =
            (0..0x80).map(|byte| union.preceding.after_ascii(byte)).collect();
        let starts = (0..grammar.modes).flat_map(|mode| dfa.entry(mode)).copied();
        let states = dfa.reachable(starts, |_| true);
        let reported = grammar.reported_actions();
        let modes = (0..grammar.modes).map(ModeId::new).map(|mode| {
            let (blanks, kept_blanks) = blanks::find(dfa, mode, &reported, &after_ascii);
            ModePlan { words: words::find(dfa, mode, blanks.bytes), blanks, kept_blanks }
        });
        let runs = runs::find(dfa, &states, grammar.utf8, union.symbols.as_ref());
        // With a fallback or with `until_match`, a scan that fails goes back to its start, as it
        // would to an empty match.
        let until_match = grammar.actions.borrow().until_match;
        let goes_back = |&mode: &usize| until_match || grammar.fallback(mode).is_some();
        let falling_back = (0..grammar.modes).filter(goes_back);
        let mut matches: Vec<StateId> =
            falling_back.flat_map(|mode| dfa.entry(mode)).copied().collect();
        matches.extend(states.iter().filter(|&&state| !dfa.label(state).is_empty()));
        let mut after_a_match = vec![false; dfa.len()];
        for state in dfa.reachable(matches.iter().copied(), |_| true) {
            after_a_match[state.index()] = true;
        }
        let mut overshoot = overshoot::find(dfa, &matches);
        let searches = overshoot::put_searches_first(dfa, &mut overshoot);
        let has_lookaheads = dfa.starts.len() > grammar.rule_entries() * dfa.contexts;
        let far_lookaheads =
            overshoot::of_lookaheads(dfa, if has_lookaheads { &states } else { &[] });
        let modes = modes.collect();
        Self { runs, after_a_match, modes, overshoot, searches, far_lookaheads, after_ascii }
    }

    /// The states that have a bit in the record of failed scans, by number.
    pub(crate) fn recorded_states(&self) -> Vec<StateId> {
        let mut others = self.far_lookaheads.clone();
        for state in &self.overshoot {
            others.remove(state);
        }
        self.overshoot.iter().copied().chain(others).collect()
    }
}

/// The state after a token's first byte; `None` if it depends on the text before the token.
pub fn first_step(dfa: &Dfa<Verdict>, mode: ModeId, byte: u8) -> Option<StateId> {
    let starts = dfa.entry(mode.index());
    let state = dfa.step(starts[0], byte);
    starts
        .iter()
        .all(|&start| start == starts[0] || dfa.step(start, byte) == state)
        .then_some(state)
}

/// The state after a token's first byte, where the character before is a blank or punctuation. That is
/// so for nearly every word.
pub fn usual_first_step(dfa: &Dfa<Verdict>, mode: ModeId, byte: u8) -> Option<StateId> {
    let usual = || dfa.step(dfa.start(mode.index(), Kind::Other), byte);
    first_step(dfa, mode, byte).or_else(|| byte.is_ascii().then(usual))
}

/// Bytes that a few range tests can recognise.
#[derive(Clone, Debug, Default)]
pub struct VectorSet {
    /// The bytes.
    pub bytes: ByteSet,
    /// The same as ranges, of which one may pass from 255 to 0.
    pub ranges: Vec<(u8, u8)>,
}

impl VectorSet {
    /// As much of `bytes` as `most` ranges hold. Any subset will do for a shortcut: the walk
    /// takes the bytes that are left out.
    fn within(bytes: ByteSet, most: usize) -> Self {
        let mut ranges = bytes.ranges();
        if let [(0, last), .., (first, 255)] = ranges[..] {
            ranges.pop();
            ranges[0] = (first, last);
        }
        let members = |&(first, last): &(u8, u8)| {
            if first <= last {
                ByteSet::range(first, last)
            } else {
                ByteSet::range(first, 255) | ByteSet::range(0, last)
            }
        };
        let common = ByteSet::range(b'a', b'z') | b" \n_".iter().copied().collect();
        let printable = !ByteSet::range(0, 0x1F);
        sort_by_key(&mut ranges, |range| {
            std::cmp::Reverse(((members(range) & common).len(), (members(range) & printable).len()))
        });
        ranges.truncate(most);
        Self {
            bytes: ranges.iter().fold(ByteSet::EMPTY, |set, range| set | members(range)),
            ranges,
        }
    }
}
