//! Turns a page in `docs/` into documentation for rustdoc.
//!
//! The pages link to each other by file name, which works in the repository. Rustdoc needs the paths
//! of modules instead, and `include_str!` cannot change a text, so a macro does it.

use std::ops::Range;
use std::path::Path;
use std::{env, fs, io};

/// The pages that are for contributors, and so have no module in the manual.
const NOT_IN_RUSTDOC: &[&str] = &["architecture"];

/// Returns the page without its title, and with its links rewritten for `lexgen_runtime::manual`.
pub(crate) fn page(name: &str) -> io::Result<String> {
    let package = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    let read = |folder| fs::read_to_string(Path::new(&package).join(format!("{folder}/{name}.md")));
    // The package's own `docs` is a symbolic link, which a checkout on Windows may not have.
    let text = read("docs").or_else(|_| read("../docs"))?;

    // Code fences divide the page into prose and code, in turn.
    let body = text.lines().skip(1).collect::<Vec<_>>().join("\n");
    let parts = body.split("\n```").enumerate().map(|(index, part)| {
        let paragraphs = part.split_inclusive("\n\n");
        if index % 2 == 0 { paragraphs.map(rewrite_links).collect() } else { part.to_owned() }
    });
    Ok(parts.collect::<Vec<String>>().join("\n```"))
}

fn rewrite_links(mut prose: &str) -> String {
    let mut rewritten = String::new();
    while let Some((link, text, target)) = first_link(prose) {
        let before = &prose[..link.start];
        let piece = match (before.strip_suffix('!'), target.split_once(".md")) {
            (Some(before), _) => {
                format!("{before}*{text}: see `docs/{target}` in the repository.*")
            }
            _ if target.starts_with('#') || target.contains("://") => prose[..link.end].to_owned(),
            (None, Some((page, anchor))) if !NOT_IN_RUSTDOC.contains(&page) => {
                format!("{before}[{text}](crate::manual::{page}{anchor})")
            }
            // The target is another file of the repository, which rustdoc does not have.
            (None, _) => format!("{before}{text}"),
        };
        rewritten += &piece;
        prose = &prose[link.end..];
    }
    rewritten + prose
}

/// Finds the first `[text](target)` outside backquotes, and returns its range, text and target.
fn first_link(prose: &str) -> Option<(Range<usize>, &str, &str)> {
    let (mut open, mut is_code) = (None, false);
    for (index, character) in prose.char_indices() {
        match (character, open) {
            ('`', _) => is_code = !is_code,
            _ if is_code => {}
            ('[', _) => open = Some(index),
            (']', Some(open)) if prose[index..].starts_with("](") => {
                let close = index + prose[index..].find(')')?;
                return Some((open..close + 1, &prose[open + 1..index], &prose[index + 2..close]));
            }
            _ => {}
        }
    }
    None
}
