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
    /// Has the offset in the input of the text's first byte.
    pub link: Link,
    /// The length of the text, less the U+FFFD that stands at its end for invalid UTF-8. That
    /// character shows which tokens end before the error, as no end of input could.
    pub valid: usize,
    pub supply: Supply,
    /// Why the supply failed. It waits here until the tokens before it have been yielded.
    pub failure: Option<Error>,
    /// The bytes after the text: the start of a character, or all that came once the supply ended.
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

    /// Whether more input would show no more to a token at `start`.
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

    /// Moves what is valid of `bytes` to the text, and the others to the rest.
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

    /// Frees the text before `position`, but for the character that `^` and `\b` look at, and
    /// returns by how much the rest has moved. It moves no more bytes than it frees.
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
