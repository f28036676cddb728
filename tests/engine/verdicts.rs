//! Ties with their examples, rules that never win, and the rule to blame for a limit.

use lexgen_codegen::Dialect;

fn messages(first: &str, second: &str) -> Vec<String> {
    messages_of(&format!("enum T {{ #[regex({first})] A, #[regex({second})] B }}"), Dialect::Native)
}

fn messages_of(source: &str, dialect: Dialect) -> Vec<String> {
    let analysis = lexgen_codegen::analyze(&syn::parse_str(source).unwrap(), dialect);
    let mut messages: Vec<String> =
        analysis.diagnostics.iter().map(|found| found.message.clone()).collect();
    messages.dedup();
    messages
}

#[test]
fn a_tie_shows_a_shortest_legible_text() {
    for (first, second, example) in [
        ("(xy)+z", "x[a-z]+", "xyz"),
        (".", "[^ab]", "c"),
        ("[!-Z]", "[^a-z]", "0"),
        ("[:-Z]", ".", "A"),
        (r"[\x00-/]", ".", " "),
        ("[é€]", ".", "é"),
    ] {
        let [first, second] = [first, second].map(|pattern| format!("{pattern:?}, priority = 1"));
        assert_eq!(
            messages(&first, &second),
            [format!("`A` and `B` both match {example:?}, with priority 1")]
        );
    }
}

#[test]
fn rules_tie_only_if_their_lookaheads_can_hold_together() {
    for (first, second, tie) in [
        (r#""a", followed_by = "xy""#, r#""a", followed_by = "xz""#, false),
        (r#""a", followed_by = "x+y""#, r#""a", followed_by = "xx""#, true),
        (r#""a", followed_by = "x""#, r#""a", not_followed_by = "[a-z]""#, false),
        (r#""a", not_followed_by = "x""#, r#""a", not_followed_by = "[^x]""#, true),
        (r#""a$""#, r#""a", followed_by = "x""#, false),
        (r#""^a""#, r#""a""#, true),
    ] {
        assert_eq!(messages(first, second).len(), usize::from(tie), "{first} and {second}");
    }
}

#[test]
fn unused_and_empty_rules_are_named() {
    assert_eq!(
        messages(r#""[a-z]+", priority = 9"#, r#""if""#),
        ["`B` can never win: all that it matches goes to `A`"]
    );
    assert_eq!(messages(r#""a""#, r#""b$", followed_by = "c""#), ["`B` matches nothing"]);
    assert_eq!(messages(r#""a""#, r#""b*$""#), ["`B` matches the empty text"]);
}

#[test]
fn a_rule_with_two_ways_to_end_does_not_tie_with_itself() {
    assert_eq!(messages(r#"r"a$|[ab](?-u:\b)""#, r#""c""#), [""; 0]);
}

#[test]
fn only_the_drop_in_lets_rules_of_one_variant_tie() {
    let ties = |source, dialect| messages_of(source, dialect).len();
    let (one, two) = (
        r#"enum T { #[regex("[ab]")] #[regex("[bc]")] A }"#,
        r#"enum T { #[regex("[ab]")] A, #[regex("[bc]")] B }"#,
    );
    let drop_in = Dialect::Logos { debug: false };
    assert_eq!([ties(one, Dialect::Native), ties(one, drop_in), ties(two, drop_in)], [1, 0, 1]);
}

#[test]
fn a_limit_blames_the_rule_that_multiplies_the_states_or_else_the_largest() {
    let rules = r#"enum T {
        #[regex("[ab]+", priority = 1)] Small,
        #[regex("[ab]*a[ab]{9}")] Exponential,
        #[regex("0{60}")] Long,
        #[regex("1{30}")] Last,
    }"#;
    for (limit, culprit) in [("states = 500", "`Exponential`"), ("table_bytes = 900", "`Long`")] {
        let found = messages_of(&format!("#[lexer(limits({limit}))] {rules}"), Dialect::Native);
        assert!(matches!(&found[..], [error] if error.starts_with(culprit)), "{found:?}");
    }
}

#[test]
fn the_drop_in_refuses_the_error_variant_of_logos_0_12() {
    let messages = |source| messages_of(source, Dialect::Logos { debug: false });
    assert_eq!(
        messages(r#"enum T { #[token("a")] A, #[error] Error }"#),
        ["`#[error]` is from logos 0.12; since 0.13 an error is no variant"]
    );
    assert_eq!(messages(r#"enum T { #[error("of thiserror")] #[token("a")] A }"#), [""; 0]);
}
