//! Turns a long list of alternatives such as `[a-z]|\x{B5}|…` into one class.
//!
//! Generators write Unicode's letters in that way. As alternatives they take hundreds of states for
//! each use, and are too many to be symbols.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

/// A shorter list is cheap, and stays as it is written.
const MANY: usize = 16;

/// Joins neighbouring alternatives that match one character each. The order of preference is kept.
pub(crate) fn join_characters(hir: &mut Hir) {
    if has_long_list(hir) {
        *hir = joined(hir);
    }
}

fn has_long_list(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Alternation(parts) if parts.len() >= MANY)
        || hir.kind().subs().iter().any(has_long_list)
}

fn joined(hir: &Hir) -> Hir {
    match hir.kind() {
        HirKind::Repetition(repeat) => Hir::repetition(repeat.with(joined(&repeat.sub))),
        HirKind::Capture(group) => super::regroup(group, joined(&group.sub)),
        HirKind::Concat(parts) => Hir::concat(parts.iter().map(joined).collect()),
        HirKind::Alternation(parts) => {
            let (mut choices, mut ranges) = (Vec::new(), Vec::new());
            let class = |ranges: Vec<_>| Hir::class(Class::Unicode(ClassUnicode::new(ranges)));
            for part in parts.iter().map(joined) {
                if !add_characters(&part, &mut ranges) {
                    if !ranges.is_empty() {
                        choices.push(class(std::mem::take(&mut ranges)));
                    }
                    choices.push(part);
                }
            }
            if !ranges.is_empty() {
                choices.push(class(ranges));
            }
            Hir::alternation(choices)
        }
        HirKind::Empty | HirKind::Literal(_) | HirKind::Class(_) | HirKind::Look(_) => hir.clone(),
    }
}

/// If the pattern matches just one character, adds the characters that it can match.
fn add_characters(hir: &Hir, ranges: &mut Vec<ClassUnicodeRange>) -> bool {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => ranges.extend_from_slice(class.ranges()),
        HirKind::Literal(literal) => match std::str::from_utf8(&literal.0).map(str::parse) {
            Ok(Ok(only)) => ranges.push(ClassUnicodeRange::new(only, only)),
            _ => return false,
        },
        _ => return false,
    }
    true
}
