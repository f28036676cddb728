use crate::{Folder, Outcome};

pub fn diff(old: &str, new: &str) -> Outcome {
    diff_with(old, new, "")
}

/// Each grammar is its settings, a `|` between spaces, and its variants.
fn diff_with(old: &str, new: &str, options: &str) -> Outcome {
    let folder = Folder::new();
    for (name, grammar) in [("old.rs", old), ("new.rs", new)] {
        let (settings, variants) = grammar.split_once(" | ").unwrap_or(("", grammar));
        folder.write(
            name,
            format!("#[derive(Lexer)] #[lexer({settings})] enum Token {{ {variants} }}"),
        );
    }
    folder.lexgen(&format!("diff old.rs new.rs {options}"))
}

#[test]
fn what_gives_the_same_tokens_is_proved_to() {
    let name = r#"#[regex(r"\p{L}+")] Name,"#;
    let quoted = |main: &str, text: &str| {
        format!(
            r#"modes({main}) | #[token("'", then = push({text}))] #[token("{{", mode = {text}, then = push(Main))] Open,
            #[token("}}", then = pop)] #[token("'", mode = {text}, then = pop)] Close, #[regex("[a-z]+", mode = {text})] Text"#
        )
    };
    for (old, new) in [
        (format!(r#"skip "[ \n]+" | {name}"#), format!(r#"skip " ", skip "\n+" | {name}"#)),
        (r#"#[regex("(ab)*a")] A"#.into(), r#"#[regex("a(ba)*")] A"#.into()),
        (
            r#"#[regex(r"(?s)/\*.*?\*/")] C"#.into(),
            r#"#[regex(r"/\*([^*]|\*+[^*/])*\*+/")] C"#.into(),
        ),
        (
            format!(r#"{name} #[regex(r"1\b")] One"#),
            format!(r#"{name} #[token("1", not_followed_by = r"\w")] One"#),
        ),
        (
            r#"#[regex(" +", lexgen_runtime::skip)] Blank, #[token("a")] A"#.into(),
            r#"skip " " | #[token("a")] A"#.into(),
        ),
        (quoted("Main, Text", "Text"), quoted("Main, Inner", "Inner")),
    ] {
        assert_eq!(diff(&old, &new).clean(), "same tokens on all input\n", "{old}");
    }
}

#[test]
fn each_change_has_a_shortest_text() {
    let words = |rules: &str| format!(r#"skip " +" | #[regex("[a-z]+")] Name, {rules}"#);
    let strings = |then: &str| {
        format!(
            r#"modes(A, B) | #[token("<", then = push(B))] Open, #[token(">", mode = B, then = {then})] Close"#
        )
    };
    let reports = [
        (
            words(r#"#[token("if")] If, #[regex("[0-9]+")] Int"#),
            words(r#"#[token("else")] Else, #[regex("[0-9]{1,3}")] Int"#),
        ),
        (
            words(r#"#[token("é!")] Cry"#),
            words(r#"#[token("é!", followed_by = " *$")] Cry, #[lexer(eof)] End"#),
        ),
        (
            r#"#[regex("[^a]")] Other, #[token("a")] A"#.into(),
            r#"#[lexer(unmatched)] Other, #[token("a")] A"#.into(),
        ),
        (strings("pop"), strings("switch(B)")),
        (
            strings("switch(A)").replacen("modes", "limits(mode_depth = 2), modes", 1),
            strings("switch(A)"),
        ),
    ];
    let reports = reports.map(|(old, new)| {
        let outcome = diff(&old, &new);
        assert_eq!(outcome.code, 1, "{}", outcome.err);
        outcome.out
    });
    insta::assert_snapshot!(reports.join("\n"));
}

#[test]
fn it_says_what_it_cannot_see_or_prove() {
    let with_callback = diff(r#"#[regex("a", check)] A"#, r#"#[regex("(?<n>a)")] A { n: char }"#);
    assert!(with_callback.err.contains("old.rs: cannot see what the callbacks of `A` do"));
    assert!(
        with_callback
            .clean()
            .contains("as far as that does not depend on callbacks, or on whether fields parse")
    );

    // These differ only after 256 pushes.
    let open = |then| format!(r#"modes(A) | #[token("(", then = {then})] Open"#);
    assert!(diff(&open("push(A)"), &open("switch(A)")).misuse().contains("cannot prove"));
    assert!(
        diff(r#"utf8 = false | #[token("a")] A"#, r#"#[token("a")] A"#)
            .misuse()
            .contains("the other bytes")
    );
}

#[test]
fn a_logos_grammar_is_read_as_logos_reads_it() {
    let folder = Folder::new();
    let grammar =
        |derive| format!(r#"#[derive({derive})] enum {derive}Token {{ #[regex("<.*?>")] Tag }}"#);
    folder.write("both.rs", grammar("Logos") + &grammar("Lexer"));
    let outcome = folder.lexgen("diff both.rs both.rs --enum LogosToken --new-enum LexerToken");
    assert!(
        outcome.code == 1 && outcome.out.contains(r#""<>>""#),
        "{}{}",
        outcome.out,
        outcome.err
    );
}

#[test]
fn a_difference_that_rests_on_a_callback_says_so_and_comes_last() {
    let outcome = diff(
        r#"skip "//[^\n]*" | #[regex("[a-z]")] Letter, #[token("12345")] Digits"#,
        r#"skip("//", skip_comment) | #[regex("[a-z]")] Letter, #[token("12345")] Number"#,
    );
    assert_eq!(outcome.code, 1);
    insta::assert_snapshot!(outcome.out);
}

#[test]
fn different_depths_get_an_answer_or_name_the_limit() {
    let grammar = |depth: usize, more: &str| {
        format!(
            r#"modes(A, B), limits(mode_depth = {depth}) | #[token("(", mode = [A, B], then = push(A))] Open, {more}"#
        )
    };
    let outcome = diff(&grammar(65_535, ""), &grammar(20_000, ""));
    let ending =
        "new          (20000 tokens as in the other), (error) 20000..20001 \"(\"\n\n1 example\n";
    assert!(outcome.code == 1 && outcome.out.ends_with(ending), "{}", outcome.err);

    let branching = r#"#[token("[", mode = [A, B], then = push(B))] Square"#;
    let message =
        diff_with(&grammar(300, branching), &grammar(200, branching), "--max-cases 2000").misuse();
    assert!(
        message.contains("`mode_depth` is 300 in one grammar and 200 in the other"),
        "{message}"
    );
}

#[test]
fn too_many_lookaheads_name_their_own_limit() {
    let rule = |n| format!(r#"#[token("a", followed_by = "x{{{n}}}y", priority = {n})] A{n},"#);
    let grammar: String = (1..=13).map(rule).collect();
    let message = diff(&grammar, &grammar).misuse();
    assert!(message.contains("more than 12 different lookaheads"), "{message}");
    assert!(!message.contains("--max-cases"), "{message}");

    // These are within the limit, but their guesses alone would make 16 million cases.
    let grammar: String = (1..=12).map(rule).collect();
    assert!(diff(&grammar, &grammar).misuse().contains("raise `--max-cases`"));
}

#[test]
fn the_enums_of_two_files_pair_by_name() {
    let folder = Folder::new();
    let grammar =
        |name, text| format!(r#"#[derive(Lexer)] enum {name} {{ #[token("{text}")] A }}"#);
    let compare = |new: &[String]| {
        folder.write("new.rs", new.concat());
        folder.lexgen("diff old.rs new.rs")
    };
    folder.write("old.rs", grammar("One", "a") + &grammar("Two", "b"));
    assert_eq!(
        compare(&[grammar("Two", "b"), format!("mod moved {{ {} }}", grammar("One", "a"))]).clean(),
        "==> Two <==\nsame tokens on all input\n==> moved::One <==\nsame tokens on all input\n"
    );
    let changed = compare(&[grammar("One", "a"), grammar("Two", "c")]);
    assert!(
        changed.code == 1 && changed.out.contains("==> Two <==\nA becomes (error)"),
        "{}",
        changed.out
    );
    let removed = compare(&[grammar("One", "a")]);
    assert!(removed.code == 1 && removed.out.ends_with("==> Two <==\nonly in old.rs\n"));
    assert!(compare(&[grammar("Three", "a")]).misuse().contains("no enums pair by name"));
}

#[test]
fn a_migration_from_logos_0_12_can_be_checked() {
    let folder = Folder::with_grammar(r#"#[lexer(skip " +")]"#, r#"#[token("a")] A"#);
    let older = r#"#[derive(Logos)] enum Token { #[token("a")] A, #[error] #[regex(" +", logos::skip)] Error }"#;
    folder.write("old.rs", older);
    let outcome = folder.lexgen("diff old.rs g.rs");
    assert!(outcome.err.starts_with("note: `#[error]` is from logos 0.12"), "{}", outcome.err);
    assert_eq!(outcome.clean(), "same tokens on all input\n");
}

#[test]
fn a_grammar_for_logos_0_12_has_the_priorities_of_that_version() {
    let rules = r#"#[regex("(?&digit)+", |lex| f(lex),)] A, #[regex("x|y")] B, #[regex("(?i:q)-?=")] C,
        #[token("if", ignore(case))] D, #[token("é")] E, #[regex("z", priority = 9)] F"#;
    let folder = Folder::new();
    let settings = r#"#[derive(Logos)] #[logos(subpattern digit = "[0-9]")]"#;
    folder.write("g.rs", format!("{settings} enum Token {{ {rules}, #[error] Error }}"));
    let report = folder.lexgen("explain g.rs").clean();
    let priorities: String = report.split("priority ").skip(1).map(|rest| &rest[..1]).collect();
    assert_eq!(priorities, "123249");
}
