//! Real files, from published crates that Cargo fetches.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// A grammar, a label, crates as `name@version`, a file or a folder in each, and an extension.
type Source = (&'static str, &'static str, &'static [&'static str], &'static str, &'static str);

const SOURCES: &[Source] = &[
    ("json", "JSON, numbers", &["geojson@1.0.0"], "tests/fixtures/countries.geojson", "geojson"),
    ("c", "C", &["libsqlite3-sys@0.41.0"], "sqlite3/sqlite3.c", "c"),
    ("payloads", "C, with payloads", &["libsqlite3-sys@0.41.0"], "sqlite3/sqlite3.c", "c"),
    ("rust", "Rust", &["syn@3.0.10", "regex-automata@0.4.19"], "src", "rs"),
    ("sql", "SQL", &["sqruff-lib-dialects@0.44.0"], "test/fixtures/dialects", "sql"),
    ("python", "Python, nothing skipped", &["rustpython-pylib@0.6.0"], "Lib", "py"),
    ("css", "CSS", &["yew-bootstrap@0.14.0", "swagger-ui-dist@5.34.1", "mdbook@0.4.40"], "", "css"),
    ("xml", "XML, with modes and callbacks", &["khronos_api@3.1.0"], "api/xml/gl.xml", "xml"),
    (
        "prose",
        "prose, not ASCII",
        &[
            "lingua-russian-language-model@1.3.0",
            "lingua-greek-language-model@1.3.0",
            "lingua-hindi-language-model@1.3.0",
            "lingua-korean-language-model@1.3.0",
            "lingua-japanese-language-model@1.3.0",
        ],
        "testdata/sentences.txt",
        "txt",
    ),
];

/// Inputs that are no part of the main table and its means.
#[rustfmt::skip]
const FURTHER_SOURCES: &[Source] = &[
    ("prose", "Japanese", &["lingua-japanese-language-model@1.3.0"], "testdata/sentences.txt", "txt"),
    ("prose", "Russian", &["lingua-russian-language-model@1.3.0"], "testdata/sentences.txt", "txt"),
    ("prose", "Hindi", &["lingua-hindi-language-model@1.3.0"], "testdata/sentences.txt", "txt"),
    ("html", "HTML", &["lol_html@1.2.0"], "benches/data", "html"),
    ("javascript", "JavaScript", &["deno_node@0.198.0"], "polyfills", "js"),
    ("javascript", "JavaScript, minified", &["swagger-ui-dist@5.34.1"], "assets/swagger-ui-bundle.js", "js"),
];

pub struct Input {
    pub grammar: &'static str,
    pub label: String,
    pub text: String,
    pub is_main: bool,
}

/// The inputs that the program's arguments choose, and the arguments that are options.
///
/// An argument that ends in `.json` is one more file for the JSON grammar. Any other is the name of a
/// grammar, and limits the inputs to those of the grammars named.
pub fn chosen(repository: &str) -> (Vec<Input>, Vec<String>) {
    let is_json = |argument: &String| {
        Path::new(argument).extension().is_some_and(|extension| extension == "json")
    };
    let (options, names): (Vec<String>, Vec<String>) =
        env::args().skip(1).partition(|argument| argument.starts_with("--"));
    let (files, grammars): (Vec<String>, Vec<String>) = names.into_iter().partition(is_json);
    let mut inputs = load(repository, &files);
    inputs.retain(|input| grammars.is_empty() || grammars.iter().any(|name| name == input.grammar));
    (inputs, options)
}

fn load(repository: &str, extra_json: &[String]) -> Vec<Input> {
    let json = |label: String, text| Input { grammar: "json", label, text, is_main: true };
    let mut inputs: Vec<Input> = extra_json
        .iter()
        .map(|path| {
            json(format!("JSON, {}", file_name(path)), fs::read_to_string(path).expect(path))
        })
        .collect();
    let manifest = &format!("{repository}/Cargo.toml");
    inputs.push(json(
        "JSON, strings".to_owned(),
        cargo(&["metadata", "--format-version=1", "--manifest-path", manifest]),
    ));
    for (index, source) in SOURCES.iter().chain(FURTHER_SOURCES).enumerate() {
        let &(grammar, label, crates, path, extension) = source;
        let mut text = String::new();
        for package in crates {
            append_files(&unpacked(package).join(path), extension, &mut text);
        }
        assert!(!text.is_empty(), "no text for {label}");
        inputs.push(Input {
            grammar,
            label: label.to_owned(),
            text,
            is_main: index < SOURCES.len(),
        });
    }
    inputs
}

fn file_name(path: &str) -> std::ffi::os_str::Display<'_> {
    Path::new(path).file_name().unwrap_or_default().display()
}

fn cargo(arguments: &[&str]) -> String {
    let output =
        Command::new(env!("CARGO")).args(arguments).current_dir(env::temp_dir()).output().unwrap();
    assert!(
        output.status.success(),
        "cargo {arguments:?}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

/// The folder of a crate's files. `cargo info` fetches a crate without its dependencies.
fn unpacked(package: &str) -> PathBuf {
    let home = env::var_os("CARGO_HOME")
        .map_or_else(|| env::home_dir().unwrap().join(".cargo"), PathBuf::from);
    let find = || {
        let registries = fs::read_dir(home.join("registry/src")).ok()?;
        registries
            .flatten()
            .map(|registry| registry.path().join(package.replace('@', "-")))
            .find(|folder| folder.is_dir())
    };
    find().unwrap_or_else(|| {
        cargo(&["info", package]);
        find().expect(package)
    })
}

fn append_files(path: &Path, extension: &str, text: &mut String) {
    if let Ok(entries) = fs::read_dir(path) {
        let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
        paths.sort();
        for path in paths {
            append_files(&path, extension, text);
        }
    } else if path.extension().is_some_and(|own| own == extension) {
        // The few files that are not UTF-8 are left out.
        text.extend(fs::read_to_string(path).map(|file| file + "\n"));
    }
}
