//! The name under which the user's crate knows the runtime.
//!
//! A derive has no `$crate`, and the drop-in must work both renamed and not. So we look in the
//! manifest. A TOML parser would add seconds to every user's first build, and one key is all we
//! need; for a manifest that this misreads there is `crate = path`.

use std::path::Path;

use proc_macro2::Span;

use crate::Dialect;

pub(crate) fn runtime_path(dialect: Dialect) -> syn::Path {
    let (package, usual_name) = match dialect {
        Dialect::Native => ("lexgen-runtime", "lexgen-runtime"),
        Dialect::Logos { .. } => ("lexgen-logos", "logos"),
    };
    let directory = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    let manifests = Path::new(&directory)
        .ancestors()
        .filter_map(|folder| std::fs::read_to_string(folder.join("Cargo.toml")).ok());
    let name = name_in(manifests, package).unwrap_or_else(|| usual_name.to_owned());
    syn::parse_str(&format!("::{}", name.replace('-', "_")))
        .unwrap_or_else(|_| syn::Ident::new("lexgen_runtime", Span::call_site()).into())
}

/// The name of `package` to a crate, given its manifest and then those of the folders above it.
fn name_in(mut manifests: impl Iterator<Item = String>, package: &str) -> Option<String> {
    let own = entries(&manifests.next()?);
    let direct = |entry: &&Entry| !entry.in_workspace && entry.package == package;
    if let Some(entry) = own.iter().find(direct) {
        return Some(entry.key.clone());
    }
    // What a crate inherits has its `package` in the workspace, which may list it under two keys.
    let is_used = |key: &str| own.iter().any(|entry| !entry.in_workspace && entry.key == key);
    let mut all = own.iter().cloned().chain(manifests.flat_map(|manifest| entries(&manifest)));
    all.find(|entry| entry.in_workspace && entry.package == package && is_used(&entry.key))
        .map(|entry| entry.key)
}

/// What one line says of a dependency, or of the package itself, which its tests depend on.
#[derive(Clone)]
struct Entry {
    key: String,
    package: String,
    in_workspace: bool,
}

fn entries(manifest: &str) -> Vec<Entry> {
    let (mut entries, mut section, mut inline_table) = (Vec::new(), String::new(), None);
    for line in manifest.lines() {
        let line = line.split('#').next().unwrap_or_default().replace([' ', '\t', '"', '\''], "");
        if let Some(header) = line.strip_prefix('[') {
            header.trim_end_matches(']').clone_into(&mut section);
        }
        let own_key = line.split(['=', '.']).next().unwrap_or_default().to_owned();
        if line.contains('{') {
            inline_table = Some(own_key.clone());
        }
        let key = match section.rsplit_once("dependencies") {
            _ if section.contains("metadata.") => None,
            Some((_, "")) => Some(inline_table.as_deref().unwrap_or(&own_key)),
            Some((_, rest)) => rest.strip_prefix('.'),
            None => line.strip_prefix("name=").filter(|_| section == "package"),
        };
        if let Some(key) = key {
            let mut fields = line.split(['{', '}', ',', '.']);
            let package = fields.find_map(|field| field.strip_prefix("package=")).unwrap_or(key);
            let in_workspace = section.starts_with("workspace.");
            entries.push(Entry { key: key.to_owned(), package: package.to_owned(), in_workspace });
        }
        if line.contains('}') {
            inline_table = None;
        }
    }
    entries
}

#[cfg(test)]
mod tests {
    fn name(manifests: &[&str]) -> Option<String> {
        super::name_in(manifests.iter().map(ToString::to_string), "lexgen-logos")
    }

    #[test]
    fn finds_the_key_in_each_spelling() {
        for (manifest, expected) in [
            ("[dependencies]\nlogos = { package = \"lexgen-logos\", path = \"x\" }", Some("logos")),
            (
                "[dev-dependencies]\r\nlogos = \"1\"\r\nours = {path='x',package='lexgen-logos'}",
                Some("ours"),
            ),
            ("[dependencies.my-lexer]\npath = \"x\"\npackage = \"lexgen-logos\"", Some("my-lexer")),
            ("[dependencies]\nl.package = \"lexgen-logos\" # ours", Some("l")),
            ("[package.metadata.tool.dependencies]\nlexgen-logos = \"1\"", None),
            ("[dependencies]\nl = {\n  path = \"x\",\n  package = \"lexgen-logos\",\n}", Some("l")),
            (
                "[target.'cfg(unix)'.dependencies]\nlexgen-logos.workspace = true",
                Some("lexgen-logos"),
            ),
            ("[dependencies.lexgen-logos]\npath = \"x\"", Some("lexgen-logos")),
            ("[package]\nname = \"lexgen-logos\"", Some("lexgen-logos")),
            ("[dependencies]\n# lexgen-logos = \"1\"\nlogos.workspace = true", None),
            ("[patch.crates-io]\nlexgen-logos = { path = \"x\" }", None),
        ] {
            assert_eq!(name(&[manifest]).as_deref(), expected, "{manifest}");
        }
    }

    #[test]
    fn takes_from_a_workspace_only_what_the_crate_inherits() {
        let member = "[dependencies]\nold.workspace = true\n";
        let root =
            "[workspace.dependencies]\nlexgen-logos = \"1\"\nold = { package = \"lexgen-logos\" }";
        assert_eq!(name(&[member, root]).as_deref(), Some("old"));
        assert_eq!(name(&[&format!("{member}{root}")]).as_deref(), Some("old"));
        assert_eq!(name(&["[dependencies]\nfacade = \"1\"", root]), None);
    }
}
