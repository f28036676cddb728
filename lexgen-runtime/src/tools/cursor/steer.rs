//! What only a cursor over a scanner can do: tell the scanner's state, and steer it.

use lexgen_tables::Move;

use super::history::Moment;
use super::kept::Kept;
use super::step::{steered_step, step};
use super::{Checkpoint, Cursor};
use crate::scanner::Progress;
use crate::scanner::modes::ModeEnum;
use crate::scanner::stack::Modes;
use crate::tools::mode_stack::Levels;
use crate::{Lexer, Modal, ModeStack, Scanner, Source};

/// How one token is scanned unlike the others.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Steer {
    pub mode: Option<u8>,
    /// The scan sees only this many bytes.
    pub length: Option<usize>,
}

impl<'s, Token: Lexer<'s>> Scanner<'s, Token> {
    /// A [`Cursor`] at the next token.
    ///
    /// See the example of [`Cursor`].
    pub fn cursor(self) -> Cursor<'s, Token> {
        let (source, base, last) = (self.source, self.base(), self.span());
        let mut cursor = Cursor::with_fill(source, base, last, self.spanned(), step);
        cursor.kept = Kept::new(cursor.span(), cursor.tokens.progress == Progress::Finished);
        cursor.return_to = Some(Cursor::scan_again_from);
        cursor.note_modes(Moment::end_of_token(cursor.tokens.end));
        cursor
    }
}

impl<'s, Token: Lexer<'s>> Cursor<'s, Token> {
    /// The callbacks' state, after the furthest token that has been looked at. A rewind leaves it.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(extras = u32)]
    /// enum Token {
    ///     #[token("a", |s| s.extras += 1)] A,
    /// }
    ///
    /// let mut cursor = Token::lexer("aaa").cursor();
    /// *cursor.extras_mut() = 10;
    /// cursor.peek_nth(1);
    /// assert_eq!(*cursor.extras(), 12);
    /// ```
    pub fn extras(&self) -> &Token::Extras {
        &self.tokens.extras
    }

    /// As [`extras`](Self::extras). A change does not reach tokens that have been looked at.
    ///
    /// See the example of [`extras`](Self::extras).
    pub fn extras_mut(&mut self) -> &mut Token::Extras {
        &mut self.tokens.extras
    }

    /// Cuts the next token after `bytes` bytes, as `>>` must be cut to close two generics. The first
    /// part becomes the next token, and what follows it is scanned anew.
    ///
    /// Returns `false`, and leaves the token whole, unless the first part is a token by itself.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(kind = Kind)]
    /// enum Token {
    ///     #[token(">")] Greater,
    ///     #[token(">=")] AtLeast,
    ///     #[token(">>=")] ShiftAssign,
    /// }
    ///
    /// let mut cursor = Token::lexer(">>=").cursor();
    /// assert!(!cursor.split(2) && cursor.split(1));
    /// assert!(cursor.eat(Kind::Greater) && cursor.eat(Kind::AtLeast));
    /// ```
    pub fn split(&mut self, bytes: usize) -> bool {
        let whole = self.peek_span();
        let earlier = self.steered.filter(|&(start, _)| start == whole.start).unwrap_or_default().1;
        let end = whole.start.wrapping_add(bytes);
        if !(1..whole.len()).contains(&bytes)
            || !self.source.is_boundary(end.wrapping_sub(self.base))
        {
            return false;
        }
        self.scan_next_again(whole.start, Steer { length: Some(bytes), ..earlier });
        let is_token = matches!(self.look(0), Some((Ok(_), span)) if *span == (whole.start..end));
        if !is_token {
            self.scan_next_again(whole.start, earlier);
        }
        is_token
    }

    /// Scans the next token, which starts at this offset in the input, in another way.
    fn scan_next_again(&mut self, start: usize, steer: Steer) {
        let moment = Moment::start_of_token(start.wrapping_sub(self.base));
        // The end of the source is the same in every mode.
        if moment.position < self.source.len() {
            self.kept.drop_lookahead(true);
            self.go_back(moment, &self.modes_at(moment), false);
            self.steered = Some((start, steer));
            steered_step(self, steer);
            self.look(0);
        }
    }

    /// Takes the scanner back to the end of the last token that was taken.
    fn drop_lookahead(&mut self) -> Moment {
        let moment = self.end_of_last();
        let (modes, has_taken_eof) = (self.modes_at(moment), self.kept.has_taken_eof());
        self.kept.drop_lookahead(false);
        self.go_back(moment, &modes, has_taken_eof);
        moment
    }

    /// Goes to a checkpoint whose tokens have been dropped.
    fn scan_again_from(&mut self, checkpoint: &Checkpoint) {
        self.kept = Kept::new(checkpoint.last.clone(), checkpoint.has_taken_eof);
        self.go_back(self.end_of_last(), &checkpoint.modes, checkpoint.has_taken_eof);
        if let Some((start, steer)) = checkpoint.steered {
            self.look(0);
            self.scan_next_again(start, steer);
        }
    }

    fn modes_at(&self, moment: Moment) -> Levels {
        let history = &self.history;
        assert!(!history.is_empty(), "to steer a scanner, make its cursor with `Scanner::cursor`");
        history.at(moment)
    }

    fn go_back(&mut self, moment: Moment, modes: &Levels, has_taken_eof: bool) {
        let scanner: &mut Scanner<'s, Token> = &mut self.tokens;
        (scanner.start, scanner.end) = (moment.position, moment.position);
        if !scanner.is_partial() {
            scanner.progress = if has_taken_eof { Progress::Finished } else { Progress::Whole };
        }
        modes.copy_to(&mut scanner.modes);
        self.note_modes(moment);
        self.steered = None;
        self.epoch += 1;
    }

    fn note_modes(&mut self, moment: Moment) {
        self.tokens.modes.take_changed();
        self.history.record(moment, &self.tokens.modes);
    }
}

/// A parser steers the scanner from the last token that it took. The tokens that it has only looked
/// at are dropped and scanned again, so their callbacks run again; the extras are not put back.
///
/// These panic on a cursor that [`Cursor::new`] has made.
impl<'s, Token: Modal<'s>> Cursor<'s, Token> {
    /// Enters `mode` until the matching pop. Fails if the stack of modes is full.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(kind = Kind, modes(Code, Raw), allow(unused))]
    /// enum Token {
    ///     #[regex("[a-z]")] Letter,
    ///     #[regex("[a-z]{3}", mode = Raw)] Three,
    /// }
    ///
    /// let mut cursor = Token::lexer("abcdefgh").cursor();
    /// assert!(cursor.eat(Kind::Letter) && cursor.at(Kind::Letter));
    /// assert!(cursor.push_mode(TokenMode::Raw) && cursor.eat(Kind::Three));
    /// assert!(cursor.pop_mode() && cursor.eat(Kind::Letter));
    /// cursor.switch_mode(TokenMode::Raw);
    /// assert_eq!(cursor.expect(Kind::Three), Ok(5..8));
    /// ```
    pub fn push_mode(&mut self, mode: Token::Mode) -> bool {
        self.apply(Move::Push(mode.number()))
    }

    /// Returns to the mode before the last push. Fails if there is none.
    ///
    /// See the example of [`push_mode`](Self::push_mode).
    pub fn pop_mode(&mut self) -> bool {
        self.apply(Move::Pop)
    }

    /// Replaces the current mode with `mode`.
    ///
    /// See the example of [`push_mode`](Self::push_mode).
    pub fn switch_mode(&mut self, mode: Token::Mode) {
        self.apply(Move::Switch(mode.number()));
    }

    fn apply(&mut self, change: Move) -> bool {
        let moment = self.drop_lookahead();
        let is_made = self.tokens.modes.apply(change, usize::MAX);
        self.note_modes(moment);
        is_made
    }

    /// Scans the next token again from its start, by the rules of `mode`. That is for this one token:
    /// the stack of modes changes only if its new rule says so. What was skipped before it stays skipped.
    /// If its new rule is a skip, the scanner goes on after that in its own mode.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(kind = Kind, modes(Code, Operand), skip " +", allow(unused))]
    /// enum Token {
    ///     #[token("/")] Slash,
    ///     #[regex("/[^/]+/", mode = Operand)] Regex,
    /// }
    ///
    /// let mut cursor = Token::lexer(" /a/ /").cursor();
    /// assert!(cursor.at(Kind::Slash));
    /// cursor.rescan(TokenMode::Operand);
    /// assert!(cursor.eat(Kind::Regex) && cursor.eat(Kind::Slash));
    /// ```
    pub fn rescan(&mut self, mode: Token::Mode) {
        let start = self.peek_span().start;
        self.scan_next_again(start, Steer { mode: Some(mode.number()), length: None });
    }
}

impl<'s, Token: Lexer<'s>> Cursor<'s, Token> {
    /// The mode after the furthest token that has been looked at.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, PartialEq)]
    /// #[lexer(modes(Main, Quoted))]
    /// enum Token {
    ///     #[token("'", then = push(Quoted))]
    ///     #[token("'", mode = Quoted, then = pop)] Quote,
    /// }
    ///
    /// let mut cursor = Token::lexer("'''").cursor();
    /// while cursor.eat(Token::Quote) {}
    /// assert_eq!((cursor.mode(), cursor.mode_depth()), (TokenMode::Quoted, 1));
    /// ```
    pub fn mode(&self) -> Token::Mode
    where
        Token: Modal<'s>,
    {
        self.tokens.mode()
    }

    /// How many pushes are open, at the same place as [`mode`](Self::mode). At the end of the source,
    /// any but 0 means that something was left open.
    ///
    /// See the example of [`mode`](Self::mode).
    pub fn mode_depth(&self) -> usize
    where
        Token: Modal<'s>,
    {
        self.tokens.mode_depth()
    }

    /// A copy of the whole stack of modes, at the same place as [`mode`](Self::mode).
    ///
    /// See the example of [`ModeStack`].
    pub fn modes(&self) -> ModeStack<Token::Mode>
    where
        Token: Modal<'s>,
    {
        self.tokens.modes()
    }
}
