//! A scanner's whole state, apart from its source and its extras.

use alloc::vec::Vec;

use super::ending::{Ended, MOST_END_WORDS};
use super::saved_stack::SavedStack;
use super::state::State;
use super::{Progress, Scanner, Shared};
use crate::Lexer;
use crate::engine::{Failures, Slots};

/// A scanner that is restored from a place yields the same tokens as the scanner that the place was saved from.
///
/// A fallback changes the mode without moving `position`, so only `modes` shows whether it has happened.
#[derive(Clone, Debug, Default)]
pub(crate) struct Place<Stack, Record, Ends> {
    /// Where the next scan starts.
    pub position: usize,
    pub modes: Stack,
    pub failures: Record,
    pub progress: Progress,
    pub ended: Ends,
}

/// A place that has the scanner's own field types. A feed moves it from each batch's scanner to the next.
pub(crate) type LivePlace<Kept> =
    Place<<Kept as State>::Modes, Failures<<Kept as State>::Words>, Ended<<Kept as State>::Ends>>;

/// A place that is cheap to copy, and whose type is the same for every grammar.
pub(crate) type SavedPlace = Place<SavedStack, SavedFailures, SavedEnded>;

impl<'s, Token: Lexer<'s>> Scanner<'s, Token> {
    #[inline]
    pub(crate) fn at(
        source: &'s Token::Source,
        Place { position, modes, failures, progress, ended }: LivePlace<Token::State>,
        extras: Token::Extras,
    ) -> Self {
        let (start, end) = (position, position);
        Self { start, end, modes, failures, ended, progress, ..Self::with_extras(source, extras) }
    }

    #[inline]
    pub(crate) fn into_place(self) -> (LivePlace<Token::State>, Token::Extras) {
        let Self { end: position, modes, failures, progress, ended, extras, .. } = self;
        (Place { position, modes, failures, progress, ended }, extras)
    }

    /// Restores a saved place. `now` must equal the scanner's current modes, so that only the
    /// differences are written.
    #[inline]
    pub(crate) fn go_to(&mut self, place: &SavedPlace, now: &SavedStack) {
        (self.start, self.end, self.progress) = (place.position, place.position, place.progress);
        place.modes.load(&mut self.modes, now);
        self.failures = place.failures.to_live();
        self.ended = place.ended.0.as_deref().map_or(Ended::NONE, Ended::copy);
    }
}

/// A copy of a record of the modes that have acted at the end. It uses the heap only if one has.
#[derive(Clone, Debug, Default)]
pub(crate) struct SavedEnded(Option<Shared<Ended<[u64; MOST_END_WORDS]>>>);

impl SavedEnded {
    #[inline(always)]
    pub fn of(live: &Ended<impl Slots<u64>>) -> Self {
        Self(live.any().then(|| Shared::new(live.copy())))
    }
}

/// A copy of a record of failed scans. It uses the heap only if a scan has failed.
#[derive(Clone, Debug, Default)]
pub(crate) struct SavedFailures(Option<Shared<Failures<Vec<u64>>>>);

impl SavedFailures {
    #[inline]
    pub fn of(live: &Failures<impl Slots<u64>>) -> Self {
        Self(live.any().then(|| Shared::new(live.copy())))
    }

    /// The position in the source that the record is valid for, if any scan has failed.
    #[inline]
    pub fn position(&self) -> Option<usize> {
        self.0.as_ref().map(|failures| failures.position())
    }

    #[inline]
    pub fn to_live<Words: Slots<u64>>(&self) -> Failures<Words> {
        self.0.as_deref().map_or(Failures::NONE, Failures::copy)
    }
}
