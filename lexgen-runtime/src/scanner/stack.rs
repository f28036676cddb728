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
    Clone + Default + PartialEq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static
{
    /// The mode on top.
    fn current(&self) -> u8;
    /// How many pushes are open.
    fn depth(&self) -> usize;
    /// The level with this many beneath it, up to [`depth`](Self::depth).
    fn level(&self, depth: usize) -> Level;
    /// Makes the move, if it can be made without more than `most_pushes` open.
    fn apply(&mut self, change: Move, most_pushes: usize) -> bool;
    /// Replaces the whole stack with the [`levels`](Self::levels) of another of its type.
    fn restore(&mut self, levels: impl Iterator<Item = Level>);
    /// Whether the stack may have changed since the last call.
    fn take_changed(&mut self) -> bool;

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
    fn restore(&mut self, _: impl Iterator<Item = Level>) {}

    #[inline(always)]
    fn take_changed(&mut self) -> bool {
        false
    }
}

/// The stack of a grammar with modes.
#[derive(Clone, Debug)]
pub struct Stack<Beneath, Nested> {
    current: u8,
    changed: bool,
    depth: u16,
    /// The modes that the open pushes have left, from the bottom.
    beneath: Beneath,
    /// For each open push, its open `nest`s. A grammar without `nest` has no room for them.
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
        self.depth += 1;
        self.set_nested(0);
        true
    }

    #[inline]
    fn pop(&mut self) -> bool {
        let Some(depth) = self.depth.checked_sub(1) else { return false };
        (self.depth, self.current) = (depth, self.beneath.as_ref()[usize::from(depth)]);
        true
    }

    /// Nothing is counted while nothing is pushed.
    #[inline]
    fn set_nested(&mut self, count: u32) {
        let index = self.depth().wrapping_sub(1);
        if let Some(slot) = self.nested.as_mut().get_mut(index) {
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
        let nested = self.level(self.depth()).nested;
        match change {
            Move::Nest | Move::Unnest if self.depth == 0 => return true,
            Move::Push(mode) if self.push(mode, most_pushes) => {}
            Move::Pop if self.pop() => {}
            Move::Switch(mode) => self.current = mode,
            Move::Nest if nested < u32::MAX => self.set_nested(nested + 1),
            Move::Unnest if nested > 0 => self.set_nested(nested - 1),
            Move::Unnest => _ = self.pop(),
            Move::Push(_) | Move::Pop | Move::Nest => return false,
        }
        self.changed = true;
        true
    }

    fn restore(&mut self, mut levels: impl Iterator<Item = Level>) {
        (self.depth, self.current) = (0, levels.next().unwrap_or_default().mode);
        for Level { mode, nested } in levels {
            self.push(mode, usize::MAX);
            self.set_nested(nested);
        }
        self.changed = true;
    }

    #[inline(always)]
    fn take_changed(&mut self) -> bool {
        self.changed && core::mem::take(&mut self.changed)
    }
}

impl<Beneath: Slots<u8>, Nested: Slots<u32>> Default for Stack<Beneath, Nested> {
    #[inline]
    fn default() -> Self {
        let (beneath, nested) = (Beneath::ZEROED, Nested::ZEROED);
        Self { current: 0, changed: false, depth: 0, beneath, nested }
    }
}

impl<Beneath: Slots<u8>, Nested: Slots<u32>> PartialEq for Stack<Beneath, Nested> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.depth == other.depth && self.levels().eq(other.levels())
    }
}
