//! A copy of a stack of modes that is cheap to make, to keep and to go back to.

use super::Shared;
use super::stack::{Level, Modes};

const CHUNK: usize = 4;

/// A stack of modes as a list of chunks. Copies share all but the top chunk, so the cost of a copy
/// does not grow with the depth.
#[derive(Clone, Debug, Default)]
pub(crate) struct SavedStack {
    /// The levels from [`base`](Self::base) to `depth`. The remaining slots hold stale values.
    modes: [u8; CHUNK],
    nested: [u32; CHUNK],
    depth: u16,
    /// A hash of `beneath`. It lets `eq` tell most unequal stacks apart without walking the list.
    digest: u16,
    /// The full chunks.
    beneath: Option<Shared<SavedStack>>,
}

impl SavedStack {
    #[inline]
    pub fn depth(&self) -> usize {
        self.depth.into()
    }

    #[inline]
    pub fn current(&self) -> u8 {
        self.modes[self.depth() % CHUNK]
    }

    /// The depth of the first level of the top chunk.
    #[inline]
    fn base(&self) -> usize {
        self.depth() - self.depth() % CHUNK
    }

    #[inline]
    fn top_levels(&self) -> impl DoubleEndedIterator<Item = Level> {
        let level = |index: usize| Level { mode: self.modes[index], nested: self.nested[index] };
        (0..=self.depth() % CHUNK).map(level)
    }

    fn chunks(&self) -> impl Iterator<Item = &Self> {
        core::iter::successors(Some(self), |chunk| chunk.beneath.as_deref())
    }

    pub fn levels_from_top(&self) -> impl Iterator<Item = Level> {
        self.chunks().flat_map(|chunk| chunk.top_levels().rev())
    }

    /// Makes this a copy of `live`, given that the two agree on the levels below `lowest`.
    #[inline(always)]
    pub fn update(&mut self, live: &impl Modes, lowest: usize) {
        if lowest == live.depth() && lowest / CHUNK == self.depth() / CHUNK {
            self.set_top(lowest, live.level(lowest));
        } else {
            self.update_chunks(live, lowest);
        }
    }

    #[inline(never)]
    fn update_chunks(&mut self, live: &impl Modes, lowest: usize) {
        while let Some(beneath) = self.beneath.as_deref().filter(|_| self.base() > lowest) {
            *self = beneath.clone();
        }
        for depth in lowest..=live.depth() {
            if depth == self.base() + CHUNK {
                self.start_chunk();
            }
            self.set_top(depth, live.level(depth));
        }
    }

    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "a live stack has a depth of 16 bits too")]
    fn set_top(&mut self, depth: usize, Level { mode, nested }: Level) {
        (self.modes[depth % CHUNK], self.nested[depth % CHUNK]) = (mode, nested);
        self.depth = depth as u16;
    }

    fn start_chunk(&mut self) {
        // Each step is a bijection of the digest, so two stacks that differ deep down keep different digests.
        let digest = self.top_levels().fold(self.digest, |digest, Level { mode, nested }| {
            let [low, high, ..] = nested.to_le_bytes();
            (digest ^ u16::from_le_bytes([high ^ mode, low])).wrapping_mul(0x9E37).rotate_left(5)
        });
        self.beneath = Some(Shared::new(core::mem::take(self)));
        self.digest = digest;
    }

    /// Copies this stack into `live`. `now` must equal `live`, so that the chunks that it shares can be skipped.
    #[inline]
    pub fn load(&self, live: &mut impl Modes, now: &Self) {
        live.resize(self.depth());
        if self.depth == 0 {
            live.set_level(0, Level { mode: self.modes[0], nested: 0 });
        } else {
            self.load_chunks(live, now);
        }
        live.note_saved();
    }

    #[inline(never)]
    fn load_chunks(&self, live: &mut impl Modes, mut now: &Self) {
        for chunk in self.chunks() {
            for (depth, level) in (chunk.base()..).zip(chunk.top_levels()) {
                live.set_level(depth, level);
            }
            while let Some(beneath) = now.beneath.as_deref().filter(|_| now.base() > chunk.base()) {
                now = beneath;
            }
            if chunk.shares_beneath(now) {
                break;
            }
        }
    }

    #[inline]
    fn shares_beneath(&self, other: &Self) -> bool {
        self.beneath.as_ref().map(Shared::as_ptr) == other.beneath.as_ref().map(Shared::as_ptr)
    }
}

impl PartialEq for SavedStack {
    fn eq(&self, other: &Self) -> bool {
        for (own, other) in self.chunks().zip(other.chunks()) {
            if (own.depth, own.digest) != (other.depth, other.digest)
                || own.top_levels().ne(other.top_levels())
            {
                return false;
            } else if own.shares_beneath(other) {
                break;
            }
        }
        true
    }
}

impl Drop for SavedStack {
    #[inline(always)]
    fn drop(&mut self) {
        /// The compiler's own `drop` would recurse once for each chunk, and overflow the call stack on a long list.
        #[inline(never)]
        fn drop_in_a_loop(mut beneath: Option<Shared<SavedStack>>) {
            while let Some(mut chunk) = beneath.and_then(Shared::into_inner) {
                beneath = chunk.beneath.take();
            }
        }
        if self.beneath.is_some() {
            drop_in_a_loop(self.beneath.take());
        }
    }
}
