//! `ignore(ascii_case)`: each ASCII letter matches in both cases, and nothing else is folded.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind,
};

/// The pattern with the other case of each letter added to its literals and classes.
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
        HirKind::Capture(group) => super::regroup(group, fold_ascii_case(&group.sub)),
        HirKind::Concat(parts) => Hir::concat(parts.iter().map(fold_ascii_case).collect()),
        HirKind::Alternation(parts) => {
            Hir::alternation(parts.iter().map(fold_ascii_case).collect())
        }
    }
}

/// Folds the parts of each class before they are negated or combined, as `(?i)` does. Folding
/// `[^x]` only afterwards would bring `x` back, because the class has `X`.
pub(super) fn fold_class_parts(ast: &mut Ast) {
    match ast {
        Ast::Repetition(repeat) => fold_class_parts(&mut repeat.ast),
        Ast::Group(group) => fold_class_parts(&mut group.ast),
        Ast::Alternation(alternation) => alternation.asts.iter_mut().for_each(fold_class_parts),
        Ast::Concat(concat) => concat.asts.iter_mut().for_each(fold_class_parts),
        Ast::ClassBracketed(class) => fold_set(&mut class.kind),
        Ast::ClassUnicode(class) => {
            let mut item = ClassSetItem::Unicode((**class).clone());
            fold_item(&mut item);
            *ast = Ast::class_bracketed(bracketed(ClassSet::Item(item)));
        }
        // Each of `\d`, `\s` and `\w` has both cases of a letter or neither.
        Ast::ClassPerl(_)
        | Ast::Empty(_)
        | Ast::Flags(_)
        | Ast::Literal(_)
        | Ast::Dot(_)
        | Ast::Assertion(_) => {}
    }
}

fn fold_set(set: &mut ClassSet) {
    match set {
        ClassSet::Item(item) => fold_item(item),
        ClassSet::BinaryOp(operation) => {
            fold_set(&mut operation.lhs);
            fold_set(&mut operation.rhs);
        }
    }
}

fn fold_item(item: &mut ClassSetItem) {
    let (is_negated, members) = match item {
        ClassSetItem::Empty(_) | ClassSetItem::Perl(_) => return,
        ClassSetItem::Bracketed(class) => return fold_set(&mut class.kind),
        ClassSetItem::Union(union) => return union.items.iter_mut().for_each(fold_item),
        ClassSetItem::Literal(literal) => (false, between(literal.c, literal.c)),
        ClassSetItem::Range(range) => (false, between(range.start.c, range.end.c)),
        ClassSetItem::Ascii(class) => (class.negated, named_members(item)),
        ClassSetItem::Unicode(class) => (class.is_negated(), named_members(item)),
    };
    let has = |letter: u8| {
        members.iter().any(|range| (range.start()..=range.end()).contains(&letter.into()))
    };
    let span = *item.span();
    let literal = |letter: u8| {
        let kind = ast::LiteralKind::Verbatim;
        ClassSetItem::Literal(ast::Literal { span, kind, c: letter.into() })
    };
    let split_pairs = (b'a'..=b'z').filter(|&small| has(small) != has(small.to_ascii_uppercase()));
    let letters = split_pairs.flat_map(|small| [small, small.to_ascii_uppercase()]);
    let mut letters = ast::ClassSetUnion { span, items: letters.map(literal).collect() };
    if letters.items.is_empty() {
        return;
    }
    let folded = if is_negated {
        ClassSet::BinaryOp(ast::ClassSetBinaryOp {
            span,
            kind: ast::ClassSetBinaryOpKind::Difference,
            lhs: Box::new(ClassSet::Item(item.clone())),
            rhs: Box::new(ClassSet::union(letters)),
        })
    } else {
        letters.items.push(item.clone());
        ClassSet::union(letters)
    };
    *item = ClassSetItem::Bracketed(Box::new(bracketed(folded)));
}

fn between(first: char, last: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(first, last)])
}

/// The members of a class such as `[:upper:]` or `\p{Lu}`. An unknown name has none, and is
/// reported when the whole pattern is translated.
fn named_members(item: &ClassSetItem) -> ClassUnicode {
    let alone = Ast::class_bracketed(bracketed(ClassSet::Item(item.clone())));
    match Translator::new().translate("", &alone).map(Hir::into_kind) {
        Ok(HirKind::Class(Class::Unicode(class))) => class,
        _ => ClassUnicode::empty(),
    }
}

fn bracketed(kind: ClassSet) -> ast::ClassBracketed {
    ast::ClassBracketed { span: *kind.span(), negated: false, kind }
}
