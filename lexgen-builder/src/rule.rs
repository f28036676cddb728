//! A rule as data.

use lexgen_automata::model::{
    self, Case, Code, Condition, Delimiter, GroupsRead, Literal, Name, Owner, RuleKind,
};
use lexgen_runtime::__private::{ModeEnum, Move};

use crate::action::Kind;

/// A set of rules that apply together. [`Builder::add_mode`](crate::Builder::add_mode) makes one. Use it only
/// with that builder and its lexers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Mode(pub(crate) u8);

impl Mode {
    /// The mode in which scanning starts. A rule that names no modes applies in this one.
    pub const FIRST: Self = Self(0);

    /// The model knows a mode by name, so the builder names each by its number.
    pub(crate) fn name(self) -> Name<()> {
        Name { text: self.0.to_string(), span: () }
    }

    pub(crate) fn of(mode: lexgen_automata::ModeId) -> Self {
        Self(u8::try_from(mode.0).unwrap_or(u8::MAX))
    }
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
    fn to_move(self) -> Move<Name<()>> {
        match self {
            Self::Push(mode) => Move::Push(mode.name()),
            Self::Pop => Move::Pop,
            Self::Switch(mode) => Move::Switch(mode.name()),
            Self::Nest => Move::Nest,
            Self::Unnest => Move::Unnest,
        }
    }
}

/// A text or a pattern to match, and the id that its tokens get. Several rules may have the same id.
///
/// Make one with [`literal`](Self::literal), [`regex`](Self::regex), [`skip`](Self::skip) or
/// [`reject`](Self::reject), and chain its options.
///
/// ```
/// use lexgen_builder::{Builder, Rule};
///
/// let lexer = Builder::from_iter([
///     Rule::literal("if", "if").ignore_case(),
///     Rule::regex("call", "[a-z]+").followed_by(r"\(").priority(3),
///     Rule::regex("name", "[a-z]+"),
///     Rule::skip("[ ()]"),
/// ])
/// .build()?;
/// assert!(lexer.scan("IF f(x)").map(|token| *token.unwrap().id()).eq(["if", "call", "name"]));
/// # Ok::<(), lexgen_builder::Errors>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Rule<Id> {
    /// `None` for a skip, a `more` or a reject.
    pub(crate) kind: Option<Kind<Id>>,
    /// The builder makes a variant the owner of each rule that has a kind.
    pub(crate) model: model::Rule<()>,
}

impl<Id> Rule<Id> {
    /// Matches exactly this text.
    pub fn literal(id: Id, text: impl AsRef<[u8]>) -> Self {
        // A text that is not UTF-8 is what the derive writes as a byte string, whose case is that of ASCII.
        let unicode = std::str::from_utf8(text.as_ref()).is_ok();
        let literal = Literal { unicode, ..literal(text.as_ref()) };
        let model = model::Rule::new(Owner::Skip, RuleKind::Token, literal);
        Self { kind: Some(Kind::new(id)), model }
    }

    /// Matches a pattern in the syntax of the regex crate. Its tokens have its named
    /// [groups](crate::Token::group).
    ///
    /// Here and in the other kinds of rule, a pattern that is just `\z` matches at the end of the source.
    pub fn regex(id: Id, pattern: impl Into<String>) -> Self {
        let rule = Self { kind: Some(Kind::new(id)), ..Self::skip(pattern) };
        rule.with(|rule| rule.groups = GroupsRead::All)
    }

    /// Matches a pattern, and makes no token.
    pub fn skip(pattern: impl Into<String>) -> Self {
        let model = model::Rule::new(Owner::Skip, RuleKind::Regex, literal(pattern.into()));
        Self { kind: None, model }
    }

    /// Matches a pattern, and makes its text the start of the next token, skip or error. If the source
    /// ends first, that text is the error [`Mismatch::Unclosed`](crate::Mismatch::Unclosed).
    pub fn more(pattern: impl Into<String>) -> Self {
        Self::skip(pattern).with(|rule| rule.owner = Owner::More)
    }

    /// Matches a pattern, and makes the error [`Mismatch::Rejected`](crate::Mismatch::Rejected).
    pub fn reject(pattern: impl Into<String>) -> Self {
        Self::skip(pattern).with(|rule| rule.owner = Owner::Reject)
    }

    fn with(mut self, change: impl FnOnce(&mut model::Rule<()>)) -> Self {
        change(&mut self.model);
        self
    }

    /// What a cursor's messages call the rule's tokens. The default is "a token".
    pub fn name(self, name: &'static str) -> Self {
        Self { kind: self.kind.map(|kind| Kind { name, ..kind }), ..self }
    }

    /// Makes the rule's tokens trivia: a scanner yields them, and a cursor sets them aside.
    pub fn trivia(self) -> Self {
        Self { kind: self.kind.map(|kind| Kind { is_trivia: true, ..kind }), ..self }
    }

    /// If two matches are equally long, the higher priority wins. The default is twice the length of a
    /// literal, or twice the characters of a pattern's shortest match.
    pub fn priority(self, priority: usize) -> Self {
        self.with(|rule| rule.priority = Some(priority))
    }

    /// Lets each letter match in any case.
    pub fn ignore_case(self) -> Self {
        self.with(|rule| rule.case = Case::Ignored)
    }

    /// Lets each ASCII letter match in either case.
    pub fn ignore_ascii_case(self) -> Self {
        self.with(|rule| rule.case = Case::AsciiIgnored)
    }

    /// The whole match must match this pattern too.
    pub fn also(self, pattern: impl Into<String>) -> Self {
        self.with_condition(Condition::Also, pattern.into())
    }

    /// The whole match must not match this pattern.
    pub fn except(self, pattern: impl Into<String>) -> Self {
        self.with_condition(Condition::Except, pattern.into())
    }

    /// The text after the match must start with a match of this pattern.
    pub fn followed_by(self, pattern: impl Into<String>) -> Self {
        self.with_condition(Condition::FollowedBy, pattern.into())
    }

    /// The text after the match must not start with a match of this pattern.
    pub fn not_followed_by(self, pattern: impl Into<String>) -> Self {
        self.with_condition(Condition::NotFollowedBy, pattern.into())
    }

    /// The character before the match must match this pattern, which is for exactly one character.
    pub fn preceded_by(self, pattern: impl Into<String>) -> Self {
        self.with_condition(Condition::PrecededBy, pattern.into())
    }

    /// The match must be at the start of the source, or after a character that this pattern does not match.
    pub fn not_preceded_by(self, pattern: impl Into<String>) -> Self {
        self.with_condition(Condition::NotPrecededBy, pattern.into())
    }

    fn with_condition(self, condition: Condition, pattern: String) -> Self {
        self.with(|rule| rule.conditions.push((condition, literal(pattern))))
    }

    /// Makes the rule apply in these modes. By default it applies only in [`Mode::FIRST`].
    pub fn modes(self, modes: impl IntoIterator<Item = Mode>) -> Self {
        self.with(|rule| rule.modes = Some(modes.into_iter().map(Mode::name).collect()))
    }

    /// Changes the mode after each match.
    pub fn then(self, then: Then) -> Self {
        self.with(|rule| rule.then = Some(then.to_move()))
    }

    /// Extends each match to the `close` that balances it, as [`nested`](lexgen_runtime::delimited::nested) does.
    pub fn nested(self, open: impl Into<String>, close: impl Into<String>) -> Self {
        self.until(Delimiter::Nested { open: open.into(), close: close.into() })
    }

    /// Extends each match to a delimiter that repeats its tag, as [`fenced`](lexgen_runtime::delimited::fenced) does.
    pub fn fenced(
        self,
        tag_start: usize,
        before: impl Into<String>,
        after: impl Into<String>,
    ) -> Self {
        self.until(Delimiter::Fenced { tag_start, before: before.into(), after: after.into() })
    }

    /// Extends each match to the end of its raw string, as [`raw_string`](lexgen_runtime::delimited::raw_string) does.
    pub fn raw_string(self) -> Self {
        self.until(Delimiter::RawString)
    }

    /// Extends each match to the line that holds just its tag, as [`heredoc`](lexgen_runtime::delimited::heredoc)
    /// does. That line may be indented by the ASCII characters in `indentation`.
    pub fn heredoc(self, indentation: impl Into<String>) -> Self {
        self.until(Delimiter::Heredoc { indentation: indentation.into() })
    }

    fn until(self, delimiter: Delimiter) -> Self {
        self.with(|rule| rule.code = Some(Code::Delimiter(delimiter)))
    }
}

pub(crate) fn literal(text: impl Into<Vec<u8>>) -> Literal<()> {
    Literal { bytes: text.into(), unicode: true, span: () }
}
