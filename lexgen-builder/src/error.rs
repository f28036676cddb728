//! Why a grammar is refused.

use std::fmt;
use std::ops::Deref;

use lexgen_automata::groups::{MOST_GROUPS, MOST_REGISTERS};
use lexgen_automata::model::{MOST_MODES, Mistake, Problem, Subject};
use lexgen_automata::{Limit, Limits};

use crate::{Mode, Span};

/// All the mistakes of a grammar: one or more. It derefs to a slice of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Errors(pub(crate) Vec<Error>);

/// One mistake.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// The rule, counted from 0 in the order of adding; `None` for the grammar as a whole.
    pub rule: Option<usize>,
    /// What is wrong.
    pub kind: ErrorKind,
}

/// What is wrong with a rule or a grammar. `Display` puts it in words.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The pattern of the rule, or of one of its conditions, is not a valid regex.
    #[non_exhaustive]
    Syntax {
        /// The pattern.
        pattern: String,
        /// The bytes of it that are at fault.
        span: Span,
        /// What is wrong with them.
        message: String,
    },
    /// The rule matches the empty text.
    Empty,
    /// The pattern ends in a lazy repeat, which would always take as little as it can.
    EndsLazily,
    /// The lexer is for `str`, and the rule can match bytes that are not UTF-8.
    NotUtf8,
    /// An earlier rule of the same priority matches the same text.
    #[non_exhaustive]
    Tie {
        /// The earlier rule.
        other: usize,
        /// A shortest such text.
        example: Vec<u8>,
    },
    /// No rule applies in this mode.
    EmptyMode(Mode),
    /// The rule applies in no mode.
    NoMode,
    /// The rule names a mode that this builder has not made.
    UnknownMode,
    /// A limit is passed.
    #[non_exhaustive]
    Limit {
        /// What it counts, in words.
        of: &'static str,
        /// Its value.
        limit: usize,
    },
    /// A pattern says `(?&name)`, and no subpattern has this name.
    UnknownSubpattern(String),
    /// The subpattern of this name refers to itself, directly or through others.
    RecursiveSubpattern(String),
    /// The mode includes itself or falls back to itself, directly or through others.
    ModeCycle(Mode),
    /// The pattern of a `preceded_by` or a `not_preceded_by` is not for exactly one character.
    NotOneCharacter,
    /// The rule reads groups, and without its lookaround the pattern could match a text in several ways.
    AmbiguousGroups,
}

impl Error {
    pub(crate) fn new(rule: impl Into<Option<usize>>, kind: ErrorKind) -> Self {
        Self { rule: rule.into(), kind }
    }

    pub(crate) fn of_model(mistake: &Mistake<()>, limits: Limits) -> Self {
        let kind = match mistake.problem.clone() {
            Problem::Syntax { text, at, message } => {
                ErrorKind::Syntax { pattern: text, span: at, message }
            }
            Problem::Limit(limit) => ErrorKind::past(limit, limits),
            Problem::TotalSize(limit) => ErrorKind::Limit {
                of: "bytes in all patterns, counting large classes in full",
                limit,
            },
            Problem::UnknownSubpattern(name) => ErrorKind::UnknownSubpattern(name),
            Problem::RecursiveSubpattern(name) => ErrorKind::RecursiveSubpattern(name),
            Problem::EndsLazily => ErrorKind::EndsLazily,
            Problem::NotOneCharacter => ErrorKind::NotOneCharacter,
            Problem::NotUtf8 => ErrorKind::NotUtf8,
            // The builder declares its modes itself, and repeats a number only when it has run out.
            Problem::DuplicateMode(_) | Problem::TooManyModes(_) => {
                ErrorKind::Limit { of: "modes", limit: MOST_MODES }
            }
            Problem::UnknownMode(_) | Problem::MoveWithoutModes => ErrorKind::UnknownMode,
            Problem::Cycle(mode, _) => ErrorKind::ModeCycle(Mode::of(mode)),
            Problem::NoMode => ErrorKind::NoMode,
            Problem::EmptyMode(mode) => ErrorKind::EmptyMode(Mode::of(mode)),
        };
        Self::new(if let Subject::Rule(rule) = mistake.subject { Some(rule) } else { None }, kind)
    }

    /// `numbers` has the user's number for each rule that the automata were given.
    pub(crate) fn of_automata(
        error: lexgen_automata::Error,
        numbers: &[usize],
        limits: Limits,
    ) -> Self {
        use lexgen_automata::Error as Found;
        let (rule, kind) = match error {
            Found::Empty(rule) => (Some(rule), ErrorKind::Empty),
            Found::Tie { rules: [first, second], example } => {
                (Some(second), ErrorKind::Tie { other: numbers[first.index()], example })
            }
            Found::TooManyGroups(rule) => {
                (Some(rule), ErrorKind::Limit { of: "groups", limit: MOST_GROUPS })
            }
            Found::TooManyRegisters(rule) => (
                Some(rule),
                ErrorKind::Limit { of: "places where its groups can be", limit: MOST_REGISTERS },
            ),
            Found::GroupsNeedAssertions(rule) => (Some(rule), ErrorKind::AmbiguousGroups),
            Found::Limit { rule, limit } => (rule, ErrorKind::past(limit, limits)),
        };
        Self::new(rule.map(|rule| numbers[rule.index()]), kind)
    }
}

impl ErrorKind {
    pub(crate) fn past(limit: Limit, limits: Limits) -> Self {
        let of = match limit {
            Limit::States => "states, or the work to build that many",
            Limit::TableBytes => "bytes of tables",
            Limit::PatternSize => "bytes in a pattern, counting large classes in full",
            Limit::Nesting => "levels of nesting",
        };
        Self::Limit { of, limit: limits.get(limit) }
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax { pattern, span, message } => {
                let start: String = pattern.chars().take(60).collect();
                write!(out, "has a mistake at byte {} of {start:?}: {message}", span.start)
            }
            Self::Empty => write!(out, "matches the empty text"),
            Self::EndsLazily => {
                write!(out, "ends in a lazy repeat, which would always take as little as it can")
            }
            Self::AmbiguousGroups => {
                write!(out, "has groups whose places only its lookaround may tell")
            }
            Self::NotOneCharacter => {
                write!(out, "looks behind it with a pattern that is not for exactly one character")
            }
            Self::NotUtf8 => write!(out, "can match bytes that are not UTF-8"),
            Self::Tie { other, example } => match std::str::from_utf8(example) {
                Ok(text) => write!(out, "ties with rule {other} on {text:?}"),
                Err(_) => write!(out, "ties with rule {other} on b\"{}\"", example.escape_ascii()),
            },
            Self::EmptyMode(mode) => write!(out, "has no rule in mode {}", mode.0),
            Self::NoMode => write!(out, "applies in no mode"),
            Self::UnknownMode => write!(out, "names a mode that this builder has not made"),
            Self::Limit { of, limit } => write!(out, "passes the limit of {limit} {of}"),
            Self::UnknownSubpattern(name) => write!(out, "uses the unknown subpattern `{name}`"),
            Self::RecursiveSubpattern(name) => {
                write!(out, "has the subpattern `{name}`, which refers to itself")
            }
            Self::ModeCycle(mode) => {
                write!(out, "has a cycle of includes or fallbacks through mode {}", mode.0)
            }
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.rule {
            Some(rule) => write!(out, "rule {rule} {}", self.kind),
            None => write!(out, "the grammar {}", self.kind),
        }
    }
}

/// Writes one line for each mistake.
impl fmt::Display for Errors {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.iter().map(Error::to_string).collect::<Vec<_>>().join("\n"))
    }
}

impl std::error::Error for Error {}

impl std::error::Error for Errors {}

impl Deref for Errors {
    type Target = [Error];

    fn deref(&self) -> &[Error] {
        &self.0
    }
}
