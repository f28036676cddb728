//! Manifests in many spellings. Cargo itself says what each of them means.

use std::path::Path;
use std::process::Command;

const PACKAGE: &str = "[package]\nname = 'member'\nedition = '2021'\n";

/// The name of `lexgen-logos` to the package in the first folder, on which we and Cargo agree. In
/// a manifest, `PATH` stands for the folder of that dependency.
fn name(manifests: &[(&str, &str)]) -> Option<String> {
    let root = tempfile::tempdir().unwrap();
    let path = format!("'{}'", root.path().join("lib#1").display());
    let library = ("lib#1", "[package]\nname = 'lexgen-logos'");
    for (folder, manifest) in manifests.iter().chain([&library]) {
        let folder = root.path().join(folder);
        std::fs::create_dir_all(folder.join("src")).unwrap();
        std::fs::write(folder.join("src/lib.rs"), "").unwrap();
        std::fs::write(folder.join("Cargo.toml"), manifest.replace("PATH", &path)).unwrap();
    }
    let member = root.path().join(manifests[0].0);
    let name = super::name_in(&member, "lexgen-logos", false);
    assert_eq!(name, name_by_cargo(&member), "{manifests:#?}");
    name
}

fn name_by_cargo(folder: &Path) -> Option<String> {
    let arguments = ["metadata", "--no-deps", "--offline", "--format-version=1"];
    let output = Command::new(env!("CARGO")).args(arguments).current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let named = |list: &serde_json::Value, name: &str| {
        list.as_array().unwrap().iter().find(|item| item["name"] == name).cloned()
    };
    let ours = named(&named(&metadata["packages"], "member")?["dependencies"], "lexgen-logos")?;
    Some(ours["rename"].as_str().unwrap_or("lexgen-logos").to_owned())
}

#[test]
fn finds_the_key_in_each_spelling() {
    for dependency in [
        "[dependencies]\nlg = { package = \"lexgen-logos\", path = PATH }",
        "[dev-dependencies]\r\nlogos = \"1\"\r\nlg = {path=PATH,package='lexgen-logos'}",
        "[build_dependencies.lg]\npath = PATH\npackage = \"lexgen-logos\"",
        "[dependencies]\nlg.path = PATH\nlg . 'package' = \"lexgen-logos\" # ours",
        "[ \"dependencies\" ]\n\"l\\u0067\" = { path = PATH, package = \"\"\"lexgen\\\n -logos\"\"\" }",
        "[target.'cfg(all(unix, not(target_os = \"#\")))']\ndependencies.lg = { path = PATH, package = 'lexgen-logos' }",
        "[target]\n'cfg(unix)' = { dependencies = { lg = { path = PATH, package = 'lexgen-logos' } } }",
        "description = '''\n[dependencies]\nlexgen-logos = '1'\n'''\n[dependencies.lg]\npath = PATH\npackage = 'lexgen-logos'",
        "[dependencies]\nlg = { features = [\n'a', # }\n], path = PATH, package = 'lexgen-logos' }",
        "[dependencies]\nlexgen-logos = { package = 'other', version = '1' }\nlg = { path = PATH, package = 'lexgen-logos' }",
    ] {
        for mark in ["", "\u{FEFF}"] {
            let manifest = format!("{mark}{PACKAGE}{dependency}");
            assert_eq!(name(&[("member", &manifest)]).as_deref(), Some("lg"));
        }
    }
}

#[test]
fn other_mentions_are_no_dependencies() {
    for mention in [
        "[package.metadata.tool.dependencies]\nlexgen-logos = \"1\"",
        "[dependencies]\n# lexgen-logos = \"1\"\nlogos = '1'",
        "[patch.crates-io]\nlexgen-logos = { path = PATH }",
        "[workspace.dependencies]\nlg = { path = PATH, package = 'lexgen-logos' }",
    ] {
        assert_eq!(name(&[("member", &format!("{PACKAGE}{mention}"))]), None);
    }
}

#[test]
fn an_inherited_dependency_has_its_package_in_the_workspace() {
    let root = |members: &str| {
        let renamed = "dependencies.lg = { path = PATH, package = 'lexgen-logos' }";
        format!(
            "[workspace]\nmembers = [{members}]\ndependencies.lexgen-logos.path = PATH\n{renamed}"
        )
    };
    let member =
        |setting: &str| format!("{PACKAGE}{setting}\n[dependencies]\nlg.workspace = true\n");
    let excluding = "[workspace]\nexclude = ['member']\ndependencies.lg = '1'";
    for manifests in [
        &[("own", &*(member("") + &root("")))][..],
        &[("root/member", &member("")), ("root", &root("'member'"))],
        &[("member", &member("workspace = '../root'")), ("root", &root("'../member'"))],
        &[("root/a/member", &member("")), ("root/a", excluding), ("root", &root("'a/member'"))],
    ] {
        assert_eq!(name(manifests).as_deref(), Some("lg"));
    }
}
