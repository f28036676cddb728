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
            ["error: `Name` and `Hex` both match", "--> g.rs:5:13", "--> g.rs:6:13", "2 errors"],
        ),
        (warned.err, ["warning: `If` can never win", "--> g.rs:5:13", "    ^^^^\n", "= help: add"]),
    ] {
        assert!(parts.iter().all(|part| messages.contains(part)), "{messages}");
    }
}

#[test]
fn blanks_are_dropped_for_the_callback_skip_if_it_is_surely_ours() {
    let blanks = |callback| path("blanks", "", &format!(r#"#[regex(" ", {callback})] Blank"#));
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

const KEYWORDS: [&str; 14] = [
    "as", "break", "const", "do", "else", "for", "goto", "if", "let", "mod", "new", "or", "pub",
    "use",
];

/// The notes on a grammar with [`KEYWORDS`] and these other rules.
fn advice(settings: &str, variants: &str) -> String {
    let keywords = KEYWORDS.map(|word| format!("#[token({word:?})] {}, ", word.to_uppercase()));
    let folder = Folder::with_grammar(settings, &format!("{variants}\n{}", keywords.concat()));
    let outcome = folder.lexgen("check g.rs");
    assert_eq!(outcome.code, 0, "{}", outcome.err);
    outcome.err
}

#[test]
fn a_miss_that_matters_gets_advice_that_cures_it() {
    let (blanks, name) = (r#"#[lexer(skip "[ \n]+")]"#, r#"#[regex("[a-z]+")] Name,"#);
    let with_name = |rule: &str| format!("{name} {rule},");
    let call = |ahead| {
        with_name(&format!(r#"#[regex("[a-z]+", followed_by = "{ahead}", priority = 3)] Call"#))
    };
    let counting = |skips| format!("#[lexer({skips}, |s| s.extras += 1))]");
    let cases = [
        [
            (blanks.into(), r#"#[regex(r"\b[a-zé]+")] Name,"#.into()),
            (blanks.into(), r#"#[regex(r"\b[a-z]+")] Name,"#.into()),
        ],
        [(blanks.into(), call(" *[(]")), (blanks.into(), call("[(]"))],
        [
            (blanks.into(), r#"#[regex("[a-z]{1,12}")] Name,"#.into()),
            (blanks.into(), r#"#[regex("[a-z]{1,31}")] Name,"#.into()),
        ],
        [
            (blanks.into(), with_name(r#"#[regex("[a-g][a-z]*!")] Shout"#)),
            (blanks.into(), with_name(r#"#[token("!")] Bang"#)),
        ],
        [(counting(r#"skip("[ \n]""#), name.into()), (counting(r#"skip("[ \n]+""#), name.into())],
        [
            (blanks.into(), with_name(r#"#[token("\n#")] Directive"#)),
            (r#"#[lexer(skip " +")]"#.into(), with_name(r#"#[token("\n#")] Directive"#)),
        ],
    ];
    let notes = cases.map(|[slow, cured]: [(String, String); 2]| {
        assert_eq!(advice(&cured.0, &cured.1), "");
        advice(&slow.0, &slow.1)
    });
    insta::assert_snapshot!(notes.concat());
}

#[test]
fn a_miss_on_rare_tokens_gets_no_advice() {
    let rare = r#"#[regex("[a-z]+")] Name, #[regex("(?m:^)#[a-z]+")] Directive, #[token("/")] Slash,
        #[regex("[0-9]+", followed_by = " *[.]")] Int, #[regex("(<>)+")] Pairs,"#;
    assert_eq!(advice(r#"#[lexer(skip " +", skip r"/\*.*?\*/")]"#, rare), "");
}

#[test]
fn a_grammar_too_large_for_bytes_is_counted_in_characters() {
    let folder =
        Folder::with_grammar("#[lexer(limits(states = 5000))]", r#"#[regex(r"\w{1,100}")] Word"#);
    let report = folder.lexgen("check g.rs").clean();
    assert!(report.contains("minimal DFA  102 states, over whole characters"), "{report}");
}

#[test]
fn an_attribute_that_a_migration_has_left_is_noted() {
    let outcome =
        Folder::with_grammar(r#"#[logos(skip " ")]"#, r#"#[token("a")] A"#).lexgen("check g.rs");
    assert!(
        outcome.err.contains("`Token` has `#[logos(…)]`, which its derive does not read"),
        "{}",
        outcome.err
    );
}

#[test]
fn a_skip_for_the_inside_of_a_string_gets_no_advice_on_spaces() {
    for callback in ["add,", ""] {
        let settings = format!(r#"#[lexer(modes(Main, S), skip("[^\"]+", {callback} mode = S))]"#);
        let quotes = r#"#[token("\"", then = push(S))] #[token("\"", mode = S, then = pop)] Quote"#;
        let outcome = Folder::with_grammar(&settings, quotes).lexgen("check g.rs");
        assert_eq!(outcome.err, "");
        let report = outcome.clean();
        assert!(
            report.contains("no: no skip is for blanks alone") || callback.is_empty(),
            "{report}"
        );
    }
}

#[test]
fn a_pattern_is_quoted_as_it_is_written() {
    let runs = path("runs", r#"#[lexer(skip r"\s+")]"#, r#"#[token("a")] A"#);
    assert!(runs.ends_with(r#"in the skip r"\s+""#), "{runs}");
}

#[test]
fn keywords_written_as_regexes_get_the_real_reason() {
    for keyword in ["if", "(?i)ask", "[iI][fF]", "int(eger)?", "if|do"] {
        let rule = format!(r#"#[regex("{keyword}", priority = 9)] Key,"#);
        assert_eq!(
            path("keywords", "", &rule),
            "not for `Key`: no rule for names matches them too"
        );
        assert_eq!(
            path("keywords", "", &format!(r#"{rule} #[regex("[a-zA-Z]{{1,8}}")] Name"#)),
            "not for `Key`: prevented by `Name`, which is no plain run of letters"
        );
    }
}

#[test]
fn of_many_modes_only_the_misses_are_listed() {
    let modes: Vec<String> = (0..11).map(|number| format!("M{number}")).collect();
    let settings = format!("#[lexer(allow(unused), modes({}))]", modes.join(", "));
    let all = format!(r#"#[token("+", mode = [{}])] Plus,"#, modes.join(", "));
    let folder =
        Folder::with_grammar(&settings, &(all + r#"#[regex("(<>)+", mode = [M3, M7])] Pairs"#));
    let report = folder.lexgen("check g.rs").clean();
    let ending = "Missed in the other 10 modes (`--all-modes` lists every path)\n  \
                  runs         in M3, M7, not for `Pairs`: no state loops on single characters\n";
    assert!(report.ends_with(ending) && report.lines().count() == 16, "{report}");
    assert_eq!(folder.lexgen("check g.rs --all-modes").clean().matches("Fast paths").count(), 11);
}
