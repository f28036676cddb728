//! How logos 0.14 and 0.15 read a repeated class, which shows on a source that is not UTF-8.

use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, Hir, HirKind, Repetition};

/// The pattern in which a loop over a class such as `[^"]`, one that has every character outside
/// ASCII, takes every byte outside ASCII. In `[^"]+` the first round still takes a character.
pub fn loop_over_bytes(hir: &Hir) -> Hir {
    widen(hir, false)
}

fn widen(hir: &Hir, looped: bool) -> Hir {
    let each = |parts: &[Hir], looped| parts.iter().map(|part| widen(part, looped)).collect();
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) if looped => match class.ranges().last() {
            Some(last) if last.start().is_ascii() && last.end() == char::MAX => {
                let byte = |character| u8::try_from(character).unwrap_or(u8::MAX);
                let ranges =
                    class.iter().map(|r| ClassBytesRange::new(byte(r.start()), byte(r.end())));
                Hir::class(Class::Bytes(ClassBytes::new(ranges)))
            }
            _ => hir.clone(),
        },
        HirKind::Repetition(repeat) if repeat.max.is_none() => {
            let optional = repeat.with(widen(&repeat.sub, true));
            // Only a class is written twice, so that nested repeats cannot grow exponentially.
            if repeat.min == 0 || !matches!(repeat.sub.kind(), HirKind::Class(_)) {
                return Hir::repetition(optional);
            }
            let required = Repetition { max: Some(repeat.min), ..repeat.clone() };
            Hir::concat([required, Repetition { min: 0, ..optional }].map(Hir::repetition).into())
        }
        HirKind::Repetition(repeat) => Hir::repetition(repeat.with(widen(&repeat.sub, false))),
        HirKind::Capture(group) => super::regroup(group, widen(&group.sub, looped)),
        HirKind::Alternation(parts) => Hir::alternation(each(parts, looped)),
        HirKind::Concat(parts) => Hir::concat(each(parts, false)),
        _ => hir.clone(),
    }
}
