//! A rule as data.

use lexgen_runtime::__private::{ModeEnum, Move};

/// A set of rules that takes turns with others. [`Builder::add_mode`](crate::Builder::add_mode) makes one,
/// which is for that builder and its lexers alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Mode(pub(crate) u8);

impl Mode {
    /// The mode in which scanning starts, and that of a rule that names none.
    pub const FIRST: Self = Self(0);
}

impl ModeEnum for Mode {
    fn number(self) -> u8 {
        self.0
    }

    fn from_number(number: u8) -> Self {
        Self(number)
    }
}

/// A change of mode after a match. If it cannot be made, the match is an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Then {
    /// Enters a mode until the matching `Pop`.
    Push(Mode),
    /// Returns to the mode before the last `Push`.
    Pop,
    /// Replaces the current mode.
    Switch(Mode),
    /// Counts an opening bracket in a mode that was pushed.
    Nest,
    /// Closes such a bracket. If none is open, it pops if it can.
    Unnest,
}

impl Then {
    pub(crate) fn to_move(self) -> Move {
        match self {
            Self::Push(mode) => Move::Push(mode.0),
            Self::Pop => Move::Pop,
            Self::Switch(mode) => Move::Switch(mode.0),
            Self::Nest => Move::Nest,
            Self::Unnest => Move::Unnest,
        }
    }
}

/// What to match, and the id that its tokens get. Several rules may have one id.
#[derive(Clone, Debug)]
#[must_use]
pub struct Rule<Id> {
    /// `None` for a skip.
    pub(crate) id: Option<Id>,
    pub(crate) pattern: Pattern,
    pub(crate) priority: Option<usize>,
    pub(crate) case: Case,
    pub(crate) conditions: Vec<(Condition, String)>,
    pub(crate) modes: Vec<Mode>,
    pub(crate) then: Option<Then>,
}

#[derive(Clone, Debug)]
pub(crate) enum Pattern {
    Literal(Vec<u8>),
    Regex(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Case {
    Sensitive,
    Ignored,
    AsciiIgnored,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Condition {
    Also,
    Except,
    FollowedBy,
    NotFollowedBy,
}

impl<Id> Rule<Id> {
    /// Matches this very text.
    pub fn literal(id: Id, text: impl AsRef<[u8]>) -> Self {
        Self::new(Some(id), Pattern::Literal(text.as_ref().to_vec()))
    }

    /// Matches a pattern in the syntax of the regex crate. Its tokens have its named
    /// [groups](crate::Token::group).
    pub fn regex(id: Id, pattern: impl Into<String>) -> Self {
        Self::new(Some(id), Pattern::Regex(pattern.into()))
    }

    /// Matches a pattern, and makes no token.
    pub fn skip(pattern: impl Into<String>) -> Self {
        Self::new(None, Pattern::Regex(pattern.into()))
    }

    fn new(id: Option<Id>, pattern: Pattern) -> Self {
        let (conditions, modes) = (Vec::new(), vec![Mode::FIRST]);
        Self { id, pattern, priority: None, case: Case::Sensitive, conditions, modes, then: None }
    }

    /// Of two matches with one length, the higher priority wins. The default is twice the length of a
    /// literal, or twice the characters of a pattern's shortest match.
    pub fn priority(self, priority: usize) -> Self {
        Self { priority: Some(priority), ..self }
    }

    /// Lets each letter match in any case.
    pub fn ignore_case(self) -> Self {
        Self { case: Case::Ignored, ..self }
    }

    /// Lets each ASCII letter match in either case.
    pub fn ignore_ascii_case(self) -> Self {
        Self { case: Case::AsciiIgnored, ..self }
    }

    /// The whole match must match this pattern too.
    pub fn also(self, pattern: impl Into<String>) -> Self {
        self.with(Condition::Also, pattern.into())
    }

    /// The whole match must not match this pattern.
    pub fn except(self, pattern: impl Into<String>) -> Self {
        self.with(Condition::Except, pattern.into())
    }

    /// The text after the match must start with a match of this pattern.
    pub fn followed_by(self, pattern: impl Into<String>) -> Self {
        self.with(Condition::FollowedBy, pattern.into())
    }

    /// The text after the match must not start with a match of this pattern.
    pub fn not_followed_by(self, pattern: impl Into<String>) -> Self {
        self.with(Condition::NotFollowedBy, pattern.into())
    }

    fn with(mut self, condition: Condition, pattern: String) -> Self {
        self.conditions.push((condition, pattern));
        self
    }

    /// The rule applies in these modes, in place of the first.
    pub fn modes(self, modes: impl IntoIterator<Item = Mode>) -> Self {
        Self { modes: modes.into_iter().collect(), ..self }
    }

    /// Changes the mode after each match.
    pub fn then(self, then: Then) -> Self {
        Self { then: Some(then), ..self }
    }
}
