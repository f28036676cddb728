//! Remembers failed scans for a scanner that can go back.
//!
//! A scan that has failed will fail again, whatever the parser does. But the scanner's own record of such scans
//! is valid for one position, and can only be stepped forward. If going back lost it, a parser that steers at
//! each of many unclosed comments would read from each of them to the end of the source.

use alloc::collections::VecDeque;

use crate::engine::{Failures, Slots};
use crate::scanner::state::State;
use crate::scanner::token_loop::input;
use crate::{Lexer, Scanner};

/// The cache has at most one record for each stretch of this many bytes.
const STRETCH: usize = 64;

/// The records that the scanner has had, in the order of the text.
///
/// The scanner is given the records up to the end of the stretch after its own. A record that stands a little
/// ahead still stops a scan, once that scan gets there.
pub(super) struct FailureCache<Words> {
    records: VecDeque<Failures<Words>>,
    /// The scanner's record has all that the records of the stretches before this one have.
    merged_until: usize,
}

fn stretch_of(record: &Failures<impl Slots<u64>>) -> usize {
    record.position() / STRETCH
}

impl<Words: Slots<u64>> FailureCache<Words> {
    pub const EMPTY: Self = Self { records: VecDeque::new(), merged_until: 0 };

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        size_of::<Words>() == 0 || self.records.is_empty()
    }

    /// How many records lie before a stretch.
    fn count_before(&self, stretch: usize) -> usize {
        self.records.partition_point(|record| stretch_of(record) < stretch)
    }

    /// Gives the scanner what is known about the text just ahead of it, and keeps a copy of its record.
    #[cold]
    pub fn before_scan<'s, Token>(&mut self, scanner: &mut Scanner<'s, Token>)
    where
        Token: Lexer<'s, State: State<Words = Words>>,
    {
        let (grammar, bytes) = (Token::__grammar(&scanner.extras), input(scanner).bytes);
        let until = self.merged_until.max(scanner.end / STRETCH + 2);
        for record in
            self.records.range(self.count_before(self.merged_until)..self.count_before(until))
        {
            scanner.failures.merge(grammar, bytes, record.clone());
        }
        self.merged_until = until;
        scanner.failures.advance(grammar, bytes, scanner.end + 1);
        self.store(scanner, scanner.failures.clone());
    }

    /// Must be called when the scanner has been moved. Its record may now stand far ahead, so it starts again
    /// from the last record that is near enough.
    #[cold]
    pub fn after_move<'s, Token>(&mut self, scanner: &mut Scanner<'s, Token>)
    where
        Token: Lexer<'s, State: State<Words = Words>>,
    {
        let record = core::mem::take(&mut scanner.failures);
        self.store(scanner, record);
        let last = self.count_before(scanner.end / STRETCH + 2).checked_sub(1);
        self.merged_until = last.map_or(0, |last| stretch_of(&self.records[last]));
    }

    fn store<'s, Token: Lexer<'s>>(
        &mut self,
        scanner: &Scanner<'s, Token>,
        mut record: Failures<Words>,
    ) {
        let (stretch, index) = (stretch_of(&record), self.count_before(stretch_of(&record)));
        if record.any() && self.records.get(index).is_some_and(|known| stretch_of(known) == stretch)
        {
            let known = self.records.remove(index).unwrap_or_default();
            record.merge(Token::__grammar(&scanner.extras), input(scanner).bytes, known);
        }
        if record.any() {
            self.records.insert(index, record);
        }
    }

    /// Drops the records that a scanner needs only if it goes back further than `position`. `has_failures`
    /// tells whether its own record has any.
    pub fn forget_before(&mut self, position: usize, has_failures: bool) {
        let passed = self.count_before((position / STRETCH).min(self.merged_until));
        self.records.drain(..passed.saturating_sub(has_failures.into()));
    }
}
