//! Going back: to a checkpoint, or to the cursor's own place for a steer.

use super::batch::Allowance;
use super::history::{Moment, State};
use super::steer::Steers;
use super::versions::Version;
use super::{Cursor, Steerable};
use crate::scanner::Shared;
use crate::scanner::saved_stack::SavedStack;
use crate::{Lexer, Span};

/// A place that a [`Cursor`] can go back to. [`Cursor::checkpoint`] makes one.
#[derive(Clone, Debug)]
#[must_use = "pass it to `rewind`"]
pub struct Checkpoint {
    hold: Shared<()>,
    /// An index among the kept tokens. It is valid as long as the cursor has this `epoch`.
    next: usize,
    epoch: u64,
    /// The extras after the furthest token that had been looked at.
    extras: Version,

    // The other fields are all that it takes to scan again from here.
    last: Span,
    /// `None` in a cursor over tokens of the user's own, which never scans again.
    state: Option<State>,
    steers: Steers,
    /// How many tokens must be looked at again, for the extras to be as they were.
    looked_at: usize,
}

impl<'s, Token: Lexer<'s>, Tokens> Cursor<'s, Token, Tokens>
where
    Tokens: Iterator<Item = (Result<Token, Token::Error>, Span)>,
{
    /// Marks this place, for [`rewind`](Self::rewind).
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// # #[derive(Lexer, PartialEq)]
    /// # enum Token { #[token("a")] A, #[token("b")] B }
    /// let mut cursor = Token::lexer("aab").cursor();
    /// let start = cursor.checkpoint();
    /// while cursor.eat(Token::A) {}
    /// cursor.rewind(&start);
    /// assert_eq!(cursor.peek_span(), 0..1);
    /// ```
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint {
        let (next, extras) = (self.kept.next, self.history.versions.live());
        let state = (!self.history.is_empty()).then(|| self.state_here());
        let looked_at = match &state {
            Some(state) if state.extras != extras => {
                let (furthest, _) = self.history.last();
                furthest.tokens_looked_at() - next
            }
            _ => 0,
        };
        let (hold, epoch, steers) = (Shared::clone(&self.hold), self.epoch, self.steers.clone());
        let last = self.kept.span_before(next);
        Checkpoint { hold, next, epoch, extras, last, state, steers, looked_at }
    }

    /// Goes to the place of a checkpoint, which may be used again. If the parser has steered since
    /// then, that is undone: the modes are as they were, and the tokens are scanned again. With
    /// `restore_extras`, the extras are put back too.
    ///
    /// See the example of [`checkpoint`](Self::checkpoint).
    ///
    /// # Panics
    ///
    /// If it is the checkpoint of another cursor.
    #[inline]
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: &Checkpoint) {
        assert!(Shared::ptr_eq(&self.hold, &checkpoint.hold), "the checkpoint is another cursor's");
        self.tried.clear();
        if (checkpoint.epoch, checkpoint.extras) == (self.epoch, self.history.versions.live()) {
            self.kept.next = checkpoint.next;
        } else {
            (self.scan_again)(self, checkpoint);
        }
    }

    /// The moment after the last token that was taken.
    #[inline]
    pub(super) fn here(&self) -> Moment {
        Moment::end_of_previous(self.kept.next)
    }

    #[inline]
    pub(super) fn state_here(&self) -> State {
        self.history.state_at(self.here(), self.kept.span_before(self.kept.next).end)
    }

    /// Where in the source the text after the last token that was taken starts.
    pub(super) fn position(&self) -> usize {
        match self.history.mark_at(self.here()) {
            Some((moment, state)) if *moment == self.here() => state.place.position,
            _ => self.kept.span_before(self.kept.next).end,
        }
    }
}

impl<'s, Token: Lexer<'s>, Tokens: Steerable<'s, Token>> Cursor<'s, Token, Tokens> {
    /// Goes to a checkpoint whose tokens are no longer kept.
    pub(super) fn scan_again_from(&mut self, checkpoint: &Checkpoint) {
        let Some(state) = &checkpoint.state else { return };
        self.kept.restart(checkpoint.last.clone());
        self.go_back(self.here(), state.clone());
        self.steers = checkpoint.steers.clone();
        if let Some(ahead) = checkpoint.looked_at.checked_sub(1) {
            self.look(ahead);
        }
    }

    /// Takes the scanner back to `moment`, which lies just before the next token, and gives it `state`.
    #[inline]
    pub(super) fn go_back(&mut self, moment: Moment, state: State) {
        self.load(&state, None);
        self.drop_lookahead(moment, state);
    }

    /// Gives the scanner a state. `modes` are its present ones, if those are not the history's last.
    #[inline(always)]
    pub(super) fn load(&mut self, state: &State, modes: Option<&SavedStack>) {
        self.set_failures_aside();
        let scanner = self.tokens.scanner_mut();
        scanner.go_to(&state.place, modes.unwrap_or(&self.history.now().place.modes));
        self.history.versions.load::<Token>(state.extras, &mut scanner.extras);
    }

    /// Forgets all that came after `moment`, and makes `state` the last that the history has.
    #[inline(always)]
    pub(super) fn drop_lookahead(&mut self, moment: Moment, state: State) {
        if let (Some(layout), Some(saved)) = (self.tokens.layout_mut(), &state.layout) {
            layout.clone_from(saved);
        }
        self.kept.drop_lookahead(moment.is_at_start());
        (self.allowance, self.waiting) = (Allowance::after_steer(state.place.position), None);
        self.history.replace_from(moment, state);
        (self.epoch, self.is_over) = (self.epoch + 1, false);
    }
}
