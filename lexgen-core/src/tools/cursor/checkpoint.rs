//! Taking the scanner back: to a checkpoint, or to the last token taken when the parser steers.

use core::sync::atomic::Ordering::Relaxed;

use super::history::{Mark, Moment};
use super::steers::Steers;
use super::versions::Version;
use super::{Cursor, Steerable};
use crate::scanner::Shared;
use crate::{Lexer, Span};

/// A position that a [`Cursor`] can go back to. [`Cursor::checkpoint`] makes one.
///
/// While it exists, the cursor keeps all its tokens, so drop it when you no longer need it.
#[derive(Clone, Debug)]
#[must_use = "pass it to `rewind`"]
pub struct Checkpoint {
    hold: Shared<()>,
    /// An index in the queue. It is valid as long as the cursor has this `epoch`.
    next: usize,
    epoch: u64,
    /// The extras after the furthest token that had been looked at.
    extras: Version,

    // If the parser steers, the kept tokens are dropped. The fields below are then enough to scan again from here.
    last: Span,
    /// `None` in a cursor over tokens of the user's own, which never scans again.
    mark: Option<Mark>,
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
        self.is_queuing.store(true, Relaxed);
        let (next, extras) = (self.queue.next, self.history.versions.live());
        let mark = self.steering.as_ref().map(|steering| (steering.mark_here)(self));
        let has_later_extras = Token::__COPY_EXTRAS.is_some()
            && mark.as_ref().is_some_and(|mark| mark.extras != extras);
        let looked_at = if has_later_extras {
            (self.queue.len() - next + usize::from(self.is_over)).max(1)
        } else {
            0
        };
        let (hold, epoch, steers) = (Shared::clone(&self.hold), self.epoch, self.steers.clone());
        Checkpoint {
            hold,
            next,
            epoch,
            extras,
            last: self.queue.last.clone(),
            mark,
            steers,
            looked_at,
        }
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
        self.expected.clear();
        if (checkpoint.epoch, checkpoint.extras) == (self.epoch, self.history.versions.live()) {
            self.queue.seek(checkpoint.next, checkpoint.last.clone());
        } else if let Some(steering) = &self.steering {
            (steering.scan_again)(self, checkpoint);
        }
    }

    /// The moment after the last token that was taken.
    #[inline(always)]
    pub(super) fn here(&self) -> Moment {
        Moment::end_of_previous(self.queue.next)
    }

    /// The offset in the source from which the text after the last token that was taken is scanned. After a
    /// token that `Indented` has added, that need not be the token's end.
    #[inline(always)]
    pub(super) fn position(&self) -> usize {
        match self.history.added_before(self.queue.next) {
            Some(_) => self.history.at(self.here()).state.position,
            None => self.queue.last.end,
        }
    }
}

impl<'s, Token: Lexer<'s>, Tokens: Steerable<'s, Token>> Cursor<'s, Token, Tokens> {
    /// Whether the scanner has the state after the last token that was taken. The history may then lack that state.
    #[inline(always)]
    pub(super) fn is_scanner_here(&self) -> bool {
        self.assert_can_steer();
        self.queue.front.is_none() && !self.history.has_mark_after(self.here())
    }

    #[inline(always)]
    #[track_caller]
    pub(super) fn assert_can_steer(&self) {
        assert!(
            self.steering.is_some(),
            "to steer `Indented`, make its cursor with `Indented::cursor`"
        );
    }

    #[inline]
    pub(super) fn mark_here(&self) -> Mark {
        let mut mark = self.history.at(self.here()).clone();
        if self.is_scanner_here() {
            self.tokens.scanner().copy_to(&mut mark.state);
            mark.extras = self.history.versions.live();
        }
        mark.state.position = self.position();
        mark
    }

    /// Goes to a checkpoint whose tokens are no longer kept.
    pub(super) fn scan_again_from(&mut self, checkpoint: &Checkpoint) {
        let Some(mark) = &checkpoint.mark else { return };
        self.catch_up();
        let now = self.history.restart(mark.clone());
        self.load(mark, &now);
        self.queue.restart(checkpoint.last.clone());
        self.drop_lookahead(Moment::FIRST);
        self.steers.clone_from(&checkpoint.steers);
        if let Some(ahead) = checkpoint.looked_at.checked_sub(1) {
            self.look(ahead);
        }
    }

    /// Takes the scanner back to `moment`, which lies before the next token, at `position`.
    #[inline(always)]
    pub(super) fn go_back(&mut self, moment: Moment, position: usize) {
        self.catch_up();
        if self.history.has_mark_after(moment) {
            self.undo_after(moment);
        }
        let scanner = self.tokens.scanner_mut();
        (scanner.start, scanner.end) = (position, position);
        self.drop_lookahead(moment);
    }

    #[inline(never)]
    fn undo_after(&mut self, moment: Moment) {
        if let Some(now) = self.history.drop_after(moment) {
            self.load(&self.history.last().clone(), &now);
        }
    }

    /// Puts the scanner into the state of `mark`. `now` must have its current state.
    #[inline]
    pub(super) fn load(&mut self, mark: &Mark, now: &Mark) {
        let scanner = self.tokens.scanner_mut();
        scanner.restore(&mark.state, &now.state);
        self.history.versions.load::<Token>(mark.extras, &mut scanner.extras);
    }

    /// Drops all that was scanned after `moment`. The history must already end there.
    #[inline(always)]
    pub(super) fn drop_lookahead(&mut self, moment: Moment) {
        Tokens::drop_lookahead(self);
        self.queue.drop_lookahead(moment.is_at_start());
        if self.tokens.scanner().failures.any() || !self.failures.is_empty() {
            self.start_queuing();
            self.failures.after_move(self.tokens.scanner_mut());
        }
        (self.epoch, self.is_over) = (self.epoch + 1, false);
    }
}
