use crate::{Folder, Outcome, random_text};

fn walk(folder: &Folder, grammar: &str, text: &str) -> String {
    Outcome::of(folder.command("explain").args([grammar, "--text", text]), b"").clean()
}

#[test]
fn tokens() {
    let folder = Folder::new();
    let explain = |grammar| folder.lexgen(&format!("explain {grammar}")).clean();
    insta::assert_snapshot!(["calc.rs", "template.rs", "bytes.rs High"].map(explain).join("\n"));
}

#[test]
fn also_except_and_priorities_act_on_the_regex() {
    let folder = Folder::with_grammar(
        "",
        r#"#[regex("[a-d]+", also = "..", except = ".*d.*|[bc].")] Pair,
        #[token("ab")] Keyword, #[token("ac", priority = 1)] Hidden"#,
    );
    let text = folder.lexgen("explain g.rs").clean();
    for line in [
        "regex        a[ac]\n",
        "\"ab\" to Keyword\n",
        "matches      nothing\n",
        "\"ac\" to Pair\n",
    ] {
        assert!(text.contains(line), "{text}");
    }
}

#[test]
fn a_long_regex_gives_way_to_a_message() {
    let text = Folder::with_grammar("", r#"#[regex("[01]*1[01]{9}")] Bits"#)
        .lexgen("explain g.rs")
        .clean();
    assert!(text.contains("limit of 400") && text.contains("\"1000000000\""), "{text}");
}

#[test]
fn the_walk() {
    insta::assert_snapshot!(walk(&Folder::new(), "template.rs", "é(no/*}"));
    let folder = Folder::with_grammar("", r#"#[token("a")] A, #[regex("[a-z]")] Letter"#);
    assert!(walk(&folder, "g.rs", "a").contains("its #[token] beats the #[regex] of Letter"));
}

#[test]
fn the_walk_agrees_with_the_token_loop() {
    let folder = Folder::new();
    // Without an `unmatched` variant, each piece of unmatched text is an error of its own.
    let grammar = folder.read("template.rs").replace("#[lexer(unmatched)]", "");
    folder.write("g.rs", grammar.replace("#[lexer(eof)]", "").replace(r"(?-u:\b)", r"\b"));
    for seed in 0..4 {
        let text = random_text(&mut fastrand::Rng::with_seed(seed), 500);
        let objects = folder.pipe("run g.rs --format json --raw", &text).objects();
        let scanned = objects.iter().map(|object| {
            format!(
                "{} {}..{}",
                object["token"].as_str().unwrap_or("error"),
                object["start"],
                object["end"]
            )
        });
        let walk = walk(&folder, "g.rs", &text);
        let results =
            walk.lines().filter_map(|line| line.strip_prefix("  => ")?.split(" \"").next());
        let walked = results.filter(|result| !result.starts_with("skip"));
        let walked: Vec<String> =
            walked.map(|result| result.replace("unmatched", "error")).collect();
        assert_eq!(walked, scanned.collect::<Vec<_>>(), "seed {seed}");
    }
}
