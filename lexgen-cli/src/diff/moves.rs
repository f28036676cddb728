//! Changes the modes of both lexers at once.
//!
//! Stacks of modes have no bound that a search could reach. So a *proof* keeps only the mode on top. That is enough
//! if both lexers push and pop at the same places, since a pop then returns to a pair of modes that was left
//! together. If the proof fails, a *hunt* with real stacks of a small height looks for texts that differ.

use std::collections::BTreeSet;

use lexgen_tables::Move;

use super::stack::{Stack, Stacks};

/// The stacks after two moves, and for each whether its move has failed.
pub type Moved = ([Stack; 2], [bool; 2]);

pub struct Moves {
    /// The greatest height of a stack in a hunt; `None` in a proof.
    height: Option<usize>,
    most_pushes: [usize; 2],
    /// In a proof, the pairs of modes that a push has left.
    pub returns: BTreeSet<[Stack; 2]>,
    stacks: Stacks,
    /// A hunt has dropped stacks for their height.
    pub is_cut_short: bool,
}

impl Moves {
    pub fn new(height: Option<usize>, most_pushes: [usize; 2]) -> Self {
        let (returns, stacks) = (BTreeSet::new(), Stacks::default());
        Self { height, most_pushes, returns, stacks, is_cut_short: false }
    }

    pub fn is_proof(&self) -> bool {
        self.height.is_none()
    }

    /// Each outcome that the moves can have. `None` in a proof, if they are out of step.
    pub fn make(
        &mut self,
        mut stacks: [Stack; 2],
        changes: [Option<Move>; 2],
    ) -> Option<Vec<Moved>> {
        if self.is_proof()
            && changes.iter().flatten().any(|change| !matches!(change, Move::Switch(_)))
        {
            return self.in_step(stacks, [changes[0]?, changes[1]?]);
        }
        let failed = [0, 1].map(|side| match changes[side] {
            None => false,
            Some(change) => !self.stacks.apply(&mut stacks[side], change, self.most_pushes[side]),
        });
        let is_too_high =
            self.height.is_some_and(|most| stacks.iter().any(|stack| stack.height() > most));
        self.is_cut_short |= is_too_high;
        Some(if is_too_high { Vec::new() } else { vec![(stacks, failed)] })
    }

    /// The stacks have one shape, so a move that fails does so for both.
    fn in_step(&mut self, stacks: [Stack; 2], changes: [Move; 2]) -> Option<Vec<Moved>> {
        let (unchanged, failure) = ((stacks, [false; 2]), (stacks, [true; 2]));
        let pops = self.returns.iter().map(|&beneath| (beneath, [false; 2]));
        Some(match (changes, stacks[0].is_pushed()) {
            ([Move::Push(old), Move::Push(new)], _) => {
                self.returns.insert(stacks);
                vec![([old, new].map(Stack::pushed), [false; 2]), failure]
            }
            ([Move::Pop, Move::Pop], true) => pops.collect(),
            ([Move::Pop, Move::Pop], false) => vec![failure],
            ([Move::Unnest, Move::Unnest], true) => pops.chain([unchanged]).collect(),
            ([Move::Nest, Move::Nest] | [Move::Unnest, Move::Unnest], _) => vec![unchanged],
            _ => return None,
        })
    }
}
