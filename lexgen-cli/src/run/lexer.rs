//! What the derive would generate for a grammar, less the callbacks that are Rust code.

use lexgen_automata::{ActionId, RuleId};
use lexgen_builder::__private::{Action, Effect, Kind, from_compiled, log_actions};
use lexgen_builder::{Lexer, Mismatch, Token};
use lexgen_codegen::check::Special;
use lexgen_codegen::syntax::{Owner, VariantId};

use super::fields;
use crate::grammar::{Doubt, Doubts, Grammar};

/// What a scan found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Found {
    /// A rule's match. If it has a callback, the token's value is unknown. `rule` is there if it may
    /// have groups.
    Token { variant: VariantId, has_callback: bool, rule: Option<RuleId> },
    /// Text that no rule matches, and the variant that stands for it.
    Unmatched(Option<VariantId>),
    /// The match of a `reject`, or one with a field that does not parse, a change of mode that failed, or no closing delimiter.
    /// The rule is there if it makes the error's value itself.
    Rejected(Option<RuleId>),
    /// The match of a skip or of a `more` whose callback did not run. Other skips are not reported.
    Skipped(RuleId),
}

/// A callback that a compiled lexer would have run, and that could have changed the tokens.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Unrun {
    /// `None` for the callback of errors.
    pub rule: Option<RuleId>,
    pub doubt: Doubt,
}

impl Found {
    pub fn of<Text: ?Sized>(token: &Result<Token<'_, Self, Text>, Mismatch>) -> Self {
        match token {
            Ok(token) => *token.id(),
            Err(Mismatch::Unmatched) => Self::Unmatched(None),
            Err(_) => Self::Rejected(None),
        }
    }

    /// The variant, unless this is an error or a skip.
    pub fn variant(self) -> Option<VariantId> {
        match self {
            Self::Token { variant, .. } | Self::Unmatched(Some(variant)) => Some(variant),
            Self::Unmatched(None) | Self::Rejected(_) | Self::Skipped(_) => None,
        }
    }

    #[inline]
    pub fn unrun(self, doubts: &Doubts) -> Option<Unrun> {
        let rule = match self {
            Self::Token { rule: None, .. } | Self::Unmatched(Some(_)) => return None,
            Self::Token { rule: Some(rule), .. } | Self::Skipped(rule) => Some(rule),
            Self::Rejected(rule) => rule,
            Self::Unmatched(None) => None,
        };
        Some(Unrun { rule, doubt: doubts.of(rule)? })
    }
}

/// Whether a field that does not parse makes its token an error.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Values {
    Parsed,
    Ignored,
}

/// A `more` yields nothing that could carry a mark, so its scanners log each piece whose callback is in doubt.
pub fn lexer<Text: ?Sized>(grammar: &Grammar, values: Values) -> Lexer<Found, Text> {
    let analysis = &grammar.analysis;
    let token = |found| Effect::Token(Kind::new(found));
    let actions = analysis.actions.iter().enumerate().map(|(number, action)| {
        let (has_callback, rule) = (analysis.callback(action).is_some(), action.rule);
        let effect = match action.owner {
            Owner::Reject => token(Found::Rejected(rule.filter(|_| has_callback))),
            Owner::Variant(variant) if action.special == Some(Special::Unmatched) => {
                token(Found::Unmatched(Some(variant)))
            }
            Owner::Variant(variant) if !grammar.drops(ActionId::new(number)) => {
                token(Found::Token { variant, has_callback, rule })
            }
            Owner::More => Effect::Skip,
            Owner::Variant(_) | Owner::Skip => rule
                .filter(|&rule| grammar.doubts.of(Some(rule)).is_some())
                .map_or(Effect::Skip, |rule| token(Found::Skipped(rule))),
        };
        Action {
            effect,
            rule,
            delimiter: rule.and_then(|rule| grammar.delimiter(rule)).cloned(),
            fits: rule
                .filter(|_| values == Values::Parsed)
                .map(|rule| fields::tests(analysis, rule))
                .unwrap_or_default(),
        }
    });
    log_actions(from_compiled(&analysis.grammar, grammar.compiled(), actions), |number| {
        let action = analysis.actions[number];
        action.is_piece && action.rule.is_some() && grammar.doubts.of(action.rule).is_some()
    })
}
