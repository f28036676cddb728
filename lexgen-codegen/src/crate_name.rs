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
    // A dependency that a workspace renames has its `package` in a manifest further up.
    let mut manifests = Path::new(&directory)
        .ancestors()
        .filter_map(|folder| std::fs::read_to_string(folder.join("Cargo.toml")).ok());
    let name = manifests
        .find_map(|manifest| name_in(&manifest, package))
        .unwrap_or_else(|| usual_name.to_owned());
    syn::parse_str(&format!("::{}", name.replace('-', "_")))
        .unwrap_or_else(|_| syn::Ident::new("lexgen_runtime", Span::call_site()).into())
}

/// The key under which `manifest` depends on `package`, or `package` if it is the package's own.
fn name_in(manifest: &str, package: &str) -> Option<String> {
    let (mut section, mut inline_table) = (String::new(), None);
    for line in manifest.lines() {
        let line = line.split('#').next().unwrap_or_default().replace([' ', '\t', '"', '\''], "");
        if let Some(header) = line.strip_prefix('[') {
            header.trim_end_matches(']').clone_into(&mut section);
        }
        if section == "package" && line.strip_prefix("name=") == Some(package) {
            return Some(package.to_owned());
        }
        let own_key = line.split(['=', '.']).next().unwrap_or_default().to_owned();
        if line.contains('{') {
            inline_table = Some(own_key.clone());
        }
        let key = match section.rsplit_once("dependencies") {
            Some((_, "")) => Some(inline_table.as_deref().unwrap_or(&own_key)),
            Some((_, rest)) => rest.strip_prefix('.'),
            None => None,
        };
        let renames = line
            .split(['{', '}', ',', '.'])
            .any(|field| field.strip_prefix("package=") == Some(package));
        if let Some(key) = key.filter(|&key| renames || key == package) {
            return Some(key.to_owned());
        }
        if line.contains('}') {
            inline_table = None;
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::name_in;

    #[test]
    fn finds_the_key_in_each_spelling() {
        for (manifest, expected) in [
            ("[dependencies]\nlogos = { package = \"lexgen-logos\", path = \"x\" }", Some("logos")),
            (
                "[dev-dependencies]\r\nlogos = \"1\"\r\nours = {path='x',package='lexgen-logos'}",
                Some("ours"),
            ),
            ("[dependencies.my-lexer]\npath = \"x\"\npackage = \"lexgen-logos\"", Some("my-lexer")),
            ("[workspace.dependencies]\nl.package = \"lexgen-logos\" # ours", Some("l")),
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
            assert_eq!(name_in(manifest, "lexgen-logos").as_deref(), expected, "{manifest}");
        }
    }
}
