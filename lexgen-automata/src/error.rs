//! Why a grammar is refused.

use crate::{Limit, RuleId};

/// A mistake in a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// The rule matches the empty text.
    Empty(RuleId),
    /// Two rules of one rank match the same text, and nothing outranks them there.
    Tie {
        /// The rules, in the grammar's order.
        rules: [RuleId; 2],
        /// A shortest such text.
        example: Vec<u8>,
    },
    /// The rule reads more than [`MOST_GROUPS`](crate::groups::MOST_GROUPS).
    TooManyGroups(RuleId),
    /// To find the rule's groups takes more than [`MOST_REGISTERS`](crate::groups::MOST_REGISTERS).
    TooManyRegisters(RuleId),
    /// The rule's lookaround may decide where its groups lie, and the search for groups does not see lookaround.
    GroupsNeedAssertions(RuleId),
    /// The grammar is too big.
    Limit {
        /// The rule that adds the most; `None` if it is the grammar as a whole.
        rule: Option<RuleId>,
        /// The limit that it passes.
        limit: Limit,
    },
}

impl Error {
    pub(crate) fn limit(rule: Option<RuleId>, limit: Limit) -> Self {
        Self::Limit { rule, limit }
    }
}

impl From<Error> for Vec<Error> {
    fn from(error: Error) -> Self {
        vec![error]
    }
}
