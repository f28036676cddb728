//! Tells when text that arrives bit by bit has settled a scan, without making the scan again.

use alloc::vec::Vec;
use core::cell::RefCell;

use lexgen_tables::Tables;

use super::lookaround::resume_lookahead;
use super::plain::longest_match;
use super::walk::{Reached, Walk};
use super::{Failures, Grammar, Input, Slots};

/// Whether the byte at `position` can be dropped, whatever follows it.
#[inline]
pub(crate) fn is_blank(grammar: impl Grammar, input: Input<'_>, position: usize) -> bool {
    let tables = grammar.tables();
    input.bytes.get(position).is_some_and(|&byte| {
        let mode = input.mode(tables);
        mode.kept_blanks.is_none()
            && tables.cell(mode.first + byte as usize) == tables.layout.blank()
    })
}

/// What the scan of one token waits for. Its positions count from the start of that token.
#[derive(Clone, Debug, Default)]
pub(crate) enum Watch {
    #[default]
    Unstarted,
    /// The token itself could be longer.
    Token(Walk),
    /// The token cannot be longer, but these lookaheads are undecided. With none, the scan waits for
    /// the rest of a character.
    Lookaheads(Vec<Walk>),
}

impl Watch {
    /// Reads what is new in a partial source. Returns whether the scan at `start` now has its
    /// answer, or, if `any_match_will_do`, is sure to find a match.
    pub fn is_settled<Words: Slots<u64>>(
        &mut self,
        grammar: impl Grammar,
        input: Input<'_>,
        start: usize,
        any_match_will_do: bool,
    ) -> bool {
        if let Self::Unstarted = self {
            let Some(walk) = Walk::of_token(grammar, input, start) else { return false };
            *self = Self::Token(walk);
        }
        match self {
            Self::Token(walk) => {
                match walk.go_on(grammar, &input.bytes[start..], any_match_will_do) {
                    Reached::EndOfSource => return false,
                    Reached::Match => return true,
                    Reached::DeadEnd => {}
                }
            }
            Self::Lookaheads(walks) => {
                let is_undecided = |walk: &mut Walk| {
                    walk.position += start;
                    let answer = resume_lookahead(grammar, input, walk);
                    walk.position -= start;
                    answer.is_err()
                };
                if !walks.is_empty() && walks.iter_mut().all(is_undecided) {
                    return false;
                }
            }
            Self::Unstarted => {}
        }
        let undecided = RefCell::default();
        let noting = Noting { grammar, start, undecided: &undecided };
        let mut failures = Failures::<Words>::NONE;
        let is_settled = longest_match::<true>(noting, input, start, false, &mut failures).is_ok();
        *self = Self::Lookaheads(undecided.into_inner());
        is_settled
    }
}

/// A grammar that collects the lookaheads that run out of text.
#[derive(Clone, Copy)]
struct Noting<'a, G> {
    grammar: G,
    start: usize,
    undecided: &'a RefCell<Vec<Walk>>,
}

impl<G: Grammar> Grammar for Noting<'_, G> {
    fn tables(&self) -> &Tables<'_> {
        self.grammar.tables()
    }

    fn count(&self, steps: usize) {
        self.grammar.count(steps);
    }

    fn note_undecided(&self, row: usize, position: usize) {
        self.undecided.borrow_mut().push(Walk { row, position: position - self.start });
    }
}
