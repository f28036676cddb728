//! The name under which the user's crate knows the runtime.
//!
//! A derive has no `$crate`, and the drop-in must work whether or not the user has renamed it. So we
//! read the user's manifest, as Cargo does. A build without Cargo has no manifest, so there a renamed
//! crate needs `crate = path`.

use std::path::{Path, PathBuf};

use boml::table::TomlTable;
use boml::types::TomlValue;
use proc_macro2::Span;

use crate::Conventions;

pub(crate) fn runtime_path(Conventions { package, usual_name, .. }: Conventions) -> syn::Path {
    let folder = std::env::var_os("CARGO_MANIFEST_DIR").filter(|folder| !folder.is_empty());
    let is_build_script =
        std::env::var("CARGO_CRATE_NAME").is_ok_and(|name| name.starts_with("build_script_"));
    let name = folder.and_then(|folder| name_in(Path::new(&folder), package, is_build_script));
    let name = name.map_or(usual_name.to_owned(), |name| name.replace('-', "_"));
    // A dependency may be named like a keyword.
    syn::parse_str(&format!("::{name}"))
        .or_else(|_| syn::parse_str(&format!("::r#{name}")))
        .unwrap_or_else(|_| syn::Ident::new(usual_name, Span::call_site()).into())
}

/// The name under which the manifest in `folder` depends on `package`.
fn name_in(folder: &Path, package: &str, is_build_script: bool) -> Option<String> {
    let mut sections = ["dependencies", "dev-dependencies", "build-dependencies"];
    sections.rotate_right(is_build_script.into());
    with_manifest(folder, |manifest| {
        let is_ours = |(key, dependency): &(&str, &TomlValue<'_>)| {
            real_name(folder, key, dependency.as_table()).as_deref().unwrap_or(key) == package
        };
        let mut all = sections.into_iter().flat_map(|section| dependencies(manifest, section));
        // The tests of a package depend on the package itself.
        let own_name = || string_at(manifest, &["package", "name"]).filter(|&name| name == package);
        all.find(is_ours).map(|(key, _)| key).or_else(own_name).map(str::to_owned)
    })
}

/// The dependencies of one section, for all targets, in the order in which they are written.
fn dependencies<'t>(
    manifest: &'t TomlTable<'t>,
    section: &str,
) -> Vec<(&'t str, &'t TomlValue<'t>)> {
    let targets = table_at(manifest, &["target"]).into_iter().flat_map(|targets| targets.values());
    let mut entries = Vec::new();
    for owner in targets.filter_map(TomlValue::as_table).chain([manifest]) {
        // Editions before 2024 also allow `dev_dependencies`.
        let table = table_at(owner, &[section]);
        let table = table.or_else(|| table_at(owner, &[&section.replace('-', "_")]));
        entries.extend(table.into_iter().flat_map(|table| table.iter()));
    }
    entries.sort_by_key(|(key, _)| key.span().start);
    entries.into_iter().map(|(key, dependency)| (key.as_str(), dependency)).collect()
}

/// The `package` key of a renamed dependency. For an inherited dependency, that key is in the workspace's manifest.
fn real_name(folder: &Path, key: &str, dependency: Option<&TomlTable<'_>>) -> Option<String> {
    if dependency?.get_boolean("workspace").is_ok_and(|is_inherited| is_inherited) {
        return with_manifest(&workspace_root(folder)?, |root| {
            string_at(root, &["workspace", "dependencies", key, "package"]).map(str::to_owned)
        });
    }
    string_at(dependency?, &["package"]).map(str::to_owned)
}

/// Searches upwards for a manifest that either names a workspace root, or is a root and does not exclude `member`.
fn workspace_root(member: &Path) -> Option<PathBuf> {
    member.ancestors().find_map(|folder| {
        with_manifest(folder, |manifest| {
            let Some(workspace) = table_at(manifest, &["workspace"]) else {
                return string_at(manifest, &["package", "workspace"])
                    .map(|root| folder.join(root));
            };
            let lists_member = |key| {
                let paths = workspace.get_array(key).into_iter().flat_map(|paths| paths.iter());
                let mut paths = paths.filter_map(TomlValue::as_string);
                paths.any(|path| member.starts_with(folder.join(path)))
            };
            (lists_member("members") || !lists_member("exclude")).then(|| folder.to_owned())
        })
    })
}

fn with_manifest<T>(folder: &Path, read: impl FnOnce(&TomlTable<'_>) -> Option<T>) -> Option<T> {
    let text = std::fs::read_to_string(folder.join("Cargo.toml")).ok()?;
    read(&*boml::parse(text.strip_prefix('\u{FEFF}').unwrap_or(&text)).ok()?)
}

fn table_at<'t>(table: &'t TomlTable<'t>, path: &[&str]) -> Option<&'t TomlTable<'t>> {
    path.iter().try_fold(table, |table, key| table.get_table(key).ok())
}

fn string_at<'t>(table: &'t TomlTable<'t>, path: &[&str]) -> Option<&'t str> {
    let (key, tables) = path.split_last()?;
    table_at(table, tables)?.get_string(key).ok()
}

#[cfg(test)]
mod tests;
