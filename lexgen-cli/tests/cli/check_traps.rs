//! The warnings that only `check` gives.

use crate::Folder;

fn warnings(settings: &str, variants: &str) -> Vec<String> {
    let folder = Folder::with_grammar(&format!("#[lexer({settings})]"), variants);
    let outcome = folder.lexgen("check g.rs --format json");
    assert_eq!(outcome.code, 0, "{}", outcome.out);
    let messages = outcome.objects()[0]["messages"].as_array().unwrap().clone();
    let warnings = messages.iter().filter(|message| message["level"] == "warning");
    warnings.map(|warning| warning["message"].as_str().unwrap().to_owned()).collect()
}

#[track_caller]
fn assert_warns(settings: &str, variants: &str, words: &str) {
    let found = warnings(settings, variants);
    assert!(found.len() == 1 && found[0].contains(words), "{settings} {variants}: {found:?}");
}

#[track_caller]
fn assert_quiet(settings: &str, variants: &str) {
    assert_eq!(warnings(settings, variants), [""; 0], "{settings} {variants}");
}

#[test]
fn the_messages() {
    let folder = Folder::with_grammar(
        "#[lexer(reject(\"[0-9]+[a-z][0-9a-z]*\"))]\n#[lexer(modes(Main, Suffix(fallback = Main)))]",
        r#"#[regex("[0-9]+|0x[0-9a-f]+")] Int,
#[regex("'[^']*'|'''(?s:.)*?'''")] Text,
#[token("add", then = push(Suffix))] Add,
#[token(".w", mode = Suffix, then = pop)] Wide,"#,
    );
    let outcome = folder.lexgen("check g.rs --deny-warnings");
    assert_eq!(outcome.code, 1);
    insta::assert_snapshot!(outcome.err);
}

#[test]
fn a_reject_beats_a_token_by_its_default_priority() {
    let reject = |options: &str| format!(r#"reject("[0-9]+[a-z][0-9a-z]*", {options})"#);
    let int = |options: &str| format!(r#"#[regex("[0-9]+|0x[0-9a-f]+", {options})] Int"#);
    assert_warns(&reject(""), &int(""), r#""0xa" is an error, though `Int` matches it"#);
    assert_warns(r#"reject(r"\d\p{L}+")"#, r#"#[regex(r"\d+µ?")] Size"#, r#""0µ" is an error"#);
    for options in ["priority = 1", "priority = 4", "allow(unused)"] {
        assert_quiet(&reject(options), &int(""));
    }
    assert_quiet(&reject(""), &int("priority = 0"));
    assert_quiet(&(reject("") + ", first_rule_wins"), &int(""));
    assert_quiet(&(reject("") + ", allow(unused)"), &int(""));
    assert_warns(&reject(""), r#"#[regex("0[a-f]|1[a-f]", priority = 3)] Int"#, "can never win");
}

#[test]
fn a_reject_that_carves_texts_out_of_a_token_is_meant() {
    assert_quiet(r#"reject("goto|const")"#, r#"#[regex("[a-z]+")] Name"#);
    assert_quiet(r#"reject("0[0-9]+")"#, r#"#[regex("[0-9]+")] Int"#);
    assert_quiet(r#"reject(r"[0-9]+[a-z]\B")"#, r#"#[regex(r"[0-9]+k?\b")] Int"#);
}

#[test]
fn a_lazy_repeat_puts_alternatives_in_order() {
    let rule = |pattern: &str| format!("#[regex({pattern:?})] Text");
    for (pattern, words) in [
        (
            "'[^']*'|'''(?s:.)*?'''",
            r#"can never match: an earlier one ends the match before the end of "'''a'''""#,
        ),
        ("[rb]?('[^']*'|'''.*?''')", "can never match"),
        ("<.*?>|<!--.*?-->", "is cut short"),
        ("<|<=|«.*?»", r#""<=""#),
        ("«|«.*?»", r#""«a»""#),
    ] {
        assert_warns("", &rule(pattern), words);
    }
    for pattern in [
        "'''(?s:.)*?'''|'[^']*'",
        r"//.*|(?s)/\*.*?\*/",
        r"(?s)/\*.*?(\*/|\z)",
        r"'(\\.|.)*?'",
        "<|<=",
    ] {
        assert_quiet("", &rule(pattern));
    }
    assert_quiet("", r#"#[regex("<|<.*?>", allow(unused))] Text"#);
    assert_quiet("", r#"#[regex("<|<=|!.*?!", except = "<=")] Text"#);
}

#[test]
fn a_fallback_leaks_a_level() {
    let modes = "modes(Main, Suffix(fallback = Main))";
    let add = r#"#[token("add", then = push(Suffix))] Add,"#;
    let wide = |then: &str| format!(r#"{add} #[token(".w", mode = Suffix, then = {then})] Wide,"#);
    let braces = r#"#[token("{", then = push(Main))] Open, #[token("}", then = pop)] Close,"#;
    for variants in [wide("pop"), wide("switch(Main)"), wide("pop") + braces] {
        assert_warns(modes, &variants, "each fallback from `Suffix` leaks");
    }
    assert_quiet(&format!("{modes}, allow(unused)"), &wide("pop"));
    assert_quiet("modes(Main, Suffix(fallback = Main, allow(unused)))", &wide("pop"));
    assert_quiet("modes(Main, Suffix(fallback = pop))", &wide("pop"));
    assert_quiet(modes, &wide("switch(Main)").replace("push", "switch"));

    // Here the level is meant to stay until a later token pops it.
    let close = r#"#[token(";", then = pop)] #[token(";", mode = Suffix, then = pop)] End"#;
    assert_quiet(modes, &(wide("switch(Main)") + close));
    assert_quiet(modes, &(wide("switch(Main)") + r#"#[token(";", |s| s.pop_mode())] End"#));
    assert_quiet(
        "modes(Main, Suffix(fallback = Operands), Operands)",
        &(wide("pop") + r#"#[token(";", mode = Operands, then = pop)] End"#),
    );
}

#[test]
fn a_variant_for_any_character_beats_a_skip_by_the_order() {
    let variants = |other: &str| format!(r#"#[regex("[a-z]+")] Name, #[regex({other})] Other"#);
    let settings = r#"first_rule_wins, skip " +""#;
    assert_warns(settings, &variants(r#"".""#), r#"" " goes to `Other`, though this rule"#);
    assert_quiet(settings, &variants(r#"".", priority = 0"#));
    assert_quiet(settings, &variants(r#""[ ,]""#));
    assert_quiet(r#"first_rule_wins, skip(" +", priority = 1)"#, &variants(r#"".""#));
    assert_quiet(r#"first_rule_wins, skip "[a-z]+ *""#, &variants(r#""[^ ]""#));
}
