use fastrand::Rng;

use crate::random::{self, Features};
use crate::{Folder, Outcome};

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

/// Each token or error that the walk tells of, and each that `run` prints.
fn walked_and_scanned(folder: &Folder, text: &str) -> [Vec<String>; 2] {
    let objects = folder.pipe("run g.rs --format json --raw", text).objects();
    let scanned = objects.iter().map(|object| {
        let name = object["token"].as_str().filter(|&name| name != "Unmatched").unwrap_or("error");
        format!("{name} {}..{}", object["start"], object["end"])
    });
    let walk = walk(folder, "g.rs", text);
    let walked = walk.lines().filter_map(|line| {
        let mut words = line.strip_prefix("  => ")?.split(' ');
        match (words.next()?, words.next()?) {
            ("skip" | "more" | "fallback", _) => None,
            ("unmatched" | "reject", span) => Some(format!("error {span}")),
            (name, span) => Some(format!("{name} {span}")),
        }
    });
    [walked.collect(), scanned.collect()]
}

/// The walk names the winner among the candidates of the automata, so this holds those against the tables.
#[test]
fn the_walk_agrees_with_run_on_random_grammars() {
    let grammars = std::env::var("LEXGEN_GRAMMARS").map_or(40, |count| count.parse().unwrap());
    let (folder, mut tokens) = (Folder::new(), 0);
    for seed in 0..grammars {
        let random = &mut Rng::with_seed(seed);
        let features = Features {
            as_in_flex: seed % 4 > 0,
            lookaround: seed % 3 == 0,
            ..Features::random(random)
        };
        let grammar = random::grammar(random, features);
        folder.write("g.rs", format!("#[derive(Lexer)] {grammar}"));
        if folder.lexgen("graph g.rs").code != 0 {
            continue;
        }
        let text: Vec<u8> = (0..4).flat_map(|_| random::text(random, false)).collect();
        // An argument cannot hold a NUL.
        let text = String::from_utf8(text).unwrap().replace('\0', "");
        let [walked, scanned] = walked_and_scanned(&folder, &text);
        assert_eq!(walked, scanned, "seed {seed}, {text:?}\n{grammar}");
        tokens += walked.iter().filter(|token| token.starts_with('R')).count();
    }
    assert!(tokens > 100, "{tokens}");
}
