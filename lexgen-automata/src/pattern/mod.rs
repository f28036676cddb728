//! From a pattern's text to its syntax tree.

mod alternatives;
mod ascii_case;
mod byte_loops;
mod lookaround;
mod references;
mod tree;

use std::convert::Infallible;
use std::ops::Range;

use regex_syntax::ast::{self, Ast, ClassSetItem};
pub use regex_syntax::escape;
use regex_syntax::hir::Capture;
pub use regex_syntax::hir::Hir;
use regex_syntax::hir::translate::TranslatorBuilder;

use crate::{Limit, Limits};
pub(crate) use alternatives::join_characters;
pub use ascii_case::fold_ascii_case;
pub use byte_loops::loop_over_bytes;
pub use lookaround::placeholder;
pub(crate) use lookaround::{has_placeholder, renumber_placeholders, take_assertions};
pub use references::{Reference, references};
pub(crate) use tree::{as_class, word_class};
pub use tree::{default_priority, ends_lazily, has_lazy_repeat, priority_by_bytes};

/// The flags that a pattern starts with.
#[derive(Clone, Copy, Debug)]
#[allow(clippy::struct_excessive_bools)]
pub struct Flags {
    /// `(?u)`: classes hold characters, not bytes.
    pub unicode: bool,
    /// `(?i)`
    pub ignore_case: bool,
    /// Prepares the classes for [`fold_ascii_case`], so that `[^x]` has neither `x` nor `X`.
    pub ascii_case_in_classes: bool,
    /// The pattern is a condition, such as `followed_by`, and so can have no lookaround of its own.
    pub is_condition: bool,
}

impl Default for Flags {
    fn default() -> Self {
        Self {
            unicode: true,
            ignore_case: false,
            ascii_case_in_classes: false,
            is_condition: false,
        }
    }
}

/// Why a text is not a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PatternError {
    /// It is not a regex.
    Syntax {
        /// What is wrong.
        message: String,
        /// The bytes of the text at fault.
        at: Range<usize>,
    },
    /// It is too long or too deep.
    Limit(Limit),
}

/// Parses a regex.
///
/// # Errors
///
/// If the text is no regex, or passes a limit.
pub fn parse(text: &str, flags: Flags, limits: Limits) -> Result<Hir, PatternError> {
    let mut ast = parse_ast(text, limits)?;
    if charged_size(text, &ast, flags) > limits.pattern_size {
        return Err(PatternError::Limit(Limit::PatternSize));
    }
    if flags.ascii_case_in_classes {
        ascii_case::fold_class_parts(&mut ast);
    }
    let hir = TranslatorBuilder::new()
        .utf8(false)
        .unicode(flags.unicode)
        .case_insensitive(flags.ignore_case)
        .build()
        .translate(text, &ast)
        .map_err(|error| syntax_error(error.kind(), error.span()))?;
    if hir.properties().explicit_captures_len() > 0 {
        lookaround::check(&ast, &hir, flags.is_condition)?;
    }
    Ok(hir)
}

/// What a regex counts towards [`Limits::pattern_size`]. This is quick, even where [`parse`] is not.
pub fn size(text: &str, flags: Flags, limits: Limits) -> usize {
    parse_ast(text, limits).map_or(text.len(), |ast| charged_size(text, &ast, flags))
}

fn charged_size(text: &str, ast: &Ast, flags: Flags) -> usize {
    let Ok(charge) = ast::visit(ast, ClassCharge::new(flags));
    text.len().saturating_add(charge)
}

/// A group with new contents. One without a name is never read, so it goes.
pub(crate) fn regroup(group: &Capture, contents: Hir) -> Hir {
    match &group.name {
        Some(name) => Hir::capture(Capture {
            index: group.index,
            name: Some(name.clone()),
            sub: Box::new(contents),
        }),
        None => contents,
    }
}

/// The parser stops at each lookaround, and starts again once that is disguised as a group. It may read
/// this many times the limit on a pattern's size.
const MOST_READINGS: usize = 4;

fn parse_ast(text: &str, limits: Limits) -> Result<Ast, PatternError> {
    let mut parser = ast::parse::ParserBuilder::new();
    parser.nest_limit(u32::try_from(limits.nesting).unwrap_or(u32::MAX));
    let (mut plain, mut openings, mut read) = (text.to_owned(), Vec::new(), 0);
    while text.len().max(read / MOST_READINGS) <= limits.pattern_size {
        let error = match parser.build().parse(&plain) {
            Ok(ast) if openings.is_empty() => return Ok(ast),
            Ok(mut ast) => {
                lookaround::name_groups(&mut ast, &openings);
                return Ok(ast);
            }
            Err(error) => error,
        };
        let at = error.span().start.offset..error.span().end.offset;
        read += at.end;
        let opening = match error.kind() {
            ast::ErrorKind::NestLimitExceeded(_) => {
                return Err(PatternError::Limit(Limit::Nesting));
            }
            ast::ErrorKind::UnsupportedLookAround => lookaround::Opening::disguise(&mut plain, at),
            _ => None,
        };
        openings.push(opening.ok_or_else(|| syntax_error(error.kind(), error.span()))?);
    }
    Err(PatternError::Limit(Limit::PatternSize))
}

fn syntax_error(kind: &impl ToString, span: &ast::Span) -> PatternError {
    PatternError::Syntax { message: kind.to_string(), at: span.start.offset..span.end.offset }
}

/// Sums what big classes add to a pattern's size. `\w` is two bytes of text but 800 ranges, and
/// folding the case of a class visits each of its characters.
struct ClassCharge {
    total: usize,
    /// The total before the outermost `[…]` that is being visited.
    before_class: usize,
    ignore_case: bool,
}

impl ClassCharge {
    const NAMED_CLASS: usize = 128;
    const FOLDED_CLASS: usize = 2048;
    /// Folding this many characters of a range counts as one byte.
    const FOLDED_PER_BYTE: usize = 16;

    fn new(flags: Flags) -> Self {
        Self { total: 0, before_class: 0, ignore_case: flags.ignore_case }
    }

    fn add_big_class(&mut self) {
        self.total += if self.ignore_case { Self::FOLDED_CLASS } else { Self::NAMED_CLASS };
    }

    /// Each inner `[…]` and each operator folds again all that the class holds so far.
    fn fold_again(&mut self) {
        if self.ignore_case {
            self.total += (self.total - self.before_class).min(Self::FOLDED_CLASS);
        }
    }

    fn note_flags(&mut self, flags: Option<&ast::Flags>) {
        let state = flags.and_then(|flags| flags.flag_state(ast::Flag::CaseInsensitive));
        self.ignore_case |= state == Some(true);
    }
}

impl ast::Visitor for ClassCharge {
    type Output = usize;
    type Err = Infallible;

    fn finish(self) -> Result<usize, Infallible> {
        Ok(self.total)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        match ast {
            Ast::ClassUnicode(_) => self.add_big_class(),
            Ast::ClassPerl(_) => self.total += Self::NAMED_CLASS,
            Ast::ClassBracketed(_) => self.before_class = self.total,
            Ast::Flags(set) => self.note_flags(Some(&set.flags)),
            Ast::Group(group) => self.note_flags(group.flags()),
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        let big = match item {
            ClassSetItem::Unicode(_) | ClassSetItem::Perl(_) => true,
            ClassSetItem::Range(range) => range.end.c as u32 - range.start.c as u32 > 0x1000,
            ClassSetItem::Bracketed(class) => class.negated,
            ClassSetItem::Ascii(class) => class.negated,
            _ => false,
        };
        if big {
            self.add_big_class();
        } else if let (ClassSetItem::Range(range), true) = (item, self.ignore_case) {
            let beyond_ascii =
                (range.end.c as usize).saturating_sub((range.start.c as usize).max(0x80));
            self.total += beyond_ascii / Self::FOLDED_PER_BYTE;
        }
        Ok(())
    }

    fn visit_class_set_item_post(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        if matches!(item, ClassSetItem::Bracketed(_)) {
            self.fold_again();
        }
        Ok(())
    }

    fn visit_class_set_binary_op_post(
        &mut self,
        _: &ast::ClassSetBinaryOp,
    ) -> Result<(), Infallible> {
        self.fold_again();
        Ok(())
    }
}
