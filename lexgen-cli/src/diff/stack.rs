//! The modes of one lexer.

use lexgen_tables::Move;

/// For each level, from the lowest, its mode and its open `nest`s.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Stack(Vec<(u8, usize)>);

impl Stack {
    pub fn of(mode: u8) -> Self {
        Self(vec![(mode, 0)])
    }

    pub fn mode(&self) -> u8 {
        self.0[self.0.len() - 1].0
    }

    /// How many pushes and `nest`s are open.
    pub fn height(&self) -> usize {
        self.0.iter().map(|(_, nests)| 1 + nests).sum::<usize>() - 1
    }

    /// Makes a move as the token loop does, and returns whether that can be done.
    pub fn apply(&mut self, change: Move, most_pushes: usize) -> bool {
        let top = self.0.len() - 1;
        match change {
            Move::Push(_) if top >= most_pushes => return false,
            Move::Pop if top == 0 => return false,
            Move::Nest | Move::Unnest if top == 0 => {}
            Move::Push(mode) => self.0.push((mode, 0)),
            Move::Switch(mode) => self.0[top].0 = mode,
            Move::Nest => self.0[top].1 += 1,
            Move::Unnest if self.0[top].1 > 0 => self.0[top].1 -= 1,
            Move::Pop | Move::Unnest => self.0.truncate(top),
        }
        true
    }
}
