//! The states that a scanner had between the kept tokens, so that a cursor can take it back to one.

use alloc::vec::Vec;

use super::versions::{Version, Versions};
use crate::indent::layout::{Added, Layout};
use crate::scanner::place::{SavedEnded, SavedFailures, SavedPlace};
use crate::scanner::stack::Modes;
use crate::scanner::{Progress, Shared};
use crate::{Lexer, Scanner};

/// A point that a parser can steer from. Each token has two: before the skips, trivia and fallbacks
/// that lead up to it, and after them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Moment(usize);

impl Moment {
    /// `index` is the token's index in the buffer of kept tokens.
    #[inline(always)]
    pub fn new(index: usize, is_at_start: bool) -> Self {
        Self(2 * index + usize::from(is_at_start))
    }

    #[inline(always)]
    pub fn end_of_previous(index: usize) -> Self {
        Self::new(index, false)
    }

    #[inline(always)]
    pub fn start_of(index: usize) -> Self {
        Self::new(index, true)
    }

    #[inline(always)]
    pub fn is_at_start(self) -> bool {
        self.0 % 2 == 1
    }

    /// How many tokens a parser must have looked at, for the scanner to get here.
    pub fn tokens_looked_at(self) -> usize {
        self.0.div_ceil(2)
    }
}

/// Everything that is needed to scan on from a moment.
#[derive(Clone, Debug, Default)]
pub(super) struct State {
    pub place: SavedPlace,
    pub extras: Version,
    /// Only a cursor over `Indented` has a layout.
    pub layout: Option<Shared<Layout>>,
}

pub(super) struct History<Extras> {
    /// A mark for each moment at which something besides the position changed, in order. The last mark has
    /// the scanner's current state. A cursor over the user's own tokens has no marks.
    marks: Vec<(Moment, State)>,
    pub versions: Versions<Extras>,
}

impl<Extras> History<Extras> {
    pub const EMPTY: Self = Self { marks: Vec::new(), versions: Versions::NONE };

    #[inline]
    #[track_caller]
    pub fn last(&self) -> &(Moment, State) {
        self.marks.last().expect(NO_SCANNER)
    }

    #[inline]
    pub fn now(&self) -> &State {
        &self.last().1
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.marks.is_empty()
    }

    /// How many marks were made up to `moment`.
    #[inline]
    fn count_until(&self, moment: Moment) -> usize {
        self.marks.partition_point(|&(marked, _)| marked <= moment)
    }

    /// The mark that is in force at `moment`.
    #[inline]
    pub fn mark_at(&self, moment: Moment) -> Option<&(Moment, State)> {
        self.marks[..self.count_until(moment)].last()
    }

    /// The state at `moment`. The caller passes the `position` that the tokens' spans imply. If the moment is
    /// the end of a token and has a mark of its own, the mark's position is used instead.
    #[inline]
    pub fn state_at(&self, moment: Moment, position: usize) -> State {
        let (marked, mut state) = self.mark_at(moment).expect(NO_SCANNER).clone();
        if marked != moment || moment.is_at_start() {
            state.place.position = position;
        }
        state
    }

    /// If `Indented` has added the token at `index - 1`, returns what sort of token that is.
    #[inline]
    pub fn added_before(&self, index: usize) -> Option<Added> {
        self.marks.first()?.1.layout.as_ref()?;
        self.mark_at(Moment::end_of_previous(index))?.1.layout.as_ref()?.last_added
    }

    /// Forgets the marks from `moment` on, and puts `state` there.
    #[inline(always)]
    pub fn replace_from(&mut self, moment: Moment, state: State) {
        while self.marks.last().is_some_and(|&(marked, _)| marked >= moment) {
            self.marks.pop();
        }
        self.marks.push((moment, state));
    }

    /// Returns the state for `moment`, for the caller to change. If that moment has no mark yet, the
    /// last mark is copied.
    #[inline(always)]
    fn mark(&mut self, moment: Moment, position: usize) -> &mut State {
        if self.last().0 < moment {
            self.marks.extend_from_within(self.marks.len() - 1..);
        }
        let (marked, state) = self.marks.last_mut().expect(NO_SCANNER);
        *marked = moment.max(*marked);
        state.place.position = position;
        state
    }

    /// Notes what has changed in the scanner since the last mark, if anything has.
    #[inline(always)]
    pub fn record<'s, Token: Lexer<'s, Extras = Extras>>(
        &mut self,
        moment: Moment,
        scanner: &mut Scanner<'s, Token>,
    ) {
        let (lowest_change, extras) = (scanner.modes.take_lowest_change(), self.versions.live());
        if lowest_change.is_some()
            || Token::__COPY_EXTRAS.is_some()
            || scanner.progress == Progress::Finished
            || scanner.ended.any()
        {
            let state = self.mark(moment, scanner.end);
            (state.place.progress, state.extras) = (scanner.progress, extras);
            if size_of_val(&scanner.ended) > 0 {
                state.place.ended = SavedEnded::of(&scanner.ended);
            }
            lowest_change.inspect(|&lowest| state.place.modes.update(&scanner.modes, lowest));
        }
    }

    pub fn record_failures(&mut self, moment: Moment, position: usize, failures: SavedFailures) {
        self.mark(moment, position).place.failures = failures;
    }

    #[inline]
    pub fn record_layout(&mut self, moment: Moment, position: usize, layout: &Layout) {
        if self.now().layout.as_deref() != Some(layout) {
            self.mark(moment, position).layout = Some(Shared::new(layout.clone()));
        }
    }

    /// Renumbers the marks after the first `taken` tokens are dropped. The last dropped token ends at `position`.
    #[inline]
    pub fn drop_taken(&mut self, taken: usize, position: usize) {
        let first = Moment::end_of_previous(taken);
        let Some(outdated) = self.count_until(first).checked_sub(1) else { return };
        if outdated > 0 {
            self.marks.drain(..outdated);
        }
        if let Some((marked, state)) = self.marks.first_mut().filter(|(marked, _)| *marked != first)
        {
            (*marked, state.place.position) = (first, position);
        }
        self.marks.iter_mut().for_each(|(marked, _)| marked.0 -= first.0);
    }

    /// Drops the copies of the extras that no mark refers to. Checkpoints refer to copies too, so this must not
    /// be called while a checkpoint exists.
    #[inline]
    pub fn drop_unused_extras(&mut self) {
        self.versions.retain(self.marks.iter().map(|(_, state)| state.extras));
    }
}

/// Under `forbid_unsafe`, `Cursor::new` cannot tell a scanner from any other iterator.
const NO_SCANNER: &str = "to steer a scanner, make its cursor with `Scanner::cursor`";
