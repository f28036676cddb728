//! Numbers what the rules do.

use lexgen_tables::{Actions, Move};

use super::rule::{Code, GroupsRead, Owner, VariantId};
use super::{Fallback, Mode, Model, Variant};
use crate::ordered::sort_by_key;
use crate::{ActionId, ModeId, OwnedActions, Rule, RuleId};

/// What follows a match. Rules that do the same share one, so that their states can merge.
///
/// The order of the fields is that of the numbers. The plain skip is 0, plain unit variants come
/// next and plain slices after them, so generated code finds each group by one compare. The
/// pieces are neighbours too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Action {
    /// What the token stands for, if no rule makes it.
    pub special: Option<Special>,
    /// The owner is [`Owner::More`].
    pub is_piece: bool,
    /// The rule, if it shares its action with none: it has a callback or named fields, is a `reject`, or
    /// acts at the end of the source.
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

    fn of(variants: &[Variant], owner: Owner) -> Self {
        let has_field = owner.variant().is_some_and(|variant| variants[variant.0].has_field);
        Self { is_piece: owner == Owner::More, has_field, owner, ..Self::default() }
    }
}

pub(super) struct Numbered {
    pub all: Vec<Action>,
    /// By mode, the action that goes to its fallback.
    pub fallbacks: Vec<Option<ActionId>>,
}

/// Gives each rule its action. `kept` has each rule's position in the model, and `moves` its move.
pub(super) fn number<Span>(
    model: &Model<Span>,
    rules: &mut [Rule],
    (kept, moves): (&[usize], &[Option<Move<ModeId>>]),
    fallbacks: &[Option<Move<ModeId>>],
) -> Numbered {
    let (variants, mut of_rules) = (&model.variants, Vec::new());
    for (index, rule) in rules.iter_mut().enumerate() {
        let written = &model.rules[kept[index]];
        let is_own = written.code.is_some()
            || written.owner == Owner::Reject
            || rule.is_for_end
            || matches!(written.groups, GroupsRead::Named(_))
            || !rule.groups.is_empty();
        let own = is_own.then(|| RuleId::new(index));
        let action =
            Action { rule: own, then: moves[index], ..Action::of(variants, written.owner) };
        rule.only_skips = action.then.is_none()
            && !action.has_field
            && !matches!(action.owner, Owner::Reject | Owner::More)
            && matches!(written.code, Some(Code::Skip));
        of_rules.push(action);
    }
    let of_fallback = |change| Action { then: Some(change), ..Action::default() };
    let of_special = |special, is_marked: fn(&Variant) -> bool| {
        let variant = VariantId(variants.iter().position(is_marked)?);
        Some(Action { special: Some(special), ..Action::of(variants, Owner::Variant(variant)) })
    };
    let mut all = of_rules.clone();
    all.push(Action::default());
    all.extend(fallbacks.iter().filter_map(|mode| mode.map(of_fallback)));
    all.extend(of_special(Special::Unmatched, |variant| variant.is_unmatched));
    all.extend(of_special(Special::Eof, |variant| variant.is_eof));
    sort_by_key(&mut all, |&action| action);
    all.dedup();

    let id = |action: Action| ActionId::new(all.partition_point(|&other| other < action));
    for (rule, action) in rules.iter_mut().zip(of_rules) {
        rule.action = id(action);
    }
    let fallbacks = fallbacks.iter().map(|mode| mode.map(of_fallback).map(id)).collect();
    Numbered { all, fallbacks }
}

/// What the token loop must know of the actions.
pub(super) fn for_tables<Span>(model: &Model<Span>, actions: &[Action]) -> OwnedActions {
    let first = |is_wanted: &dyn Fn(&Action) -> bool| actions.iter().position(is_wanted);
    let first_move = first(&|action| action.then.is_some()).unwrap_or(actions.len());
    // A grammar with more modes than a byte can number has been refused.
    let number = |mode: ModeId| u8::try_from(mode.0).unwrap_or(u8::MAX);
    let mut moves: Vec<_> =
        actions[first_move..].iter().map(|action| Some(action.then?.map(number))).collect();
    moves.truncate(moves.iter().rposition(Option::is_some).map_or(0, |last| last + 1));
    let pops = |mode: &Mode<Span>| matches!(mode.fallback, Some(Fallback::Pop));
    let without_moves = Actions {
        unmatched: first(&|action| action.special == Some(Special::Unmatched)),
        eof: first(&|action| action.special == Some(Special::Eof)),
        until_match: model.until_match,
        falls_back_by_pop: model.modes.iter().any(pops),
        first_piece: first(&|action| action.is_piece).unwrap_or(0),
        pieces: actions.iter().filter(|action| action.is_piece).count(),
        first_move,
        moves: &[],
        mode_depth: model.mode_depth,
    };
    OwnedActions { without_moves, moves }
}
