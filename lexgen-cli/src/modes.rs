//! A stack of modes whose depth is known only at run time.

use lexgen_automata::ModeId;
use lexgen_codegen::syntax;
use lexgen_runtime::__private::{Modes, Move};

#[derive(Clone, Default, PartialEq)]
pub struct ModeStack {
    current: u8,
    beneath: Vec<u8>,
    /// How many pushes may be open at once.
    pub depth: usize,
}

impl ModeStack {
    /// Makes a rule's move, if it has one. Returns `false` if it cannot be made.
    pub fn follow(&mut self, then: Option<syntax::Move<ModeId>>) -> bool {
        let number = |mode: ModeId| u8::try_from(mode.0).expect("a grammar has at most 256 modes");
        match then {
            Some(syntax::Move::Push(mode)) => self.apply(Move::Push(number(mode))),
            Some(syntax::Move::Switch(mode)) => self.apply(Move::Switch(number(mode))),
            Some(syntax::Move::Pop) => self.apply(Move::Pop),
            None => true,
        }
    }
}

impl Modes for ModeStack {
    fn current(&self) -> u8 {
        self.current
    }

    fn apply(&mut self, change: Move) -> bool {
        let next = match change {
            Move::Push(_) if self.beneath.len() == self.depth => None,
            Move::Push(mode) => {
                self.beneath.push(self.current);
                Some(mode)
            }
            Move::Pop => self.beneath.pop(),
            Move::Switch(mode) => Some(mode),
        };
        self.current = next.unwrap_or(self.current);
        next.is_some()
    }
}
