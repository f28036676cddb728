//! The shortest texts of a language.

use super::Language;
use crate::characters::CharSet;

/// With all of a large set, every example would have the same shape.
const CHOICES_PER_EDGE: usize = 3;

/// A text, as its last character and the visit that it extends.
struct Visit {
    state: usize,
    last: Option<(usize, char)>,
}

impl Language {
    /// Up to `count` texts: a shortest one, then others by their length.
    pub fn examples(&self, count: usize) -> Vec<Vec<u8>> {
        let mut visits = vec![Visit { state: 0, last: None }];
        // The first `count` texts need no more than `count` ways into any state.
        let mut entered = vec![0; self.states.len()];
        let mut examples = Vec::new();
        for index in 0.. {
            let state = visits.get(index).and_then(|visit| self.states.get(visit.state));
            let Some(state) = state.filter(|_| examples.len() < count) else { break };
            if state.accepts {
                examples.push(self.text_of(&visits, index));
            }
            let mut steps: Vec<(char, usize)> = Vec::new();
            for (target, set) in &state.edges {
                steps.extend(most_legible(set).map(|character| (character, *target)));
            }
            steps.sort_by_key(|&(character, _)| legibility(character));
            for (character, target) in steps {
                if entered[target] < count {
                    entered[target] += 1;
                    visits.push(Visit { state: target, last: Some((index, character)) });
                }
            }
        }
        examples
    }

    fn text_of(&self, visits: &[Visit], index: usize) -> Vec<u8> {
        let steps = std::iter::successors(visits[index].last, |&(before, _)| visits[before].last);
        let backwards: String = steps.map(|(_, character)| character).collect();
        if self.utf8 {
            backwards.chars().rev().collect::<String>().into_bytes()
        } else {
            backwards.chars().rev().filter_map(|byte| u8::try_from(byte).ok()).collect()
        }
    }
}

fn most_legible(set: &CharSet) -> impl Iterator<Item = char> {
    let mut members: Vec<char> =
        set.iter().flat_map(|range| range.start()..=range.end()).take(256).collect();
    members.sort_by_key(|&character| legibility(character));
    members.into_iter().take(CHOICES_PER_EDGE)
}

/// Lower for a character that reads better.
fn legibility(character: char) -> u8 {
    match character {
        'a'..='z' => 0,
        '0'..='9' => 1,
        'A'..='Z' => 2,
        ' '..='~' => 3,
        _ if character.is_control() => 5,
        _ => 4,
    }
}
