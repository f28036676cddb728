//! The modes of one lexer.

use std::collections::HashMap;

use lexgen_tables::Move;

/// The top level of a stack. The levels beneath are kept once in [`Stacks`], so a stack of any
/// height takes the same room.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Stack {
    pub mode: u8,
    /// The open `nest`s of the top level.
    nests: usize,
    pushes: usize,
    /// How many pushes and `nest`s are open on all levels.
    pub height: usize,
    /// The number of the stack that a pop returns to.
    beneath: Option<usize>,
}

impl Stack {
    pub fn of(mode: u8) -> Self {
        Self { mode, nests: 0, pushes: 0, height: 0, beneath: None }
    }
}

/// Numbers every stack that a push has covered. Equal stacks get the same number.
#[derive(Default)]
pub struct Stacks {
    by_number: Vec<Stack>,
    numbers: HashMap<Stack, usize>,
}

impl Stacks {
    /// Makes a move as the token loop does, and returns whether that can be done.
    pub fn apply(&mut self, stack: &mut Stack, change: Move, most_pushes: usize) -> bool {
        let Stack { nests, pushes, height, .. } = *stack;
        *stack = match (change, stack.beneath) {
            (Move::Push(_), _) if pushes >= most_pushes => return false,
            (Move::Pop, None) => return false,
            (Move::Nest | Move::Unnest, None) => *stack,
            (Move::Push(mode), _) => {
                let beneath = Some(self.number(*stack));
                Stack { mode, nests: 0, pushes: pushes + 1, height: height + 1, beneath }
            }
            (Move::Switch(mode), _) => Stack { mode, ..*stack },
            (Move::Nest, _) => Stack { nests: nests + 1, height: height + 1, ..*stack },
            (Move::Unnest, _) if nests > 0 => {
                Stack { nests: nests - 1, height: height - 1, ..*stack }
            }
            (Move::Pop | Move::Unnest, Some(beneath)) => self.by_number[beneath],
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
