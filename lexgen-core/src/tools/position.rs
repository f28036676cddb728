//! Lines and columns. LF, CRLF and CR each end a line, and [on request](LineIndex::unicode_line_ends)
//! so do U+2028 and U+2029.
//!
//! ```
//! use lexgen_runtime::position::{LineIndex, Position, Unit};
//!
//! let index = LineIndex::new("a\r\n😀 b");
//! let column = |unit| index.position(8, unit).unwrap().column;
//! assert_eq!([Unit::Byte, Unit::Char, Unit::Utf16].map(column), [5, 2, 3]);
//! assert_eq!(index.offset(Position { line: 1, column: 3 }, Unit::Utf16), Some(8));
//! ```

use alloc::vec::Vec;
use core::fmt;

use lexgen_tables::is_continuation;

use crate::Span;
use crate::source::Contiguous;

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// The length of U+2028 and of U+2029.
const SEPARATOR_BYTES: usize = 3;

/// Whether the text starts with U+2028 or U+2029, Unicode's separators of lines and of paragraphs.
#[inline]
pub(crate) fn starts_with_separator(text: &[u8]) -> bool {
    matches!(text, [0xE2, 0x80, 0xA8 | 0xA9, ..])
}

/// The index stores a running count after every `STRIDE` bytes, so a look-up reads at most twice this many.
const STRIDE: usize = 256;

/// A line and a column. Both count from 0, as in the Language Server Protocol, and are displayed
/// from 1, as in a compiler's messages.
///
/// ```
/// # use lexgen_runtime::position::Position;
/// assert_eq!(Position { line: 0, column: 4 }.to_string(), "1:5");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line, counted from 0.
    pub line: usize,
    /// The column, counted from 0 in some [`Unit`].
    pub column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}", self.line.saturating_add(1), self.column.saturating_add(1))
    }
}

/// What a column counts. `😀` is four bytes, one character and two UTF-16 code units.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// Bytes of UTF-8.
    Byte,
    /// Characters: Unicode scalar values.
    Char,
    /// Code units of UTF-16, the default of the Language Server Protocol.
    Utf16,
}

impl Unit {
    /// A character's units are counted at its first byte.
    #[inline]
    fn of(self, byte: u8) -> usize {
        match self {
            Self::Byte => 1,
            Self::Char => usize::from(!is_continuation(byte)),
            Self::Utf16 => usize::from(!is_continuation(byte)) + usize::from(byte >= 0xF0),
        }
    }

    #[inline]
    fn count(self, bytes: &[u8]) -> usize {
        bytes.iter().map(|&byte| self.of(byte)).sum()
    }
}

/// Converts between byte offsets and lines and columns, in logarithmic time however long a line is.
///
/// It borrows or owns its text: a `&str`, `String`, `Arc<str>`, `&[u8]` or the like.
///
/// ```
/// # use lexgen_runtime::position::{LineIndex, Unit};
/// let index = LineIndex::new(String::from("one\ntwo\n"));
/// assert_eq!(index.position(5, Unit::Char).unwrap().to_string(), "2:2");
/// assert_eq!(index.line_count(), 3);
/// assert_eq!(&index.text()[index.line(1).unwrap()], "two");
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<Text> {
    text: Text,
    line_starts: Vec<usize>,
    /// The units before each multiple of [`STRIDE`].
    marks: Vec<Mark>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Mark {
    bytes: usize,
    chars: usize,
    utf16: usize,
}

impl Mark {
    fn get(self, unit: Unit) -> usize {
        match unit {
            Unit::Byte => self.bytes,
            Unit::Char => self.chars,
            Unit::Utf16 => self.utf16,
        }
    }
}

impl<Text: Contiguous> LineIndex<Text> {
    /// Builds the index, in one pass over the text.
    pub fn new(text: Text) -> Self {
        let bytes = Contiguous::bytes(&text);
        let mut line_starts = alloc::vec![0];
        for (offset, &byte) in bytes.iter().enumerate() {
            if byte == b'\n' || byte == b'\r' && bytes.get(offset + 1) != Some(&b'\n') {
                line_starts.push(offset + 1);
            }
        }
        let (mut marks, mut mark) = (alloc::vec![Mark::default()], Mark::default());
        for stride in bytes.chunks_exact(STRIDE) {
            let is_ascii = stride.is_ascii();
            let count = |unit: Unit| if is_ascii { STRIDE } else { unit.count(stride) };
            mark.bytes += STRIDE;
            mark.chars += count(Unit::Char);
            mark.utf16 += count(Unit::Utf16);
            marks.push(mark);
        }
        Self { text, line_starts, marks }
    }

    /// Leaves a byte order mark out of the first line, as editors do. Without this, the mark is a
    /// character like any other.
    ///
    /// ```
    /// # use lexgen_runtime::position::{LineIndex, Unit};
    /// let index = LineIndex::new("\u{feff}a").skip_bom();
    /// assert_eq!(index.position(3, Unit::Char).unwrap().to_string(), "1:1");
    /// ```
    #[must_use]
    pub fn skip_bom(mut self) -> Self {
        if Contiguous::bytes(&self.text).starts_with(BYTE_ORDER_MARK) {
            self.line_starts[0] = BYTE_ORDER_MARK.len();
        }
        self
    }

    /// Lets U+2028 and U+2029 end a line too, as they do in JavaScript and for
    /// [`Cursor::line_break_before`](crate::Cursor::line_break_before). Form feed, vertical tab and
    /// U+0085 still end no line. The Language Server Protocol knows only LF, CRLF and CR.
    ///
    /// ```
    /// # use lexgen_runtime::position::{LineIndex, Unit};
    /// let index = LineIndex::new("a\u{2028}b").unicode_line_ends();
    /// assert_eq!(index.position(4, Unit::Char).unwrap().to_string(), "2:1");
    /// assert_eq!(index.line(0), Some(0..1));
    /// ```
    #[must_use]
    pub fn unicode_line_ends(mut self) -> Self {
        let bytes = Contiguous::bytes(&self.text);
        let separators = (0..bytes.len()).filter(|&at| starts_with_separator(&bytes[at..]));
        self.line_starts.extend(separators.map(|at| at + SEPARATOR_BYTES));
        self.line_starts.sort_unstable();
        self.line_starts.dedup();
        self
    }

    /// Returns the text.
    pub fn text(&self) -> &Text {
        &self.text
    }

    /// Returns the number of lines, which is one more than the number of line breaks.
    pub fn line_count(&self) -> usize {
        self.line_starts.len()
    }

    /// Returns the span of a line without its line break, or `None` if there is no such line. Lines count from 0.
    ///
    /// ```
    /// # use lexgen_runtime::position::LineIndex;
    /// let index = LineIndex::new("one\r\ntwo");
    /// assert_eq!([0, 1, 2].map(|line| index.line(line)), [Some(0..3), Some(5..8), None]);
    /// ```
    pub fn line(&self, line: usize) -> Option<Span> {
        let (start, bytes) = (*self.line_starts.get(line)?, Contiguous::bytes(&self.text));
        let Some(&next) = self.line_starts.get(line + 1) else { return Some(start..bytes.len()) };
        let line_break = match bytes[start..next] {
            [.., b'\r', b'\n'] => 2,
            [.., b'\r' | b'\n'] => 1,
            _ => SEPARATOR_BYTES,
        };
        Some(start..next - line_break)
    }

    /// Returns the line and column of a byte offset, or `None` if it lies past the end or inside a character.
    /// An offset between the CR and the LF of a CRLF is at the end of its line.
    ///
    /// ```
    /// # use lexgen_runtime::position::{LineIndex, Position, Unit};
    /// let index = LineIndex::new("a\né b");
    /// assert_eq!(index.position(5, Unit::Char), Some(Position { line: 1, column: 2 }));
    /// assert_eq!(index.position(3, Unit::Char), None); // Inside the `é`.
    /// ```
    pub fn position(&self, offset: usize, unit: Unit) -> Option<Position> {
        let line = self.line_starts.partition_point(|&start| start <= offset).saturating_sub(1);
        let Span { start, end } = self.line(line).filter(|_| self.text.is_boundary(offset))?;
        let column = self.before(offset.clamp(start, end), unit) - self.before(start, unit);
        Some(Position { line, column })
    }

    /// Returns the byte offset of a position, or `None` if there is no such line. A column past the end of its
    /// line gives the end of the line. A column inside a character gives the start of the character.
    ///
    /// ```
    /// # use lexgen_runtime::position::{LineIndex, Position, Unit};
    /// let index = LineIndex::new("one\ntwo");
    /// assert_eq!(index.offset(Position { line: 1, column: 1 }, Unit::Char), Some(5));
    /// assert_eq!(index.offset(Position { line: 0, column: 99 }, Unit::Char), Some(3));
    /// ```
    pub fn offset(&self, position: Position, unit: Unit) -> Option<usize> {
        let (line, bytes) = (self.line(position.line)?, Contiguous::bytes(&self.text));
        let wanted = self.before(line.start, unit).saturating_add(position.column);
        let mark = self.marks[self.marks.partition_point(|mark| mark.get(unit) <= wanted) - 1];
        let (mut offset, mut passed) = (mark.bytes, mark.get(unit));
        while offset < line.end && passed + unit.of(bytes[offset]) <= wanted {
            (offset, passed) = (offset + 1, passed + unit.of(bytes[offset]));
        }
        (line.start..=offset.min(line.end)).rfind(|&offset| self.text.is_boundary(offset))
    }

    /// How many units of the whole text come before `offset`.
    fn before(&self, offset: usize, unit: Unit) -> usize {
        let mark = self.marks[offset / STRIDE];
        mark.get(unit) + unit.count(&Contiguous::bytes(&self.text)[mark.bytes..offset])
    }
}
