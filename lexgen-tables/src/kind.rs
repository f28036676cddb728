//! What anchors and word boundaries can tell about a character.

/// A group of characters that no anchor or word boundary tells apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// No character: the start or the end of the text.
    Edge,
    /// `\n`
    LineFeed,
    /// `\r`
    CarriageReturn,
    /// `[0-9A-Za-z_]`
    AsciiWord,
    /// The rest of `\w`.
    UnicodeWord,
    /// Any other character, or a byte that is part of none.
    Other,
}

impl Kind {
    /// Every kind, in the order of an entry's cells.
    pub const ALL: [Self; 6] = [
        Self::Edge,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::AsciiWord,
        Self::UnicodeWord,
        Self::Other,
    ];

    /// The kind of an ASCII character; `None` for other bytes.
    #[inline]
    pub const fn of_ascii(byte: u8) -> Option<Self> {
        match byte {
            b'\n' => Some(Self::LineFeed),
            b'\r' => Some(Self::CarriageReturn),
            b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_' => Some(Self::AsciiWord),
            0x80.. => None,
            _ => Some(Self::Other),
        }
    }
}

/// A set of [`Kind`]s, a bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Kinds(pub u8);

impl Kinds {
    /// No kind: a condition that never holds.
    pub const NONE: Self = Self(0);
    /// Every kind: no condition.
    pub const ANY: Self = Self((1 << Kind::ALL.len()) - 1);

    /// Whether `kind` is in the set.
    #[inline]
    pub const fn contains(self, kind: Kind) -> bool {
        self.0 >> kind as u8 & 1 == 1
    }

    /// The members for which `keep` holds.
    pub fn filter(self, keep: impl Fn(Kind) -> bool) -> Self {
        let kept = Kind::ALL.into_iter().filter(|&kind| keep(kind));
        Self(self.0 & kept.fold(0, |bits, kind| bits | 1 << kind as u8))
    }
}
