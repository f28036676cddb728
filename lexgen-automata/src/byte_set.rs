//! Sets of bytes.

use std::ops::{BitAnd, BitOr, BitOrAssign, Not};

/// A set of bytes, a bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ByteSet {
    ascii: u128,
    high: u128,
}

impl ByteSet {
    /// No byte.
    pub const EMPTY: Self = Self { ascii: 0, high: 0 };
    /// The bytes below 0x80.
    pub const ASCII: Self = Self { ascii: u128::MAX, high: 0 };
    /// The bytes of UTF-8 that are not the first of their character.
    pub const CONTINUATION: Self = Self::range(0x80, 0xBF);

    /// The bytes from `first` to `last`.
    pub const fn range(first: u8, last: u8) -> Self {
        const fn below(end: u32) -> u128 {
            if end >= 128 { u128::MAX } else { (1 << end) - 1 }
        }
        let (first, end) = (first as u32, last as u32 + 1);
        Self {
            ascii: below(end) & !below(first),
            high: below(end.saturating_sub(128)) & !below(first.saturating_sub(128)),
        }
    }

    /// Whether `byte` is a member.
    pub const fn contains(self, byte: u8) -> bool {
        let half = if byte < 128 { self.ascii } else { self.high };
        half >> (byte & 127) & 1 == 1
    }

    /// Whether there is no member.
    pub const fn is_empty(self) -> bool {
        self.ascii | self.high == 0
    }

    /// The number of members.
    pub const fn len(self) -> usize {
        (self.ascii.count_ones() + self.high.count_ones()) as usize
    }

    /// The members, ascending.
    #[allow(clippy::cast_possible_truncation)]
    pub fn bytes(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let (half, base) = match self {
                Self { ascii: 0, high: 0 } => return None,
                Self { ascii: 0, .. } => (&mut self.high, 128),
                _ => (&mut self.ascii, 0),
            };
            let byte = base + half.trailing_zeros() as u8;
            *half &= *half - 1;
            Some(byte)
        })
    }

    /// The fewest ranges that hold exactly the members, ascending.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in self.bytes() {
            match ranges.last_mut() {
                Some((_, last)) if *last + 1 == byte => *last = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        bytes.into_iter().fold(Self::EMPTY, |set, byte| set | Self::range(byte, byte))
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self { ascii: self.ascii | other.ascii, high: self.high | other.high }
    }
}

impl BitOrAssign for ByteSet {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl BitAnd for ByteSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self { ascii: self.ascii & other.ascii, high: self.high & other.high }
    }
}

impl Not for ByteSet {
    type Output = Self;

    fn not(self) -> Self {
        Self { ascii: !self.ascii, high: !self.high }
    }
}
