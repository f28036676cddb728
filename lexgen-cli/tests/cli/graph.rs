use lexgen_codegen::Dialect;

use crate::Folder;

#[test]
fn each_stage_and_format() {
    let folder = Folder::new();
    let graphs = [
        "calc.rs",
        "calc.rs Name --stage nfa",
        "calc.rs Let skip --stage dfa",
        "template.rs Call Directive Text --format mermaid",
        "bytes.rs --format mermaid",
    ]
    .map(|arguments| {
        format!(
            "$ lexgen graph {arguments}\n{}",
            folder.lexgen(&format!("graph {arguments}")).clean()
        )
    });
    insta::assert_snapshot!(graphs.join("\n"));
}

#[test]
fn signs_stay_text() {
    let folder = Folder::with_grammar("", r#"#[token("\"\\&<#\x1b\u{202e}")] r#Signs"#);
    let labels = |arguments, before, after| -> Vec<String> {
        let graph = folder.lexgen(arguments).clean();
        let edges = graph.lines().filter(|line| line.contains("->") && !line.contains("start"));
        let label = |edge: &str| Some(edge.split_once(before)?.1.rsplit_once(after)?.0.to_owned());
        edges.filter_map(label).collect()
    };
    assert_eq!(
        labels("graph g.rs", "[label=\"", "\"]"),
        [r#"\""#, r"\\", "&amp;", "<", "#", r"\\x1B", r"\\u{202e}"]
    );
    assert_eq!(
        labels("graph g.rs --format mermaid", "|\"", "\"|"),
        ["#34;", "#92;", "#38;", "#60;", "#35;", "#92;x1B", "#92;u#123;202e#125;"]
    );
}

#[test]
fn a_class_without_a_name_is_cut_short() {
    let class: String = ('\u{4E00}'..'\u{4F00}').step_by(2).collect();
    let folder = Folder::with_grammar("", &format!("#[regex(\"[{class}]\")] Han"));
    let graph = folder.lexgen("graph g.rs").clean();
    assert!(graph.contains("…] (128 ranges)") && graph.len() < 600, "{graph}");
}

/// Runs the derive with `export_dir` set to a path in the folder, and returns its output.
fn export(folder: &Folder, path: &str, dialect: Dialect) -> String {
    let (path, attribute) = (folder.0.path().join(path), dialect.attribute());
    let path = path.to_str().unwrap();
    let input = format!("#[{attribute}(export_dir = {path:?})] enum MyToken {{ {VARIANTS} }}");
    lexgen_codegen::derive(input.parse().unwrap(), dialect).to_string()
}

const VARIANTS: &str = r#"#[token("if")] If, #[regex(r"\w+")] Name"#;

#[test]
fn export_dir_writes_what_the_command_prints() {
    let folder = Folder::with_grammar("", VARIANTS);
    let dot = folder.lexgen("graph g.rs").clean();
    let mermaid = folder.lexgen("graph g.rs --format mermaid").clean();
    let count = |name| std::fs::read_dir(folder.0.path().join(name)).map_or(0, Iterator::count);

    export(&folder, "new/folder", Dialect::Native);
    assert_eq!(folder.read("new/folder/mytoken.dot"), dot);
    assert_eq!(folder.read("new/folder/mytoken.mmd"), mermaid);
    export(&folder, "one/a.dot", Dialect::Native);
    assert_eq!((folder.read("one/a.dot"), count("one")), (dot, 1));
    export(&folder, "old/a.mmd", Dialect::Logos { debug: false });
    assert_eq!(count("old"), 0);
    export(&folder, "old/a.mmd", Dialect::Logos { debug: true });
    assert_eq!((folder.read("old/a.mmd"), count("old")), (mermaid, 1));
}

#[test]
fn export_dir_writes_only_a_change_and_reports_a_failure() {
    let folder = Folder::new();
    let path = folder.0.path().join("a.dot");
    folder.write("a.dot", "stale");
    export(&folder, "a.dot", Dialect::Native);
    assert!(folder.read("a.dot").starts_with("digraph"));

    let long_ago = std::time::UNIX_EPOCH + std::time::Duration::from_secs(1 << 30);
    std::fs::File::options().write(true).open(&path).unwrap().set_modified(long_ago).unwrap();
    assert!(!export(&folder, "a.dot", Dialect::Native).contains("compile_error"));
    assert_eq!(path.metadata().unwrap().modified().unwrap(), long_ago);

    let output = export(&folder, "a.dot/inside", Dialect::Native);
    assert!(output.contains("compile_error") && output.contains("cannot write"));
}

#[test]
fn svg_keeps_text_as_text() {
    let folder =
        Folder::with_grammar("", r#"#[token("<&\"\0\u{ffff}")] Odd, #[regex("[a-z]+")] Name"#);
    for stage in ["nfa", "dfa", "minimal"] {
        let svg = folder.lexgen(&format!("graph g.rs --format svg --stage {stage}")).clean();
        let document = roxmltree::Document::parse(&svg).unwrap();
        let texts: Vec<&str> = document
            .descendants()
            .filter_map(|node| node.text().filter(|_| node.has_tag_name("text")))
            .collect();
        assert!(
            ["<", "&", "\"", "[a-z]", "Odd", "Name"].iter().all(|label| texts.contains(label)),
            "{texts:?}"
        );
    }
    let large = Folder::with_grammar("", r#"#[regex("a{600}")] A"#);
    assert!(large.lexgen("graph g.rs --format svg").misuse().contains("too many to lay out"));
}
