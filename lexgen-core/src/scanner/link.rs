//! The channel between a stream and the callbacks that run in it.

use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicBool, AtomicU8, AtomicUsize};

/// A scanner in a stream has a reference to this. Only one thread uses it, but `Cell`s would stop
/// scanners from being `Sync`, so the fields are atomics.
#[derive(Debug, Default)]
pub(crate) struct Link {
    /// The offset in the input of the source's first byte.
    pub base: u64,
    /// A callback has asked for text beyond its match.
    has_looked: AtomicBool,
    /// The offset in the input at which the bookmarked search started. A search starts at the end of a
    /// match, which is never 0, so 0 means that there is no bookmark.
    searched_from: AtomicUsize,
    bookmark: [AtomicUsize; 2],
    /// The search waits for one of `awaited_bytes` at this offset in the input or later. 0 means that it does not.
    awaited_from: AtomicUsize,
    awaited_bytes: [AtomicU8; 2],
}

/// How far a search for a closing delimiter got before the text ran out. The search resumes there when
/// more text arrives, so a token that arrives in many pieces still takes linear time.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Bookmark {
    /// Where to go on, counted from the start of the search.
    pub position: usize,
    /// What else the search must remember, such as a depth.
    pub note: usize,
}

/// What a search is waiting for: one of `bytes`, at `position` or later, counted from the search's start.
/// The stream does not run the callback until then, which saves reading the opening delimiter again.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Awaited {
    pub position: usize,
    pub bytes: [u8; 2],
}

impl Link {
    /// Records what the search from this offset in the input is waiting for.
    pub fn set_awaited(&self, from: usize, awaited: Option<Awaited>) {
        self.awaited_from.store(awaited.map_or(0, |it| from.wrapping_add(it.position)), Relaxed);
        for (slot, byte) in self.awaited_bytes.iter().zip(awaited.map_or([0; 2], |it| it.bytes)) {
            slot.store(byte, Relaxed);
        }
    }

    #[inline]
    pub fn note_look(&self) {
        self.has_looked.store(true, Relaxed);
    }

    /// The bookmark of the search from this offset in the input.
    pub fn bookmark(&self, from: usize) -> Bookmark {
        let [position, note] = self.bookmark.each_ref().map(|word| word.load(Relaxed));
        let is_own = from != 0 && self.searched_from.load(Relaxed) == from;
        if is_own { Bookmark { position, note } } else { Bookmark::default() }
    }

    pub fn set_bookmark(&self, from: usize, bookmark: Bookmark) {
        self.searched_from.store(from, Relaxed);
        self.awaited_from.store(0, Relaxed);
        self.bookmark[0].store(bookmark.position, Relaxed);
        self.bookmark[1].store(bookmark.note, Relaxed);
    }
}

#[cfg(feature = "alloc")]
impl Link {
    /// Returns `false` if a search is waiting for a byte that has not arrived. It reads each byte only once.
    #[allow(clippy::cast_possible_truncation, reason = "offsets wrap, as the scanner's spans do")]
    pub fn has_awaited(&self, source: &[u8]) -> bool {
        let (from, base) = (self.awaited_from.load(Relaxed), self.base as usize);
        if from == 0 {
            return true;
        }
        let Some(unread) = source.get(from.wrapping_sub(base)..) else { return false };
        self.awaited_from.store(base.wrapping_add(source.len()), Relaxed);
        let awaited = self.awaited_bytes.each_ref().map(|byte| byte.load(Relaxed));
        unread.iter().any(|byte| awaited.contains(byte))
    }

    /// Lets the next text wake a callback that is waiting, whatever that text is.
    #[inline]
    pub fn await_nothing(&self) {
        self.awaited_from.store(0, Relaxed);
    }

    /// Whether a callback has asked for text beyond its match since the last call.
    #[inline]
    pub fn take_look(&self) -> bool {
        let has_looked = self.has_looked.load(Relaxed);
        self.has_looked.store(false, Relaxed);
        has_looked
    }
}
