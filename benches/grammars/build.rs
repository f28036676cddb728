//! The build script of both engines' crates. It declares each grammar as it is written, and again in
//! the module `borrowed`, where every `#[regex]` variant holds its text.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

const GRAMMARS: [&str; 8] = ["c", "css", "json", "payloads", "prose", "python", "rust", "sql"];
const NAME: &str = r#"#[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,"#;

fn main() {
    println!("cargo::rerun-if-changed=../grammars");
    let (mut plain, mut borrowed) = (String::new(), String::new());
    for name in GRAMMARS {
        let source = fs::read_to_string(format!("../grammars/{name}.rs")).unwrap();
        writeln!(plain, "pub mod {name} {{\n{source}}}").unwrap();
        if source.contains("Token<'s>") {
            writeln!(borrowed, "pub use super::{name};").unwrap();
        } else {
            writeln!(borrowed, "pub mod {name} {{\n{}}}", with_text(&source)).unwrap();
        }
    }
    let out = Path::new(&env::var("OUT_DIR").unwrap()).to_owned();
    fs::write(out.join("grammars.rs"), format!("{plain}pub mod borrowed {{\n{borrowed}}}"))
        .unwrap();
    let c = fs::read_to_string("../grammars/c.rs").unwrap();
    fs::write(out.join("changed.rs"), changed(&c)).unwrap();
    fs::write(out.join("steered.rs"), with_second_mode(&c).replace("//!", "//")).unwrap();
}

fn with_text(source: &str) -> String {
    let line = |line: &str| match line.strip_suffix(',') {
        Some(variant) if variant.contains("#[regex(") => format!("{variant}(&'s str),\n"),
        _ => line.replace("enum Token", "enum Token<'s>") + "\n",
    };
    source.lines().map(line).collect()
}

fn with_variants(c: &str, variants: &str) -> String {
    c.replace(NAME, &format!("{NAME} {variants}"))
}

fn with_second_mode(c: &str) -> String {
    // No C file enters this mode outside its comments and strings.
    let quoted = r#"#[token("`", then = push(Quoted))] #[token("`", mode = Quoted, then = pop)] Backquote,
        #[regex("[^`]+", mode = Quoted)] QuotedText,"#;
    with_variants(&c.replace("pub enum", "#[logos(modes(Code, Quoted))] pub enum"), quoted)
}

/// A module for each change to the C grammar whose cost is measured. None changes a span in a C file.
fn changed(source: &str) -> String {
    const BLANKS: &str = r#"#[logos(skip r"[ \t\r\n\f]+")]"#;
    let for_names = |rules: &str| source.replace(NAME, rules);
    let between_boundaries = |line: &str| match line.split('"').collect::<Vec<_>>()[..] {
        [_, word, rest] if rest.contains(" Kw") => format!("#[regex(r\"\\b{word}\\b\"{rest}\n"),
        _ => format!("{line}\n"),
    };
    let call = r#"#[regex("[A-Za-z_][A-Za-z0-9_]*", followed_by = " *[(]", priority = 3)] Call,"#;
    let changes = [
        ("bounded_keywords", source.lines().map(between_boundaries).collect()),
        ("bounded_names", for_names(r#"#[regex(r"\b[A-Za-z_][A-Za-z0-9_]*")] Name,"#)),
        ("lookahead", with_variants(source, call)),
        ("counted_names", for_names(r#"#[regex("[A-Za-z_][A-Za-z0-9_]{0,63}")] Name,"#)),
        ("two_modes", with_second_mode(source)),
        (
            "blank_tokens",
            with_variants(&source.replace(BLANKS, ""), r#"#[regex(r"[ \t\r\n\f]+")] Blanks,"#),
        ),
        (
            "blank_callback",
            source.replace(
                BLANKS,
                r#"#[logos(extras = usize, skip(r"[ \t\r\n\f]+", |s| s.extras += 1))]"#,
            ),
        ),
    ];
    let module = |(name, changed): (&str, String)| {
        assert_ne!(changed, source, "{name}");
        format!("pub mod {name} {{\n{changed}}}\n")
    };
    format!("pub mod changed {{\n{}}}", changes.map(module).concat())
}
