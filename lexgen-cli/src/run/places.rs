//! The lines and columns of tokens, without a look at each byte.

use lexgen_runtime::__private::LineCounter;

/// Counts through one piece of the input.
pub struct Places<'a> {
    lines: &'a mut LineCounter,
    text: &'a [u8],
    counted: usize,
    /// The bytes from `counted` to here each add one column.
    plain_end: usize,
}

impl<'a> Places<'a> {
    pub fn new(lines: &'a mut LineCounter, text: &'a [u8]) -> Self {
        Self { lines, text, counted: 0, plain_end: plain_length(text) }
    }

    /// The line and the column at an offset, which is no less than the one before.
    #[inline]
    pub fn at(&mut self, offset: usize) -> (usize, usize) {
        while self.plain_end < offset {
            self.lines.pass_plain(self.plain_end - self.counted);
            self.lines.pass(&[self.text[self.plain_end]]);
            self.counted = self.plain_end + 1;
            self.plain_end = self.counted + plain_length(&self.text[self.counted..]);
        }
        self.lines.pass_plain(offset - std::mem::replace(&mut self.counted, offset));
        self.lines.position(self.text.get(offset).copied())
    }
}

/// A length up to which the text is ASCII with no line break. It tests eight bytes at once.
fn plain_length(text: &[u8]) -> usize {
    let every_byte = |byte| u64::from_le_bytes([byte; 8]);
    let mut length = 0;
    while let Some(&bytes) = text[length..].first_chunk() {
        let word = u64::from_le_bytes(bytes);
        let others = (word | word.wrapping_sub(every_byte(b'\r' + 1))) & every_byte(0x80);
        if others != 0 {
            return length + others.trailing_zeros() as usize / 8;
        }
        length += 8;
    }
    length
}
