//! The part of the input that is in memory.

use alloc::vec::Vec;
use core::borrow::Borrow;

use super::{Buffered, Error};
use crate::engine::LOOK_BEHIND;
use crate::scanner::link::Link;
use crate::source::Contiguous;

/// Whether more text can come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Supply {
    Open,
    Complete,
    Failed,
}

pub(super) struct Buffer<Text: Buffered + ?Sized> {
    text: Text::Owned,
    /// Its `base` is the offset in the input of the first byte of `text`.
    pub link: Link,
    /// The length of the valid text. After invalid UTF-8, `text` has a U+FFFD beyond this length. With that
    /// character in view, a scan can tell which tokens really end before the error. If the text simply ended
    /// there, a token that was cut off would look complete.
    pub valid: usize,
    pub supply: Supply,
    /// Why the supply failed. It waits here until the tokens before it have been yielded.
    pub failure: Option<Error>,
    /// The bytes that are not in `text`: an incomplete character, or everything that came after the supply ended.
    rest: Vec<u8>,
}

impl<Text: Buffered + ?Sized> Buffer<Text> {
    pub fn new() -> Self {
        Self {
            text: Text::Owned::default(),
            link: Link::default(),
            valid: 0,
            supply: Supply::Open,
            failure: None,
            rest: Vec::new(),
        }
    }

    pub fn text(&self) -> &Text {
        self.text.borrow()
    }

    /// Where a position in the buffer lies in the input.
    #[inline]
    pub fn offset(&self, position: usize) -> u64 {
        self.link.base + position as u64
    }

    /// Whether a token at `start` has all the text that it can get, up to the limit or the end of the supply.
    #[inline]
    pub fn is_full(&self, start: usize, limit: usize) -> bool {
        self.supply != Supply::Open || self.valid > start.saturating_add(limit)
    }

    pub fn append(&mut self, mut bytes: &[u8]) {
        // A character that was cut is completed first, so that the other bytes are copied only once.
        while let (Supply::Open, [_, ..], [byte, others @ ..]) =
            (self.supply, &self.rest[..], bytes)
        {
            let mut character = core::mem::take(&mut self.rest);
            character.push(*byte);
            self.decode(&character);
            bytes = others;
        }
        if self.supply == Supply::Open {
            self.decode(bytes);
        } else {
            self.rest.extend_from_slice(bytes);
        }
    }

    /// Appends the valid prefix of `bytes` to `text`, and the remaining bytes to `rest`.
    fn decode(&mut self, bytes: &[u8]) {
        let is_valid = Text::append(&mut self.text, bytes);
        let taken = self.text().len() - self.valid;
        self.valid += taken;
        self.rest.extend_from_slice(&bytes[taken..]);
        if !is_valid {
            self.fail_as_invalid();
        }
    }

    pub fn finish(&mut self) {
        match self.supply {
            Supply::Open if self.rest.is_empty() => self.supply = Supply::Complete,
            Supply::Open => self.fail_as_invalid(),
            Supply::Complete | Supply::Failed => {}
        }
    }

    pub fn fail(&mut self, error: Error) {
        (self.supply, self.failure) = (Supply::Failed, Some(error));
    }

    fn fail_as_invalid(&mut self) {
        self.fail(Error::InvalidUtf8 { offset: self.offset(self.valid) });
        Text::append(&mut self.text, "\u{FFFD}".as_bytes());
    }

    /// How many bytes have been given.
    #[cfg(feature = "std")]
    pub fn received(&self) -> u64 {
        self.offset(self.valid + self.rest.len())
    }

    /// All the bytes that were given, from `position` on.
    pub fn bytes_from(&self, position: usize) -> Vec<u8> {
        [&Contiguous::bytes(self.text())[position..self.valid], &self.rest].concat()
    }

    /// Frees the text before `position`, except for the last character, which `^` and `\b` look at. Returns the
    /// number of bytes freed. To stay linear, it does nothing if it would have to move more bytes than it frees.
    pub fn release(&mut self, position: usize) -> usize {
        let freed = self.text().find_boundary(position.saturating_sub(LOOK_BEHIND));
        if freed < self.valid - freed {
            return 0;
        }
        Text::discard(&mut self.text, freed);
        self.link.base += freed as u64;
        self.valid -= freed;
        freed
    }
}
