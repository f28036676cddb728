//! The stack of modes inside a scanner.

use core::panic::{RefUnwindSafe, UnwindSafe};

use lexgen_tables::Move;

use crate::engine::Slots;

/// One mode on the stack.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Level {
    /// The mode's number.
    pub mode: u8,
    /// How many `nest`s are open in it.
    pub nested: u32,
}

/// A stack of modes that is never empty, and by default holds mode 0.
pub trait Modes:
    Clone + Default + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static
{
    /// The mode on top.
    fn current(&self) -> u8;
    /// How many pushes are open.
    fn depth(&self) -> usize;
    /// The level at `depth`, where 0 is the bottom and [`depth()`](Self::depth) is the top.
    fn level(&self, depth: usize) -> Level;
    /// Changes the mode. Returns `false` if there is nothing to pop, or if `most_pushes` pushes are open already.
    fn apply(&mut self, change: Move, most_pushes: usize) -> bool;
    /// Sets the depth. The top level, and any that this adds, must then be [set](Self::set_level).
    fn resize(&mut self, depth: usize);
    /// Replaces the level at `depth`.
    fn set_level(&mut self, depth: usize, level: Level);
    /// The depth of the lowest level that may have changed since the stack was last saved, or `None` if no level has.
    fn lowest_change(&self) -> Option<usize>;
    /// Notes that the stack has been saved as it is now.
    fn note_saved(&mut self);

    /// All levels, from the bottom.
    fn levels(&self) -> impl Iterator<Item = Level> {
        (0..=self.depth()).map(|depth| self.level(depth))
    }
}

/// The stack of a grammar without modes.
impl Modes for () {
    #[inline(always)]
    fn current(&self) -> u8 {
        0
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        0
    }

    #[inline(always)]
    fn level(&self, _: usize) -> Level {
        Level::default()
    }

    #[inline(always)]
    fn apply(&mut self, _: Move, _: usize) -> bool {
        false
    }

    #[inline(always)]
    fn resize(&mut self, _: usize) {}

    #[inline(always)]
    fn set_level(&mut self, _: usize, _: Level) {}

    #[inline(always)]
    fn lowest_change(&self) -> Option<usize> {
        None
    }

    #[inline(always)]
    fn note_saved(&mut self) {}
}

/// In [`Stack::changed`]: any level may have changed.
const ALL: u8 = u8::MAX;

/// The stack of a grammar with modes.
#[derive(Debug)]
pub struct Stack<Beneath, Nested> {
    current: u8,
    /// How many levels, from the top, may differ from the copy that was last saved. It lets a
    /// copy be brought up to date without a look at the whole stack.
    changed: u8,
    depth: u16,
    /// The modes below `current`, from the bottom.
    beneath: Beneath,
    /// The number of open `nest`s for each open push. In a grammar without `nest`, this array is empty.
    nested: Nested,
}

impl<Beneath: Slots<u8>, Nested: Slots<u32>> Stack<Beneath, Nested> {
    #[inline]
    fn push(&mut self, mode: u8, most_pushes: usize) -> bool {
        let depth = self.depth();
        if depth >= most_pushes {
            return false;
        }
        self.beneath.grow(depth + 1);
        self.nested.grow(depth + 1);
        let Some(slot) = self.beneath.as_mut().get_mut(depth) else { return false };
        *slot = core::mem::replace(&mut self.current, mode);
        (self.depth, self.changed) = (self.depth + 1, self.changed.saturating_add(1));
        self.set_nested(depth + 1, 0);
        true
    }

    #[inline]
    fn pop(&mut self) -> bool {
        let Some(depth) = self.depth.checked_sub(1) else { return false };
        (self.depth, self.current) = (depth, self.beneath.as_ref()[usize::from(depth)]);
        self.changed -= u8::from((1..ALL).contains(&self.changed));
        true
    }

    /// Does nothing at depth 0, since brackets are counted only inside a pushed mode.
    #[inline]
    fn set_nested(&mut self, depth: usize, count: u32) {
        if let Some(slot) = self.nested.as_mut().get_mut(depth.wrapping_sub(1)) {
            *slot = count;
        }
    }
}

impl<Beneath: Slots<u8>, Nested: Slots<u32>> Modes for Stack<Beneath, Nested> {
    #[inline(always)]
    fn current(&self) -> u8 {
        self.current
    }

    #[inline]
    fn depth(&self) -> usize {
        self.depth.into()
    }

    #[inline]
    fn level(&self, depth: usize) -> Level {
        Level {
            mode: if depth == self.depth() { self.current } else { self.beneath.as_ref()[depth] },
            nested: self.nested.as_ref().get(depth.wrapping_sub(1)).copied().unwrap_or(0),
        }
    }

    #[inline]
    fn apply(&mut self, change: Move, most_pushes: usize) -> bool {
        let depth = self.depth();
        let nested = self.level(depth).nested;
        match change {
            Move::Nest | Move::Unnest if depth == 0 => return true,
            Move::Push(mode) if self.push(mode, most_pushes) => {}
            Move::Pop if self.pop() => {}
            Move::Switch(mode) => self.current = mode,
            Move::Nest if nested < u32::MAX => self.set_nested(depth, nested + 1),
            Move::Unnest if nested > 0 => self.set_nested(depth, nested - 1),
            Move::Unnest => _ = self.pop(),
            Move::Push(_) | Move::Pop | Move::Nest => return false,
        }
        self.changed = self.changed.max(1);
        true
    }

    #[inline]
    fn resize(&mut self, depth: usize) {
        self.beneath.grow(depth);
        self.nested.grow(depth);
        (self.depth, self.changed) = (depth.try_into().unwrap_or(u16::MAX), ALL);
    }

    #[inline]
    fn set_level(&mut self, depth: usize, Level { mode, nested }: Level) {
        if depth == self.depth() {
            self.current = mode;
        } else {
            self.beneath.as_mut()[depth] = mode;
        }
        self.set_nested(depth, nested);
    }

    #[inline(always)]
    fn note_saved(&mut self) {
        self.changed = 0;
    }

    #[inline(always)]
    fn lowest_change(&self) -> Option<usize> {
        match self.changed {
            0 => None,
            ALL => Some(0),
            changed => Some((self.depth() + 1).saturating_sub(changed.into())),
        }
    }
}

impl<Beneath: Slots<u8>, Nested: Slots<u32>> Default for Stack<Beneath, Nested> {
    #[inline]
    fn default() -> Self {
        let (beneath, nested) = (Beneath::ZEROED, Nested::ZEROED);
        Self { current: 0, changed: ALL, depth: 0, beneath, nested }
    }
}

/// A callback may later overwrite its scanner with this clone, so every level of a clone counts as changed.
impl<Beneath: Clone, Nested: Clone> Clone for Stack<Beneath, Nested> {
    #[inline]
    fn clone(&self) -> Self {
        Self { changed: ALL, beneath: self.beneath.clone(), nested: self.nested.clone(), ..*self }
    }
}
