//! What anchors and word boundaries can tell about the text on one side of a position.

/// A group of characters that no anchor or word boundary tells apart.
///
/// The kinds from `Invalid` on occur only in a source of bytes. A position inside a character has
/// the same `In…` kind on both sides, whose number counts the character's bytes after the position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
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
    /// Any other character.
    Other,
    /// A byte that is part of no character.
    Invalid,
    InWord1,
    InWord2,
    InWord3,
    InOther1,
    InOther2,
    InOther3,
}

impl Kind {
    /// Every kind, in the order of an entry's cells.
    pub const ALL: [Self; 13] = [
        Self::Edge,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::AsciiWord,
        Self::UnicodeWord,
        Self::Other,
        Self::Invalid,
        Self::InWord1,
        Self::InWord2,
        Self::InWord3,
        Self::InOther1,
        Self::InOther2,
        Self::InOther3,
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

    /// The kind of a position that `left` bytes of a character of this kind follow.
    #[inline]
    pub const fn inside(self, left: usize) -> Self {
        match (self, left) {
            (_, 0) => self,
            (Self::UnicodeWord, 1) => Self::InWord1,
            (Self::UnicodeWord, 2) => Self::InWord2,
            (Self::UnicodeWord, _) => Self::InWord3,
            (_, 1) => Self::InOther1,
            (_, 2) => Self::InOther2,
            (_, _) => Self::InOther3,
        }
    }

    /// For a position inside a character, the arguments of [`inside`](Self::inside).
    pub const fn split(self) -> Option<(Self, usize)> {
        match self {
            Self::InWord1 => Some((Self::UnicodeWord, 1)),
            Self::InWord2 => Some((Self::UnicodeWord, 2)),
            Self::InWord3 => Some((Self::UnicodeWord, 3)),
            Self::InOther1 => Some((Self::Other, 1)),
            Self::InOther2 => Some((Self::Other, 2)),
            Self::InOther3 => Some((Self::Other, 3)),
            _ => None,
        }
    }
}

/// A set of [`Kind`]s, a bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Kinds(pub u16);

impl Kinds {
    /// No kind: a condition that never holds.
    pub const NONE: Self = Self(0);
    /// Every kind: no condition.
    pub const ANY: Self = Self((1 << Kind::ALL.len()) - 1);
    /// The kinds that a position can have before a byte that is not ASCII.
    pub const BEYOND_ASCII: Self = Self(Self::ANY.0 & u16::MAX << Kind::UnicodeWord as u16);

    /// Whether `kind` is in the set.
    #[inline]
    pub const fn contains(self, kind: Kind) -> bool {
        self.0 >> kind as u16 & 1 == 1
    }

    /// Whether the set has the kind of a character beyond ASCII, if that is the same for all of them.
    #[inline]
    pub const fn contains_beyond_ascii(self) -> Option<bool> {
        match Self(self.0 & Self::BEYOND_ASCII.0) {
            Self::BEYOND_ASCII => Some(true),
            Self::NONE => Some(false),
            _ => None,
        }
    }

    /// The members for which `keep` holds.
    pub fn filter(self, keep: impl Fn(Kind) -> bool) -> Self {
        let kept = Kind::ALL.into_iter().filter(|&kind| keep(kind));
        Self(self.0 & kept.fold(0, |bits, kind| bits | 1 << kind as u16))
    }
}

/// The most bytes that a character has in UTF-8.
pub const LONGEST_CHARACTER: usize = 4;

/// Whether a byte of UTF-8 belongs to a character that has started before it.
#[inline(always)]
pub const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// A text whose positions can be asked for their [`Kind`]s.
#[derive(Clone, Copy, Debug)]
pub struct Neighbours<'a, IsWord> {
    /// The text, which need not be UTF-8.
    pub bytes: &'a [u8],
    /// More text may follow. An answer that depends on it is `None`.
    pub partial: bool,
    /// Tells whether the bytes of a character are in `\w`. Without it, all beyond ASCII is `Other`.
    pub is_word: Option<IsWord>,
}

impl<IsWord: Fn(&[u8]) -> bool> Neighbours<'_, IsWord> {
    /// The kind of the text that ends at `position`.
    #[inline]
    pub fn before(&self, position: usize) -> Option<Kind> {
        let Some(last) = position.checked_sub(1) else { return Some(Kind::Edge) };
        let (kind, _, end) = self.character_at(last)?;
        Some(kind.inside(end - position))
    }

    /// The kind of the text that starts at `position`.
    #[inline]
    pub fn after(&self, position: usize) -> Option<Kind> {
        if position >= self.bytes.len() {
            return (!self.partial).then_some(Kind::Edge);
        }
        let (kind, start, end) = self.character_at(position)?;
        Some(if start == position { kind } else { kind.inside(end - position) })
    }

    /// The kind, the start and the end of the character that holds the byte at `index`.
    #[inline]
    fn character_at(&self, index: usize) -> Option<(Kind, usize, usize)> {
        let one_byte = |kind| Some((kind, index, index + 1));
        if let Some(kind) = Kind::of_ascii(self.bytes[index]) {
            return one_byte(kind);
        }
        let Some(is_word) = &self.is_word else { return one_byte(Kind::Other) };
        let mut nearby = index.saturating_sub(LONGEST_CHARACTER - 1)..=index;
        let start = nearby.rfind(|&at| !is_continuation(self.bytes[at])).unwrap_or(index);
        let end = start + self.bytes[start].leading_ones() as usize;
        if end <= index {
            return one_byte(Kind::Invalid);
        }
        let character = &self.bytes[start..end.min(self.bytes.len())];
        match core::str::from_utf8(character) {
            Ok(_) if is_word(character) => Some((Kind::UnicodeWord, start, end)),
            Ok(_) => Some((Kind::Other, start, end)),
            Err(error) if self.partial && error.error_len().is_none() => None,
            Err(_) => one_byte(Kind::Invalid),
        }
    }
}
