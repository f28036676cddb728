//! What the token loop must know about actions, besides the tokens that they make.

/// A change of mode, to a mode that is given by its number, or in the front end by its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Move<Mode = u8> {
    /// Enters a mode until the matching pop.
    Push(Mode),
    /// Returns to the mode before the last push.
    Pop,
    /// Replaces the mode on top.
    Switch(Mode),
    /// Counts an opening bracket in the mode on top, if that was pushed.
    Nest,
    /// Closes such a bracket. If none is open, it pops if it can.
    Unnest,
}

impl<Mode> Move<Mode> {
    /// The same move, with its mode converted.
    pub fn map<New>(self, convert: impl FnOnce(Mode) -> New) -> Move<New> {
        match self {
            Self::Push(mode) => Move::Push(convert(mode)),
            Self::Switch(mode) => Move::Switch(convert(mode)),
            Self::Pop => Move::Pop,
            Self::Nest => Move::Nest,
            Self::Unnest => Move::Unnest,
        }
    }
}

/// The special actions of a grammar, and the changes of mode.
#[derive(Clone, Copy, Debug, Default)]
pub struct Actions<'a> {
    /// The action that makes the `unmatched` token.
    pub unmatched: Option<usize>,
    /// The action that makes the `eof` token.
    pub eof: Option<usize>,
    /// Unmatched text ends at the first place where a rule matches.
    pub until_match: bool,
    /// Some mode falls back by a pop.
    pub falls_back_by_pop: bool,
    /// The first action of a `more` rule. Its match is a piece: the start of the next token.
    pub first_piece: usize,
    /// How many such actions follow one another.
    pub pieces: usize,
    /// The first action that has a move.
    pub first_move: usize,
    /// The move of each action from that one on, up to the last that has one.
    pub moves: &'a [Option<Move>],
    /// How many pushes may be open at once.
    pub mode_depth: usize,
}

impl Actions<'_> {
    /// Whether an action is that of a `more` rule.
    #[inline(always)]
    pub fn is_piece(&self, action: usize) -> bool {
        action.wrapping_sub(self.first_piece) < self.pieces
    }

    /// The move that follows an action.
    #[inline(always)]
    pub fn then(&self, action: usize) -> Option<Move> {
        *self.moves.get(action.wrapping_sub(self.first_move))?
    }
}
