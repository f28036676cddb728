//! The build script of both engines' crates. It declares each grammar as it is written, and again in
//! the module `borrowed`, where every `#[regex]` variant holds its text.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

const GRAMMARS: [&str; 8] = ["c", "css", "json", "payloads", "prose", "python", "rust", "sql"];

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
    fs::write(out.join("two_modes.rs"), with_a_second_mode("../grammars/c.rs")).unwrap();
}

fn with_text(source: &str) -> String {
    let line = |line: &str| match line.strip_suffix(',') {
        Some(variant) if variant.contains("#[regex(") => format!("{variant}(&'s str),\n"),
        _ => line.replace("enum Token", "enum Token<'s>") + "\n",
    };
    source.lines().map(line).collect()
}

/// The grammar with a mode that no C file enters outside its comments and strings.
fn with_a_second_mode(path: &str) -> String {
    let rules = r#"    #[token("`", then = push(Quoted))]
    #[token("`", mode = Quoted, then = pop)] Backquote,
    #[regex("[^`]+", mode = Quoted)] QuotedText,
}"#;
    let source = fs::read_to_string(path).unwrap();
    let source = source.replace("pub enum", "#[logos(modes(Code, Quoted))]\npub enum");
    format!("pub mod two_modes {{\n{}{rules}\n}}", source.trim_end().trim_end_matches('}'))
}
