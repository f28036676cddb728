//! How much of the buffer a scanner is shown.
//!
//! No scan sees more than the limit, and one character, past the start of its token. A token is
//! refused only once it has been shown that much. So what is refused does not depend on the sizes of
//! the pieces in which the input came.

use lexgen_tables::{Move, SKIP};

use super::Buffered;
use super::buffer::{Buffer, Supply};
use super::pending::{Paused, Pending};
use crate::engine::{END, Grammar, Match, is_blank};
use crate::scanner::Progress;
use crate::scanner::pieces::HELD;
use crate::scanner::stack::Modes;
use crate::scanner::token_loop::{self, Driver, Reads, input, next_token};
use crate::{Lexer, Scanner, Source};

/// What must happen before the next token can be scanned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Need {
    Nothing,
    /// The window must move, so that it starts at the token.
    NewWindow,
    /// More text must arrive.
    Text,
    /// The window must fill up, because a callback may read all of it.
    FullWindow,
    /// An error must be reported: the next token is too long, or the supply has failed inside it.
    Report,
    /// There are no more tokens.
    Stop,
}

pub(super) struct Window<'s, Text: Buffered + ?Sized> {
    pub buffer: &'s Buffer<Text>,
    limit: usize,
    /// The position from which the limit is counted. No later token starts before it.
    anchor: usize,
    /// No token may end after this.
    ceiling: usize,
    /// Why the last scan gave no token.
    pub need: Need,
    /// The length of the pieces at the scanner's place that `more` rules have matched already.
    pub held: usize,
    /// The match after those pieces, if that is known already.
    pub paused: Option<Paused>,
    /// The last callback needed a full window, but the supply failed before the window was full.
    is_cut_short: bool,
}

impl<'s, Text: Buffered + ?Sized> Window<'s, Text> {
    pub fn new(buffer: &'s Buffer<Text>, limit: usize, pending: &Pending) -> Self {
        Self {
            buffer,
            limit,
            anchor: 0,
            ceiling: 0,
            need: Need::Nothing,
            held: pending.held,
            paused: pending.paused,
            is_cut_short: false,
        }
    }

    /// Sets the scanner's source to the text that a token at `start` is allowed to see.
    #[inline]
    pub fn open<Token>(&mut self, scanner: &mut Scanner<'s, Token>, start: usize)
    where
        Token: Lexer<'s, Source = Text>,
    {
        let (text, last) = (self.buffer.text(), start.saturating_add(self.limit));
        let end = text.find_boundary(last.saturating_add(1).min(text.len()));
        scanner.source = &text[0..end];
        if self.buffer.supply != Supply::Complete || text.len() > last {
            scanner.progress = Progress::Partial;
        } else if scanner.is_partial() {
            scanner.progress = Progress::Whole;
        }
        (self.anchor, self.ceiling) = (start, last.min(self.buffer.valid));
    }

    /// The next token, or `None` with the reason in `need`.
    #[inline(always)]
    pub fn lex<Token>(
        &mut self,
        scanner: &mut Scanner<'s, Token>,
    ) -> Option<Result<Token, Token::Error>>
    where
        Token: Lexer<'s, Source = Text>,
    {
        match next_token(scanner, self) {
            Some(token) if scanner.end <= self.ceiling && !self.may_be_wrong(scanner, &token) => {
                return Some(token);
            }
            Some(_) => self.refuse(scanner),
            None if self.need == Need::Nothing => self.need = Need::Stop,
            None => {}
        }
        None
    }

    /// Whether a callback has looked for text that the failed supply did not give.
    #[inline(always)]
    fn may_be_wrong<Token: Lexer<'s, Source = Text>>(
        &self,
        scanner: &Scanner<'s, Token>,
        token: &Result<Token, Token::Error>,
    ) -> bool {
        self.is_cut_short
            && self.buffer.link.take_look()
            && (token.is_err() || scanner.end >= scanner.source.len())
    }

    /// Gives up on a token whose callback has run out of text.
    #[inline]
    fn refuse<Token: Lexer<'s>>(&mut self, scanner: &mut Scanner<'s, Token>) {
        (scanner.start, scanner.end, self.need) = (self.anchor, self.anchor, Need::Report);
    }

    /// Notes what is needed next, because the token at `start` may go on past the window.
    #[inline]
    fn starve(&mut self, start: usize) {
        self.need = match (self.buffer.is_full(self.anchor, self.limit), start == self.anchor) {
            (false, _) => Need::Text,
            (true, true) => Need::Report,
            (true, false) => Need::NewWindow,
        };
    }

    /// The match at the scanner's end, which the last batch may have found already.
    #[inline(always)]
    fn next_match<Token>(&mut self, scanner: &mut Scanner<'s, Token>) -> Match
    where
        Token: Lexer<'s, Source = Text>,
    {
        if let Some(Paused { action, length }) = self.paused {
            self.paused = None;
            Match { action, start: scanner.end, end: scanner.end + length }
        } else {
            self.find(scanner)
        }
    }

    /// Moves the scanner to a match and returns its action, or returns `END` if the window cannot settle
    /// it. If pieces come before the match, the limit counts from the `first` of them.
    #[inline(always)]
    fn admit<Token>(
        &mut self,
        scanner: &mut Scanner<'s, Token>,
        found: Match,
        first: Option<usize>,
    ) -> usize
    where
        Token: Lexer<'s, Source = Text>,
    {
        let (from, action) = (scanner.end, found.action);
        (scanner.start, scanner.end) = (found.start, found.end);
        if action == END || scanner.end > self.ceiling {
            if from > self.ceiling {
                self.refuse(scanner);
            } else if scanner.is_partial() {
                let mut start = if action == SKIP as usize { scanner.end } else { scanner.start };
                while is_blank(Token::__grammar(&scanner.extras), input(scanner), start) {
                    start += 1;
                }
                // A skip may have taken the U+FFFD that stands for invalid UTF-8, and no window starts after that.
                let start = start.min(self.buffer.valid);
                (scanner.start, scanner.end) = (start, start);
                self.starve(first.unwrap_or(start));
            }
            return END;
        }
        let start = first.unwrap_or(scanner.start);
        let reads = Token::__reads(&scanner.extras, action, move_may_fail(scanner, action));
        if reads == Reads::Rest && !self.buffer.is_full(start, self.limit) {
            (scanner.end, self.need) = (scanner.start, Need::FullWindow);
            return END;
        }
        self.is_cut_short = false;
        if reads != Reads::Match {
            self.open(scanner, start);
            scanner.is_clone = false;
            self.buffer.link.take_look();
            self.is_cut_short = reads == Reads::Rest
                && self.buffer.supply == Supply::Failed
                && self.ceiling == self.buffer.valid;
        }
        action
    }
}

impl<'s, Token: Lexer<'s, Source: Buffered>> Driver<'s, Token> for Window<'s, Token::Source> {
    const HOLDS_PIECES: bool = true;

    #[inline(always)]
    fn scan(&mut self, scanner: &mut Scanner<'s, Token>) -> usize {
        if Token::__grammar(&scanner.extras).tables().actions.pieces > 0 && self.held > 0 {
            scanner.start = scanner.end;
            scanner.end += core::mem::take(&mut self.held);
            return HELD;
        }
        let found = self.next_match(scanner);
        self.admit(scanner, found, None)
    }

    #[inline]
    fn scan_after_pieces(&mut self, scanner: &mut Scanner<'s, Token>, first: usize) -> usize {
        let (from, found) = (scanner.end, self.next_match(scanner));
        let is_skip = found.start > from
            || found.action == SKIP as usize
            || is_blank(Token::__grammar(&scanner.extras), input(scanner), from);
        if is_skip && from <= self.ceiling {
            scanner.start = from;
            return SKIP as usize;
        }
        self.admit(scanner, found, Some(first))
    }

    #[inline]
    fn hold(&mut self, length: usize) {
        self.held = length;
    }

    #[inline]
    fn merge_unmatched(&mut self, scanner: &mut Scanner<'s, Token>) -> bool {
        // Unmatched text must end at invalid UTF-8, but the scan may have taken the U+FFFD that stands for it.
        let is_whole = token_loop::merge_unmatched(scanner, self)
            || self.buffer.valid <= scanner.end && self.buffer.valid < scanner.source.len();
        scanner.end = scanner.end.min(self.buffer.valid);
        is_whole && scanner.end <= self.ceiling
    }

    #[inline]
    fn pause(&mut self, scanner: &Scanner<'s, Token>, Match { action, start, end }: Match) {
        self.starve(scanner.start);
        self.paused = (self.need == Need::Text).then_some(Paused { action, length: end - start });
    }
}

/// Whether the action has a change of mode that cannot be made on the scanner's stack.
#[inline(always)]
fn move_may_fail<'s, Token: Lexer<'s>>(scanner: &Scanner<'s, Token>, action: usize) -> bool {
    let (grammar, depth) = (Token::__grammar(&scanner.extras), scanner.modes.depth());
    match grammar.tables().actions.then(action) {
        Some(Move::Push(_)) => depth >= grammar.tables().actions.mode_depth,
        Some(Move::Pop) => depth == 0,
        Some(Move::Nest) => scanner.modes.level(depth).nested == u32::MAX,
        Some(Move::Switch(_) | Move::Unnest) | None => false,
    }
}
