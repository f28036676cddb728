//! Numbers what the rules do.

use std::collections::BTreeMap;

use lexgen_automata::{ActionId, ModeId, Rule, RuleId};

use crate::syntax::{Callback, Definition, Fields, Move, VariantId};

/// What follows a match. Rules that do the same share one, so that their states can merge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Action {
    /// The rule whose callback runs.
    pub callback: Option<RuleId>,
    /// The change of mode.
    pub then: Option<Move<ModeId>>,
    /// Whether the variant has a field.
    pub has_field: bool,
    /// The token; `None` for a skip.
    pub variant: Option<VariantId>,
}

impl Action {
    /// Whether the action makes a token and needs neither a callback nor a change of mode.
    pub fn is_plain_token(&self) -> bool {
        self.variant.is_some() && self.callback.is_none() && self.then.is_none()
    }
}

/// Gives each rule its action. By the order of the fields, the plain skip is 0, plain unit
/// variants come next and plain slices after them, so generated code finds each by one compare.
pub(super) fn number(
    definition: &Definition,
    moves: &[Option<Move<ModeId>>],
    rules: &mut [Rule],
) -> Vec<Action> {
    let action_of = |index: usize| {
        let written = &definition.rules[index];
        Action {
            callback: written.callback.as_ref().map(|_| RuleId::new(index)),
            then: moves[index],
            has_field: written.variant.is_some_and(|variant| {
                !matches!(definition.variants[variant.0].fields, Fields::Unit)
            }),
            variant: written.variant,
        }
    };
    let distinct = (0..rules.len()).map(action_of).chain([Action::default()]);
    let mut ids: BTreeMap<Action, ActionId> = BTreeMap::new();
    ids.extend(distinct.map(|action| (action, ActionId::SKIP)));
    for (index, id) in ids.values_mut().enumerate() {
        *id = ActionId::new(index);
    }
    for (index, rule) in rules.iter_mut().enumerate() {
        let (action, callback) = (action_of(index), &definition.rules[index].callback);
        rule.action = ids[&action];
        rule.only_skips = action.then.is_none()
            && !action.has_field
            && callback.as_ref().is_some_and(Callback::is_our_skip);
    }
    ids.into_keys().collect()
}
