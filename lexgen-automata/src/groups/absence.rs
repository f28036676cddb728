//! Finds a text in which a group takes no part.

use super::automaton::{Automaton, Move};
use crate::interner::Interner;
use crate::{Budget, ByteSet, OverBudget};

/// The letters of a shortest match that leaves `register` unset.
#[allow(clippy::cast_possible_truncation, reason = "registers are few")]
pub(super) fn shortest(
    automaton: &Automaton,
    register: usize,
    budget: &mut Budget,
) -> Result<Option<Vec<u8>>, OverBudget> {
    let after = |moves: &[Move], unset: &[u32]| {
        let mut unset = unset.to_vec();
        for step in moves {
            let stays_unset = unset.contains(&(step.source as u32));
            unset.retain(|&other| other != step.target as u32);
            if stays_unset {
                unset.insert(
                    unset.partition_point(|&other| other < step.target as u32),
                    step.target as u32,
                );
            }
        }
        unset
    };
    // A place in the search is a state and then the registers that are unset.
    let mut seen = Interner::new();
    seen.intern(&[0, register as u32]);
    let mut ways: Vec<(usize, Option<u8>)> = vec![(0, None)];
    for mut index in 0.. {
        if index == seen.len() {
            break;
        }
        let place = seen.get(index).to_vec();
        let (state, unset) = (&automaton.states[place[0] as usize], &place[1..]);
        if state.last.as_ref().is_some_and(|moves| after(moves, unset).contains(&(register as u32)))
        {
            let mut letters = Vec::new();
            while index > 0 {
                letters.extend(ways[index].1);
                index = ways[index].0;
            }
            letters.reverse();
            return Ok(Some(letters));
        }
        for (letters, edge) in &state.edges {
            budget.spend((edge.moves.len() + 1) * unset.len())?;
            let (unset, Some(target)) = (after(&edge.moves, unset), edge.target) else { continue };
            if !unset.is_empty() && seen.intern(&[&[target.0][..], &unset].concat()).1 {
                ways.push((index, most_readable(*letters).filter(|_| !state.asks_context)));
            }
        }
    }
    Ok(None)
}

fn most_readable(letters: ByteSet) -> Option<u8> {
    let preferred =
        [(b'a', b'z'), (b'0', b'9'), (b'A', b'Z'), (b'!', b'~'), (b' ', b' '), (0, u8::MAX)];
    preferred
        .into_iter()
        .find_map(|(first, last)| (letters & ByteSet::range(first, last)).bytes().next())
}
