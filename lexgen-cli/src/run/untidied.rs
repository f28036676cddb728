//! Finds out whether tidying an input has changed its tokens, by also scanning it as it was.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::hash::{DefaultHasher, Hasher};

use lexgen_builder::Token;
use lexgen_runtime::stream::{Buffered, Feed};

use super::lexer::Found;
use super::print::Piece;
use crate::decode::Tidying;

/// A token that one scan has made, and the other has yet to make.
struct Seen {
    found: Found,
    /// A hash of its text. `None` while both scans have had the same input, so cannot differ.
    text: Option<u64>,
    start: u64,
}

pub struct Untidied<'a, Text: Buffered + ?Sized> {
    feed: Feed<Token<'a, Found, Text>>,
    tidying: &'a RefCell<Tidying>,
    tidied_tokens: VecDeque<Seen>,
    original_tokens: VecDeque<Seen>,
    /// The length of the tidied text so far.
    length: u64,
    /// The offset in the tidied text of the first token that differs.
    difference: Option<u64>,
}

impl<'a, Text: Buffered + AsRef<[u8]> + ?Sized> Untidied<'a, Text> {
    pub fn new(feed: Feed<Token<'a, Found, Text>>, tidying: &'a RefCell<Tidying>) -> Self {
        let (tidied_tokens, original_tokens) = (VecDeque::new(), VecDeque::new());
        Self { feed, tidying, tidied_tokens, original_tokens, length: 0, difference: None }
    }

    pub fn added_newline(&self) -> Option<u64> {
        self.tidying.borrow().added_newline
    }

    /// Takes the next tokens of the tidied text.
    pub fn compare(&mut self, piece: &Piece) {
        if self.difference.is_some() {
            return self.tidying.borrow_mut().original.clear();
        }
        let is_changed = self.is_changed();
        self.length = piece.offset + piece.text.len() as u64;
        #[allow(clippy::cast_possible_truncation, reason = "a piece is in memory")]
        let within = |offset: u64| (offset - piece.offset) as usize;
        for (found, span) in &piece.tokens {
            let text = &piece.text[within(span.start)..within(span.end)];
            self.tidied_tokens.extend(Seen::new(*found, is_changed.then_some(text), span.start));
        }
        self.feed.push(std::mem::take(&mut self.tidying.borrow_mut().original).as_bytes());
        self.catch_up();
    }

    /// The note for the user, if the tokens differ.
    pub fn finish(mut self) -> Option<String> {
        if self.difference.is_none() {
            self.feed.push(self.tidying.borrow().original.as_bytes());
            self.feed.finish();
            self.catch_up();
        }
        let extra = self.tidied_tokens.front().map(|token| token.start);
        let missing = self.original_tokens.front().map(|_| self.length);
        let offset = self.difference.or(extra).or(missing)?;
        let changes = self.tidying.borrow().changes().join(" and ");
        Some(format!(
            "{changes}, so from byte {offset} on these are not the tokens that a compiled lexer \
             gives; `--raw` scans UTF-8 as it is"
        ))
    }

    fn is_changed(&self) -> bool {
        !self.tidying.borrow().changes().is_empty()
    }

    /// Scans what there is of the original, and compares the tokens that both scans have made.
    fn catch_up(&mut self) {
        let is_changed = self.is_changed();
        // If a token is too long, the tokens from there on are missing, which is a difference.
        while let Ok(Some(mut batch)) = self.feed.next_batch() {
            while let Some((token, span)) = batch.next() {
                let text = is_changed.then(|| batch.slice().as_ref());
                self.original_tokens.extend(Seen::new(Found::of(&token), text, span.start));
            }
        }
        if !self.feed.extras().log.is_empty() {
            self.feed.extras_mut().log.clear();
        }
        let both = self.tidied_tokens.len().min(self.original_tokens.len());
        self.difference =
            (self.tidied_tokens.drain(..both).zip(self.original_tokens.drain(..both))).find_map(
                |(tidied, original)| (!tidied.is_like(&original)).then_some(tidied.start),
            );
        if self.feed.is_done() {
            self.difference =
                self.difference.or(self.tidied_tokens.front().map(|token| token.start));
        }
    }
}

impl Seen {
    /// `None` for a skip.
    fn new(found: Found, text: Option<&[u8]>, start: u64) -> Option<Self> {
        (!matches!(found, Found::Skipped(_))).then(|| Self { found, text: text.map(hash), start })
    }

    /// Two rules of one variant, such as for `\n` and for `\r\n`, make the same token.
    fn is_like(&self, other: &Self) -> bool {
        self.found.variant() == other.found.variant()
            && self.text.zip(other.text).is_none_or(|(own, other)| own == other)
    }
}

/// Texts that differ only in their kind of line end have the same hash.
fn hash(text: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    for (index, line) in text.split(|&byte| byte == b'\r').enumerate() {
        if index > 0 && !line.starts_with(b"\n") {
            hasher.write(b"\n");
        }
        hasher.write(line);
    }
    hasher.finish()
}
