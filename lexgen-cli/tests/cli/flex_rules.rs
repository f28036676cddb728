//! The command on `first_rule_wins`, `more`, end rules, `preceded_by`, `fallback = pop` and `until_match`.

use lexgen_runtime::{Lexer, snapshot};

use crate::diff::diff;
use crate::random::pick;
use crate::{Folder, Outcome};

#[path = "grammars/flex.rs"]
mod flex;

#[test]
fn run_agrees_with_the_derive() {
    let (folder, random) = (Folder::new(), &mut fastrand::Rng::with_seed(0));
    let pieces = ["add", ".w", "a", " ", "-", "1", "<", ">", "(", ")", "é", "\n"];
    let (mut names, mut expected) = (String::new(), String::new());
    for index in 0..100 {
        let text: String = (0..random.usize(..20)).map(|_| pick(random, &pieces)).collect();
        let name = format!("{index}.txt");
        folder.write(&name, &text);
        expected.extend(["==> ", &name, " <==\n", &snapshot(flex::Token::lexer(&text))]);
        names.extend([" ", &name]);
    }
    assert_eq!(folder.lexgen(&format!("run flex.rs --raw {names}")).out, expected);
}

#[test]
fn run_marks_the_tokens_from_a_piece_whose_callback_did_not_run() {
    let settings = r#"#[lexer(skip " ", more("<", check), more("!", |s| s.extras += 1))]"#;
    let folder = Folder::with_grammar(settings, r#"#[token("a")] A"#);
    let outcome = folder.pipe("run g.rs --raw --format json", "a!a!<aa< ");
    let marks = outcome.objects().into_iter().map(|token| token["after_callback_not_run"] == true);
    assert_eq!(marks.collect::<Vec<_>>(), [false, false, true, true]);
    assert!(outcome.err.contains(r#"the more "<" did not run at 1:4, 1:8;"#), "{}", outcome.err);
}

#[test]
fn run_marks_a_token_whose_pieces_fill_several_reads() {
    let folder = Folder::with_grammar(r#"#[lexer(more("<", check))]"#, r#"#[token("a")] A"#);
    let outcome = folder.pipe("run g.rs --raw --format json", format!("a{}a", "<".repeat(200_000)));
    let token = &outcome.objects()[1];
    assert!(
        token["start"] == 1 && token["end"] == 200_002 && token["after_callback_not_run"] == true
    );
    assert!(outcome.err.contains("did not run at 1:2, "), "{}", outcome.err);
}

#[test]
fn explain_tells_each_step() {
    let folder = Folder::new();
    let walk = Outcome::of(folder.command("explain flex.rs --text").arg("add-1 -2?!<a><"), b"");
    insta::assert_snapshot!(folder.lexgen("explain flex.rs").clean() + "\n" + &walk.clean());
}

#[test]
fn explain_tells_of_unfinished_pieces_delimiters_and_callbacks() {
    let variants = r#"#[regex("r#*'", delimited::raw_string)] Raw, #[token("a", check)] A"#;
    let folder = Folder::with_grammar(r#"#[lexer(more "<")]"#, variants);
    let walk = folder.lexgen("explain g.rs --text r#'x'#a<<").clean();
    for line in [
        "=> Raw 0..6 \"r#'x'#\"",
        "\n     its callback did not run; it may take more text",
        "=> error 7..9 \"<<\": the text ends after these pieces\n",
    ] {
        assert!(walk.contains(line), "{walk}");
    }
}

#[test]
fn a_graph_has_a_start_for_each_condition_and_for_the_end() {
    for stage in ["nfa", "dfa", "minimal"] {
        let graph = Folder::new().lexgen(&format!("graph flex.rs --stage {stage}")).clean();
        for start in
            ["Main (preceded by", "Main (otherwise)", "Main at the end (not", "Tag at the end"]
        {
            assert!(graph.contains(start), "{graph}");
        }
        assert!(graph.contains("LastLine") && graph.contains("more"), "{graph}");
    }
}

#[test]
fn check_names_the_rule_that_looks_behind() {
    Folder::new().lexgen("check flex.rs --deny-warnings").clean();
    let folder = Folder::with_grammar("", r#"#[token("€", preceded_by = "[0-9]")] Euro"#);
    let report = folder.lexgen("check g.rs").clean();
    assert!(report.contains("the text before matters to `Euro`\n"), "{report}");
}

#[test]
fn diff_proves_that_a_new_spelling_changes_no_token() {
    let name = r#"#[regex("[a-z]+")] Name"#;
    for (old, new) in [
        (
            format!(r#"first_rule_wins | #[regex("[i]f")] If, {name}"#),
            format!(r#"{name}, #[token("if")] If"#),
        ),
        (r#"more "a" | #[token("b")] B"#.into(), r#"more "a+" | #[token("b")] B"#.into()),
        (
            r#"more "(?s:.)" | #[regex(r"\z", preceded_by = "(?s:.)")] All"#.into(),
            r#"#[regex("(?s:.)+")] All"#.into(),
        ),
        (format!(r#"{name}, #[regex("$")] End"#), format!("{name}, #[lexer(eof)] End")),
        (
            r#"#[regex(r"\ba")] A"#.to_owned() + r#", #[regex("(?s:.)", priority = 0)] Other"#,
            r#"#[token("a", not_preceded_by = r"\w")] A, #[regex("(?s:.)", priority = 0)] Other"#.into(),
        ),
        (
            r#"modes(M, S(fallback = pop)) | #[token("a", then = push(S))] A, #[token("b", mode = S, then = pop)] B"#.into(),
            r#"modes(M, S(fallback = M)) | #[token("a", then = switch(S))] A, #[token("b", mode = S, then = switch(M))] B"#.into(),
        ),
        (
            r#"#[token("a")] A, #[lexer(unmatched)] Text"#.into(),
            r#"#[token("a")] A, #[lexer(unmatched(until_match))] Text"#.into(),
        ),
    ] {
        assert_eq!(diff(&old, &new).clean(), "same tokens on all input\n", "{old}");
    }

    // Its stack has no bound, so this takes a proof.
    let folder = Folder::new();
    let nesting =
        folder.read("flex.rs").replace(r#"more("<", "#, r#"more("<", mode = [Main, Tag], "#);
    folder.write(
        "new.rs",
        nesting.replace("Suffix(fallback = pop), Tag", "Tag, Suffix(fallback = pop)"),
    );
    folder.write("old.rs", nesting);
    assert_eq!(folder.lexgen("diff old.rs new.rs").clean(), "same tokens on all input\n");
}

#[test]
fn diff_finds_what_each_feature_changes() {
    let folder = Folder::new();
    let reports = [
        ("\" \")]", "\"[ €]\")]"),
        ("(until_match)", ""),
        ("Suffix(fallback = pop)", "Suffix"),
        (r#"more("[a-z]+""#, r#"skip("[a-z]+""#),
        (r#"\z", mode = Tag, then = pop"#, r#"\z", mode = Tag"#),
        ("first_rule_wins, ", r#"first_rule_wins, skip("a", priority = 1), "#),
    ];
    let reports = reports.map(|(old, new)| {
        folder.write("new.rs", folder.read("flex.rs").replace(old, new));
        let outcome = folder.lexgen("diff flex.rs new.rs");
        let first = outcome.out.split("\n\n").next().unwrap().trim_end();
        format!("{old} => {new}\n{first}{}\n", outcome.err)
    });
    insta::assert_snapshot!(reports.join("\n"));
}

#[test]
fn diff_sees_that_a_mode_acts_only_once_at_the_end() {
    let grammar = |other: &str| {
        format!(
            r#"modes(A, B, C(include = B)) | #[token("(", mode = [A, B], then = push(B))] Open,
            #[regex("$", mode = B, then = switch({other}))] End"#
        )
    };
    let outcome = diff(&grammar("B"), &grammar("C"));
    assert!(outcome.code == 1 && outcome.out.starts_with("End is new\n"), "{}", outcome.out);
}

#[test]
fn diff_refuses_characters_before_a_token_of_bytes() {
    let grammar =
        |class: &str| format!(r#"utf8 = false | #[token("a", preceded_by = r"{class}")] A"#);
    assert!(diff(&grammar(r"\s"), &grammar(" ")).misuse().contains("characters beyond ASCII"));
    assert!(diff(&grammar(r"(?-u:[ \xFF])"), &grammar(" ")).out.contains(r#"b"\xffa""#));
}
