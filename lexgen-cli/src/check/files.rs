//! The files that the arguments of `check` stand for.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use crate::args::Choice;
use crate::decode::{decode_source, read_failure};
use crate::failure::Failure;
use crate::grammar::File;
use crate::terminal::path_name;

pub fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "<stdin>".to_owned() } else { path_name(path) }
}

/// Reads a file, or for `-` standard input.
pub fn open(path: &Path, choice: &Choice) -> Result<File, Failure> {
    if path != Path::new("-") {
        return File::open(path, choice);
    }
    let mut bytes = Vec::new();
    let source =
        io::stdin().read_to_end(&mut bytes).and_then(|_| decode_source(&bytes, choice.encoding));
    let source = source.map_err(|error| read_failure(&name_of(path), &error))?;
    Ok(File::decoded(name_of(path), source, choice))
}

/// The Rust files under a folder that may have a grammar, in the order of their names. Links are not followed.
pub fn search(folder: &Path) -> impl Iterator<Item = Result<PathBuf, Failure>> {
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter();
    entries.filter_entry(|entry| entry.depth() == 0 || !is_ignored(entry)).filter_map(|entry| {
        match entry {
            Ok(entry) => may_have_grammar(&entry).then(|| Ok(entry.into_path())),
            Err(error) => Some(Err(Failure::Message(error.to_string(), None))),
        }
    })
}

/// Cargo marks its build folders with a `CACHEDIR.TAG`, whatever they are called.
fn is_ignored(entry: &DirEntry) -> bool {
    let is_build_folder =
        || entry.file_name() == "target" || entry.path().join("CACHEDIR.TAG").exists();
    entry.file_name().as_encoded_bytes().starts_with(b".")
        || entry.file_type().is_dir() && is_build_folder()
}

/// A file that never names a derive is not parsed, so its own mistakes are not reported.
fn may_have_grammar(entry: &DirEntry) -> bool {
    let names_derive = |mut bytes: Vec<u8>| {
        // In UTF-16, there is a NUL beside each ASCII letter.
        bytes.retain(|&byte| byte != 0);
        [b"Lexer", b"Logos"].iter().any(|name| memchr::memmem::find(&bytes, *name).is_some())
    };
    entry.file_type().is_file()
        && entry.path().extension().is_some_and(|extension| extension == "rs")
        // A file that cannot be read is kept, so that the error is reported.
        && std::fs::read(entry.path()).map_or(true, names_derive)
}
