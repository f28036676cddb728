//! A walk through the tables that can stop at the end of a partial source, and go on later.

use lexgen_tables::row;

use super::lookaround::token_row;
use super::rows::{Step, step};
use super::{Grammar, Input};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Walk {
    pub row: usize,
    /// The next byte to read.
    pub position: usize,
}

/// Where the walk of a token has got to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reached {
    EndOfSource,
    Match,
    DeadEnd,
}

/// Whether some rule matches at `start`, whatever follows a partial source.
#[inline]
pub(crate) fn will_match(grammar: impl Grammar, input: Input<'_>, start: usize) -> bool {
    Walk::of_token(grammar, input, start)
        .is_some_and(|mut walk| walk.go_on(grammar, &input.bytes[start..], true) == Reached::Match)
}

impl Walk {
    /// The walk of the token at `start`, whose positions count from there. `None` if its first row
    /// depends on text that is yet to come.
    #[inline]
    pub(super) fn of_token(grammar: impl Grammar, input: Input<'_>, start: usize) -> Option<Self> {
        token_row(grammar, input, start).ok().map(|row| Self { row, position: 0 })
    }

    /// Reads on in the token's text. It stops at a match that cannot grow. With `any_match_will_do`,
    /// it stops at the first match that has no conditions.
    #[inline]
    pub(super) fn go_on(
        &mut self,
        grammar: impl Grammar,
        text: &[u8],
        any_match_will_do: bool,
    ) -> Reached {
        let tables = grammar.tables();
        loop {
            match step(grammar, self.row, text, self.position) {
                (Step::To(row), position) => *self = Self { row, position },
                (Step::Last(_), _) => return Reached::Match,
                (Step::Dead, end) if end == text.len() => return Reached::EndOfSource,
                (Step::Dead, _) => return Reached::DeadEnd,
            }
            if any_match_will_do && tables.cell(self.row + row::ACCEPT) >= tables.layout.stops {
                return Reached::Match;
            }
        }
    }
}
