//! The part of a reader's text that is in memory.

use alloc::boxed::Box;
use core::borrow::Borrow;
use std::io::{ErrorKind, Read};

use super::{Buffered, Error};
use crate::engine::LOOK_BEHIND;

/// What a pipe holds by default.
const READ_SIZE: usize = 64 << 10;

/// Whether more text can come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Supply {
    Open,
    Complete,
    Failed,
}

pub(super) struct Buffer<Text: Buffered + ?Sized> {
    text: Text::Owned,
    /// The offset in the input of the text's first byte.
    pub base: u64,
    /// The length of the text, less the U+FFFD that stands at its end for invalid UTF-8. That
    /// character shows which tokens end before the error, as no end of input could.
    pub valid: usize,
    pub supply: Supply,
    /// Why the supply failed. It waits here until the tokens before it have been yielded.
    pub failure: Option<Error>,
    /// Where reads go. It starts with `carried` bytes of a character that is not yet whole.
    inbox: Box<[u8]>,
    carried: usize,
}

impl<Text: Buffered + ?Sized> Buffer<Text> {
    pub fn new() -> Self {
        Self {
            text: Text::Owned::default(),
            base: 0,
            valid: 0,
            supply: Supply::Open,
            failure: None,
            inbox: alloc::vec![0; READ_SIZE].into(),
            carried: 0,
        }
    }

    pub fn text(&self) -> &Text {
        self.text.borrow()
    }

    /// Whether further reads would show no more to a token at `start`.
    #[inline]
    pub fn is_full(&self, start: usize, limit: usize) -> bool {
        self.supply != Supply::Open || self.valid > start.saturating_add(limit)
    }

    /// Reads once.
    pub fn read(&mut self, reader: &mut impl Read) {
        match reader.read(&mut self.inbox[self.carried..]) {
            Ok(0) if self.carried == 0 => self.supply = Supply::Complete,
            Ok(0) => self.fail_as_invalid(),
            Ok(length) => self.accept(self.carried + length),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => {
                let offset = self.base + (self.valid + self.carried) as u64;
                (self.supply, self.failure) = (Supply::Failed, Some(Error::Io { offset, error }));
            }
        }
    }

    /// Moves the first `length` bytes of the inbox to the text.
    fn accept(&mut self, length: usize) {
        let is_valid = Text::append(&mut self.text, &self.inbox[..length]);
        let taken = self.text().len() - self.valid;
        self.valid += taken;
        self.carried = length - taken;
        self.inbox.copy_within(taken..length, 0);
        if !is_valid {
            self.fail_as_invalid();
        }
    }

    fn fail_as_invalid(&mut self) {
        let offset = self.base + self.valid as u64;
        (self.supply, self.failure) = (Supply::Failed, Some(Error::InvalidUtf8 { offset }));
        Text::append(&mut self.text, "\u{FFFD}".as_bytes());
    }

    /// Frees the text before `position`, but for the character that `^` and `\b` look at, and
    /// returns by how much the rest has moved. It moves no more bytes than it frees.
    pub fn release(&mut self, position: usize) -> usize {
        let freed = self.text().find_boundary(position.saturating_sub(LOOK_BEHIND));
        if freed < self.valid - freed {
            return 0;
        }
        Text::discard(&mut self.text, freed);
        self.base += freed as u64;
        self.valid -= freed;
        freed
    }
}
