//! Parses the patterns of a rule, and ranks it.

use regex_syntax::hir::{HirKind, Look};

use super::Model;
use super::mistake::{Problem, Report};
use super::rule::{Case, Condition, GroupsRead, Literal, Owner, Rule, RuleKind};
use super::subpatterns::Expander;
use crate::pattern::{self, Flags, Hir, placeholder};
use crate::{ActionId, Assertion, Lookahead, Lookbehind, Rank, groups};

/// The rule at `index` with its patterns, but as yet without its action and modes.
pub(super) fn lower<Span: Copy>(
    model: &Model<Span>,
    index: usize,
    expander: &mut Expander<'_, Span>,
    report: &mut Report<Span>,
) -> Option<crate::Rule> {
    let (rule, habits) = (&model.rules[index], model.habits);
    let ignores_flag = habits.ignores_case_of_skips && rule.owner == Owner::Skip;
    let case = if ignores_flag { Case::Sensitive } else { rule.case };
    let mut sound = true;
    let mut unfolded = |literal: &Literal<Span>, kind: RuleKind, is_condition: bool| {
        let hir = parse(model, (literal, kind, case, is_condition), expander, report);
        sound &= hir.is_some();
        hir.unwrap_or_else(Hir::fail)
    };
    let fold =
        |hir: Hir| if case == Case::AsciiIgnored { pattern::fold_ascii_case(&hir) } else { hir };

    let written = unfolded(&rule.literal, rule.kind, false);
    let is_older = habits.has_older_ascii_case && case == Case::AsciiIgnored;
    let older_priority = is_older.then(|| {
        let (bare, _) = pattern::take_assertions(written.clone());
        if rule.literal.unicode {
            pattern::priority_by_bytes(&bare)
        } else {
            pattern::default_priority(&bare)
        }
    });
    let (pattern, assertions) = pattern::take_assertions(fold(written));
    let rank = if model.first_rule_wins {
        let order = model.rules.len() - index;
        Rank { priority: rule.priority.unwrap_or(0), order, ..Rank::default() }
    } else {
        rank(rule, &pattern, older_priority)
    };
    let mut lowered = crate::Rule::new(pattern, rank, ActionId::SKIP);
    lowered.lazy = !habits.ignores_laziness && pattern::has_lazy_repeat(&lowered.pattern);
    place_assertions(&mut lowered, assertions);
    if !habits.is_lenient && *lowered.pattern.kind() == HirKind::Look(Look::End) {
        (lowered.is_for_end, lowered.pattern) = (true, Hir::empty());
    }
    let mut too_long = Vec::new();
    for (condition, literal) in &rule.conditions {
        let pattern = fold(unfolded(literal, RuleKind::Regex, true));
        match condition {
            Condition::Also => lowered.also.push(pattern),
            Condition::Except => lowered.except.push(pattern),
            Condition::FollowedBy | Condition::NotFollowedBy => {
                let expected = *condition == Condition::FollowedBy;
                lowered.lookaheads.push(Lookahead { pattern, expected });
            }
            Condition::PrecededBy | Condition::NotPrecededBy => {
                let expected = *condition == Condition::PrecededBy;
                match pattern::as_class(&pattern) {
                    Some(class) => lowered.lookbehinds.push(Lookbehind { class, expected }),
                    None => too_long.push(literal.span),
                }
            }
        }
    }
    for span in too_long {
        report.add(span, Problem::NotOneCharacter);
        sound = false;
    }
    lowered.groups = groups_read(&rule.groups, &lowered.pattern);
    if lowered.lazy && pattern::ends_lazily(&lowered.pattern) {
        return report.fail(rule.literal.span, Problem::EndsLazily);
    }
    sound.then_some(lowered)
}

/// Gives the rule the assertions of its pattern. A lookbehind at the start is the same as `preceded_by`, and a
/// lookahead at the end as `followed_by`, unless the lookahead can make a lazy repeat go on.
fn place_assertions(rule: &mut crate::Rule, assertions: Vec<Assertion>) {
    if assertions.is_empty() {
        return;
    }
    let parts = match rule.pattern.kind() {
        HirKind::Concat(parts) => parts.as_slice(),
        _ => std::slice::from_ref(&rule.pattern),
    };
    let is_empty = |part: &&Hir| part.properties().maximum_len() == Some(0);
    let leading: Vec<_> = parts.iter().take_while(is_empty).filter_map(placeholder).collect();
    let trailing: Vec<_> =
        parts.iter().rev().take_while(is_empty).filter_map(placeholder).collect();
    let mut numbers = vec![None; assertions.len()];
    for (old, assertion) in assertions.into_iter().enumerate() {
        match assertion {
            Assertion::Behind(behind) if leading.contains(&old) => rule.lookbehinds.push(behind),
            Assertion::Ahead(ahead) if trailing.contains(&old) && !rule.lazy => {
                rule.lookaheads.push(ahead);
            }
            inner => {
                numbers[old] = u32::try_from(rule.assertions.len()).ok();
                rule.assertions.push(inner);
            }
        }
    }
    rule.pattern = pattern::renumber_placeholders(&rule.pattern, |old| numbers[old]);
}

fn parse<Span: Copy>(
    model: &Model<Span>,
    (literal, kind, case, is_condition): (&Literal<Span>, RuleKind, Case, bool),
    expander: &mut Expander<'_, Span>,
    report: &mut Report<Span>,
) -> Option<Hir> {
    let folds_first = !(model.habits.has_older_ascii_case && literal.unicode);
    let flags = Flags {
        unicode: literal.unicode,
        ignore_case: case == Case::Ignored,
        ascii_case_in_classes: case == Case::AsciiIgnored && folds_first,
        is_condition,
    };
    let text = match kind {
        RuleKind::Token if !flags.ignore_case => return Some(Hir::literal(&*literal.bytes)),
        RuleKind::Token => literal.escaped(),
        RuleKind::Regex => expander.expand(literal, case, report)?,
    };
    match pattern::parse(&text, flags, model.limits) {
        Ok(hir) => Some(hir),
        Err(error) => report.fail(literal.span, Problem::in_pattern(error, &text)),
    }
}

fn rank<Span>(rule: &Rule<Span>, pattern: &Hir, older_priority: Option<usize>) -> Rank {
    let literal = rule.kind == RuleKind::Token;
    let default =
        || if literal { 2 * rule.literal.bytes.len() } else { pattern::default_priority(pattern) };
    let priority = rule.priority.or(older_priority).unwrap_or_else(default);
    Rank { priority, literal, ..Rank::default() }
}

fn groups_read(wanted: &GroupsRead, pattern: &Hir) -> Vec<String> {
    let mut read = Vec::new();
    match wanted {
        GroupsRead::None => {}
        GroupsRead::All => read.extend(groups::names(pattern).into_iter().map(str::to_owned)),
        GroupsRead::Named(names) => {
            let present = groups::names(pattern);
            for name in names {
                if present.contains(&&**name) && !read.contains(name) {
                    read.push(name.clone());
                }
            }
        }
    }
    read
}
