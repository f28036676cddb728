use crate::Folder;

/// The lines about one fast path.
fn path(name: &str, settings: &str, variants: &str) -> String {
    let report = Folder::with_grammar(settings, variants).lexgen("check g.rs").clean();
    let mut lines = report.lines().skip_while(|line| !line.trim().starts_with(name));
    let first = lines.next().unwrap().trim().strip_prefix(name).unwrap();
    let others = lines.take_while(|line| line.starts_with("   "));
    [first].into_iter().chain(others).map(str::trim).collect::<Vec<_>>().join("\n")
}

#[test]
fn the_report() {
    let report = Folder::new().lexgen("check template.rs").clean();
    let (_, size) = report.lines().find_map(|line| line.split_once("tables")).unwrap();
    insta::assert_snapshot!(report.replace(size.trim(), "(the size)"));
}

#[test]
fn errors_and_warnings_are_on_their_lines() {
    let variants = "    #[regex(\"é[a-z]+\")] Name,\n    #[regex(\"é[a-f]+\")] Hex,\n    #[regex(\"a(b\")] Open,";
    let errors = Folder::with_grammar("", variants).lexgen("check g.rs").misuse();
    let variants = "    #[regex(\"[a-z]+\", priority = 9)] Name,\n    #[token(\"if\")] If,";
    let warned = Folder::with_grammar("", variants).lexgen("check g.rs");
    assert_eq!(warned.code, 0);
    for (messages, parts) in [
        (
            errors,
            ["error: `Name` and `Hex` both match", "--> g.rs:4:13", "--> g.rs:6:13", "3 errors"],
        ),
        (warned.err, ["warning: `If` can never win", "--> g.rs:5:13", "    ^^^^\n", "= help: add"]),
    ] {
        assert!(parts.iter().all(|part| messages.contains(part)), "{messages}");
    }
}

#[test]
fn blanks_are_dropped_for_the_callback_skip_if_it_is_surely_ours() {
    let blanks = |callback| path("blanks", "", &format!(r#"#[regex(" +", {callback})] Blank"#));
    assert_eq!(blanks("logos::skip"), r#"yes: " ""#);
    assert_eq!(blanks("|_| { lexgen_runtime::Skip }"), r#"yes: " ""#);
    assert!(blanks("skip").starts_with(r#"not for " ": prevented by the callback"#));
}

#[test]
fn the_rule_that_prevents_a_fast_path_is_named() {
    let words = r#"#[token("if")] If, #[token("do")] Do, #[regex("[a-z]+")] Name,"#;
    let reports = [
        path(
            "blanks",
            r#"#[lexer(skip "[ \t]+")]"#,
            r#"#[token("\t;")] Tab, #[token("\n")] Break"#,
        ),
        path("blanks", r#"#[lexer(skip " +", skip("\n", |s| s.extras += 1))]"#, words),
        path("runs", "", r#"#[regex("(ab)+")] Pairs, #[regex("[0-9]+")] Int"#),
        path("keywords", "", r#"#[token("if")] If"#),
        path("keywords", "", r#"#[token("if")] If, #[regex("[a-z]{1,8}")] Name"#),
        path("keywords", "", &format!(r#"{words} #[regex("[a-z]+:")] Label, #[token("i-")] Dash"#)),
        path(
            "keywords",
            "",
            &format!(r#"{words} #[regex("i[a-z]*!")] Shout, #[token("i-")] Dash"#),
        ),
    ];
    insta::assert_snapshot!(reports.join("\n\n"));
}

#[test]
fn every_grammar_of_a_file_is_checked() {
    let folder = Folder::new();
    let grammar =
        |name, pattern| format!("#[derive(Lexer)] enum {name} {{ #[regex({pattern:?})] A }}");
    folder.write("g.rs", [grammar("First", "a"), grammar("Last", "c")].concat());
    let report = folder.lexgen("check g.rs").clean();
    assert!(report.starts_with("First: 1 rule") && report.contains("\n\nLast: 1 rule"), "{report}");

    folder.write("g.rs", [grammar("Wrong", "b*"), grammar("Last", "c")].concat());
    let outcome = folder.lexgen("check g.rs");
    assert!(outcome.out.starts_with("Last: 1 rule"));
    assert!(outcome.misuse().contains("`Wrong` has 1 error"));
}
