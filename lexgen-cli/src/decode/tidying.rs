//! What is changed in an input after it is decoded, and so is not what a compiled lexer would see.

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
