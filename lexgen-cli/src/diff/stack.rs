//! The modes of one lexer.

use std::cmp::Ordering;
use std::collections::HashMap;

use lexgen_runtime::__private::{GrowingStack, Modes};
use lexgen_tables::Move;

/// The top level of a stack. The levels beneath are kept once in [`Stacks`], so a stack of any
/// height takes the same room.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Stack {
    pub mode: u8,
    /// The open `nest`s of the top level.
    nests: u32,
    nests_beneath: u32,
    pushes: usize,
    /// The number of the stack that a pop returns to, if there are pushes.
    beneath: usize,
}

impl Stack {
    pub fn of(mode: u8) -> Self {
        Self { mode, ..Self::default() }
    }

    /// In a proof, a stack of any height that has this mode on top of some other.
    pub fn pushed(mode: u8) -> Self {
        Self { mode, pushes: 1, ..Self::default() }
    }

    pub fn is_pushed(self) -> bool {
        self.pushes > 0
    }

    /// How many pushes and `nest`s are open on all levels.
    pub fn height(self) -> usize {
        self.pushes + (self.nests + self.nests_beneath) as usize
    }
}

/// Numbers every stack that a push has covered. Equal stacks get the same number.
#[derive(Default)]
pub struct Stacks {
    by_number: Vec<Stack>,
    numbers: HashMap<Stack, usize>,
    /// Where moves are tried. It is kept so that a move allocates nothing.
    top_levels: GrowingStack,
}

impl Stacks {
    /// Makes a move, and returns whether that can be done. The runtime's own stack decides what it does.
    pub fn apply(&mut self, stack: &mut Stack, change: Move, most_pushes: usize) -> bool {
        // A move depends only on the top level, on whether one lies beneath, and on the pushes that are left.
        let (depth, real) = (stack.pushes.min(1), &mut self.top_levels);
        real.resize(depth);
        let mut top = real.level(depth);
        (top.mode, top.nested) = (stack.mode, stack.nests);
        real.set_level(depth, top);
        if !real.apply(change, most_pushes - stack.pushes + depth) {
            return false;
        }
        let (mode, nests) = (real.current(), real.level(real.depth()).nested);
        *stack = match real.depth().cmp(&depth) {
            Ordering::Less => self.by_number[stack.beneath],
            Ordering::Equal => Stack { mode, nests, ..*stack },
            Ordering::Greater => Stack {
                mode,
                nests,
                pushes: stack.pushes + 1,
                nests_beneath: stack.nests_beneath + stack.nests,
                beneath: self.number(*stack),
            },
        };
        true
    }

    fn number(&mut self, stack: Stack) -> usize {
        *self.numbers.entry(stack).or_insert_with(|| {
            self.by_number.push(stack);
            self.by_number.len() - 1
        })
    }
}
