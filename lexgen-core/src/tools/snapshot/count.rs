//! The line and the column of a token.

use lexgen_tables::is_continuation;

/// Counts lines and columns in a text that arrives in pieces.
#[derive(Clone, Debug, Default)]
pub struct LineCounter {
    line: usize,
    column: usize,
    /// The last byte was a CR, which ends its line unless an LF follows.
    after_carriage_return: bool,
}

impl LineCounter {
    /// Moves past `bytes`.
    #[inline]
    pub fn pass(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            if self.after_carriage_return || byte == b'\n' {
                (self.line, self.column) = (self.line + 1, 0);
            }
            self.after_carriage_return = byte == b'\r';
            self.column += usize::from(byte != b'\n' && !is_continuation(byte));
        }
    }

    /// Moves past `count` bytes of ASCII that end no line.
    #[inline]
    pub fn pass_plain(&mut self, count: usize) {
        if count > 0 {
            self.pass(b" ");
            self.column += count - 1;
        }
    }

    /// The line and the column, from 1, of the byte `next`, or with `None` of the end.
    #[must_use]
    #[inline]
    pub fn position(&self, next: Option<u8>) -> (usize, usize) {
        if self.after_carriage_return && next != Some(b'\n') {
            (self.line + 2, 1)
        } else {
            (self.line + 1, self.column + 1)
        }
    }
}
