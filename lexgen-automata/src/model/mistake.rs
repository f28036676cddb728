//! What can be wrong with a model.

use std::ops::Range;

use crate::pattern::PatternError;
use crate::{Limit, ModeId};

/// One mistake, and where it is.
#[derive(Clone, Debug)]
pub struct Mistake<Span> {
    /// The part of the grammar that has it.
    pub subject: Subject,
    /// The literal or the name at fault.
    pub span: Span,
    /// What is wrong.
    pub problem: Problem,
}

/// A part of a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// The rule at this position.
    Rule(usize),
    /// The subpattern at this position, which no rule uses.
    Subpattern(usize),
    /// The declarations of the modes, or all patterns together.
    Grammar,
}

/// What is wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Problem {
    /// A pattern is no regex.
    Syntax {
        /// The pattern.
        text: String,
        /// The bytes of it that are at fault.
        at: Range<usize>,
        /// What is wrong with them.
        message: String,
    },
    /// A pattern passes a limit.
    Limit(Limit),
    /// All patterns together pass this size.
    TotalSize(usize),
    /// No subpattern has this name.
    UnknownSubpattern(String),
    /// This subpattern refers to itself.
    RecursiveSubpattern(String),
    /// The pattern ends in a lazy repeat.
    EndsLazily,
    /// A condition on the character before a match can match something other than one character.
    NotOneCharacter,
    /// The source is text, and the rule can match other bytes.
    NotUtf8,
    /// A second mode has this name.
    DuplicateMode(String),
    /// This mode is the first beyond [`MOST_MODES`](super::MOST_MODES).
    TooManyModes(String),
    /// No mode has this name.
    UnknownMode(String),
    /// Links of one kind lead from the mode back to it.
    Cycle(ModeId, Link),
    /// The rule pops or nests, and the grammar declares no modes.
    MoveWithoutModes,
    /// The rule's list of modes is empty.
    NoMode,
    /// No rule applies in the mode.
    EmptyMode(ModeId),
}

/// How one mode refers to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Link {
    Include,
    Fallback,
}

impl Problem {
    pub(super) fn in_pattern(error: PatternError, text: &str) -> Self {
        match error {
            PatternError::Syntax { message, at } => {
                Self::Syntax { text: text.to_owned(), at, message }
            }
            PatternError::Limit(limit) => Self::Limit(limit),
        }
    }
}

/// Gathers mistakes, each about the subject that is being checked.
pub(super) struct Report<Span> {
    pub subject: Subject,
    pub mistakes: Vec<Mistake<Span>>,
}

impl<Span> Report<Span> {
    pub fn add(&mut self, span: Span, problem: Problem) {
        self.mistakes.push(Mistake { subject: self.subject, span, problem });
    }

    /// Adds the mistake, and gives up the step that found it.
    pub fn fail<Nothing>(&mut self, span: Span, problem: Problem) -> Option<Nothing> {
        self.add(span, problem);
        None
    }
}
