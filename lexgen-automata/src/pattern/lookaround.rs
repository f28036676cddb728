//! `(?=…)`, `(?!…)`, `(?<=…)` and `(?<!…)`, which the regex parser does not know.
//!
//! Each is first parsed as a group whose name no user can write, so that flags and case folding apply to
//! its contents. [`take_assertions`] then moves the contents out of the pattern, and leaves a placeholder.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, GroupKind};
use regex_syntax::hir::{Capture, Hir, HirKind};

use super::{PatternError, as_class, regroup};
use crate::{Assertion, Lookahead, Lookbehind};

/// What follows `(?` in each kind of assertion. These are also the names of their groups.
const SIGNS: [&str; 4] = ["<=", "<!", "=", "!"];

/// The name of the empty group that stands for an assertion. Its index is the assertion's.
const PLACEHOLDER: &str = "?";

/// The opening of an assertion in a pattern's text.
pub(super) struct Opening {
    start: usize,
    sign: &'static str,
}

impl Opening {
    /// Overwrites the opening at `at` with that of a plain group of the same length.
    pub fn disguise(text: &mut String, at: Range<usize>) -> Option<Self> {
        let sign = SIGNS.into_iter().find(|sign| text[at.clone()].ends_with(sign))?;
        text.replace_range(at.end - sign.len()..at.end, &"U:"[2 - sign.len()..]);
        Some(Self { start: at.start, sign })
    }
}

/// Names the groups that were disguised. Their indexes count down from the greatest.
pub(super) fn name_groups(ast: &mut Ast, openings: &[Opening]) {
    match ast {
        Ast::Repetition(repeat) => name_groups(&mut repeat.ast, openings),
        Ast::Alternation(all) => all.asts.iter_mut().for_each(|part| name_groups(part, openings)),
        Ast::Concat(all) => all.asts.iter_mut().for_each(|part| name_groups(part, openings)),
        Ast::Group(group) => {
            let span = group.span;
            if let Ok(found) = openings.binary_search_by_key(&span.start.offset, |own| own.start) {
                let index = u32::MAX - u32::try_from(found).unwrap_or(0);
                let name = ast::CaptureName { span, name: openings[found].sign.to_owned(), index };
                group.kind = GroupKind::CaptureName { starts_with_p: false, name };
            }
            name_groups(&mut group.ast, openings);
        }
        _ => {}
    }
}

/// Refuses the assertions that the automata cannot hold. `whole` is the translation of `ast`.
pub(super) fn check(ast: &Ast, whole: &Hir, is_condition: bool) -> Result<(), PatternError> {
    let mut pending = vec![(ast, false)];
    while let Some((ast, is_in_assertion)) = pending.pop() {
        match ast {
            Ast::Repetition(repeat) => pending.push((&repeat.ast, is_in_assertion)),
            Ast::Alternation(all) => {
                pending.extend(all.asts.iter().rev().map(|part| (part, is_in_assertion)));
            }
            Ast::Concat(all) => {
                pending.extend(all.asts.iter().rev().map(|part| (part, is_in_assertion)));
            }
            Ast::Group(group) => {
                let GroupKind::CaptureName { name, .. } = &group.kind else {
                    pending.push((&group.ast, is_in_assertion));
                    continue;
                };
                let is_assertion = SIGNS.contains(&&*name.name);
                let fault = match (is_assertion, is_in_assertion) {
                    (false, false) => None,
                    (false, true) => Some("a named group cannot stand inside an assertion"),
                    (true, true) => Some("an assertion cannot stand inside another assertion"),
                    (true, false) if is_condition => {
                        Some("an assertion can stand only in the rule's own pattern")
                    }
                    (true, false) => {
                        group_numbered(whole, name.index).and_then(|own| fault_of(own, whole))
                    }
                };
                if let Some(message) = fault {
                    return Err(super::syntax_error(&message, &group.span));
                }
                pending.push((&group.ast, is_assertion));
            }
            _ => {}
        }
    }
    Ok(())
}

fn group_numbered(hir: &Hir, index: u32) -> Option<&Capture> {
    match hir.kind() {
        HirKind::Capture(group) if group.index == index => Some(group),
        kind => kind.subs().iter().find_map(|part| group_numbered(part, index)),
    }
}

fn fault_of(group: &Capture, whole: &Hir) -> Option<&'static str> {
    let needs_whole_characters = match assertion_of(group) {
        None => return Some("a lookbehind must match exactly one character"),
        Some(Assertion::Behind(behind)) => behind.has_characters_beyond_ascii(),
        Some(Assertion::Ahead(ahead)) => ahead.has_unicode_boundary(),
    };
    (needs_whole_characters && !whole.properties().is_utf8()).then_some(
        "this assertion looks at whole characters, and the pattern can match part of a character",
    )
}

fn assertion_of(group: &Capture) -> Option<Assertion> {
    let sign = group.name.as_deref().filter(|name| SIGNS.contains(name))?;
    let expected = sign.ends_with('=');
    Some(if sign.starts_with('<') {
        Assertion::Behind(Lookbehind { class: as_class(&group.sub)?, expected })
    } else {
        Assertion::Ahead(Lookahead { pattern: (*group.sub).clone(), expected })
    })
}

/// The pattern with a placeholder for each assertion, and the assertions by the numbers of those.
pub(crate) fn take_assertions(hir: Hir) -> (Hir, Vec<Assertion>) {
    let mut assertions = Vec::new();
    let is_assertion = |group: &Capture| SIGNS.contains(&group.name.as_deref().unwrap_or(""));
    if !has_group(&hir, &is_assertion) {
        return (hir, assertions);
    }
    let rest = replace_groups(&hir, &mut |group| {
        assertions.push(assertion_of(group)?);
        let index = u32::try_from(assertions.len() - 1).ok()?;
        let (name, sub) = (Some(PLACEHOLDER.into()), Box::new(Hir::empty()));
        Some(Hir::capture(Capture { index, name, sub }))
    });
    (rest, assertions)
}

/// The number of the assertion that a part of a pattern stands for.
pub fn placeholder(hir: &Hir) -> Option<usize> {
    match hir.kind() {
        HirKind::Capture(group) => is_placeholder(group).then_some(group.index as usize),
        _ => None,
    }
}

fn is_placeholder(group: &Capture) -> bool {
    group.name.as_deref() == Some(PLACEHOLDER)
}

/// Whether the pattern has a placeholder.
pub(crate) fn has_placeholder(hir: &Hir) -> bool {
    has_group(hir, &is_placeholder)
}

/// The pattern in which each placeholder has the number that `renumber` gives it, or else is gone.
pub(crate) fn renumber_placeholders(hir: &Hir, renumber: impl Fn(usize) -> Option<u32>) -> Hir {
    replace_groups(hir, &mut |group| {
        let numbered = |index| Hir::capture(Capture { index, ..group.clone() });
        is_placeholder(group).then(|| renumber(group.index as usize).map_or(Hir::empty(), numbered))
    })
}

fn has_group(hir: &Hir, is_wanted: &impl Fn(&Capture) -> bool) -> bool {
    hir.properties().explicit_captures_len() > 0
        && (matches!(hir.kind(), HirKind::Capture(group) if is_wanted(group))
            || hir.kind().subs().iter().any(|part| has_group(part, is_wanted)))
}

fn replace_groups(hir: &Hir, replace: &mut impl FnMut(&Capture) -> Option<Hir>) -> Hir {
    let mut each = |parts: &[Hir]| parts.iter().map(|part| replace_groups(part, replace)).collect();
    match hir.kind() {
        HirKind::Concat(parts) => Hir::concat(each(parts)),
        HirKind::Alternation(parts) => Hir::alternation(each(parts)),
        HirKind::Repetition(repeat) => {
            Hir::repetition(repeat.with(replace_groups(&repeat.sub, replace)))
        }
        HirKind::Capture(group) => {
            replace(group).unwrap_or_else(|| regroup(group, replace_groups(&group.sub, replace)))
        }
        HirKind::Empty | HirKind::Literal(_) | HirKind::Class(_) | HirKind::Look(_) => hir.clone(),
    }
}
