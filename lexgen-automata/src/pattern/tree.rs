//! What can be read off a pattern's syntax tree, or done to it.

use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind,
};

/// The priority of a `#[regex]` that states none: twice the characters of its shortest match.
pub fn default_priority(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => {
            2 * std::str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Class(_) => 2,
        HirKind::Repetition(repeat) => {
            default_priority(&repeat.sub).saturating_mul(repeat.min as usize)
        }
        HirKind::Capture(group) => default_priority(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(default_priority).fold(0, usize::saturating_add),
        HirKind::Alternation(parts) => parts.iter().map(default_priority).min().unwrap_or(0),
    }
}

fn is_lazy_repeat(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repeat) if !repeat.greedy && repeat.max != Some(repeat.min))
}

/// Whether the pattern has a lazy repeat.
pub fn has_lazy_repeat(hir: &Hir) -> bool {
    is_lazy_repeat(hir) || hir.kind().subs().iter().any(has_lazy_repeat)
}

/// Whether a lazy repeat has nothing after it, so that it would always take its least count.
pub fn ends_lazily(hir: &Hir) -> bool {
    is_lazy_repeat(hir)
        || match hir.kind() {
            HirKind::Concat(parts) => parts.last().is_some_and(ends_lazily),
            kind => kind.subs().iter().any(ends_lazily),
        }
}

/// The pattern with each ASCII letter matching in both cases, and nothing else folded.
pub fn fold_ascii_case(hir: &Hir) -> Hir {
    fn folded(mut class: ClassBytes) -> Hir {
        class.case_fold_simple();
        Hir::class(Class::Bytes(class))
    }
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => hir.clone(),
        HirKind::Literal(literal) => {
            // Neighbouring literals are joined again, so other characters stay whole.
            let pieces =
                literal.0.chunk_by(|a, b| !a.is_ascii() && !b.is_ascii()).map(
                    |piece| match *piece {
                        [byte] => folded(ClassBytes::new([ClassBytesRange::new(byte, byte)])),
                        _ => Hir::literal(piece),
                    },
                );
            Hir::concat(pieces.collect())
        }
        HirKind::Class(Class::Bytes(class)) => folded(class.clone()),
        HirKind::Class(Class::Unicode(class)) => {
            let ascii = ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]);
            let mut letters = class.clone();
            letters.intersect(&ascii);
            letters.case_fold_simple();
            letters.intersect(&ascii);
            letters.union(class);
            Hir::class(Class::Unicode(letters))
        }
        HirKind::Repetition(repeat) => Hir::repetition(repeat.with(fold_ascii_case(&repeat.sub))),
        HirKind::Capture(group) => fold_ascii_case(&group.sub),
        HirKind::Concat(parts) => Hir::concat(parts.iter().map(fold_ascii_case).collect()),
        HirKind::Alternation(parts) => {
            Hir::alternation(parts.iter().map(fold_ascii_case).collect())
        }
    }
}
