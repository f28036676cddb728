//! One rule as it is written.

use std::fmt::Write;

use lexgen_tables::Move;

use crate::pattern;

/// A pattern with all its options.
#[derive(Clone, Debug)]
pub struct Rule<Span> {
    /// What its match becomes.
    pub owner: Owner,
    /// How the literal is read.
    pub kind: RuleKind,
    /// The text or the pattern.
    pub literal: Literal<Span>,
    /// `priority = n`
    pub priority: Option<usize>,
    /// `ignore(…)`
    pub case: Case,
    /// Further patterns that restrict the match.
    pub conditions: Vec<(Condition, Literal<Span>)>,
    /// `mode = …`; `None` for the first mode.
    pub modes: Option<Vec<Name<Span>>>,
    /// `then = …`
    pub then: Option<Move<Name<Span>>>,
    /// The capture groups that are read.
    pub groups: GroupsRead,
    /// What runs after the match.
    pub code: Option<Code>,
    /// `allow(unused)`
    pub allow_unused: bool,
    /// The front end found no mistake in it. If it did, the patterns are checked and the rule is dropped.
    pub sound: bool,
}

impl<Span> Rule<Span> {
    /// A rule with no options.
    pub fn new(owner: Owner, kind: RuleKind, literal: Literal<Span>) -> Self {
        Self {
            owner,
            kind,
            literal,
            priority: None,
            case: Case::Sensitive,
            conditions: Vec::new(),
            modes: None,
            then: None,
            groups: GroupsRead::None,
            code: None,
            allow_unused: false,
            sound: true,
        }
    }
}

/// A position in [`Model::variants`](super::Model::variants).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct VariantId(pub usize);

/// Whose rule it is, and so what its match becomes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Owner {
    /// Nothing.
    #[default]
    Skip,
    /// A token.
    Variant(VariantId),
    /// An error.
    Reject,
    /// A piece: the start of whatever the next match becomes.
    More,
}

impl Owner {
    /// The variant, if it is one.
    pub fn variant(self) -> Option<VariantId> {
        if let Self::Variant(variant) = self { Some(variant) } else { None }
    }
}

/// How a rule's literal is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    /// As the very text.
    Token,
    /// As a regex.
    Regex,
}

/// Which letters match in either case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    /// None.
    Sensitive,
    /// `ignore(case)`
    Ignored,
    /// `ignore(ascii_case)`
    AsciiIgnored,
}

/// What a further pattern of a rule demands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    /// It matches the whole match too.
    Also,
    /// It does not match the whole match.
    Except,
    /// It matches the start of the text after the match.
    FollowedBy,
    /// It does not match the start of the text after the match.
    NotFollowedBy,
    /// It matches the character before the match.
    PrecededBy,
    /// It does not match the character before the match, or there is none.
    NotPrecededBy,
}

/// Which of a pattern's named groups are read.
#[derive(Clone, Debug)]
pub enum GroupsRead {
    /// None.
    None,
    /// These, as far as the pattern has them.
    Named(Vec<String>),
    /// All, from left to right.
    All,
}

/// What runs after a rule has matched.
#[derive(Clone, Debug)]
pub enum Code {
    /// A callback that does nothing but skip.
    Skip,
    /// Any other callback in Rust.
    Callback {
        /// Its spelling does not rule out a change of mode.
        may_change_mode: bool,
    },
    /// A search for a closing delimiter.
    Delimiter(Delimiter),
}

/// A call of the function of the same name in the runtime's module `delimited`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Delimiter {
    Nested { open: String, close: String },
    Fenced { tag_start: usize, before: String, after: String },
    RawString,
    Heredoc { indentation: String },
}

/// The name of a mode, where it is declared or used.
#[derive(Clone, Debug)]
pub struct Name<Span> {
    /// The name.
    pub text: String,
    /// Where it is written.
    pub span: Span,
}

/// A pattern or a token's text.
#[derive(Clone, Debug)]
pub struct Literal<Span> {
    /// Its value.
    pub bytes: Vec<u8>,
    /// Its classes hold characters, as in a string. In a byte string they hold bytes.
    pub unicode: bool,
    /// Where it is written.
    pub span: Span,
}

impl<Span> Literal<Span> {
    /// The value as the text of a regex.
    pub fn as_regex(&self) -> String {
        spell(&self.bytes, self.unicode, str::to_owned)
    }

    /// The text of a regex that matches just the value.
    pub(super) fn escaped(&self) -> String {
        spell(&self.bytes, self.unicode, pattern::escape)
    }
}

fn spell(bytes: &[u8], unicode: bool, text: fn(&str) -> String) -> String {
    let mut spelled = String::new();
    if unicode {
        for chunk in bytes.utf8_chunks() {
            spelled += &text(chunk.valid());
            for byte in chunk.invalid() {
                let _ = write!(spelled, "(?-u:\\x{byte:02X})");
            }
        }
        return spelled;
    }
    for &byte in bytes {
        if byte.is_ascii() {
            spelled += &text(char::from(byte).encode_utf8(&mut [0]));
        } else {
            let _ = write!(spelled, "\\x{byte:02X}");
        }
    }
    spelled
}
