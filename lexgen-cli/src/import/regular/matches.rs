//! The texts that ANTLR accepts for one rule, as a DFA to hold regexes against.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use lexgen_automata::characters::CharSet;
use lexgen_automata::dfa::{Dfa, StateId, determinize};
use lexgen_automata::nfa::{self, Accept, Edge, Matching, Nfa, NfaId, NfaState, PatternId};
use lexgen_automata::pattern::{self, Flags};
use lexgen_automata::recover::Language;
use lexgen_automata::{Budget, Limits};
use lexgen_tables::{Kind, Kinds};
use regex_syntax::utf8::Utf8Sequences;

use super::threads::{Program, Threads};
use crate::import::sets;
use crate::import::write::{Classes, escaped};

/// How many moves of a thread or of a DFA one question may take.
const MOST_STEPS: usize = 1_000_000;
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

#[derive(PartialEq, Eq)]
pub enum Agreement {
    Exact,
    /// A shortest text that only one side matches.
    DiffersOn(String),
    Unknown,
}

impl Agreement {
    /// The longer the first difference, the less likely a real text is to meet it.
    pub fn nearness(&self) -> usize {
        match self {
            Self::Exact => usize::MAX,
            Self::DiffersOn(text) => 1 + text.chars().count(),
            Self::Unknown => 0,
        }
    }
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
    /// The subset construction, in which a subset keeps its order. `None` if it is too much work.
    pub fn of(program: &Program) -> Option<Self> {
        let (letters, mut states, mut steps) = (letters(program), Vec::new(), 0);
        let samples: Vec<char> = letters.iter().map(sample).collect();
        let mut subsets = vec![Threads::default(), program.start()];
        let mut ids = BTreeMap::from([(Threads::default(), StateId::DEAD)]);
        while let Some(threads) = subsets.get(states.len()).cloned() {
            let mut next = Vec::new();
            for &sample in &samples {
                let target = program.step(&threads, sample);
                steps += 1 + threads.count() + target.count();
                next.push(*ids.entry(target).or_insert_with_key(|target| {
                    subsets.push(target.clone());
                    StateId::new(subsets.len() - 1)
                }));
            }
            if steps > MOST_STEPS {
                return None;
            }
            let has_text = states.len() != START.index();
            let accepts_end = has_text && program.accepts_end(&threads);
            states.push(State { next, accepts: has_text && threads.accepts, accepts_end });
        }
        Some(Self { letters, states })
    }

    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    pub fn has(&self, ending: Ending) -> bool {
        self.states.iter().any(|state| state.has(ending))
    }

    /// Holds lexgen rules with these regexes against the rule. They must be made of the rule's own sets.
    pub fn compare(&self, regexes: &[String]) -> Agreement {
        let Some(dfas) = regexes.iter().map(|regex| dfa_of(regex)).collect::<Option<Vec<_>>>()
        else {
            return Agreement::Unknown;
        };
        let samples: Vec<String> =
            self.letters.iter().map(|letter| sample(letter).into()).collect();
        let starts: Vec<StateId> = dfas.iter().map(|dfa| dfa.start(0, Kind::Edge)).collect();
        let mut pending = VecDeque::from([(String::new(), (START, starts))]);
        let mut seen = BTreeSet::new();
        while let Some((text, (own, others))) = pending.pop_front() {
            let (state, pairs) = (&self.states[own.index()], || dfas.iter().zip(&others));
            let accept_before = |kind| pairs().any(|(dfa, &other)| dfa.label(other).contains(kind));
            if accept_before(Kind::Other) != state.accepts
                || accept_before(Kind::Edge) != (state.accepts || state.accepts_end)
            {
                return Agreement::DiffersOn(text);
            } else if seen.len() * samples.len() > MOST_STEPS {
                return Agreement::Unknown;
            }
            for (sample, &own) in samples.iter().zip(&state.next) {
                let others = pairs().map(|(dfa, &other)| dfa.walk(other, sample.as_bytes()));
                let next = (own, others.collect::<Vec<_>>());
                if seen.insert(next.clone()) {
                    pending.push_back((text.clone() + sample, next));
                }
            }
        }
        Agreement::Exact
    }

    /// A regex without lazy repeats for these matches, unless it would be too long.
    pub fn regex(&self, ending: Ending, classes: &Classes) -> Option<String> {
        let (nfa, budget) = (self.over_bytes(ending), &mut Budget::new(Limits::default()));
        let dfa = determinize(&nfa, &[NfaId(START.0)], Matching::All, budget).ok()?;
        let language = Language::new(&dfa, dfa.starts[0], true, |accepts| !accepts.is_empty());
        let regex = language.regex(&mut classes.speller(), MOST_REGEX_CHARACTERS).ok()?;
        let regex: String = regex.chars().map(|character| escaped(character, "")).collect();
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

/// A character of the letter, and if possible one that reads well in a message.
fn sample(letter: &CharSet) -> char {
    let mut readable = ('a'..='z').chain(' '..='~');
    readable.find(|&own| sets::contains(letter, own)).unwrap_or(letter.ranges()[0].start())
}

/// What a lexgen rule with this regex matches, or `None` if it would be refused.
fn dfa_of(regex: &str) -> Option<Dfa<Kinds>> {
    let limits = Limits { pattern_size: 8 << 20, nesting: 2000, ..Limits::default() };
    let hir = pattern::parse(regex, Flags::default(), limits).ok()?;
    if pattern::ends_lazily(&hir) {
        return None;
    }
    let matching = if pattern::has_lazy_repeat(&hir) { Matching::Preferred } else { Matching::All };
    Dfa::of_pattern(&hir, matching, &mut nfa::Classes::new(true, None), &mut Budget::new(limits))
        .ok()
}
