//! What a `.g4` file says about tokens.

use super::pattern::{Case, Pattern};
use super::source::{Place, Remark};

/// The name of the mode that ANTLR starts in.
pub const DEFAULT_MODE: &str = "DEFAULT_MODE";

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub place: Place,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum GrammarKind {
    Lexer,
    Parser,
    Combined,
}

/// One file, or a file joined with all that it imports.
pub struct Grammar {
    pub kind: GrammarKind,
    pub name: Name,
    /// The option `caseInsensitive`.
    pub case: Case,
    /// The option `tokenVocab`.
    pub vocabulary: Option<Name>,
    pub imports: Vec<Name>,
    /// The names in `tokens { … }`.
    pub declared_tokens: Vec<String>,
    /// The first is [`DEFAULT_MODE`].
    pub modes: Vec<String>,
    pub rules: Vec<Rule>,
    pub parser_rules: Vec<ParserRule>,
    /// The names in `\p{…}`.
    pub properties: Vec<String>,
    /// The code outside the rules that could change the tokens.
    pub remarks: Vec<Remark>,
}

/// A lexer rule.
pub struct Rule {
    pub name: Name,
    pub kind: RuleKind,
    pub mode: String,
    pub alternatives: Vec<Alternative>,
    pub references: Vec<Name>,
    /// The literal as it is written, if in parser rules it stands for this rule's token.
    pub alias: Option<String>,
    /// What is amiss in the pattern, and thus also in each rule that refers to it.
    pub pattern_remarks: Vec<Remark>,
    /// The actions. ANTLR runs them only when this very rule makes the token.
    pub action_remarks: Vec<Remark>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RuleKind {
    Token,
    Fragment,
    /// A literal of a parser rule. Its name is the literal with its quotes.
    Implicit,
}

impl Rule {
    pub fn pattern(&self) -> Pattern {
        Pattern::choice(self.alternatives.iter().map(|alternative| alternative.pattern.clone()))
    }
}

pub struct Alternative {
    pub pattern: Pattern,
    pub commands: Vec<Command>,
}

/// What stands after `->`.
pub enum Command {
    Skip,
    More,
    Type(Name),
    Channel(Name),
    Move(Move<Name>),
}

/// A change to the stack of modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move<Mode> {
    Push(Mode),
    Pop,
    Switch(Mode),
}

pub struct ParserRule {
    pub name: String,
    /// The rule that each literal would get if no lexer rule stood for it.
    pub literals: Vec<Rule>,
}
