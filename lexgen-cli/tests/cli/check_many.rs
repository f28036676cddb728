//! `check` as CI uses it.

use serde_json::json;

use crate::Folder;

const WARNED: &str = "#[regex(\"[a-z]+\", priority = 9)] Name,\n/* é */ #[token(\"if\")] If";

fn files(report: &str) -> Vec<String> {
    let names = report.lines().filter_map(|line| line.strip_prefix("==> ")?.strip_suffix(" <=="));
    names.map(|name| name.replace('\\', "/")).collect()
}

#[test]
fn several_files_and_standard_input_are_checked_and_a_bad_one_stops_no_other() {
    let folder = Folder::new();
    let source = folder.read("bytes.rs");
    assert_eq!(folder.pipe("check -", &source).clean(), folder.lexgen("check bytes.rs").clean());
    let outcome = folder.pipe("check sizes.rs missing.rs -", &source);
    assert_eq!(files(&outcome.out), ["sizes.rs", "<stdin>"]);
    assert!(outcome.misuse().contains("cannot read missing.rs"));
}

#[test]
fn a_folder_is_searched_for_grammars() {
    let folder = Folder::with_grammar("", r#"#[token("a")] A"#);
    let grammar = folder.read("g.rs");
    for name in ["b.rs", "a/deep.rs", "notes.txt", ".git/c.rs", "target/d.rs", "out/e.rs"] {
        folder.write(&format!("project/{name}"), &grammar);
    }
    folder.write("project/out/CACHEDIR.TAG", "");
    folder.write("project/plain/main.rs", "use lexgen_runtime::Lexer;");
    folder.write("project/plain/template.rs", b"fn \xFF {");
    assert_eq!(
        files(&folder.lexgen("check project").clean()),
        ["project/a/deep.rs", "project/b.rs"]
    );
    assert!(folder.lexgen("check project/plain").misuse().contains("no file in project/plain has"));
    assert!(folder.lexgen("check project --enum Other").misuse().contains("an enum `Other`"));
    folder.write("project/broken.rs", &grammar[..grammar.len() - 2]);
    assert!(folder.lexgen("check project").misuse().contains("broken.rs is not valid Rust"));
}

#[test]
fn warnings_can_be_denied() {
    let folder = Folder::with_grammar("", WARNED);
    let codes = [
        "g.rs",
        "g.rs --deny-warnings",
        "sizes.rs --deny-warnings",
        "g.rs none.rs --deny-warnings",
    ]
    .map(|arguments| folder.lexgen(&format!("check {arguments}")).code);
    assert_eq!(codes, [0, 1, 0, 2]);
}

#[test]
fn json_has_an_object_for_each_grammar_and_each_bad_file() {
    let folder = Folder::with_grammar("", WARNED);
    let outcome = folder.pipe(
        "check g.rs - missing.rs --format json",
        "#[derive(Lexer)] enum E { #[regex(\"a*\")] A }",
    );
    assert_eq!((outcome.code, &*outcome.err), (2, ""));
    let [warned, wrong, missing] = &outcome.objects()[..] else { panic!("{}", outcome.out) };
    let mut warning = warned["messages"][0].clone();
    assert!(warning["message"].take().as_str().unwrap().starts_with("`If` can never win"));
    assert!(warning["help"].take().is_string());
    assert_eq!(
        warning,
        json!({ "level": "warning", "message": null, "help": null, "line": 5, "column": 17, "end_line": 5, "end_column": 21 })
    );
    let keys: Vec<_> = warned["sizes"].as_object().unwrap().keys().collect();
    assert_eq!(
        keys,
        ["dfa_states", "minimal_states", "modes", "nfa_states", "rules", "table_bytes"]
    );
    let summary = |object: &serde_json::Value| {
        json!([
            object["file"],
            object["enum"],
            object["messages"][0]["level"],
            object["sizes"]["rules"]
        ])
    };
    assert_eq!(summary(warned), json!(["g.rs", "Token", "warning", 2]));
    assert_eq!(summary(wrong), json!(["<stdin>", "E", "error", null]));
    assert_eq!(summary(missing), json!(["missing.rs", null, "error", null]));
}
