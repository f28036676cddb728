//! The `.g4` files that have been read, and remarks on their lines.

use std::path::Path;

use encoding_rs::{Encoding, WINDOWS_1252};
use lexgen_runtime::Span;

use crate::decode::{decode_source, read_failure};
use crate::failure::Failure;
use crate::grammar::{File, Level, Message};
use crate::terminal::{self, path_name};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct FileId(usize);

/// Some bytes of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    file: FileId,
    start: usize,
    end: usize,
}

impl Place {
    pub fn new(file: FileId, span: Span) -> Self {
        Self { file, start: span.start, end: span.end }
    }

    pub fn file(self) -> FileId {
        self.file
    }

    pub fn remark(self, text: impl AsRef<str>) -> Remark {
        Remark { place: self, text: visible(text.as_ref()), help: None }
    }
}

/// An error, or a warning that the Rust differs from the grammar.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Remark {
    pub place: Place,
    /// One line of visible characters, so that it can stand in a comment.
    text: String,
    help: Option<&'static str>,
}

impl Remark {
    pub fn help(self, help: &'static str) -> Self {
        Self { help: Some(help), ..self }
    }
}

pub struct Sources {
    /// Each file, with its name alone. Comments use that, so that they do not depend on the folder.
    files: Vec<(File, String)>,
    encoding: Option<&'static Encoding>,
}

impl Sources {
    pub fn new(encoding: Option<&'static Encoding>) -> Self {
        Self { files: Vec::new(), encoding }
    }

    pub fn open(&mut self, path: &Path) -> Result<FileId, Failure> {
        let name = path_name(path);
        let encoding = self.encoding.unwrap_or(WINDOWS_1252);
        let source = std::fs::read(path).and_then(|bytes| decode_source(&bytes, Some(encoding)));
        let source = source.map_err(|error| read_failure(&name, &error))?;
        if source.needed_encoding && self.encoding.is_none() {
            terminal::note(&format!(
                "{name} is not UTF-8, and is read as windows-1252; `--encoding` names another"
            ));
        }
        let own_name = visible(&path.file_name().unwrap_or_default().to_string_lossy());
        self.files.push((File::new(name, source.text, &[]), own_name));
        Ok(FileId(self.files.len() - 1))
    }

    pub fn text(&self, file: FileId) -> &str {
        &self.files[file.0].0.text
    }

    pub fn name(&self, file: FileId) -> &str {
        &self.files[file.0].1
    }

    /// The remark with its file and line.
    pub fn cite(&self, remark: &Remark) -> String {
        let Place { file, start, .. } = remark.place;
        let line = 1 + memchr::memchr_iter(b'\n', &self.text(file).as_bytes()[..start]).count();
        format!("{}:{line}: {}", self.name(file), remark.text)
    }

    pub fn show(&self, level: Level, remark: &Remark) {
        let Place { file, start, end } = remark.place;
        // A block of code or an unclosed comment is shown by its first line.
        let length = self.text(file)[start..end].find('\n').unwrap_or(end - start);
        let message = Message::new(level, &remark.text).at(start..start + length);
        self.files[file.0].0.show(&Message { help: remark.help.map(str::to_owned), ..message });
    }

    /// Shows the error.
    pub fn fail(&self, error: &Remark) -> Failure {
        self.show(Level::Error, error);
        Failure::Shown
    }
}

/// The start of a text from the grammar, on one line and in backquotes.
pub fn excerpt(text: &str) -> String {
    const MOST_CHARACTERS: usize = 60;
    let line = text.split_whitespace().collect::<Vec<_>>().join(" ");
    match line.char_indices().nth(MOST_CHARACTERS) {
        Some((end, _)) => format!("`{}…`", &line[..end]),
        None => format!("`{line}`"),
    }
}

/// Escapes the characters that would end a comment, or that a terminal or the compiler would act on.
pub fn visible(text: &str) -> String {
    let spell =
        |c: char| if c.is_ascii_graphic() { c.into() } else { c.escape_debug().to_string() };
    text.chars().map(spell).collect()
}
