//! The enum that is printed, as plain data.

use lexgen_automata::model::VariantId;
use lexgen_automata::{Limits, ModeId};

use super::pattern::Case;
use super::regular::Nested;
use super::syntax::Move;

pub struct Lexer {
    /// The name of the grammar's file.
    pub origin: String,
    /// Comments that belong to no variant and no rule.
    pub comments: Vec<String>,
    pub modes: Vec<Mode>,
    /// Names and regexes.
    pub subpatterns: Vec<(String, String)>,
    pub variants: Vec<Variant>,
    /// In the order of the grammar.
    pub rules: Vec<Rule>,
    pub limits: Limits,
    /// Pushes of modes can pile up without bound.
    pub has_deep_modes: bool,
    /// There are warnings that belong to no mode and to no unused rule.
    pub allows_unused: bool,
}

impl Lexer {
    /// The positions in `rules`, in the order in which `first_rule_wins` ranks them: the rules of each
    /// variant, and then the enum's own.
    pub fn printed_order(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.rules.len()).collect();
        let variant_of = |rule: usize| self.rules[rule].effect.outcome.variant();
        order.sort_by_key(|&rule| variant_of(rule).map_or(usize::MAX, |variant| variant.0));
        order
    }
}

pub struct Mode {
    pub name: String,
    /// A pop or a switch.
    pub fallback: Option<Move<ModeId>>,
    /// No token leads into the mode, or none out of it.
    pub allows_unused: bool,
}

pub struct Variant {
    pub name: String,
    /// What the grammar calls the token, if that cannot be seen from the variant.
    pub original: Option<String>,
    pub is_trivia: bool,
    pub comments: Vec<String>,
}

#[derive(Clone, PartialEq, Eq)]
pub struct Rule {
    pub matcher: Matcher,
    pub modes: Vec<ModeId>,
    pub effect: Effect,
    pub standing: Standing,
    pub priority: usize,
    pub is_unused: bool,
    /// It has a lazy repeat or is only `\z`, so a further alternative would change its meaning.
    pub must_stand_alone: bool,
    pub comments: Vec<String>,
}

impl Rule {
    pub fn new(matcher: Matcher, mode: ModeId, effect: Effect) -> Self {
        let (modes, standing, comments) = (vec![mode], Standing::Plain, Vec::new());
        Self {
            matcher,
            modes,
            effect,
            standing,
            priority: 0,
            is_unused: false,
            must_stand_alone: false,
            comments,
        }
    }
}

#[derive(Clone, PartialEq, Eq)]
pub enum Matcher {
    Text(String, Case),
    Regex(String, Case),
    Nested(Nested),
}

#[derive(Clone, PartialEq, Eq)]
pub struct Effect {
    pub outcome: Outcome,
    pub moves: Vec<Move<ModeId>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Token(VariantId),
    Skip,
    More,
    Reject,
}

impl Outcome {
    pub fn variant(self) -> Option<VariantId> {
        if let Self::Token(variant) = self { Some(variant) } else { None }
    }
}

/// ANTLR counts `EOF` as one more character, so a match that takes it beats all that do not.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    Plain,
    /// Every match takes `EOF`.
    AtEnd,
    /// The same, and a plain rule has these matches too. This one is kept only if that rule would lose
    /// one of them.
    SpareAtEnd,
}
