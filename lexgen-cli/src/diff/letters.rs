//! One character, or byte, of each group that two grammars treat alike.

use std::collections::{BTreeMap, HashSet};

use lexgen_automata::dfa::StateId;
use lexgen_tables::Kind;

use crate::grammar::Grammar;

pub struct Letter {
    pub bytes: Vec<u8>,
    /// What the assertions of the old and of the new grammar take it for.
    pub kinds: [Kind; 2],
}

/// Where some bytes lead from each state that matters, in both grammars.
type Targets = [Vec<StateId>; 2];

/// The letters, those that read best first.
pub fn letters(grammars: [&Grammar; 2]) -> Vec<Letter> {
    let is_text = grammars[0].analysis.grammar.utf8;
    let all = grammars.map(|grammar| grammar.compiled().minimal.states().collect());
    let legible =
        (b'a'..=b'z').chain(b'0'..=b'9').chain(b'A'..=b'Z').chain(b'!'..=b'~').chain(*b" \n\t");
    let mut seen = HashSet::new();
    let single = legible.chain(0..=if is_text { 0x7F } else { 0xFF });
    let single = single.filter(|&byte| {
        seen.insert((Kind::of_ascii(byte).map(|kind| kind as u8), step(grammars, &all, byte)))
    });
    let mut texts: Vec<Vec<u8>> = single.map(|byte| vec![byte]).collect();
    if is_text {
        texts.extend(characters(grammars));
    }
    let letter =
        |bytes: Vec<u8>| Letter { kinds: grammars.map(|grammar| kind(grammar, &bytes)), bytes };
    texts.into_iter().map(letter).collect()
}

fn step(grammars: [&Grammar; 2], states: &Targets, byte: u8) -> Targets {
    [0, 1].map(|side| {
        states[side]
            .iter()
            .map(|&state| grammars[side].compiled().minimal.step(state, byte))
            .collect()
    })
}

/// The characters beyond ASCII. Two are alike if they lead to the same states, and if their first bytes are
/// refused by the same states, which decides where an error ends.
fn characters(grammars: [&Grammar; 2]) -> Vec<Vec<u8>> {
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
            if !seen.insert((left, next.clone(), refused.clone(), states.clone())) {
                continue;
            }
            if left == 0 {
                found.push(bytes);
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
    let (dfa, word) = (&grammar.compiled().minimal, grammar.compiled().union.word_character);
    let is_word = word
        .is_some_and(|entry| !dfa.label(dfa.walk(dfa.start(entry, Kind::Edge), letter)).is_empty());
    Kind::of_ascii(letter[0]).unwrap_or(if is_word { Kind::UnicodeWord } else { Kind::Other })
}
