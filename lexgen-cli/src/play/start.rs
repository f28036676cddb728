//! What the page starts with: the named files, or the built-in samples.

use std::path::Path;

use serde::Serialize;

use super::MOST_TEXT_BYTES;
use crate::args::Play;
use crate::decode::{SourceText, read_input, read_source};
use crate::failure::Failure;
use crate::terminal::path_name;

macro_rules! samples {
    ($($title:literal: $file:literal),+) => {
        [$([
            $title,
            include_str!(concat!("samples/", $file, ".rs")),
            include_str!(concat!("samples/", $file, ".txt")),
        ]),+]
    };
}

/// A title, a grammar and a text.
const SAMPLES: [[&str; 3]; 4] =
    samples!("A small language": "language", "JSON": "json", "Modes": "modes", "Groups": "groups");

#[derive(Serialize)]
pub struct Document {
    title: String,
    grammar: String,
    sample: String,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Start {
    documents: Vec<Document>,
    follows_file: bool,
    /// The enum that `--enum` names.
    name: Option<String>,
    most_bytes: usize,
    style_nonce: &'static str,
}

pub fn documents(args: &Play) -> Result<Start, Failure> {
    let documents = match &args.grammar {
        Some(path) => {
            let encoding = args.choice.encoding;
            let SourceText { text: grammar, needed_encoding } =
                read_source(checked(path)?, encoding)?;
            let read = |input| read_input(checked(input)?, encoding, needed_encoding);
            let sample = args.input.as_deref().map(read).transpose()?;
            vec![Document { title: path_name(path), grammar, sample: sample.unwrap_or_default() }]
        }
        None => SAMPLES
            .map(|parts| parts.map(str::to_owned))
            .map(|[title, grammar, sample]| Document { title, grammar, sample })
            .into(),
    };
    Ok(Start {
        documents,
        follows_file: args.grammar.is_some(),
        name: args.choice.name.clone(),
        most_bytes: MOST_TEXT_BYTES,
        style_nonce: super::guard::style_nonce(),
    })
}

/// The grammar as its file now has it.
pub fn saved(args: &Play) -> Result<Option<String>, Failure> {
    let read = |path| Ok(read_source(checked(path)?, args.choice.encoding)?.text);
    args.grammar.as_deref().map(read).transpose()
}

fn checked(path: &Path) -> Result<&Path, Failure> {
    match std::fs::metadata(path) {
        // A pipe or a device could not be read twice, and might never end.
        Ok(file) if !file.is_file() => {
            Err(Failure::Message(format!("{} is not a file", path_name(path)), None))
        }
        Ok(file) if file.len() > MOST_TEXT_BYTES as u64 => {
            let problem = format!(
                "{} is larger than the limit of {} MiB",
                path_name(path),
                MOST_TEXT_BYTES >> 20
            );
            Err(Failure::new(problem, "try a part of it here, and the whole with `lexgen run`"))
        }
        _ => Ok(path),
    }
}
