//! Mistakes that the compiler would report before the derive runs.

use crate::Folder;

#[test]
fn text_that_is_not_rust_is_named() {
    let messages = [
        r#"#[regex("\d+")] A"#,
        r#"#[regex("é\"\\.\w#")] A"#,
        r#"#[regex(b"\x80\.")] A"#,
        r#"#[regex("[\x80-\xff]")] A"#,
        r#"#[token(b"é")] A"#,
        "#[token(“a”)] A",
        "#[token(\"a”)] A,\n#[token(\"b\")] B",
        "#[token('if')] A",
        "#[token(\"a\")] € A",
        r#"#[token("a)] A"#,
        r#"#[token(r#"a")] A"#,
        r#"#[token("a"] A"#,
        "/* A",
    ]
    .map(|variants| Folder::with_grammar("", variants).lexgen("check g.rs").misuse());
    insta::assert_snapshot!(messages.concat());
}

#[test]
fn a_misspelled_attribute_is_a_warning_in_every_command() {
    let variants = r#"#[regexp("a")] A, #[Token("b")] B, #[token("c")] #[serde(skip)] #[log] C"#;
    let folder = Folder::with_grammar(r#"#[lexr(skip " ")] #[repr(u8)]"#, variants);
    for command in ["check", "run", "graph"] {
        let messages = folder.lexgen(&format!("{command} g.rs")).err;
        let hints: Vec<_> = messages
            .lines()
            .filter_map(|line| line.split_once("did you mean "))
            .map(|(_, name)| name)
            .collect();
        assert_eq!(hints, ["`lexer`?", "`regex`?", "`token`?"], "{messages}");
    }
}

#[test]
fn an_enum_with_no_rules_is_a_warning() {
    let outcome = Folder::with_grammar("", "A, B").lexgen("check g.rs --deny-warnings");
    assert!(
        outcome.code == 1 && outcome.err.starts_with("warning: `Token` has no rules"),
        "{}",
        outcome.err
    );
}
