//! What a stream and the callbacks in it tell each other.

use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicBool, AtomicUsize};

/// A scanner in a stream has a reference to this. It has atomics in place of `Cell`s only so that
/// scanners stay `Sync`.
#[derive(Debug, Default)]
pub(crate) struct Link {
    /// The offset in the input of the source's first byte.
    pub base: u64,
    /// A callback has asked for text beyond its match.
    has_looked: AtomicBool,
    /// Where in the input the search of the bookmark starts; 0 for none, as no match ends there.
    searched_from: AtomicUsize,
    bookmark: [AtomicUsize; 2],
}

/// How far a search for a closing delimiter got before the text ran out. With it, the search can go
/// on when more arrives, so that a token that trickles in takes linear time.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Bookmark {
    /// Where to go on, counted from the start of the search.
    pub position: usize,
    /// What else the search must remember, such as a depth.
    pub note: usize,
}

impl Link {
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
        self.bookmark[0].store(bookmark.position, Relaxed);
        self.bookmark[1].store(bookmark.note, Relaxed);
    }
}

#[cfg(feature = "alloc")]
impl Link {
    /// Whether a callback has asked for text beyond its match since the last call.
    #[inline]
    pub fn take_look(&self) -> bool {
        let has_looked = self.has_looked.load(Relaxed);
        self.has_looked.store(false, Relaxed);
        has_looked
    }
}
