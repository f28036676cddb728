//! Numbers what the rules do.

use std::collections::BTreeSet;

use lexgen_automata::{ActionId, ModeId, OwnedActions, Rule, RuleId};
use lexgen_tables::Move;

use crate::syntax::{Callback, Definition, Fields, Owner, Variant, VariantId};

/// What follows a match. Rules that do the same share one, so that their states can merge.
///
/// The order of the fields is that of the numbers. The plain skip is 0, plain unit variants come
/// next and plain slices after them, so generated code finds each group by one compare.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Action {
    /// What the token stands for, if no rule makes it.
    pub special: Option<Special>,
    /// The rule, if it shares its action with none: it has a callback or named fields, or is a `reject`.
    pub rule: Option<RuleId>,
    /// The change of mode.
    pub then: Option<Move<ModeId>>,
    /// Whether the variant has a field.
    pub has_field: bool,
    /// What the match becomes.
    pub owner: Owner,
}

/// A token that the token loop makes without a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Special {
    Unmatched,
    Eof,
}

impl Action {
    /// Whether a rule makes a token, and needs neither a callback nor a change of mode.
    pub fn is_plain_token(&self) -> bool {
        self.owner.variant().is_some()
            && self.special.is_none()
            && self.rule.is_none()
            && self.then.is_none()
    }

    fn of(definition: &Definition, owner: Owner) -> Self {
        let has_field = owner
            .variant()
            .is_some_and(|variant| !matches!(definition.variants[variant.0].fields, Fields::Unit));
        Self { has_field, owner, ..Self::default() }
    }
}

/// Gives each rule its action. Returns all actions, and by mode the one that goes to its fallback.
pub(super) fn number(
    definition: &Definition,
    (rules, moves): (&mut [Rule], &[Option<Move<ModeId>>]),
    fallbacks: &[Option<ModeId>],
) -> (Vec<Action>, Vec<Option<ActionId>>) {
    let of_rule = |index: usize| {
        let written = &definition.rules[index];
        let is_own = written.callback.is_some()
            || written.owner == Owner::Reject
            || !definition.fields_of(written).is_empty();
        let rule = is_own.then(|| RuleId::new(index));
        Action { rule, then: moves[index], ..Action::of(definition, written.owner) }
    };
    let of_fallback = |mode| Action { then: Some(Move::Switch(mode)), ..Action::default() };
    let of_special = |special, is_marked: fn(&Variant) -> bool| {
        let variant = VariantId(definition.variants.iter().position(is_marked)?);
        Some(Action { special: Some(special), ..Action::of(definition, Owner::Variant(variant)) })
    };
    let mut all = BTreeSet::from([Action::default()]);
    all.extend((0..rules.len()).map(of_rule));
    all.extend(fallbacks.iter().flatten().copied().map(of_fallback));
    all.extend(of_special(Special::Unmatched, |variant| variant.unmatched.is_some()));
    all.extend(of_special(Special::Eof, |variant| variant.eof.is_some()));
    let all: Vec<Action> = all.into_iter().collect();

    let id = |action: Action| ActionId::new(all.partition_point(|&other| other < action));
    for (index, rule) in rules.iter_mut().enumerate() {
        let (action, callback) = (of_rule(index), &definition.rules[index].callback);
        rule.action = id(action);
        rule.only_skips = action.then.is_none()
            && !action.has_field
            && action.owner != Owner::Reject
            && callback.as_ref().is_some_and(Callback::is_our_skip);
    }
    let fallbacks = fallbacks.iter().map(|mode| mode.map(of_fallback).map(id)).collect();
    (all, fallbacks)
}

/// What the token loop must know of the actions.
pub(super) fn for_tables(definition: &Definition, actions: &[Action]) -> OwnedActions {
    let special = |wanted| actions.iter().position(|action| action.special == Some(wanted));
    // A grammar with more modes than a byte can number has been refused.
    let number = |mode: ModeId| u8::try_from(mode.0).unwrap_or(u8::MAX);
    let moves: Vec<_> = actions.iter().map(|action| Some(action.then?.map(number))).collect();
    OwnedActions {
        unmatched: special(Special::Unmatched),
        eof: special(Special::Eof),
        ..OwnedActions::of_moves(&moves, definition.settings.mode_depth())
    }
}
