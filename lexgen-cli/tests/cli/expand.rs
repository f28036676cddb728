use std::path::Path;
use std::process::Command;

use crate::Folder;

const MAIN: &str = r#"//! Uses generated code.
#![deny(warnings, clippy::pedantic)]

pub mod bytes;
pub mod calc;
pub mod several;
pub mod template;

use lexgen_runtime::{Lexer, snapshot};

fn main() {
    print!("{}", snapshot(calc::Token::lexer(TEXT)));
    print!("{}", snapshot(template::syntax::Piece::lexer(TEXT)));
    print!("{}", snapshot(bytes::Frame::lexer(TEXT.as_bytes())));
    let sum: Vec<_> = several::Sum::lexer("12+-").collect();
    println!("{sum:?} {}", several::words("a b"));
    println!("{}", several::old::Token::lexer("<a> <b>").count());
}
"#;

#[test]
fn the_code_builds_without_the_derive_and_scans_alike() {
    const TEXT: &str = "#a let é(1.5 \"x{y}\" /* */ ?\n";
    let folder = Folder::new();
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let [runtime, logos] = ["lexgen-runtime", "lexgen-logos"].map(|name| workspace.join(name));
    let manifest = format!(
        r#"[package]
name = "expanded"
edition = "2024"
[features]
default = ["old", "lex"]
old = []
lex = []
[dependencies]
lexgen-runtime = {{ path = {:?}, default-features = false, features = ["alloc"] }}
logos = {{ package = "lexgen-logos", path = {:?}, default-features = false }}
[workspace]
"#,
        runtime.to_str().unwrap(),
        logos.to_str().unwrap()
    );
    folder.write("Cargo.toml", manifest);
    folder.write("src/main.rs", format!("{MAIN}\nconst TEXT: &str = {TEXT:?};\n"));
    for name in ["bytes.rs", "calc.rs", "several.rs", "template.rs"] {
        folder.write(&format!("src/{name}"), folder.lexgen(&format!("expand {name}")).clean());
    }
    assert!(folder.read("src/several.rs").contains("// This comment stays."));

    let cargo = |arguments: &str| {
        let mut command = Command::new(env!("CARGO"));
        command.args(arguments.split(' ')).current_dir(folder.0.path());
        command.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("expanded"));
        command.output().unwrap()
    };
    let succeed = |arguments| {
        let output = cargo(arguments);
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    let scan = |name| folder.pipe(&format!("run {name}.rs"), TEXT).out;
    let expected = ["calc", "template", "bytes"].map(scan).concat();
    assert_eq!(succeed("run --offline"), expected + "[Ok(Int(12)), Ok(Plus), Err(())] 2\n1\n");
    assert!(!folder.read("Cargo.lock").contains("lexgen-macro"));

    // Neither tool comes with every toolchain, but `.ci/run` demands both.
    let has = |tool: &str| {
        std::env::var_os("LEXGEN_ALL_CHECKS").is_some()
            || cargo(&format!("{tool} --version")).status.success()
    };
    if has("clippy") {
        succeed("clippy --offline");
    }
    if has("fmt") {
        succeed("fmt");
        folder.lexgen("expand several.rs --check src/several.rs").clean();
    }
}

#[test]
fn check_tells_when_the_code_is_stale() {
    let folder = Folder::new();
    let code = folder.lexgen("expand calc.rs").clean();
    assert!(code.lines().all(|line| line.len() <= 100));
    folder.write("out.rs", code.replace('\n', "\r\n"));
    folder.write("moved/grammar.rs", folder.read("calc.rs"));
    assert_eq!(folder.lexgen("expand moved/grammar.rs --check out.rs").clean(), "");

    folder.write("calc.rs", folder.read("calc.rs").replace("\"let\"", "\"var\""));
    let outcome = folder.lexgen("expand calc.rs --check out.rs");
    assert_eq!((outcome.code, &*outcome.out), (1, ""));
    assert!(outcome.err.contains("out.rs is stale"));
    folder.lexgen("expand calc.rs --check missing.rs").misuse();
}

#[test]
fn a_named_enum_comes_alone() {
    let code = Folder::new().lexgen("expand several.rs --enum Sum --cfg feature=minus").clean();
    assert!(code.contains("pub enum Sum") && code.contains("    Minus,\n"));
    assert!(!code.contains("fn count") && !code.contains("cfg(") && !code.contains("#[token"));
}
