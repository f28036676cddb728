//! What the derive would generate for a grammar, less its callbacks.

use lexgen_automata::ActionId;
use lexgen_codegen::check::Special;
use lexgen_codegen::syntax::{Owner, VariantId};
use lexgen_runtime::__private::{self as runtime, Interpreted, Mismatch, Outcome, Tables};

use crate::grammar::Grammar;

/// The token type for sources of type `Text`.
pub type Dynamic<'g, Text> = Interpreted<Program<'g>, Text>;

#[derive(Clone, Copy)]
pub struct Program<'g> {
    pub grammar: &'g Grammar,
    pub tables: Tables<'g>,
}

impl runtime::Grammar for Program<'_> {
    fn tables(&self) -> &Tables<'_> {
        &self.tables
    }
}

impl runtime::Program for Program<'_> {
    fn outcome(&self, action: usize) -> Outcome<(), ()> {
        match self.grammar.token_of(ActionId::new(action)) {
            Owner::Reject => Outcome::Intended(()),
            _ if self.grammar.drops(ActionId::new(action)) => Outcome::Skip,
            _ => Outcome::Emit(()),
        }
    }
}

/// What a scan found.
#[derive(Clone, Copy)]
pub enum Found {
    /// A rule's match. If it has a callback, the token's value is unknown.
    Token { variant: VariantId, has_callback: bool },
    /// Text that no rule matches, and the variant that stands for it.
    Unmatched(Option<VariantId>),
    /// The match of a `reject`, or one whose change of mode failed.
    Rejected,
}

impl Found {
    pub fn of<Text: ?Sized>(
        grammar: &Grammar,
        token: &Result<Dynamic<'_, Text>, Mismatch>,
    ) -> Self {
        let action = match token {
            Ok(token) => &grammar.analysis.actions[token.0],
            Err(Mismatch::Unmatched) => return Self::Unmatched(None),
            Err(Mismatch::Rejected) => return Self::Rejected,
        };
        match action.owner.variant() {
            Some(variant) if action.special != Some(Special::Unmatched) => {
                Self::Token { variant, has_callback: action.callback.is_some() }
            }
            variant => Self::Unmatched(variant),
        }
    }
}
