//! Saving and restoring a scanner. Only this module knows which of its fields make up its state.

use super::ending::{Ended, MOST_END_WORDS};
use super::saved_stack::SavedStack;
use super::stack::Modes;
use super::state::State;
use super::token_loop::may_have;
use super::{Progress, Scanner, Shared};
use crate::Lexer;
use crate::engine::Slots;

/// All that decides a scanner's next tokens, apart from its source and its extras.
///
/// The record of failed scans is no part of it. That record is a cache: it changes the time that a scan
/// takes, and never its result.
#[derive(Clone, Debug, Default)]
pub(crate) struct ScanState<Stack = SavedStack, Ends = SavedEnded> {
    /// Where the next scan starts.
    pub position: usize,
    pub modes: Stack,
    progress: Progress,
    ended: Ends,
}

/// A state that has the scanner's own field types, so that it can be moved from one scanner to the next. With
/// the default types, a state is instead cheap to copy, and has the same type for every grammar.
pub(crate) type LiveState<Kept> = ScanState<<Kept as State>::Modes, Ended<<Kept as State>::Ends>>;

impl ScanState {
    /// Whether two states differ in nothing but their positions.
    pub fn is_like(&self, other: &Self) -> bool {
        let Self { position: _, modes, progress, ended } = self;
        (modes, progress) == (&other.modes, &other.progress)
            && ended.is_like(other.ended.0.as_deref().unwrap_or(&Ended::NONE))
    }
}

impl<'s, Token: Lexer<'s>> Scanner<'s, Token> {
    #[inline]
    pub(crate) fn from_state(
        source: &'s Token::Source,
        ScanState { position, modes, progress, ended }: LiveState<Token::State>,
        extras: Token::Extras,
    ) -> Self {
        let (start, end) = (position, position);
        Self { start, end, modes, ended, progress, ..Self::with_extras(source, extras) }
    }

    #[inline]
    pub(crate) fn into_state(self) -> (LiveState<Token::State>, Token::Extras) {
        let Self { end: position, modes, progress, ended, extras, .. } = self;
        (ScanState { position, modes, progress, ended }, extras)
    }

    /// Saves the state for the first time.
    pub(crate) fn save(&mut self) -> ScanState {
        let mut saved: ScanState = ScanState::default();
        saved.modes.update(&self.modes, 0);
        self.save_to(&mut saved);
        saved
    }

    /// Whether more than the position has changed since `saved`, the state that was last saved or restored.
    #[inline(always)]
    pub(crate) fn has_changed_since(&self, saved: &ScanState) -> bool {
        self.modes.lowest_change().is_some()
            || may_have!(Token, |tables| tables.actions.eof.is_some())
                && self.progress != saved.progress
            || size_of_val(&self.ended) > 0 && !saved.ended.is_like(&self.ended)
    }

    /// Brings `saved`, the state that was last saved or restored, up to date. The time that this takes
    /// depends on what has changed, and not on the depth of the stack.
    #[inline(always)]
    pub(crate) fn save_to(&mut self, saved: &mut ScanState) {
        self.copy_to(saved);
        self.modes.note_saved();
    }

    /// As [`save_to`](Self::save_to), for a copy of the last saved state. The original still counts as the last.
    #[inline(always)]
    pub(crate) fn copy_to(&self, ScanState { position, modes, progress, ended }: &mut ScanState) {
        (*position, *progress) = (self.end, self.progress);
        if let Some(lowest) = self.modes.lowest_change() {
            modes.update(&self.modes, lowest);
        }
        if size_of_val(&self.ended) > 0 && !ended.is_like(&self.ended) {
            ended.0 = self.ended.any().then(|| Shared::new(self.ended.copy()));
        }
    }

    /// Puts the scanner into a saved state. `now` must be its current state, so that only the differences
    /// are written.
    #[inline]
    pub(crate) fn restore(&mut self, saved: &ScanState, now: &ScanState) {
        let ScanState { position, modes, progress, ended } = saved;
        (self.start, self.end, self.progress) = (*position, *position, *progress);
        modes.load(&mut self.modes, &now.modes);
        self.ended = ended.0.as_deref().map_or(Ended::NONE, Ended::copy);
    }
}

/// A copy of a record of the modes that have acted at the end. It uses the heap only if one has.
#[derive(Clone, Debug, Default)]
pub(crate) struct SavedEnded(Option<Shared<Ended<[u64; MOST_END_WORDS]>>>);

impl SavedEnded {
    #[inline(always)]
    fn is_like(&self, other: &Ended<impl Slots<u64>>) -> bool {
        self.0.as_deref().map_or(!other.any(), |own| own.is_like(other))
    }
}
