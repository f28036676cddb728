//! Gives a cursor more tokens from its scanner. Callbacks run and modes change here, and only for a
//! token that the parser is looking at.

use lexgen_tables::Move;

use super::history::Moment;
use super::{Cursor, Steerable, batch};
use crate::engine::{END, Input, Match, match_at};
use crate::scanner::stack::Modes;
use crate::scanner::token_loop::{Direct, Driver, settled};
use crate::source::Contiguous;
use crate::{Lexer, Scanner};

/// What becomes of one match.
pub(crate) enum Acted<Item> {
    /// A token, trivia or an error, which lies at the scanner.
    Yields(Item),
    Skips,
    /// The source has no more tokens, or none that is certain.
    Ends,
}

impl<'s, Token: Lexer<'s>> Cursor<'s, Token> {
    /// Scans on until the token `ahead` of the next is there, or the source ends.
    #[inline(always)]
    pub(super) fn fill_from_scanner(&mut self, ahead: usize) {
        loop {
            if let Some(found) = self.waiting.take() {
                let acted = self.act(found, None);
                self.keep(acted);
                if Token::__COPY_EXTRAS.is_some() {
                    self.release();
                }
            }
            let is_used_up = self.is_over || self.allowance.is_used_up(self.kept.tokens.len());
            if is_used_up && !self.prepare_batch(ahead) {
                return;
            }
            let bytes = Token::__bytes(self.tokens.source).unwrap_or_default();
            self.waiting =
                batch::scan(&mut self.tokens, bytes, &mut self.allowance, &mut self.kept);
            self.note_new_failures();
            if self.kept.has(ahead) {
                return;
            }
        }
    }

    /// Renews the allowance, after any matches that no batch can take. Returns `false` if there is no
    /// need or no text for a batch.
    #[inline(never)]
    fn prepare_batch(&mut self, ahead: usize) -> bool {
        while !self.is_over && !self.kept.has(ahead) {
            self.release_if_many();
            self.catch_up_failures();
            let (position, kept) = (self.tokens.end, self.kept.tokens.len());
            match Token::__bytes(self.tokens.source) {
                Some(bytes) if self.steers.first_from(position).is_none() => {
                    self.allowance.renew(bytes, position, kept);
                    return true;
                }
                _ => {
                    let acted = self.step();
                    self.keep(acted);
                }
            }
        }
        self.reopen_if_by_hand();
        false
    }
}

impl<'s, Token: Lexer<'s>, Tokens: Steerable<'s, Token>> Cursor<'s, Token, Tokens> {
    /// Finds one match outside a batch, as the parser has steered it, and acts on it.
    #[inline(never)]
    pub(super) fn step(&mut self) -> Acted<Result<Token, Token::Error>> {
        let scanner = self.tokens.scanner_mut();
        let (start, mode, depth) = (scanner.end, scanner.modes.current(), scanner.modes.depth());
        let Some(bytes) = Token::__bytes(scanner.source).filter(|bytes| start < bytes.len()) else {
            // The source has ended, or the lexer is written by hand and ignores the match.
            return self.act(Match { action: END, start, end: start }, None);
        };
        if let Some(steer) =
            self.steers.first_from(start).filter(|steer| steer.applies(start, mode, depth))
        {
            let (found, mode) = steer.find(scanner, bytes);
            return self.act(found, Some(mode));
        }
        let input = Input { bytes, mode, partial: scanner.is_partial() };
        let found =
            match_at(Token::__grammar(&scanner.extras), input, start, &mut scanner.failures);
        let found = settled(scanner, found);
        self.act(found, None)
    }

    /// An impl of `Lexer` by hand may go on after `None`, so it is asked again at each look.
    #[inline(always)]
    pub(super) fn reopen_if_by_hand(&mut self) {
        self.is_over &= Token::__bytes(self.tokens.scanner().source).is_some();
    }

    /// Runs the token loop on one match. `mode` is the mode that found it, if that is not the scanner's.
    #[inline(always)]
    pub(super) fn act(
        &mut self,
        found: Match,
        mode: Option<u8>,
    ) -> Acted<Result<Token, Token::Error>> {
        let scanner = self.tokens.scanner_mut();
        self.history.versions.before_change::<Token>(&scanner.extras);
        (scanner.start, scanner.end) = (found.start, found.end);
        let mut driver = OneMatch { action: found.action, mode, has_skipped: false };
        match Token::__lex(scanner, &mut driver) {
            Some(token) => Acted::Yields(token),
            None if driver.has_skipped => Acted::Skips,
            None => Acted::Ends,
        }
    }

    /// Keeps what a match has yielded, and notes what it has done to the scanner.
    #[inline(always)]
    pub(super) fn keep(&mut self, acted: Acted<Result<Token, Token::Error>>) -> Moment {
        let scanner = self.tokens.scanner_mut();
        let is_token = match acted {
            Acted::Yields(token) => self.kept.push((token, scanner.start..scanner.end)),
            Acted::Skips => false,
            Acted::Ends => {
                self.is_over = true;
                false
            }
        };
        let moment = Moment::new(self.kept.tokens.len(), !is_token);
        self.history.record(moment, scanner);
        self.note_new_failures();
        moment
    }
}

/// Gives the token loop a match that has been found already, and stops it before the next. Only the pieces
/// of `more` rules lead on to further matches.
struct OneMatch {
    action: usize,
    mode: Option<u8>,
    has_skipped: bool,
}

impl<'s, Token: Lexer<'s>> Driver<'s, Token> for OneMatch {
    /// Unmatched text goes on as far as the mode that found it has no match.
    fn merge_unmatched(&mut self, scanner: &mut Scanner<'s, Token>) -> bool
    where
        Token::Source: Contiguous,
    {
        let own_mode = scanner.modes.current();
        scanner.modes.apply(Move::Switch(self.mode.unwrap_or(own_mode)), 0);
        let is_whole = Direct.merge_unmatched(scanner);
        scanner.modes.apply(Move::Switch(own_mode), 0);
        is_whole
    }

    #[inline(always)]
    fn scan(&mut self, _: &mut Scanner<'s, Token>) -> usize {
        self.action
    }

    fn scan_after_pieces(&mut self, scanner: &mut Scanner<'s, Token>, first: usize) -> usize
    where
        Token::Source: Contiguous,
    {
        self.mode = None;
        Direct.scan_after_pieces(scanner, first)
    }

    #[inline(always)]
    fn may_pass_skip(&mut self) -> bool {
        self.has_skipped = true;
        false
    }
}
