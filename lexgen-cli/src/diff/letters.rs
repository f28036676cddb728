//! One character, or byte, of each group that two grammars treat alike.

use std::collections::{BTreeMap, HashSet};

use lexgen_automata::Context;
use lexgen_automata::dfa::StateId;
use lexgen_tables::Kind;
use regex_syntax::hir::Class;

use crate::grammar::Grammar;

pub struct Letter {
    /// Empty for the edge of the text.
    pub bytes: Vec<u8>,
    /// What the assertions and the conditions of the old and of the new grammar take it for.
    pub contexts: [Context; 2],
}

impl Letter {
    pub fn new(grammars: [&Grammar; 2], bytes: Vec<u8>) -> Self {
        let context = |grammar: &Grammar| {
            grammar.compiled().union.preceding.context(&bytes, kind(grammar, &bytes))
        };
        Self { contexts: grammars.map(context), bytes }
    }
}

/// Where some bytes lead from each state that matters, in both grammars.
type Targets = [Vec<StateId>; 2];

/// The letters, those that read best first.
pub fn letters(grammars: [&Grammar; 2]) -> Vec<Letter> {
    let is_text = grammars[0].analysis.grammar.utf8;
    let all = grammars.map(|grammar| grammar.compiled().minimal.states().collect());
    let legible =
        (b'a'..=b'z').chain(b'0'..=b'9').chain(b'A'..=b'Z').chain(b'!'..=b'~').chain(*b" \n\t");
    let single = legible.chain(0..=if is_text { 0x7F } else { 0xFF });
    let single = single.map(|byte| Letter::new(grammars, vec![byte]));
    let mut seen = HashSet::new();
    let mut letters: Vec<Letter> = single
        .filter(|letter| seen.insert((letter.contexts, step(grammars, &all, letter.bytes[0]))))
        .collect();
    if is_text {
        letters.extend(characters(grammars));
    }
    letters
}

fn step(grammars: [&Grammar; 2], states: &Targets, byte: u8) -> Targets {
    [0, 1].map(|side| {
        states[side]
            .iter()
            .map(|&state| grammars[side].compiled().minimal.step(state, byte))
            .collect()
    })
}

/// Each character at which a class of `preceded_by` or `not_preceded_by` starts or has just ended.
fn class_bounds(grammars: [&Grammar; 2]) -> Vec<String> {
    let rules = grammars.iter().flat_map(|grammar| &grammar.analysis.grammar.rules);
    let ranges = rules.flat_map(lexgen_automata::Rule::all_lookbehinds).flat_map(|behind| {
        match &behind.class {
            Class::Unicode(class) => class.ranges(),
            Class::Bytes(_) => &[],
        }
    });
    let bounds = ranges.flat_map(|range| [Some(range.start()), (range.end()..=char::MAX).nth(1)]);
    bounds.flatten().map(String::from).collect()
}

/// The characters beyond ASCII. Two are alike if they lead to the same states, if they give the same contexts, and
/// if their first bytes are refused by the same states, which decides where an error ends.
fn characters(grammars: [&Grammar; 2]) -> Vec<Letter> {
    let bounds = class_bounds(grammars);
    let split: HashSet<&[u8]> = bounds
        .iter()
        .flat_map(|bound| (1..bound.len()).map(|end| &bound.as_bytes()[..end]))
        .collect();
    let starts = grammars.map(|grammar| {
        let dfa = &grammar.compiled().minimal;
        let leads = |state| dfa.edges(state).iter().filter(|edge| edge.last >= 0xC2);
        let key = |state| {
            leads(state).map(|edge| (edge.first, edge.last, edge.target)).collect::<Vec<_>>()
        };
        dfa.states()
            .map(|state| (key(state), state))
            .collect::<BTreeMap<_, _>>()
            .into_values()
            .collect()
    });
    let (mut found, mut seen) = (Vec::new(), HashSet::new());
    // Latin letters come first, as they make the best examples.
    for lead in (0xC3..=0xF4_u8).chain([0xC2]) {
        let first = step(grammars, &starts, lead);
        let refused: Vec<bool> =
            first.iter().flatten().map(|&state| state == StateId::DEAD).collect();
        let mut pending = vec![(vec![lead], first)];
        while let Some((bytes, states)) = pending.pop() {
            let left = lead.leading_ones() as usize - bytes.len();
            let next = match bytes[..] {
                [0xE0] => 0xA0..=0xBF,
                [0xED] => 0x80..=0x9F,
                [0xF0] => 0x90..=0xBF,
                [0xF4] => 0x80..=0x8F,
                _ => 0x80..=0xBF,
            };
            // Unless a class has a bound among the characters that start with these bytes, the first stands for all.
            let rest = std::iter::once(*next.start()).chain([0x80; 2]).take(left);
            let first = Letter::new(grammars, bytes.iter().copied().chain(rest).collect());
            let key = (left, next.clone(), refused.clone(), states.clone(), first.contexts);
            if !split.contains(&bytes[..]) && !seen.insert(key) {
                continue;
            }
            if left == 0 {
                found.push(first);
            } else {
                pending.extend(
                    next.rev().map(|byte| {
                        ([&bytes[..], &[byte]].concat(), step(grammars, &states, byte))
                    }),
                );
            }
        }
    }
    found
}

fn kind(grammar: &Grammar, letter: &[u8]) -> Kind {
    let Some(&first) = letter.first() else { return Kind::Edge };
    let (dfa, word) = (&grammar.compiled().minimal, grammar.compiled().union.word_character);
    let is_word = word
        .is_some_and(|entry| !dfa.label(dfa.walk(dfa.start(entry, Kind::Edge), letter)).is_empty());
    Kind::of_ascii(first).unwrap_or(if is_word { Kind::UnicodeWord } else { Kind::Other })
}
