//! The stack of open blocks. Its copies share their lower values.

use alloc::vec::Vec;

use crate::scanner::Shared;

/// A stack that takes constant time to copy, to push and to pop. A cursor copies it at each indent and dedent.
#[derive(Debug)]
pub(super) struct SharedStack<T>(Option<Shared<Node<T>>>);

#[derive(Debug)]
struct Node<T> {
    value: T,
    below: SharedStack<T>,
}

impl<T: Clone> SharedStack<T> {
    pub const EMPTY: Self = Self(None);

    #[inline]
    pub fn top(&self) -> Option<&T> {
        self.0.as_ref().map(|node| &node.value)
    }

    /// The values from the top down.
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        core::iter::successors(self.0.as_deref(), |node| node.below.0.as_deref())
            .map(|node| &node.value)
    }

    pub fn push(&mut self, value: T) {
        let below = Self(self.0.take());
        self.0 = Some(Shared::new(Node { value, below }));
    }

    pub fn pop(&mut self) -> Option<T> {
        let node = self.0.take()?;
        self.0.clone_from(&node.below.0);
        Some(node.value.clone())
    }

    /// Changes the lowest of the top `count` values.
    pub fn change(&mut self, count: usize, change: impl FnOnce(&mut T)) {
        let mut upper: Vec<T> = (0..count).map_while(|_| self.pop()).collect();
        upper.last_mut().map(change);
        upper.into_iter().rev().for_each(|value| self.push(value));
    }
}

impl<T> Clone for SharedStack<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// Two stacks are equal only if one is an unchanged copy of the other.
impl<T> PartialEq for SharedStack<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0.as_ref().map(Shared::as_ptr) == other.0.as_ref().map(Shared::as_ptr)
    }
}

/// The compiler's own `drop` would recurse once for each value, and overflow the call stack on a long list.
impl<T> Drop for SharedStack<T> {
    fn drop(&mut self) {
        while let Some(mut node) = self.0.take().and_then(Shared::into_inner) {
            self.0 = node.below.0.take();
        }
    }
}
