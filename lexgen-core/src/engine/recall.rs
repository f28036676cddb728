//! Remembers what long lookaheads have found, so that they take linear time.
//!
//! With `a(?=a*!)`, each `a` of `aaaa…` would look to the end of the text. But the walk of one lookahead is soon
//! in the same state as that of the one before, and then has the same answer. So the record of failed scans
//! also holds states of lookaheads, each with its answer.

use super::failures::Answer;
use super::lookaround::{SHORT_LOOK, look_until};
use super::walk::Walk;
use super::{Failures, Grammar, Incomplete, Input, Slots};

/// The most bytes that a lookahead reads before it checks again whether its answer is known.
const MOST_BETWEEN_CHECKS: usize = 256;

/// The scanner's record may always stand this far ahead of its last match.
const NEAR: usize = 512;

/// What the lookaheads of one scan have found. A record can only be stepped forward, and the next token may start
/// far behind the place that this scan has got to. So the scan works on a copy.
pub(super) struct Recall<Words> {
    known: Option<Failures<Words>>,
    /// The most bytes that were read for one answer which the scanner's record lacks.
    cost: usize,
}

impl<Words: Slots<u64>> Recall<Words> {
    pub const NOTHING: Self = Self { known: None, cost: 0 };

    /// Whether the lookahead that has got as far as `first` matches.
    #[inline(never)]
    pub fn answer(
        &mut self,
        grammar: impl Grammar,
        input: Input<'_>,
        first: Walk,
        of_scanner: &Failures<Words>,
    ) -> Result<bool, Incomplete> {
        let (bytes, mut walk) = (input.bytes, first);
        let known = self.known.get_or_insert_with(|| of_scanner.clone());
        known.advance(grammar, bytes, first.position);
        known.fit_to(grammar, input);
        let mut ahead = known.clone();
        let answer = loop {
            if let Some(answer) = ahead.answer_of(grammar, bytes, walk) {
                break answer;
            }
            let read = walk.position - first.position;
            let limit = walk.position + read.clamp(SHORT_LOOK, MOST_BETWEEN_CHECKS);
            match look_until(grammar, input, &mut walk, limit) {
                Ok(Some(false)) => break Answer::NoMatch,
                Ok(Some(true)) => break Answer::Match,
                Err(Incomplete) => break Answer::Undecided,
                Ok(None) => {}
            }
        };
        known.record_answer(grammar, input, first, answer);
        self.cost = self.cost.max(walk.position - first.position);
        if answer == Answer::Undecided { Err(Incomplete) } else { Ok(answer == Answer::Match) }
    }

    /// Gives the scanner the new answers, if they are worth more than they cost. The next token starts at `end`
    /// or later, and each scan from there must walk up to the record before the record can stop it.
    #[inline]
    pub fn share(
        &mut self,
        grammar: impl Grammar,
        input: Input<'_>,
        end: usize,
        of_scanner: &mut Failures<Words>,
    ) {
        let Some(known) = self.known.as_ref().filter(|_| self.cost > 0) else { return };
        if known.position() <= end + NEAR.max(self.cost.isqrt()) {
            of_scanner.fit_to(grammar, input);
            of_scanner.merge(grammar, input.bytes, known.clone());
            self.cost = 0;
        }
    }
}
