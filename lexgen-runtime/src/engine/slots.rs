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
