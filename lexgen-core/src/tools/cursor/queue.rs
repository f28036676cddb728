//! The tokens that the parser can see.

use alloc::vec::Vec;

use crate::{Lexer, Span};

type Item<'s, Token> = Result<Token, <Token as Lexer<'s>>::Error>;

/// The next token has a field of its own, and a parser with one token of lookahead needs no other. The `entries`
/// are used only for deeper lookahead, and for the tokens that a checkpoint keeps.
///
/// The tokens' spans count from the start of the source. The parser borrows the trivia directly, so their
/// spans already count from the start of the whole input. The two differ only in a stream.
// The two halves of a span lie apart. Side by side they would be copied by one load, which stalls after two
// separate writes.
#[repr(C)]
pub(super) struct TokenQueue<'s, Token: Lexer<'s>> {
    /// The next token, if the parser has looked at it.
    pub front: Option<Item<'s, Token>>,
    front_start: usize,
    /// The offset of the source in the input, which is 0 except in a stream.
    pub base: usize,
    front_end: usize,
    /// The index of the next token. If that has an entry, the entry has lent its token to `front`.
    pub next: usize,
    /// The span of the token that was taken last.
    pub last: Span,
    entries: Vec<Entry<'s, Token>>,
    trivia: Vec<(Token, Span)>,
}

struct Entry<'s, Token: Lexer<'s>> {
    token: Option<Item<'s, Token>>,
    span: Span,
    /// How many of the queue's trivia come before the token.
    trivia_before: usize,
}

impl<'s, Token: Lexer<'s>> TokenQueue<'s, Token> {
    /// No tokens, after the one at `last`.
    pub fn new(last: Span) -> Self {
        let (entries, trivia) = (Vec::new(), Vec::new());
        Self { front: None, front_start: 0, base: 0, front_end: 0, next: 0, last, entries, trivia }
    }

    /// The index that the next token to be added will have.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.entries.len().max(self.next + usize::from(self.front.is_some()))
    }

    /// Whether the queue has the token that `peek_nth(ahead)` would show.
    #[inline(always)]
    pub fn has(&self, ahead: usize) -> bool {
        if ahead == 0 { self.front.is_some() } else { self.entry(ahead).is_some() }
    }

    #[inline(always)]
    fn entry(&self, ahead: usize) -> Option<&Entry<'s, Token>> {
        self.entries.get(self.next.saturating_add(ahead))
    }

    #[inline(always)]
    pub fn token(&self, ahead: usize) -> Option<&Item<'s, Token>> {
        if ahead == 0 { self.front.as_ref() } else { self.entry(ahead)?.token.as_ref() }
    }

    #[inline(always)]
    pub fn span(&self, ahead: usize) -> Option<Span> {
        if ahead == 0 {
            self.front.as_ref().map(|_| self.front_start..self.front_end)
        } else {
            self.entry(ahead).map(|entry| entry.span.clone())
        }
    }

    #[inline(always)]
    pub fn in_input(&self, span: Span) -> Span {
        span.start.wrapping_add(self.base)..span.end.wrapping_add(self.base)
    }

    /// Adds a token to a queue that has none ahead.
    #[inline(always)]
    pub fn set_front(&mut self, token: Item<'s, Token>, span: Span) {
        (self.front, self.front_start, self.front_end) = (Some(token), span.start, span.end);
    }

    /// Takes the front out of a queue that has no entries.
    #[inline(always)]
    pub fn take_front(&mut self) -> Option<Item<'s, Token>> {
        self.last = self.front_start..self.front_end;
        if Token::__HAS_TRIVIA {
            self.trivia.clear();
        }
        self.front.take()
    }

    /// Gives the front an entry, if it has none. That must be done before anything is added behind it.
    #[inline(always)]
    pub fn enter_front(&mut self) {
        if self.front.is_some() && self.next == self.entries.len() {
            let (span, trivia_before) = (self.front_start..self.front_end, self.trivia.len());
            self.entries.push(Entry { token: None, span, trivia_before });
        }
    }

    /// Adds a token after all the trivia.
    #[inline(always)]
    pub fn push(&mut self, token: Item<'s, Token>, span: Span) {
        if self.front.is_none() {
            self.set_front(token, span);
        } else {
            self.push_between_trivia(token, span, self.loose_trivia().len());
        }
    }

    /// Adds a token that takes only the first `count` of the [loose trivia](Self::loose_trivia).
    #[inline(always)]
    pub fn push_between_trivia(&mut self, token: Item<'s, Token>, span: Span, count: usize) {
        self.enter_front();
        let trivia_before = self.trivia_before(self.entries.len()) + count;
        self.entries.push(Entry { token: Some(token), span, trivia_before });
        if self.front.is_none() {
            self.lend_to_front();
        }
    }

    #[inline(always)]
    pub fn push_trivia(&mut self, trivia: Token, span: Span) {
        self.trivia.push((trivia, self.in_input(span)));
    }

    /// The trivia that no entry follows.
    #[inline(always)]
    pub fn loose_trivia(&self) -> &[(Token, Span)] {
        &self.trivia[self.trivia_before(self.entries.len())..]
    }

    /// Drops the loose trivia at these indices.
    pub fn drop_loose_trivia(&mut self, indices: Span) {
        let first = self.trivia_before(self.entries.len());
        self.trivia.drain(first + indices.start..first + indices.end);
    }

    /// The trivia before the next token.
    pub fn trivia(&self) -> &[(Token, Span)] {
        &self.trivia[self.trivia_before(self.next)..self.end_of_next_trivia()]
    }

    #[inline(always)]
    fn end_of_next_trivia(&self) -> usize {
        self.entry(0).map_or(self.trivia.len(), |entry| entry.trivia_before)
    }

    /// How many trivia belong to the tokens before the one at `index`.
    #[inline(always)]
    fn trivia_before(&self, index: usize) -> usize {
        let previous = self.entries.get(index.wrapping_sub(1)).filter(|_| Token::__HAS_TRIVIA);
        previous.map_or(0, |entry| entry.trivia_before)
    }

    /// Makes the token at `index` the next one. It comes after a token at `last`.
    #[inline(always)]
    pub fn seek(&mut self, index: usize, last: Span) {
        self.enter_front();
        if let Some(entry) = self.entries.get_mut(self.next) {
            entry.token = self.front.take();
        }
        (self.next, self.last) = (index, last);
        self.lend_to_front();
    }

    /// Takes the next token, and keeps it in its entry.
    #[inline(always)]
    pub fn advance(&mut self) {
        self.seek(self.next + 1, self.front_start..self.front_end);
    }

    #[inline(always)]
    fn lend_to_front(&mut self) {
        if let Some(Entry { token, span, .. }) = self.entries.get_mut(self.next) {
            (self.front, self.front_start, self.front_end) = (token.take(), span.start, span.end);
        }
    }

    /// Whether at least half of the entries have been taken. Dropping them then frees as many as it has to move.
    #[inline(always)]
    pub fn is_mostly_taken(&self) -> bool {
        self.next >= self.entries.len() - self.next
    }

    /// Drops the tokens that have been taken.
    #[inline]
    pub fn drop_taken(&mut self) {
        let passed = self.trivia_before(self.next);
        let taken = core::mem::take(&mut self.next);
        if taken == self.entries.len() {
            self.entries.clear();
        } else {
            self.entries.drain(..taken);
        }
        if passed > 0 {
            self.trivia.drain(..passed);
            self.entries.iter_mut().for_each(|entry| entry.trivia_before -= passed);
        }
    }

    /// Drops the tokens that have not been taken. The trivia before the next one may stay.
    #[inline(always)]
    pub fn drop_lookahead(&mut self, keeps_trivia: bool) {
        if Token::__HAS_TRIVIA {
            let staying = if keeps_trivia {
                self.end_of_next_trivia()
            } else {
                self.trivia_before(self.next)
            };
            self.trivia.truncate(staying);
        }
        self.front = None;
        self.entries.truncate(self.next);
    }

    /// Drops every token, and starts again after the token at `last`.
    pub fn restart(&mut self, last: Span) {
        (self.next, self.last) = (0, last);
        self.drop_lookahead(false);
    }
}
