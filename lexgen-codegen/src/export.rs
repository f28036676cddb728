//! `export_dir`: graphs of the minimal DFA, written as the derive runs.

use std::path::{Path, PathBuf};
use std::{fs, io};

use syn::ext::IdentExt;

use crate::graph::Graph;
use crate::{Analysis, Diagnostic};

pub(crate) fn write(analysis: &Analysis) -> Result<(), Diagnostic> {
    let definition = &analysis.definition;
    let (Some(setting), Some(compiled), true) =
        (&definition.settings.export_dir, &analysis.compiled, definition.conventions.exports)
    else {
        return Ok(());
    };
    let over_bytes = analysis.over_bytes()?;
    let graph = Graph::of_verdicts(analysis, &over_bytes.as_ref().unwrap_or(compiled).minimal);
    let given = PathBuf::from(setting.value());
    let only = given.extension().filter(|&extension| extension == "dot" || extension == "mmd");
    for (extension, text) in [("dot", graph.dot()), ("mmd", graph.mermaid())] {
        let name = definition.name.unraw().to_string().to_lowercase();
        let path = match only {
            None => given.join(format!("{name}.{extension}")),
            Some(only) if only == extension => given.clone(),
            Some(_) => continue,
        };
        update(&path, &text).map_err(|error| {
            let path = std::path::absolute(&path).unwrap_or(path);
            Diagnostic::error(setting.span(), format!("cannot write {}: {error}", path.display()))
                .help("name a folder that the build may write to, or remove `export_dir`")
        })?;
    }
    Ok(())
}

/// Writes the file only if it would change. A needless write would wake file watchers, and would fail in a
/// read-only source tree.
fn update(path: &Path, text: &str) -> io::Result<()> {
    if fs::read_to_string(path).is_ok_and(|old| old.lines().eq(text.lines())) {
        return Ok(());
    }
    // If a file stands in place of the folder, the write gives the clearer error.
    path.parent().filter(|folder| !folder.exists()).map_or(Ok(()), fs::create_dir_all)?;
    fs::write(path, text)
}
