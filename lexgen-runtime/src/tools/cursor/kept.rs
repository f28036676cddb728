//! The tokens that a cursor has scanned and may still need.

use alloc::vec::Vec;

use crate::{Lexer, Span};

pub(super) type Entry<'s, Token> = (Result<Token, <Token as Lexer<'s>>::Error>, Span);

pub(super) struct Kept<'s, Token: Lexer<'s>> {
    pub tokens: Vec<Entry<'s, Token>>,
    /// The index in `tokens` of the next one.
    pub next: usize,
    /// Where the token before the first of `tokens` lies.
    before: Span,
    /// That token is `eof`.
    is_after_eof: bool,
    trivia: Vec<(Token, Span)>,
    /// For each of `trivia`, the index of the token that follows it.
    followers: Vec<usize>,
}

impl<'s, Token: Lexer<'s>> Kept<'s, Token> {
    /// No tokens, after the one at `before`.
    pub fn new(before: Span, is_after_eof: bool) -> Self {
        Self {
            tokens: Vec::new(),
            next: 0,
            before,
            is_after_eof,
            trivia: Vec::new(),
            followers: Vec::new(),
        }
    }

    /// Whether the token that lies `ahead` tokens after the next is here.
    #[inline(always)]
    pub fn has(&self, ahead: usize) -> bool {
        self.next.saturating_add(ahead) < self.tokens.len()
    }

    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.tokens.len() == self.tokens.capacity()
    }

    /// Adds a token or trivia. Returns whether it is a token.
    #[inline(always)]
    pub fn push(&mut self, (token, span): Entry<'s, Token>) -> bool {
        match token {
            Ok(trivia) if Token::__is_trivia(&trivia) => {
                self.trivia.push((trivia, span));
                self.followers.push(self.tokens.len());
                false
            }
            token => {
                self.tokens.push((token, span));
                true
            }
        }
    }

    /// Where the token before the one at `index` lies.
    #[inline(always)]
    pub fn span_before(&self, index: usize) -> Span {
        self.tokens.get(index.wrapping_sub(1)).map_or(&self.before, |(_, span)| span).clone()
    }

    /// Of a scanner's tokens, only `eof` is empty.
    #[inline]
    pub fn has_taken_eof(&self) -> bool {
        self.tokens
            .get(self.next.wrapping_sub(1))
            .map_or(self.is_after_eof, |(_, span)| span.is_empty())
    }

    /// The trivia before the next token.
    pub fn trivia(&self) -> &[(Token, Span)] {
        &self.trivia[self.trivia_before(self.next)..self.trivia_before(self.next + 1)]
    }

    /// How many trivia belong to the tokens before the one at `index`.
    #[inline]
    fn trivia_before(&self, index: usize) -> usize {
        self.followers.partition_point(|&follower| follower < index)
    }

    /// Drops the tokens that have been taken, unless that would move more than it frees.
    #[inline]
    pub fn release(&mut self) {
        let taken = self.next;
        if taken < self.tokens.len() - taken {
            return;
        }
        (self.before, self.is_after_eof, self.next) =
            (self.span_before(taken), self.has_taken_eof(), 0);
        if taken == self.tokens.len() {
            self.tokens.clear();
        } else {
            self.tokens.drain(..taken);
        }
        if !self.followers.is_empty() {
            let passed = self.trivia_before(taken);
            self.trivia.drain(..passed);
            self.followers.drain(..passed);
            self.followers.iter_mut().for_each(|follower| *follower -= taken);
        }
    }

    /// Drops the tokens that have not been taken. The trivia before the next one may stay.
    pub fn drop_lookahead(&mut self, keeps_trivia: bool) {
        let staying = self.trivia_before(self.next + usize::from(keeps_trivia));
        self.tokens.truncate(self.next);
        self.trivia.truncate(staying);
        self.followers.truncate(staying);
    }
}
