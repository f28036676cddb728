//! Keywords: a finite trie of states that falls into the states of a plain word.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use lexgen_tables::BLOCK;

use super::{VectorSet, usual_first_step};
use crate::dfa::{Dfa, StateId, zip_edges};
use crate::ordered::{gather, sort_by_key};
use crate::verdict::{Verdict, certain_action};
use crate::{ActionId, ByteSet, ModeId};

const MOST_RANGES: usize = 8;
/// The trie leads to its word state from all sides, so only the most entered states are tried.
const CANDIDATES: usize = 3;
const CASE_BIT: u8 = 0x20;

/// A state for each length of a word, up to a block. That for length 0 means nothing.
pub type Plain = [StateId; BLOCK + 1];

/// How to measure a word and look it up.
#[derive(Debug)]
pub struct WordPlan {
    /// The state after a word that is no keyword, by its length. All are one looping state, unless the
    /// length of a word is counted.
    pub states: Plain,
    /// What words are made of.
    pub bytes: VectorSet,
    /// The first bytes that take the shortcut.
    pub first_bytes: ByteSet,
    /// What is or-ed into each byte of a key.
    pub fold: u8,
    /// The words that differ from a plain one, by key.
    pub keywords: BTreeMap<Vec<u8>, WordEnd>,
    /// What a plain word comes to.
    pub miss: WordEnd,
    /// The bytes beyond ASCII on which some word goes its own way.
    pub restarts: ByteSet,
}

/// Where the DFA stands after a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordEnd {
    /// It accepts with this action, and goes on just as a plain word does.
    Stop(ActionId),
    /// In this state.
    State(StateId),
    /// That depends on the case of the letters.
    Unknown,
}

pub(super) fn find(dfa: &Dfa<Verdict>, mode: ModeId, blanks: ByteSet) -> Option<WordPlan> {
    let states = dfa.reachable(dfa.entry(mode.index()).iter().copied(), |_| true);
    let mut entered = vec![0_usize; dfa.len()];
    let mut looping = Vec::new();
    for &state in &states {
        for edge in dfa.edges(state) {
            entered[edge.target.index()] += 1;
            if edge.target == state
                && looping.last() != Some(&state)
                && !dfa.label(state).is_empty()
            {
                looping.push(state);
            }
        }
    }
    sort_by_key(&mut looping, |state| Reverse(entered[state.index()]));
    let looping = looping.into_iter().take(CANDIDATES).map(|state| [state; BLOCK + 1]);
    let plans = looping
        .chain(counted_word(dfa, mode))
        .map(|plain| Trie::new(dfa, plain).plan(mode, blanks));
    // A looping word with no keyword is better off as a run.
    let pays = |plan: &WordPlan| !plan.keywords.is_empty() || plan.states[1] != plan.states[2];
    let mut plans: Vec<WordPlan> = plans.filter(pays).collect();
    if plans.len() > 1 { plans.into_iter().max_by_key(usefulness) } else { plans.pop() }
}

/// Words that start with letters are the most common in any text. Among those, more keywords save more, and a
/// keyword counts once however many spellings it has.
fn usefulness(plan: &WordPlan) -> (bool, usize) {
    let keywords: BTreeSet<Vec<u8>> =
        gather(plan.keywords.keys().map(|key| key.to_ascii_lowercase()));
    (plan.first_bytes.bytes().any(|byte| byte.is_ascii_alphabetic()), keywords.len())
}

/// The states of a word whose length is counted beyond a block: a chain in which all accept alike, and
/// the same bytes lead from each to the next. Of several, the one with the most first bytes.
fn counted_word(dfa: &Dfa<Verdict>, mode: ModeId) -> Option<Plain> {
    let mut first_bytes: BTreeMap<StateId, usize> = BTreeMap::new();
    for state in (1..0x80).filter_map(|byte| usual_first_step(dfa, mode, byte)) {
        *first_bytes.entry(state).or_default() += 1;
    }
    let chain_from = |first: StateId| {
        let (action, mut plain) = (certain_action(dfa.label(first))?, [first; BLOCK + 1]);
        let next = dfa.edges(first).iter().rfind(|edge| edge.first.is_ascii())?.target;
        let bytes = dfa.bytes_to(first, next);
        for length in 2..=BLOCK {
            let (before, state) =
                (plain[length - 1], dfa.step(plain[length - 1], bytes.bytes().next()?));
            let is_alike = certain_action(dfa.label(state)) == Some(action)
                && dfa.bytes_to(before, state) == bytes
                && !dfa.edges(state).is_empty();
            plain[length] = is_alike.then_some(state)?;
        }
        (plain[BLOCK - 1] != plain[BLOCK]).then_some(plain)
    };
    let chains =
        first_bytes.into_iter().filter_map(|(first, count)| Some((count, chain_from(first)?)));
    chains.max_by_key(|&(count, _)| count).map(|(_, plain)| plain)
}

/// How many words lead from a state to one that is not the plain word's, itself included.
#[derive(Clone, Copy)]
struct Count {
    exact: usize,
    folded: usize,
}

struct Trie<'a> {
    dfa: &'a Dfa<Verdict>,
    plain: Plain,
    bytes: VectorSet,
    /// By state and depth; the inner `None` is for a state from which a word can die.
    counts: BTreeMap<(StateId, usize), Option<Count>>,
    restarts: ByteSet,
}

impl<'a> Trie<'a> {
    fn new(dfa: &'a Dfa<Verdict>, plain: Plain) -> Self {
        // NUL pads the keys, and a block must not end inside a character.
        let bytes = VectorSet::within(
            dfa.bytes_to(plain[1], plain[2]) & ByteSet::range(1, 0x7F),
            MOST_RANGES,
        );
        Self { dfa, plain, bytes, counts: BTreeMap::new(), restarts: ByteSet::EMPTY }
    }

    fn plan(mut self, mode: ModeId, blanks: ByteSet) -> WordPlan {
        let mut roots: Vec<(u8, StateId, Count)> = Vec::new();
        for byte in (self.bytes.bytes & !blanks).bytes() {
            let root = usual_first_step(self.dfa, mode, byte)
                .and_then(|state| Some((byte, state, self.count(state, 1)?)));
            roots.extend(root);
        }
        // A trie has about one word per state. Many more mean a rule such as `r[0-9]+`.
        let most = 2 * self.dfa.len() + 256;
        sort_by_key(&mut roots, |(_, _, count)| count.folded);
        let mut folded = 0_usize;
        roots.retain(|(_, _, count)| {
            folded = folded.saturating_add(count.folded);
            folded <= most
        });
        let exact =
            roots.iter().fold(0_usize, |sum, (_, _, count)| sum.saturating_add(count.exact));
        let fold = if exact <= most { 0 } else { CASE_BIT };

        let mut branches = vec![Vec::new(); 0x80];
        for &(byte, state, _) in &roots {
            branches[usize::from(byte | fold)].push(state);
        }
        let miss = self.end_of(self.plain[1], 1);
        let mut keywords = BTreeMap::new();
        let mut pending: Vec<_> = (0..0x80)
            .zip(branches)
            .filter(|(_, states)| !states.is_empty())
            .map(|(byte, states)| (vec![byte], states))
            .collect();
        while let Some((key, mut states)) = pending.pop() {
            sort_by_key(&mut states, |&item| item);
            states.dedup();
            let ends: Vec<WordEnd> =
                states.iter().map(|&state| self.end_of(state, key.len())).collect();
            if key.len() < BLOCK {
                pending.extend(
                    self.branches(&states, key.len(), fold)
                        .map(|(byte, next)| ([&key[..], &[byte]].concat(), next)),
                );
            }
            if ends.iter().any(|&end| end != miss) {
                keywords.insert(
                    key,
                    if ends.iter().all(|&end| end == ends[0]) { ends[0] } else { WordEnd::Unknown },
                );
            }
        }
        let first_bytes = roots.iter().map(|&(byte, ..)| byte).collect();
        WordPlan {
            states: self.plain,
            bytes: self.bytes,
            first_bytes,
            fold,
            keywords,
            miss,
            restarts: self.restarts,
        }
    }

    /// The word bytes that lead from `state`, after `length` bytes, to another state than a plain word's.
    fn turns(&self, state: StateId, length: usize) -> ByteSet {
        self.bytes.bytes & !self.dfa.bytes_to(state, self.plain[length + 1])
    }

    fn count(&mut self, state: StateId, depth: usize) -> Option<Count> {
        if state == StateId::DEAD || state == self.plain[depth] {
            return (state != StateId::DEAD).then_some(Count { exact: 0, folded: 0 });
        }
        if let Some(&known) = self.counts.get(&(state, depth)) {
            return known;
        }
        let turns = if depth < BLOCK { self.turns(state, depth) } else { ByteSet::EMPTY };
        let count = turns.bytes().try_fold(Count { exact: 1, folded: 1 }, |sum, byte| {
            let next = self.dfa.step(state, byte);
            let below = self.count(next, depth + 1)?;
            let folds_away = byte & CASE_BIT == 0
                && turns.contains(byte | CASE_BIT)
                && self.dfa.step(state, byte | CASE_BIT) == next;
            Some(Count {
                exact: sum.exact.saturating_add(below.exact),
                folded: sum.folded.saturating_add(if folds_away { 0 } else { below.folded }),
            })
        });
        self.counts.insert((state, depth), count);
        count
    }

    /// Each next byte of a key that keeps one of `states` in the trie, and all that it leads to.
    fn branches(
        &self,
        states: &[StateId],
        length: usize,
        fold: u8,
    ) -> impl Iterator<Item = (u8, Vec<StateId>)> {
        let turns = states.iter().flat_map(|&state| self.turns(state, length).bytes());
        turns.map(|byte| byte | fold).collect::<ByteSet>().bytes().map(move |key| {
            let spellings =
                [key, key & !fold].into_iter().filter(|&byte| self.bytes.bytes.contains(byte));
            (
                key,
                spellings
                    .flat_map(|byte| states.iter().map(move |&state| self.dfa.step(state, byte)))
                    .collect(),
            )
        })
    }

    /// What a word of `length` bytes that leads to `state` comes to.
    fn end_of(&mut self, state: StateId, length: usize) -> WordEnd {
        let (plain, mut differences) = (self.plain[length], ByteSet::EMPTY);
        for edge in zip_edges(self.dfa.edges(state), self.dfa.edges(plain)) {
            if edge.target.0 != edge.target.1 {
                differences |= edge.bytes();
            }
        }
        // A word that fills its block may go on; a shorter one has ended.
        if length < BLOCK {
            differences = differences & !self.bytes.bytes;
        }
        self.restarts |= differences & !ByteSet::ASCII;
        let verdict = self.dfa.label(state);
        match certain_action(verdict) {
            _ if !(differences & ByteSet::ASCII).is_empty() => WordEnd::State(state),
            Some(action) => WordEnd::Stop(action),
            None if verdict == self.dfa.label(plain) => WordEnd::State(plain),
            None => WordEnd::State(state),
        }
    }
}
