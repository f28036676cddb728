//! Checks that the manual's links lead somewhere, and that its lists are complete.

use std::fs;
use std::path::{Path, PathBuf};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(root().join(path)).unwrap()
}

fn pages() -> Vec<PathBuf> {
    let files = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    files.filter(|path| path.extension().is_some_and(|extension| extension == "md")).collect()
}

/// The lines of a page that are outside its code blocks.
fn prose(page: &Path) -> Vec<String> {
    let text = read(page);
    text.split("\n```").step_by(2).flat_map(str::lines).map(str::to_owned).collect()
}

/// The anchors that GitHub and rustdoc give to the page's headings.
fn anchors(page: &Path) -> Vec<String> {
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|letter: char| !letter.is_alphanumeric() && !"-_".contains(letter), "")
    };
    prose(page).iter().filter(|line| line.starts_with('#')).map(|line| anchor(line)).collect()
}

#[test]
fn every_link_has_a_target() {
    let mut broken = Vec::new();
    for page in pages().into_iter().chain([root().join("README.md")]) {
        for line in prose(&page) {
            let outside_backquotes: String = line.split('`').step_by(2).collect();
            for rest in outside_backquotes.split("](").skip(1) {
                let target = rest.split(')').next().unwrap();
                let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
                let file = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
                let is_there = file.exists()
                    && (anchor.is_empty() || anchors(&file).iter().any(|known| known == anchor));
                if !is_there && !target.starts_with("https://") {
                    broken.push(format!("{}: {target}", page.display()));
                }
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn every_page_is_listed_and_its_examples_are_tested() {
    let (readme, doctests) = (read("README.md"), read("src/lib.rs"));
    let rustdoc = read("lexgen-runtime/src/manual.rs");
    for page in pages() {
        let name = page.file_stem().unwrap().to_str().unwrap();
        let path = format!("docs/{name}.md");
        assert!(readme.contains(&format!("]({path}) |")), "the README's table lacks {path}");
        assert!(name == "architecture" || rustdoc.contains(&format!(" {name}: \"")), "{path}");
        let has_examples = read(&page).contains("```rust\n");
        assert!(!has_examples || doctests.contains(&path), "src/lib.rs lacks {path}");
    }
}

#[test]
fn every_option_is_listed() {
    let parser = read("lexgen-codegen/src/syntax/place.rs");
    let options: Vec<&str> =
        parser.lines().filter_map(|line| line.strip_suffix("\",")?.split(" = \"").nth(1)).collect();
    assert!(options.contains(&"skip") && options.contains(&"fallback"));
    for list in ["docs/attributes.md", "lexgen-macro/src/lib.rs"] {
        let text = read(list);
        for option in &options {
            let spellings = [format!("`{option}"), format!("`#[lexer({option}")];
            assert!(spellings.iter().any(|spelling| text.contains(spelling)), "{list}: {option}");
        }
    }
}
