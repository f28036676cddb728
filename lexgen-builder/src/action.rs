//! What a lexer does after each match, as data.

use lexgen_automata::RuleId;
use lexgen_automata::groups::Groups;
use lexgen_automata::model::Delimiter;
use lexgen_runtime::Span;

/// What all tokens of one rule have in common.
#[derive(Clone, Debug)]
pub struct Kind<Id> {
    pub(crate) id: Id,
    pub(crate) name: &'static str,
    pub(crate) is_trivia: bool,
}

impl<Id> Kind<Id> {
    /// A kind that has no name of its own and is no trivia.
    pub fn new(id: Id) -> Self {
        Self { id, name: "a token", is_trivia: false }
    }
}

/// What a match becomes.
#[derive(Debug)]
#[allow(missing_docs)]
pub enum Effect<Id> {
    Token(Kind<Id>),
    Skip,
    Reject,
}

/// The index of a capture group in its rule, and a test that the group's text must pass.
pub type Fits = (usize, fn(&[u8]) -> bool);

/// What is done for one action of the tables.
#[derive(Debug)]
pub struct Action<Id> {
    /// What the match becomes.
    pub effect: Effect<Id>,
    /// The rule whose groups are read.
    pub rule: Option<RuleId>,
    /// The search that extends the match.
    pub delimiter: Option<Delimiter>,
    /// The tests for the capture groups. If one fails, the match is an error.
    pub fits: Vec<Fits>,
}

/// An action that a scanner has taken.
#[derive(Clone, Debug)]
pub struct Logged {
    /// Its number.
    pub action: usize,
    /// The scanner's mode before the action changed it.
    pub mode: u8,
    /// The span of the action's own match. In a stream, use `span` instead, because this one starts at
    /// an offset in the buffer.
    pub matched: Span,
    /// The span of the match together with any pieces before it, and any text up to its closing delimiter.
    pub span: Span,
    /// A group has failed its test, or the closing delimiter is missing.
    pub is_refused: bool,
}

pub(crate) struct Prepared<Id> {
    pub effect: Effect<Id>,
    /// It has no groups, no delimiter and no change of mode, and is not logged.
    pub is_plain: bool,
    pub is_logged: bool,
    pub groups: Option<Box<NamedGroups>>,
    pub delimiter: Option<Box<Delimiter>>,
}

pub(crate) struct NamedGroups {
    pub tables: Groups,
    pub names: Vec<String>,
    pub fits: Vec<Fits>,
}
