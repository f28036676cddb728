//! What is changed in an input after it is decoded, and so is not what a compiled lexer would see.

use std::io::{self, BufRead, BufReader};
use std::path::Path;

/// Whether a UTF-8 file needs no tidying. To find that out is much faster than to scan the file twice.
pub fn is_tidy(path: &Path) -> io::Result<bool> {
    // A pipe or a device cannot be read twice.
    if !std::fs::metadata(path)?.is_file() {
        return Ok(false);
    }
    let mut reader = BufReader::with_capacity(super::CHUNK_BYTES, std::fs::File::open(path)?);
    if encoding_rs::Encoding::for_bom(reader.fill_buf()?).is_some() {
        return Ok(false);
    }
    let mut last_byte = b'\n';
    while let chunk @ &[.., last] = reader.fill_buf()? {
        if memchr::memchr(b'\r', chunk).is_some() {
            return Ok(false);
        }
        let length = chunk.len();
        reader.consume(length);
        last_byte = last;
    }
    Ok(last_byte == b'\n')
}

#[derive(Default)]
pub struct Tidying {
    /// The text as it was before, from where it was last taken.
    pub original: String,
    /// The offset of the last newline, if the file itself lacks it.
    pub added_newline: Option<u64>,
    removed_mark: bool,
    changed_line_ends: bool,
}

impl Tidying {
    /// Records more of the text, from which the decoder may have removed a byte-order mark.
    pub(super) fn extend(&mut self, text: &str, has_mark: bool) {
        if has_mark && !std::mem::replace(&mut self.removed_mark, true) {
            self.original.push('\u{FEFF}');
        }
        self.changed_line_ends |= text.contains('\r');
        self.original.push_str(text);
    }

    /// Each kind of change so far, in words.
    pub fn changes(&self) -> Vec<&'static str> {
        let all = [
            (self.removed_mark, "the byte-order mark was removed"),
            (self.changed_line_ends, "line ends were changed to LF"),
            (self.added_newline.is_some(), "a last LF was added"),
        ];
        all.into_iter().filter_map(|(is_made, words)| is_made.then_some(words)).collect()
    }
}
