//! Items that only generated code uses. These are free functions, so that they cannot shadow the methods
//! of users' extension traits.

mod field;
mod groups;
mod guess;
mod lend;
mod outcome;
mod probe;

pub use field::{AnyField, FailsPlainly, FailsWithCause, FailsWithField, Field, Unfit, failing};
pub use groups::{Group, Groups};
pub use guess::guess;
pub use lend::{BorrowsNothing, Lend};
pub use outcome::{SkipOutput, VariantOutput, call, with_field};
pub use probe::{any_value, probe, reads_of};

use crate::source::Contiguous;
use crate::{Lexer, Scanner};

/// The bytes of the scanner's current match.
#[inline]
pub fn matched_bytes<'s, Token: Lexer<'s, Source: Contiguous>>(
    scanner: &Scanner<'s, Token>,
) -> &'s [u8] {
    &Contiguous::bytes(scanner.source)[scanner.start..scanner.end]
}

/// The name of the literal that is `text`, or else `other`. A literal may ignore case, so one that differs only in
/// that is the second choice.
pub fn name_for(
    text: &[u8],
    literals: &[(&[u8], &'static str)],
    other: &'static str,
) -> &'static str {
    let exact = literals.iter().find(|(literal, _)| *literal == text);
    let alike = || literals.iter().find(|(literal, _)| literal.eq_ignore_ascii_case(text));
    exact.or_else(alike).map_or(other, |&(_, name)| name)
}

/// Generated code calls this after a `match` whose arms differ only in a constant. The compiler turns such a
/// match into a look-up table only if its arms join in a block of their own, and this call forces that block.
/// Otherwise the match becomes a jump, which is often mispredicted.
#[inline(always)]
pub fn keep_apart() {
    core::hint::black_box(());
}
