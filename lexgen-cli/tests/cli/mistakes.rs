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

#[test]
fn check_warns_of_modes_where_the_derive_is_quiet() {
    let folder = Folder::with_grammar(
        "#[lexer(modes(Main, Text, Tag, Lost))]",
        r#"#[token("'", |s| s.range().len() > 0, then = push(Text))] Quote,
        #[regex("[^']+", mode = [Text, Lost])] Text, #[token("<", then = switch(Tag))] Open,
        #[token(">", mode = Tag, then = pop)] Close"#,
    );
    let messages = folder.lexgen("check g.rs").err;
    assert_eq!(
        messages.lines().filter_map(|line| line.strip_prefix("warning: ")).collect::<Vec<_>>(),
        [
            "the mode `Text` is pushed, but no token leads out of it",
            "`Close` is always an error: it pops `Tag`, which nothing pushes",
            "the mode `Lost` is unreachable: no token leads to it",
        ]
    );
}

#[test]
fn a_callback_may_be_the_way_out_of_a_mode() {
    let variants = r#"#[token("'", then = push(Text))] Open, #[token(")", then = pop)] Stray,
        #[token("'", |s| s.pop_mode(), mode = Text)] Close"#;
    let messages =
        Folder::with_grammar("#[lexer(modes(Main, Text))]", variants).lexgen("check g.rs").err;
    assert!(!messages.contains("warning"), "{messages}");
}
