//! A grammar as its author wrote it, and the one way from there to the automata.
//!
//! The derive and the builder each fill in a [`Model`], and put its [`Mistake`]s into their own
//! words. `Span` is whatever a front end uses to point at its input. The model only hands it back.

mod actions;
mod lower;
mod mistake;
mod modes;
mod patterns;
mod rule;
mod subpatterns;
mod warnings;

pub use actions::{Action, Special};
pub use lower::Lowered;
pub use mistake::{Link, Mistake, Problem, Subject};
pub use modes::{Fallback, MOST_MODES, Mode};
pub use rule::{
    Case, Code, Condition, Delimiter, GroupsRead, Literal, Name, Owner, Rule, RuleKind, VariantId,
};
pub use warnings::ModeWarning;

use crate::Limits;

/// How many pushes of modes may be open at once, unless the grammar says otherwise.
pub const DEFAULT_MODE_DEPTH: usize = 256;

/// A whole grammar. It may have mistakes; [`lower`](Self::lower) finds them.
#[derive(Clone, Debug)]
pub struct Model<Span> {
    /// The rules, in the order in which they are written.
    pub rules: Vec<Rule<Span>>,
    /// What `(?&name)` stands for.
    pub subpatterns: Vec<(String, Literal<Span>)>,
    /// The declared modes. A grammar that declares none has one mode without a name.
    pub modes: Vec<Mode<Span>>,
    /// The kinds of token, by [`VariantId`].
    pub variants: Vec<Variant>,
    /// What the source is.
    pub encoding: Encoding,
    /// At equal length and priority the earlier rule wins, and the default priority is 0.
    pub first_rule_wins: bool,
    /// Unmatched text ends at the first place where a rule matches.
    pub until_match: bool,
    /// The bounds on building.
    pub limits: Limits,
    /// The limit on the size of all patterns together.
    pub total_pattern_size: Option<usize>,
    /// How many pushes of modes may be open at once.
    pub mode_depth: usize,
    /// Where the grammar means what it would mean to logos.
    pub habits: Habits,
}

impl<Span> Default for Model<Span> {
    fn default() -> Self {
        Self {
            rules: Vec::new(),
            subpatterns: Vec::new(),
            modes: Vec::new(),
            variants: Vec::new(),
            encoding: Encoding::Text,
            first_rule_wins: false,
            until_match: false,
            limits: Limits::default(),
            total_pattern_size: None,
            mode_depth: DEFAULT_MODE_DEPTH,
            habits: Habits::default(),
        }
    }
}

/// One kind of token.
#[derive(Clone, Copy, Debug, Default)]
pub struct Variant {
    /// Its tokens hold a value.
    pub has_field: bool,
    /// It stands for text that no rule matches.
    pub is_unmatched: bool,
    /// It stands for the end of the source.
    pub is_eof: bool,
}

/// What a grammar scans.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// Valid UTF-8.
    Text,
    /// Any bytes.
    Bytes,
    /// Any bytes, and a repeated class such as `[^"]*` takes invalid UTF-8, as in logos 0.14 and 0.15.
    OlderBytes,
    /// `Text`, or `OlderBytes` if logos 0.16 would refuse one of the rules.
    TextOrOlderBytes,
}

/// The habits of logos that change what a rule means. By default there are none.
#[derive(Clone, Copy, Debug, Default)]
#[allow(clippy::struct_excessive_bools)]
pub struct Habits {
    /// A lazy repeat is a greedy one.
    pub ignores_laziness: bool,
    /// `ignore(…)` does nothing on a skip.
    pub ignores_case_of_skips: bool,
    /// `ignore(ascii_case)` is that of logos 0.14 and 0.15. In a string, it folds a class only after
    /// negating it, and counts a literal's bytes towards the priority.
    pub has_older_ascii_case: bool,
    /// A rule's empty match is ignored, even at the end of the source, and rules with one action may tie.
    pub is_lenient: bool,
}
