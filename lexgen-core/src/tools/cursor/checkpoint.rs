//! Taking the scanner back: to a checkpoint, or to the last token taken when the parser steers.

use super::batch::Allowance;
use super::history::{Moment, State};
use super::steer::Steers;
use super::versions::Version;
use super::{Cursor, Steerable};
use crate::scanner::Shared;
use crate::scanner::saved_stack::SavedStack;
use crate::{Lexer, Span};

/// A position that a [`Cursor`] can go back to. [`Cursor::checkpoint`] makes one.
///
/// While it exists, the cursor keeps all its tokens, so drop it when you no longer need it.
#[derive(Clone, Debug)]
#[must_use = "pass it to `rewind`"]
pub struct Checkpoint {
    hold: Shared<()>,
    /// An index among the kept tokens. It is valid as long as the cursor has this `epoch`.
    next: usize,
    epoch: u64,
    /// The extras after the furthest token that had been looked at.
    extras: Version,

    // If the parser steers, the kept tokens are dropped. The fields below are then enough to scan again from here.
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
    /// Marks the current position, so that [`rewind`](Self::rewind) can return to it.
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

    /// Returns to the position of a checkpoint. The checkpoint can be used again afterwards.
    ///
    /// Any steering since the checkpoint is undone: the modes are restored, and the tokens are scanned
    /// again. The extras are restored only if the grammar says `restore_extras`.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(kind = Kind, skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")] #[lexer(name = "a name")] Name,
    ///     #[token(",")] Comma,
    ///     #[token(";")] End,
    /// }
    ///
    /// let mut cursor = Token::lexer("a;").cursor();
    /// let start = cursor.checkpoint();
    /// if !(cursor.eat(Kind::Name) && cursor.eat(Kind::Comma)) {
    ///     cursor.rewind(&start);
    /// }
    /// assert_eq!(cursor.peek_slice(), "a");
    /// ```
    ///
    /// # Panics
    ///
    /// If another cursor has made the checkpoint.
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

    /// The offset in the source just after the last token that was taken.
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

    /// Puts the scanner into `state`. If the scanner's current modes differ from the last ones in the
    /// history, the caller must pass them as `modes`.
    #[inline(always)]
    pub(super) fn load(&mut self, state: &State, modes: Option<&SavedStack>) {
        self.set_failures_aside();
        let scanner = self.tokens.scanner_mut();
        scanner.go_to(&state.place, modes.unwrap_or(&self.history.now().place.modes));
        self.history.versions.load::<Token>(state.extras, &mut scanner.extras);
    }

    /// Drops the tokens and the history after `moment`, and records `state` as the state at that moment.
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
