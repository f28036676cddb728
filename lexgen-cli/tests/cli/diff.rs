use std::collections::BTreeMap;

use fastrand::Rng;

use crate::random::{self, Features};
use crate::spec::{Kind, Spec, Then};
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

/// The grammar with one small change, which may or may not change its tokens.
fn changed(spec: &Spec, features: Features, random: &mut Rng) -> Spec {
    let (mut new, index) = (spec.clone(), random.usize(..spec.rules.len()));
    let rule = &mut new.rules[index];
    match random.usize(..if features.as_in_flex { 16 } else { 8 }) {
        0 => (rule.priority, rule.default_priority) = (random.usize(..12), false),
        1 => _ = rule.conditions.pop(),
        2 if spec.modes > 0 => {
            (rule.then, rule.on_variant) = ([None, Some(Then::Pop)][random.usize(..2)], false);
        }
        3 => _ = new.fallbacks.pop(),
        8 => _ = new.popping.pop(),
        9 if spec.special => new.until_match = !spec.until_match,
        10 => new.first_rule_wins = !spec.first_rule_wins,
        11 => rule
            .conditions
            .push(("not_preceded_by", random::pick(random, &["a", "[ -0]", "€"]).into())),
        12 => rule.kind = [Kind::More, Kind::Skip, Kind::Regex][random.usize(..3)],
        13 if spec.modes > 0 => {
            (rule.then, rule.on_variant) = (Some(Then::Switch(random.usize(..spec.modes))), false);
        }
        14 => (rule.pattern, rule.kind) = (r"\z".into(), Kind::Regex),
        _ if rule.kind == Kind::Token => rule.pattern.push('a'),
        4 => rule.pattern = format!("(?:{})+", rule.pattern),
        5 => rule.conditions.push(("not_followed_by", random::regex(random, features, 1))),
        _ => rule.pattern = format!("{}|{}a", rule.pattern, random::regex(random, features, 1)),
    }
    new
}

/// By file, the name and the span of each token.
fn tokens(folder: &Folder, grammar: &str, files: &str) -> BTreeMap<String, Vec<String>> {
    let mut all: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for token in folder.lexgen(&format!("run {grammar} --raw --format json {files}")).objects() {
        let spelled = format!("{} {} {}", token["token"], token["start"], token["end"]);
        all.entry(token["file"].as_str().unwrap().to_owned()).or_default().push(spelled);
    }
    all
}

#[test]
fn examples_really_differ_and_random_texts_do_not_where_it_says_same() {
    let pairs = std::env::var("LEXGEN_GRAMMARS").map_or(120, |count| count.parse().unwrap());
    let (folder, mut counts) = (Folder::new(), [0; 3]);
    for seed in 0..pairs {
        let random = &mut Rng::with_seed(seed);
        let features = Features { as_in_flex: seed % 3 > 0, ..Features::random(random) };
        let old = random::grammar(random, features);
        let new = changed(&old, features, random);
        folder.write("old.rs", format!("#[derive(Lexer)] {old}"));
        folder.write("new.rs", format!("#[derive(Lexer)] {new}"));
        let outcome = folder.lexgen("diff old.rs new.rs --max-cases 3000");
        assert!(!outcome.err.contains("a bug"), "seed {seed}\n{old}\n{new}");
        let example = |line: &str| match syn::parse_str(line.strip_prefix("  text")?).unwrap() {
            syn::Lit::Str(text) => Some(text.value().into_bytes()),
            syn::Lit::ByteStr(bytes) => Some(bytes.value()),
            _ => None,
        };
        let texts: Vec<Vec<u8>> = match outcome.code {
            0 => (0..100).map(|_| random::text(random, old.bytes)).collect(),
            1 => outcome.out.lines().filter_map(example).collect(),
            _ => Vec::new(),
        };
        counts[usize::try_from(outcome.code).unwrap()] += 1;
        let names: Vec<String> = (0..texts.len()).map(|index| format!("{index}.txt")).collect();
        names.iter().zip(&texts).for_each(|(name, text)| folder.write(name, text));
        // With one file alone, the JSON would not name it.
        let [before, after] = ["old.rs", "new.rs"]
            .map(|grammar| tokens(&folder, grammar, &(names.join(" ") + " old.rs new.rs")));
        for (name, text) in names.iter().zip(&texts) {
            let is_same = before.get(name) == after.get(name);
            assert_eq!(
                is_same,
                outcome.code == 0,
                "seed {seed}, \"{}\"\n{old}\n{new}",
                text.escape_ascii()
            );
        }
    }
    assert!(counts[0] > pairs / 6 && counts[1] > pairs / 6, "same, different, refused: {counts:?}");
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
