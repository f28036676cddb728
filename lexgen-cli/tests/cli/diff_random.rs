//! `diff` against `run`, on random pairs of grammars.

use std::collections::BTreeMap;

use fastrand::Rng;

use crate::Folder;
use crate::random::{self, Features, pick};
use crate::spec::{Kind, RuleSpec, Spec, Then};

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

/// Each example of `diff` must differ under `run`, and where it says "same" none of the `samples` may.
/// Returns its exit code.
fn check(folder: &Folder, [old, new]: [&Spec; 2], samples: impl FnOnce() -> Vec<Vec<u8>>) -> usize {
    folder.write("old.rs", format!("#[derive(Lexer)] {old}"));
    folder.write("new.rs", format!("#[derive(Lexer)] {new}"));
    let outcome = folder.lexgen("diff old.rs new.rs --max-cases 3000");
    assert!(!outcome.err.contains("a bug"), "{old}\n{new}");
    let example = |line: &str| match syn::parse_str(line.strip_prefix("  text")?).unwrap() {
        syn::Lit::Str(text) => Some(text.value().into_bytes()),
        syn::Lit::ByteStr(bytes) => Some(bytes.value()),
        _ => None,
    };
    let texts: Vec<Vec<u8>> = match outcome.code {
        0 => samples(),
        1 => outcome.out.lines().filter_map(example).collect(),
        code => return code.try_into().unwrap(),
    };
    let names: Vec<String> =
        (0..texts.len()).map(|index| format!("{}-{index}.txt", outcome.code)).collect();
    for (name, text) in names.iter().zip(&texts) {
        // Writing a file takes longer than scanning it, and samples may be those of the last pair.
        if std::fs::read(folder.0.path().join(name)).ok().as_ref() != Some(text) {
            folder.write(name, text);
        }
    }
    // With one file alone, the JSON would not name it.
    folder.write("empty.txt", "");
    let [before, after] = ["old.rs", "new.rs"]
        .map(|grammar| tokens(folder, grammar, &(names.join(" ") + " empty.txt")));
    for (name, text) in names.iter().zip(&texts) {
        let is_same = before.get(name) == after.get(name);
        assert_eq!(is_same, outcome.code == 0, "\"{}\"\n{old}\n{new}", text.escape_ascii());
    }
    outcome.code.try_into().unwrap()
}

/// Runs `check_pair` on each seed, and makes sure that both verdicts are common.
fn check_pairs(usual: u64, check_pair: impl Fn(&Folder, &mut Rng) -> usize) {
    let pairs = std::env::var("LEXGEN_GRAMMARS").map_or(usual, |count| count.parse().unwrap());
    let (folder, mut counts) = (Folder::new(), [0; 3]);
    for seed in 0..pairs {
        counts[check_pair(&folder, &mut Rng::with_seed(seed))] += 1;
    }
    println!("same, different, refused: {counts:?}");
    assert!(counts[0] > pairs / 6 && counts[1] > pairs / 6);
}

#[test]
fn examples_really_differ_and_random_texts_do_not_where_it_says_same() {
    check_pairs(100, |folder, random| {
        let features = Features::random(random);
        let old = random::grammar(random, features);
        let new = changed(&old, features, random);
        check(folder, [&old, &new], || (0..100).map(|_| random::text(random, old.bytes)).collect())
    });
}

#[test]
fn grammars_with_lookaround() {
    check_pairs(60, |folder, random| {
        let features = Features { lookaround: true, bytes: false, ..Features::random(random) };
        let old = random::grammar(random, features);
        let new = changed(&old, Features { lookaround: false, ..features }, random);
        check(folder, [&old, &new], || (0..100).map(|_| random::text(random, false)).collect())
    });
}

fn small_rule(random: &mut Rng, modes: usize) -> RuleSpec {
    let kinds = [Kind::Regex, Kind::Regex, Kind::Skip, Kind::More, Kind::More, Kind::Reject];
    let mode = random.usize(..modes);
    let changes = [
        Then::Push(mode),
        Then::Push(mode),
        Then::Pop,
        Then::Switch(mode),
        Then::Nest,
        Then::Unnest,
    ];
    let option = pick(random, &["preceded_by", "not_preceded_by", "not_followed_by"]);
    RuleSpec {
        kind: kinds[random.usize(..kinds.len())],
        pattern: pick(random, &["a", "b", "a+", "ab", "[ab]", "aba", "$", "$"]).into(),
        conditions: Vec::from_iter((random.usize(..4) == 0).then(|| (option, "a".into()))),
        modes: (0..modes).filter(|_| random.bool()).collect(),
        then: changes.get(random.usize(..9)).copied(),
        ..RuleSpec::default()
    }
}

/// These grammars are small, but most use pieces, end rules, fallbacks and pushes together.
#[test]
fn no_short_text_differs_where_it_says_same() {
    let longer = |texts: &Vec<String>| {
        Some(
            texts.iter().flat_map(|text| ["a", "b", "c"].map(|last| text.clone() + last)).collect(),
        )
    };
    let by_length = std::iter::successors(Some(vec![String::new()]), longer).take(5);
    let texts: Vec<Vec<u8>> = by_length.flatten().map(String::into_bytes).collect();
    check_pairs(100, |folder, random| {
        let (modes, special) = (random.usize(1..4), random.bool());
        let mut old = Spec {
            rules: (0..random.usize(3..7)).map(|_| small_rule(random, modes)).collect(),
            fallbacks: Vec::from_iter(
                (modes == 3 && random.bool()).then_some((2, random.usize(..2))),
            ),
            popping: (0..modes.min(2)).filter(|_| random.bool()).collect(),
            first_rule_wins: true,
            until_match: special && random.bool(),
            special,
            modes,
            ..Spec::default()
        };
        // No mode may be empty.
        old.rules[0].modes = (0..modes).collect();
        let mut new = old.clone();
        let (other, index) = (small_rule(random, modes), random.usize(1..old.rules.len()));
        match random.usize(..7) {
            0 => new.rules[index].kind = other.kind,
            1 => new.rules[index].pattern = other.pattern,
            2 => new.rules[index].then = other.then,
            3 => new.rules[index].modes = other.modes,
            4 => new.rules[index].conditions = other.conditions,
            5 => new.until_match = special && !old.until_match,
            _ => _ = new.popping.pop(),
        }
        check(folder, [&old, &new], || texts.clone())
    });
}
