//! The capture groups of a scanner's current match.

use lexgen_tables::groups::GroupTables;

use crate::engine::{find_groups, group_span};
use crate::scanner::token_loop::input;
use crate::source::Contiguous;
use crate::{FieldError, Lexer, Scanner, Source, Span};

/// The groups of one match.
#[derive(Debug)]
pub struct Groups<'a, 's, Text: ?Sized> {
    tables: &'a GroupTables<'a>,
    registers: &'a [usize],
    source: &'s Text,
    /// The offset of the source in the input.
    base: usize,
}

/// One group that has matched.
#[derive(Debug)]
pub struct Group<Slice> {
    /// Its text.
    pub text: Slice,
    /// Where it lies in the input.
    pub span: Span,
}

impl<'a, 's, Text: Contiguous + ?Sized> Groups<'a, 's, Text> {
    /// Finds the groups of the match from `start` to the scanner's end. If that needs text that has not arrived,
    /// it asks for more and returns `None`.
    #[inline(always)]
    pub fn find<Token: Lexer<'s, Source = Text>>(
        scanner: &mut Scanner<'s, Token>,
        start: usize,
        tables: &'a GroupTables<'a>,
        registers: &'a mut [usize],
    ) -> Option<Self> {
        let matched = (input(scanner), start..scanner.end);
        if find_groups(Token::__grammar(&scanner.extras), tables, matched, registers).is_none() {
            scanner.need_more();
            return None;
        }
        Some(Self { tables, registers, source: scanner.source, base: scanner.base() })
    }

    /// The group with this index, counting only the groups that the rule reads.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<Group<<Text as Source>::Slice<'s>>> {
        let span = group_span(self.tables.places[index], self.registers)?;
        let in_input = span.start.wrapping_add(self.base)..span.end.wrapping_add(self.base);
        Some(Group { text: self.source.slice(span)?, span: in_input })
    }

    /// The bytes of the group with this index.
    pub fn bytes(&self, index: usize) -> Option<&'s [u8]> {
        Contiguous::bytes(self.source).get(group_span(self.tables.places[index], self.registers)?)
    }
}

impl<Slice> Group<Slice> {
    /// The error for the field that this group was to fill.
    #[inline]
    pub fn error<Cause>(self, field: &'static str, cause: Cause) -> FieldError<Cause> {
        FieldError { field, span: self.span, cause }
    }
}
