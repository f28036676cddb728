//! What can be read off a pattern's syntax tree, or done to it.

use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind,
};

/// The priority of a `#[regex]` that states none: twice the characters of its shortest match.
pub fn default_priority(hir: &Hir) -> usize {
    priority(hir, |text| std::str::from_utf8(text).map_or(text.len(), |text| text.chars().count()))
}

/// As [`default_priority`], but a literal counts its bytes.
pub fn priority_by_bytes(hir: &Hir) -> usize {
    priority(hir, <[u8]>::len)
}

fn priority(hir: &Hir, length: fn(&[u8]) -> usize) -> usize {
    let of = |part: &Hir| priority(part, length);
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => 2 * length(&literal.0),
        HirKind::Class(_) => 2,
        HirKind::Repetition(repeat) => of(&repeat.sub).saturating_mul(repeat.min as usize),
        HirKind::Capture(group) => of(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(of).fold(0, usize::saturating_add),
        HirKind::Alternation(parts) => parts.iter().map(of).min().unwrap_or(0),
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

/// `\w`
pub(crate) fn word_class() -> ClassUnicode {
    match regex_syntax::parse(r"\w").map(Hir::into_kind) {
        Ok(HirKind::Class(Class::Unicode(class))) => class,
        _ => ClassUnicode::empty(),
    }
}

/// The class that the pattern stands for, if its every match is one character, or its every match is one byte.
/// It is a class of bytes only if it has some beyond ASCII.
pub(crate) fn as_class(hir: &Hir) -> Option<Class> {
    let class = match hir.kind() {
        HirKind::Class(class) => class.clone(),
        HirKind::Capture(group) => as_class(&group.sub)?,
        HirKind::Literal(literal) => {
            match (std::str::from_utf8(&literal.0).map(str::parse), &*literal.0) {
                (Ok(Ok(only)), _) => {
                    Class::Unicode(ClassUnicode::new([ClassUnicodeRange::new(only, only)]))
                }
                (_, &[only]) => Class::Bytes(ClassBytes::new([ClassBytesRange::new(only, only)])),
                _ => return None,
            }
        }
        HirKind::Alternation(parts) => {
            let (mut characters, mut bytes) = (Vec::new(), Vec::new());
            for part in parts {
                match as_class(part)? {
                    Class::Unicode(class) => characters.extend_from_slice(class.ranges()),
                    Class::Bytes(class) => bytes.extend_from_slice(class.ranges()),
                }
            }
            let characters = ClassUnicode::new(characters);
            if bytes.is_empty() {
                return Some(Class::Unicode(characters));
            }
            bytes.extend_from_slice(characters.to_byte_class()?.ranges());
            Class::Bytes(ClassBytes::new(bytes))
        }
        _ => return None,
    };
    Some(match class {
        Class::Bytes(bytes) => bytes.to_unicode_class().map_or(Class::Bytes(bytes), Class::Unicode),
        Class::Unicode(_) => class,
    })
}
