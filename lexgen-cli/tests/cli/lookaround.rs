//! The command on assertions within patterns.

use crate::Folder;

fn folder() -> Folder {
    Folder::with_grammar(
        r#"#[lexer(skip " +")]"#,
        r#"#[regex(r"([a-z]|\$(?!\{))+")] Text,
        #[token("${")] Open,
        #[regex(r"!(?=!*\?)")] Bang,
        #[regex("(?<= )#.*")] Comment,
        #[regex(r"(-|(?<![a-z])\+)[0-9]+")] Number,
        #[regex("[!?#+]", priority = 1)] Sign"#,
    )
}

#[test]
fn check_names_the_rule_whose_lookahead_is_remembered() {
    let report = folder().lexgen("check g.rs").clean();
    let line =
        "short scans  not for `Bang`: a lookahead can read far, so its answers are recorded\n";
    assert!(report.contains(line), "{report}");
}

#[test]
fn a_graph_has_a_start_for_each_lookbehind() {
    let graph = folder().lexgen("graph g.rs").clean();
    for start in ["(otherwise)", r#"(preceded by \" \")"#, r#"(preceded by \"[a-z]\")"#] {
        assert_eq!(graph.matches(&format!("start {start}")).count(), 1, "{graph}");
    }
}

#[test]
fn explain_tells_where_a_lookahead_rules_a_match_out() {
    let walk = folder().lexgen("explain g.rs --text a$${").clean();
    assert_eq!(walk.matches("Text (ruled out by what follows)").count(), 2, "{walk}");
    assert!(walk.contains(r#"=> Text 0..2 "a$""#), "{walk}");
}

#[test]
fn check_finds_the_keywords_beside_more_of_another_shape() {
    let folder = Folder::with_grammar(
        "",
        r#"#[token("if")] If, #[token("@@rows")] Rows, #[token("@@status")] Status,
        #[regex("@[a-z@]*")] Variable, #[regex("[a-z][a-z@]*")] Name"#,
    );
    let report = folder.lexgen("check g.rs").clean();
    assert!(report.contains("keywords     yes: 1 word by hash\n  plain accept"), "{report}");
}
