//! The tokens that the parser can see.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use crate::{Lexer, Span};

pub(super) type Entry<'s, Token> = (Result<Token, <Token as Lexer<'s>>::Error>, Span);

/// The tokens' spans count from the start of the source. The parser borrows the trivia directly, so their
/// spans already count from the start of the whole input. The two differ only in a stream.
pub(super) struct Kept<'s, Token: Lexer<'s>> {
    pub tokens: Vec<Entry<'s, Token>>,
    /// The index in `tokens` of the next one.
    pub next: usize,
    /// The offset of the source in the input, which is 0 except in a stream.
    pub base: usize,
    /// The span of the token just before `tokens[0]`.
    before: Span,
    trivia: Vec<(Token, Span)>,
    /// For each of `trivia`, the index of the token that follows it.
    followers: Vec<usize>,
}

impl<'s, Token: Lexer<'s>> Kept<'s, Token> {
    /// No tokens, after the one at `before`.
    pub fn new(before: Span) -> Self {
        let (tokens, trivia, followers) = Default::default();
        Self { tokens, next: 0, base: 0, before, trivia, followers }
    }

    /// Whether the buffer has the token that `peek_nth(ahead)` would show.
    #[inline(always)]
    pub fn has(&self, ahead: usize) -> bool {
        self.next.saturating_add(ahead) < self.tokens.len()
    }

    /// Adds a token or trivia. Returns whether it is a token.
    #[inline(always)]
    pub fn push(&mut self, (token, span): Entry<'s, Token>) -> bool {
        match token {
            Ok(trivia) if Token::__is_trivia(&trivia) => {
                self.push_trivia(trivia, span, self.tokens.len());
                false
            }
            token => {
                self.tokens.push((token, span));
                true
            }
        }
    }

    /// Adds trivia that comes before the token at `follower`.
    #[inline(always)]
    pub fn push_trivia(&mut self, trivia: Token, span: Span, follower: usize) {
        self.trivia.push((trivia, self.in_input(span)));
        self.followers.push(follower);
    }

    /// Takes out the trivia that no token follows yet.
    pub fn take_last_trivia(&mut self) -> VecDeque<(Token, Span)> {
        let staying = self.trivia_before(self.tokens.len());
        self.followers.truncate(staying);
        self.trivia.drain(staying..).collect()
    }

    /// Adds trivia whose span counts from the start of the input already.
    #[inline(always)]
    pub fn put_back(&mut self, trivia: (Token, Span)) {
        self.trivia.push(trivia);
        self.followers.push(self.tokens.len());
    }

    #[inline(always)]
    pub fn in_input(&self, span: Span) -> Span {
        span.start.wrapping_add(self.base)..span.end.wrapping_add(self.base)
    }

    /// The span of the token at `index - 1`.
    #[inline(always)]
    pub fn span_before(&self, index: usize) -> Span {
        self.tokens.get(index.wrapping_sub(1)).map_or(&self.before, |(_, span)| span).clone()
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

    /// Whether at least half of the tokens have been taken. Dropping them then frees as many as it has to move.
    #[inline(always)]
    pub fn is_mostly_taken(&self) -> bool {
        self.next > 0 && self.next >= self.tokens.len() - self.next
    }

    /// Drops the tokens that have been taken.
    #[inline]
    pub fn drop_taken(&mut self) {
        let taken = core::mem::take(&mut self.next);
        self.before = self.span_before(taken);
        if taken == self.tokens.len() {
            self.tokens.clear();
        } else {
            self.tokens.drain(..taken);
        }
        if Token::__HAS_TRIVIA {
            let passed = self.trivia_before(taken);
            self.trivia.drain(..passed);
            self.followers.drain(..passed);
            self.followers.iter_mut().for_each(|follower| *follower -= taken);
        }
    }

    /// Drops the tokens that have not been taken. The trivia before the next one may stay.
    #[inline]
    pub fn drop_lookahead(&mut self, keeps_trivia: bool) {
        let staying = self.trivia_before(self.next + usize::from(keeps_trivia));
        self.tokens.truncate(self.next);
        self.trivia.truncate(staying);
        self.followers.truncate(staying);
    }

    /// Drops every token, and starts again after the token with the span `before`.
    pub fn restart(&mut self, before: Span) {
        (self.next, self.before) = (0, before);
        self.drop_lookahead(false);
    }
}
