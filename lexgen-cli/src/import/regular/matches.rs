//! The texts that ANTLR accepts for one rule, as a DFA to hold regexes against.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_automata::characters::{CharSet, Speller};
use lexgen_automata::dfa::{Dfa, StateId, determinize};
use lexgen_automata::nfa::{Accept, Classes, Edge, Matching, Nfa, NfaId, NfaState, PatternId};
use lexgen_automata::pattern::{self, Flags};
use lexgen_automata::recover::Language;
use lexgen_automata::{Budget, Limits};
use lexgen_tables::{Kind, Kinds};
use regex_syntax::utf8::Utf8Sequences;

use super::TooLarge;
use super::threads::{Program, Threads};
use crate::import::sets;

/// How many moves of a thread or of a DFA one question may take.
const MOST_STEPS: usize = 2_000_000;
const MOST_REGEX_CHARACTERS: usize = 20_000;
const START: StateId = StateId(1);

pub struct Matches {
    /// The sets of characters that the rule does not tell apart.
    letters: Vec<CharSet>,
    /// The dead state, the start, and the others. No edge leads to the start, and it accepts nothing, so
    /// the empty text is no match.
    states: Vec<State>,
}

struct State {
    /// By letter.
    next: Vec<StateId>,
    accepts: bool,
    /// The rule matches with an `EOF` after the text.
    accepts_end: bool,
}

/// Which of a rule's matches are meant.
#[derive(Clone, Copy)]
pub enum Ending {
    Plain,
    WithEof,
}

impl State {
    fn has(&self, ending: Ending) -> bool {
        match ending {
            Ending::Plain => self.accepts,
            Ending::WithEof => self.accepts_end,
        }
    }
}

impl Matches {
    /// The subset construction, in which a subset keeps its order.
    pub fn of(program: &Program) -> Result<Self, TooLarge> {
        let (letters, mut states, mut steps) = (letters(program), Vec::new(), 0);
        let mut subsets = vec![Threads::default(), program.start()];
        let mut ids = BTreeMap::from([(Threads::default(), StateId::DEAD)]);
        while let Some(threads) = subsets.get(states.len()).cloned() {
            let mut next = Vec::new();
            for letter in &letters {
                let target = program.step(&threads, letter.ranges()[0].start());
                steps += 1 + threads.count() + target.count();
                next.push(*ids.entry(target).or_insert_with_key(|target| {
                    subsets.push(target.clone());
                    StateId::new(subsets.len() - 1)
                }));
            }
            if steps > MOST_STEPS {
                return Err(TooLarge);
            }
            let has_text = states.len() != START.index();
            let accepts_end = has_text && program.accepts_end(&threads);
            states.push(State { next, accepts: has_text && threads.accepts, accepts_end });
        }
        Ok(Self { letters, states })
    }

    pub fn has(&self, ending: Ending) -> bool {
        self.states.iter().any(|state| state.has(ending))
    }

    /// Whether lexgen rules with these regexes would together match just the same texts. The regexes must
    /// be made of the rule's own sets.
    pub fn equals(&self, regexes: &[String]) -> bool {
        let Some(dfas) = regexes.iter().map(|regex| dfa_of(regex)).collect::<Option<Vec<_>>>()
        else {
            return false;
        };
        let samples: Vec<String> =
            self.letters.iter().map(|letter| letter.ranges()[0].start().into()).collect();
        let starts: Vec<StateId> = dfas.iter().map(|dfa| dfa.start(0, Kind::Edge)).collect();
        let (mut pending, mut seen) = (vec![(START, starts)], BTreeSet::new());
        while let Some((own, others)) = pending.pop() {
            let (state, pairs) = (&self.states[own.index()], || dfas.iter().zip(&others));
            let accept_before = |kind| pairs().any(|(dfa, &other)| dfa.label(other).contains(kind));
            if accept_before(Kind::Other) != state.accepts
                || accept_before(Kind::Edge) != (state.accepts || state.accepts_end)
                || seen.len() * samples.len() > MOST_STEPS
            {
                return false;
            }
            for (sample, &own) in samples.iter().zip(&state.next) {
                let others = pairs().map(|(dfa, &other)| dfa.walk(other, sample.as_bytes()));
                let next = (own, others.collect::<Vec<_>>());
                if seen.insert(next.clone()) {
                    pending.push(next);
                }
            }
        }
        true
    }

    /// A regex without lazy repeats for these matches, unless it would be too long.
    pub fn regex(&self, ending: Ending, speller: &mut Speller) -> Option<String> {
        let (nfa, budget) = (self.over_bytes(ending), &mut Budget::new(Limits::default()));
        let dfa = determinize(&nfa, &[NfaId(START.0)], Matching::All, budget).ok()?;
        let language = Language::new(&dfa, dfa.starts[0], true, |accepts| !accepts.is_empty());
        let regex = language.regex(speller, MOST_REGEX_CHARACTERS).ok()?;
        Some(match ending {
            Ending::Plain => regex,
            Ending::WithEof if regex.contains('|') => format!(r"({regex})\z"),
            Ending::WithEof => regex + r"\z",
        })
    }

    /// The same automaton over UTF-8. Its first states have the numbers of ours.
    fn over_bytes(&self, ending: Ending) -> Nfa {
        let mut nfa = Nfa { states: vec![NfaState::Fork(Vec::new()); self.states.len()] };
        let accept = nfa.push(NfaState::Accept(Accept::new(PatternId(0), Kinds::ANY)));
        for (index, state) in self.states.iter().enumerate() {
            let mut ways = Vec::from_iter(state.has(ending).then_some(accept));
            let mut edges: BTreeMap<StateId, CharSet> = BTreeMap::new();
            for (letter, &target) in self.letters.iter().zip(&state.next) {
                edges.entry(target).or_insert_with(CharSet::empty).union(letter);
            }
            edges.remove(&StateId::DEAD);
            for (target, set) in edges {
                for bytes in set.iter().flat_map(|at| Utf8Sequences::new(at.start(), at.end())) {
                    ways.push(bytes.as_slice().iter().rev().fold(
                        NfaId(target.0),
                        |target, byte| {
                            nfa.push(NfaState::Bytes(vec![Edge {
                                first: byte.start,
                                last: byte.end,
                                target,
                            }]))
                        },
                    ));
                }
            }
            nfa.states[index] = NfaState::Fork(ways);
        }
        nfa
    }
}

fn letters(program: &Program) -> Vec<CharSet> {
    let (mut letters, mut seen) = (vec![sets::all()], BTreeSet::new());
    for set in program.sets().filter(|set| seen.insert(set.ranges())) {
        let halves = letters.into_iter().flat_map(|mut outside| {
            let mut inside = outside.clone();
            inside.intersect(set);
            outside.difference(set);
            [inside, outside]
        });
        letters = halves.filter(|half| !half.ranges().is_empty()).collect();
    }
    letters
}

/// What a lexgen rule with this regex matches, or `None` if it would be refused.
fn dfa_of(regex: &str) -> Option<Dfa<Kinds>> {
    let limits = Limits { pattern_size: 8 << 20, nesting: 2000, ..Limits::default() };
    let hir = pattern::parse(regex, Flags::default(), limits).ok()?;
    if pattern::ends_lazily(&hir) {
        return None;
    }
    let matching = if pattern::has_lazy_repeat(&hir) { Matching::Preferred } else { Matching::All };
    Dfa::of_pattern(&hir, matching, &mut Classes::new(true, None), &mut Budget::new(limits)).ok()
}
