//! The groups of random patterns, against the regex crate.

use fastrand::Rng;
use lexgen_builder::{Builder, ErrorKind, Rule};
use lexgen_runtime::__private::{ABSENT, Input, find_groups};

use crate::groups_oracle::{check, with_names};
use crate::support::dynamic::{Counting, Dynamic, Work};
use crate::support::random::{self, Features};

/// Parts that overlap, so that a text can be divided among them in many ways.
const GREEDY_PARTS: &[&str] = &[
    "(a*)",
    "(a+)",
    "(a?)",
    "([ab]*)",
    "([ab]+?)",
    "(.*)",
    "(.*?)",
    "([^ ]+)",
    "(a|ab)",
    "(ab|a|b)*",
    "(é|.)",
    "(b)",
    "((a)|(b))+",
    "((a*)(b?))*",
    "(.{1,3})",
    "([a-cé€]*)",
    "(|a)+",
    "([^é]*)",
    "(.)",
    " ",
    "b",
    "(é€)*",
    "((a)b|a(.))*",
];

fn check_many(name: u64, pattern: impl Fn(&mut Rng, Features) -> String) {
    let (patterns, mut built, mut compared) = (3 * crate::grammar_count(150), 0, 0);
    for seed in 0..patterns {
        let random = &mut Rng::with_seed(name << 32 | seed);
        let features = Features::random(random);
        let pattern = with_names(&pattern(random, features), random);
        let texts: Vec<_> = (0..6).map(|_| random::text(random, features.bytes)).collect();
        match check(&pattern, features.bytes, &texts) {
            Ok(groups) => (built, compared) = (built + 1, compared + groups),
            Err(errors) => assert!(
                matches!(
                    errors[0].kind,
                    ErrorKind::Empty | ErrorKind::EndsLazily | ErrorKind::Limit { .. }
                ),
                "{pattern}: {errors}"
            ),
        }
    }
    assert!(
        built > patterns / 2 && compared as u64 > 10 * patterns,
        "{built} patterns, {compared} groups"
    );
}

#[test]
fn random_patterns() {
    check_many(1, |random, features| {
        let [before, after] = [0; 2].map(|_| random::regex(random, features, 3));
        format!(
            "({before})?({})({after})?",
            random::pick(random, &["[^ ]", "a", "(?s:.)", "[^b]+"])
        )
    });
}

#[test]
fn parts_that_compete_for_the_text() {
    check_many(2, |random, features| {
        let part = |random: &mut Rng| match random.usize(..5) {
            0 => format!("({})?", random::regex(random, features, 1)),
            _ => random::pick(random, GREEDY_PARTS).to_owned(),
        };
        (0..random.usize(1..5)).map(|_| part(random)).collect::<String>()
            + random::pick(random, &["[^-]", "(.)", "a"])
    });
}

#[test]
fn groups_that_depend_on_the_text_around_the_token() {
    let texts = ["x x-xé xx", "éx\nx"].map(|text| text.as_bytes().to_vec());
    for pattern in [
        r"(?<a>x\b)|(?<b>x)",
        r"(?<a>(?m:^)x)|(?<b>x)",
        r"(?<a>\b)?x(?<b>\B)?",
        r"\b(?<a>\w+\b)(?<b>-)?",
    ] {
        for over_bytes in [false, true] {
            assert!(check(pattern, over_bytes, &texts).unwrap() >= 8);
        }
    }
}

/// The registers, and the steps that it takes to find the groups `a` and `b` in the whole text.
fn effort(pattern: &str, text: &str) -> (usize, usize) {
    let grammar =
        Dynamic::of_enum(&format!("enum T {{ #[regex({pattern:?}, |_, a, b| ())] A }}")).unwrap();
    let (compiled, work) = (grammar.0.compiled.unwrap(), Work::default());
    let groups = compiled.groups[0].as_ref().unwrap().borrow();
    let matched = (Input { bytes: text.as_bytes(), mode: 0, partial: false }, 0..text.len());
    let counting = Counting(compiled.tables.borrow(), &work);
    find_groups(counting, &groups, matched, &mut vec![ABSENT; groups.registers]).unwrap();
    (groups.registers, work.operations.get())
}

#[test]
fn no_more_work_is_done_than_the_pattern_needs() {
    let long = "x".repeat(1600);
    assert_eq!(effort(r"\b(?<a>[0-9]{4})-(?<b>[a-z]+)\b", &format!("2024-{long}")), (3, 0));
    assert_eq!(effort(r"(?<a>\w+)=(?<b>.*)", &format!("é={long}")), (4, 3));
    assert_eq!(effort(r"(?<a>[^=]+)=(?<b>.*)", &format!("{long}=é")), (4, 102));
}

#[test]
fn the_work_is_linear_where_backtracking_is_not() {
    for pattern in ["(?<a>(x+x+)+)(?<b>x*)y", "(?<a>.*)(?<b>.*x.*x.*)y", "((?<a>x)|(?<b>xx))*y"] {
        let [short, long] =
            [1_000, 10_000].map(|length| effort(pattern, &("x".repeat(length) + "y")).1);
        assert!(long <= 12 * short && long <= 2 * 10_000, "{pattern}: {short}, then {long}");
    }
}

#[test]
fn a_rule_past_a_limit_of_groups_is_named() {
    let many: Vec<String> = (0..65).map(|index| format!("(?<g{index}>a+)-")).collect();
    let refusal = |pattern: &str| {
        let builder = Builder::from_iter([Rule::literal((), "!"), Rule::regex((), pattern)]);
        builder.build().err().map(|errors| errors.to_string())
    };
    assert_eq!(refusal(&many[..64].concat()), None);
    assert_eq!(refusal(&many.concat()).unwrap(), "rule 1 passes the limit of 64 groups");
    let shifting = "a*(?<a>a+)(?<b>a{1100}b?)";
    assert!(refusal(shifting).unwrap().starts_with("rule 1 passes the limit of"));
}
