//! What can be scanned: `str`, `[u8]`, and whatever derefs to one of them.

use core::fmt::Debug;
use core::ops::Deref;

use lexgen_tables::is_continuation;

use crate::Span;

/// A text that can be scanned. `str` and `[u8]` implement it, and so does every type that derefs to one of them.
///
/// ```
/// use lexgen_runtime::Source;
///
/// assert_eq!(Source::len("né"), 3);
/// let piece: Option<<str as Source>::Slice<'_>> = Source::slice("né", 1..3);
/// assert_eq!(piece, Some("é"));
/// assert!(!"né".is_boundary(2));
/// assert_eq!("né".find_boundary(2), 3);
/// assert_eq!("né".read::<u8>(0), Some(b'n'));
/// ```
#[allow(clippy::len_without_is_empty)]
pub trait Source {
    /// A piece of the text.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// The length in bytes.
    fn len(&self) -> usize;

    /// The byte or the array of bytes at `offset`, if it lies within the text.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The byte at `offset`. It is here for code written for logos 0.14 and 0.15, and is no faster
    /// than [`read`](Self::read).
    ///
    /// ```
    /// # use lexgen_runtime::Source;
    /// // SAFETY: the text has a second byte.
    /// assert_eq!(unsafe { "ab".read_byte_unchecked(1) }, b'b');
    /// ```
    ///
    /// # Safety
    ///
    /// `offset` must lie within the text.
    #[allow(unsafe_code, reason = "no scan calls it")]
    unsafe fn read_byte_unchecked(&self, offset: usize) -> u8 {
        self.read(offset).expect("the offset lies within the text")
    }

    /// The byte at `offset`. It is here for code written for logos 0.14 and 0.15 with the feature `forbid_unsafe`.
    ///
    /// ```
    /// # use lexgen_runtime::Source;
    /// assert_eq!("ab".read_byte(1), b'b');
    /// ```
    ///
    /// # Panics
    ///
    /// If `offset` does not lie within the text.
    #[cfg(feature = "forbid_unsafe")]
    fn read_byte(&self, offset: usize) -> u8 {
        self.read(offset).expect("the offset lies within the text")
    }

    /// The piece at `range`, or `None` if the range is out of bounds or splits a character.
    fn slice(&self, range: Span) -> Option<Self::Slice<'_>>;

    /// Like `slice`, but it panics if the range is invalid.
    #[doc(hidden)]
    #[inline]
    fn __text(&self, range: Span) -> Self::Slice<'_> {
        self.slice(range).expect("a span lies between characters")
    }

    /// Like [`slice`](Self::slice). It is here for code written for logos, and is no faster.
    ///
    /// ```
    /// # use lexgen_runtime::Source;
    /// // SAFETY: 1 and 3 lie between characters.
    /// assert_eq!(unsafe { Source::slice_unchecked("né", 1..3) }, "é");
    /// ```
    ///
    /// # Safety
    ///
    /// `range` must be one for which `slice` returns a piece.
    #[allow(unsafe_code, reason = "no scan calls it")]
    unsafe fn slice_unchecked(&self, range: Span) -> Self::Slice<'_> {
        self.slice(range).expect("the range lies between characters")
    }

    /// Whether a piece may start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;

    /// The first boundary at or after `index`; `index` itself if there is none.
    fn find_boundary(&self, index: usize) -> usize {
        (index..=self.len()).find(|&index| self.is_boundary(index)).unwrap_or(index)
    }
}

/// The text of a token. The span must be checked, because safe code can write tables that split a character.
#[doc(hidden)]
#[inline]
pub fn text_at<Text: Source + ?Sized>(source: &Text, span: Span) -> Text::Slice<'_> {
    source.__text(span)
}

/// A source whose bytes are all in one slice. A derived lexer can scan only such a source.
///
/// ```
/// use lexgen_runtime::source::Contiguous;
///
/// assert_eq!(Contiguous::bytes(&String::from("ab")), b"ab");
/// assert!(<String as Contiguous>::UTF8);
/// ```
pub trait Contiguous: Source {
    /// Whether the bytes are always valid UTF-8.
    const UTF8: bool;

    /// All of the bytes.
    fn bytes(source: &Self) -> &[u8];
}

/// What [`Source::read`] can read: a `u8` or a `&[u8; N]`.
///
/// ```
/// use lexgen_runtime::source::Chunk;
///
/// assert_eq!(<&[u8; 2]>::SIZE, 2);
/// assert_eq!(<&[u8; 2]>::from_slice(b"abc"), Some(b"ab"));
/// ```
pub trait Chunk<'a>: Copy + Eq {
    /// The length in bytes.
    const SIZE: usize;

    /// The chunk at the start of `bytes`, or `None` if `bytes` is too short.
    fn from_slice(bytes: &'a [u8]) -> Option<Self>;

    /// The chunk at `pointer`. It is here for code written for logos.
    ///
    /// ```
    /// # use lexgen_runtime::source::Chunk;
    /// // SAFETY: the literal has a byte, and is never freed.
    /// assert_eq!(unsafe { u8::from_ptr(b"a".as_ptr()) }, b'a');
    /// ```
    ///
    /// # Safety
    ///
    /// `pointer` must point to `SIZE` bytes that stay valid and unchanged for `'a`.
    #[allow(unsafe_code, reason = "no scan calls it")]
    #[must_use]
    unsafe fn from_ptr(pointer: *const u8) -> Self {
        // SAFETY: the caller's promise is what `from_raw_parts` asks for.
        let bytes = unsafe { core::slice::from_raw_parts(pointer, Self::SIZE) };
        Self::from_slice(bytes).expect("`SIZE` bytes make a chunk")
    }
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    fn from_slice(bytes: &[u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'a, const N: usize> Chunk<'a> for &'a [u8; N] {
    const SIZE: usize = N;

    fn from_slice(bytes: &'a [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}

macro_rules! primitive_source {
    ($source:ty, utf8 = $utf8:literal) => {
        impl Source for $source {
            type Slice<'a> = &'a Self;

            #[inline]
            fn len(&self) -> usize {
                Self::len(self)
            }

            fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
                C::from_slice(Contiguous::bytes(self).get(offset..)?)
            }

            #[inline]
            fn slice(&self, range: Span) -> Option<&Self> {
                self.get(range)
            }

            #[inline(always)]
            fn __text(&self, range: Span) -> &Self {
                #[cold]
                #[inline(never)]
                fn at_an_end(text: &$source, start: usize, end: usize) -> &$source {
                    text.get(start..end).expect("a span lies between characters")
                }
                // Indexing a `str` tests whether each bound is an end of the text. After this cheaper test,
                // which most tokens pass, the compiler can drop those tests.
                let bytes: &[u8] = self.as_ref();
                let starts_character = |index| !$utf8 || !is_continuation(bytes[index]);
                let Span { start, end } = range;
                if start <= end
                    && end < bytes.len()
                    && starts_character(start)
                    && starts_character(end)
                {
                    return &self[range];
                }
                at_an_end(self, start, end)
            }

            #[inline]
            fn is_boundary(&self, index: usize) -> bool {
                self.get(index..).is_some()
            }
        }

        impl Contiguous for $source {
            const UTF8: bool = $utf8;

            #[inline]
            fn bytes(source: &Self) -> &[u8] {
                source.as_ref()
            }
        }
    };
}

primitive_source!(str, utf8 = true);
primitive_source!([u8], utf8 = false);

impl<T: Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    fn len(&self) -> usize {
        T::Target::len(self)
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        T::Target::read(self, offset)
    }

    fn slice(&self, range: Span) -> Option<Self::Slice<'_>> {
        T::Target::slice(self, range)
    }

    fn is_boundary(&self, index: usize) -> bool {
        T::Target::is_boundary(self, index)
    }
}

impl<T: Deref<Target: Contiguous>> Contiguous for T {
    const UTF8: bool = T::Target::UTF8;

    fn bytes(source: &Self) -> &[u8] {
        T::Target::bytes(source)
    }
}
