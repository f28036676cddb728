//! Gives a cursor more tokens from its scanner. Callbacks run and modes change here, and only for a
//! token that the parser is looking at.

use super::history::Moment;
use super::{Cursor, Steerable};
use crate::engine::{Match, rarely};
use crate::scanner::token_loop::{Acted, find_match, is_by_hand, take_match};
use crate::{Lexer, Span};

impl<'s, Token: Lexer<'s>> Cursor<'s, Token> {
    /// Scans the next token. Unless the cursor is queuing, this does what a parser's own `bump` would do.
    #[inline(always)]
    pub(super) fn scan_next(&mut self) {
        if self.is_queuing() || self.tokens.failures.any() {
            rarely();
            return self.scan_ahead(0);
        }
        if self.history.is_behind(&self.tokens) {
            self.history.record(Moment::FIRST, &mut self.tokens);
            self.release_extras();
        }
        let found @ Match { action, start, end } = find_match(&mut self.tokens);
        match Token::__plain_token(&self.tokens.extras, self.tokens.source, action, start..end) {
            Some(token) if !Token::__is_trivia(&token) => {
                self.tokens.end = end;
                self.queue.set_front(Ok(token), start..end);
            }
            _ if self.keep_in_front(found) => {}
            _ => self.scan_past_skips(),
        }
    }

    /// This loop would slow every token if it were inlined.
    #[inline(never)]
    fn scan_past_skips(&mut self) {
        loop {
            let found = find_match(&mut self.tokens);
            if self.keep_in_front(found) {
                return;
            }
        }
    }

    /// Acts on a match. Returns whether it has given the next token, or ended the source.
    #[inline(always)]
    fn keep_in_front(&mut self, found: Match) -> bool {
        let acted = self.act(found);
        let is_end = matches!(acted, Acted::Ends);
        let Some((token, span)) = self.keep_unless_token(acted) else {
            self.reopen_if_by_hand();
            return is_end;
        };
        self.queue.set_front(token, span);
        true
    }
}

impl<'s, Token: Lexer<'s>, Tokens: Steerable<'s, Token>> Cursor<'s, Token, Tokens> {
    /// Scans on until the queue has the token `ahead` of the next, or the source ends.
    #[inline(never)]
    pub(super) fn scan_ahead(&mut self, ahead: usize) {
        self.before_filling(ahead);
        while !self.is_over && !self.queue.has(ahead) {
            self.queue.enter_front();
            Tokens::step(self);
        }
        self.reopen_if_by_hand();
    }

    /// Finds the next match, as the parser has steered it.
    #[inline(always)]
    pub(super) fn find(&mut self) -> Match {
        self.catch_up();
        let scanner = self.tokens.scanner();
        let is_steered = self.steers.first_from(scanner.end).is_some() && !is_by_hand(scanner);
        if scanner.failures.any() || !self.failures.is_empty() {
            self.consult_failures();
        }
        let scanner = self.tokens.scanner_mut();
        if is_steered { self.steers.find(scanner) } else { find_match(scanner) }
    }

    #[cold]
    fn consult_failures(&mut self) {
        self.start_queuing();
        self.failures.before_scan(self.tokens.scanner_mut());
        if !self.has_checkpoints() {
            self.failures.forget_before(self.position(), self.tokens.scanner().failures.any());
        }
    }

    #[inline(always)]
    pub(super) fn act(&mut self, found: Match) -> Acted<Result<Token, Token::Error>> {
        let versions = &mut self.history.versions;
        take_match(self.tokens.scanner_mut(), found, |extras| {
            versions.before_change::<Token>(extras);
        })
    }

    /// Returns the token that a match has yielded. If it has yielded none, this keeps any trivia, and notes what
    /// the match has done to the scanner.
    #[inline(always)]
    pub(super) fn keep_unless_token(
        &mut self,
        acted: Acted<Result<Token, Token::Error>>,
    ) -> Option<(Result<Token, Token::Error>, Span)> {
        let span = self.tokens.scanner().start..self.tokens.scanner().end;
        match acted {
            Acted::Yields(Ok(trivia)) if Token::__is_trivia(&trivia) => {
                self.queue.push_trivia(trivia, span);
            }
            Acted::Yields(token) => return Some((token, span)),
            Acted::Skips => {}
            Acted::Ends => {
                rarely();
                self.is_over = true;
                self.start_queuing();
            }
        }
        if self.history.is_behind(self.tokens.scanner()) {
            self.record(Moment::start_of(self.queue.len()));
        }
        None
    }

    /// Notes what the last token, or the parser's last change of mode, has done to the scanner.
    #[inline(always)]
    pub(super) fn catch_up(&mut self) {
        if self.history.is_behind(self.tokens.scanner()) {
            self.record(Moment::end_of_previous(self.queue.len()));
        }
    }

    #[inline(never)]
    fn record(&mut self, moment: Moment) {
        self.history.record(moment, self.tokens.scanner_mut());
        if moment != Moment::FIRST {
            self.start_queuing();
        }
        self.release_extras();
    }

    /// An impl of `Lexer` by hand may go on after `None`, so it is asked again at each look.
    #[inline(always)]
    fn reopen_if_by_hand(&mut self) {
        if is_by_hand(self.tokens.scanner()) {
            self.is_over = false;
        }
    }
}
