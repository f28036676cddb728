//! Storage whose size a derived grammar fixes, and that grows for one built at run time.

use core::panic::{RefUnwindSafe, UnwindSafe};

/// An array, or a vector. A slot that has not been written is zero.
pub trait Slots<T>:
    AsRef<[T]> + AsMut<[T]> + Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static
{
    /// Nothing but zeros.
    const ZEROED: Self;

    /// Makes room for `length` slots, if the storage can grow.
    #[inline(always)]
    fn grow(&mut self, _length: usize) {}
}

macro_rules! slots {
    ($($number:ty),*) => {$(
        impl<const N: usize> Slots<$number> for [$number; N] {
            const ZEROED: Self = [0; N];
        }

        #[cfg(feature = "alloc")]
        impl Slots<$number> for alloc::vec::Vec<$number> {
            const ZEROED: Self = Self::new();

            fn grow(&mut self, length: usize) {
                self.resize(self.len().max(length), 0);
            }
        }
    )*};
}

slots!(u8, u32, u64);

/// The words of a record of failed scans, for a grammar that is built at run time. They lie in the
/// scanner, unless the grammar has more than 256 overshoot states.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug)]
pub enum GrowingWords {
    /// Enough for nearly every grammar.
    Few([u64; 5]),
    /// More, on the heap.
    Many(alloc::vec::Vec<u64>),
}

#[cfg(feature = "alloc")]
impl Slots<u64> for GrowingWords {
    const ZEROED: Self = Self::Few([0; 5]);

    #[inline]
    fn grow(&mut self, length: usize) {
        if length > self.as_ref().len() {
            let mut words = self.as_ref().to_vec();
            words.resize(length, 0);
            *self = Self::Many(words);
        }
    }
}

#[cfg(feature = "alloc")]
impl AsRef<[u64]> for GrowingWords {
    #[inline(always)]
    fn as_ref(&self) -> &[u64] {
        match self {
            Self::Few(words) => words,
            Self::Many(words) => words,
        }
    }
}

#[cfg(feature = "alloc")]
impl AsMut<[u64]> for GrowingWords {
    #[inline(always)]
    fn as_mut(&mut self) -> &mut [u64] {
        match self {
            Self::Few(words) => words,
            Self::Many(words) => words,
        }
    }
}
