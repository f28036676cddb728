//! What a stream asks about the text at which a partial source ends.

use super::lookaround::token_row;
use super::rows::{Step, step};
use super::{Grammar, Input};

/// Whether the byte at `position` can be dropped, whatever follows it.
#[inline]
pub(crate) fn is_blank(grammar: impl Grammar, input: Input<'_>, position: usize) -> bool {
    let tables = grammar.tables();
    input.bytes.get(position).is_some_and(|&byte| {
        tables.cell(input.mode(tables).first + byte as usize) == tables.layout.blank()
    })
}

/// A walk through one token that goes on as its text arrives.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Walk {
    #[default]
    Unstarted,
    Alive {
        row: usize,
        length: usize,
    },
    Over,
}

impl Walk {
    /// Takes the bytes not yet seen of the token at `start`. Returns whether it could be longer.
    pub fn resume(&mut self, grammar: impl Grammar, input: Input<'_>, start: usize) -> bool {
        let (mut row, length) = match *self {
            Self::Unstarted => match token_row(grammar, input, start) {
                Ok(row) => (row, 0),
                Err(_) => return true,
            },
            Self::Alive { row, length } => (row, length),
            Self::Over => return false,
        };
        for &byte in &input.bytes[start + length..] {
            let Step::To(next) = step(grammar, row, byte) else {
                *self = Self::Over;
                return false;
            };
            row = next;
        }
        *self = Self::Alive { row, length: input.bytes.len() - start };
        true
    }
}
