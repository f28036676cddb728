//! Grammars from strangers cost the builder no more than its limits allow.

use std::fmt::Write;

use fastrand::Rng;
use lexgen_builder::{Builder, ErrorKind, Errors, Rule};

fn is_past_a_limit(errors: &Errors) -> bool {
    matches!(errors[0].kind, ErrorKind::Limit { .. })
}

/// Every costly loop of a build allocates as it goes, so bytes allocated in all stand for its work.
fn cost(builder: &Builder<usize>) -> (Result<(), Errors>, allocation_counter::AllocationInfo) {
    let mut result = Ok(());
    let memory = allocation_counter::measure(|| result = builder.build().map(drop));
    (result, memory)
}

#[test]
fn folding_the_case_of_a_class_is_charged() {
    let nested = format!("(?i){}\0-\u{10FFFF}{}", "[a".repeat(100), "]".repeat(100));
    for pattern in ["(?i)".to_owned() + &"[A-\u{1000}]".repeat(18_000), nested] {
        let (result, memory) = cost(&(0..8).map(|id| Rule::regex(id, &pattern)).collect());
        assert!(is_past_a_limit(&result.unwrap_err()));
        assert!(memory.bytes_max < 20 << 20, "{memory:?}");
    }
}

#[test]
fn keywords_share_one_search_among_lookaheads() {
    let random = &mut Rng::with_seed(1);
    let keywords = (0..1_000)
        .map(|id| Rule::literal(id, (0..8).map(|_| random.lowercase()).collect::<String>()));
    let mut builder: Builder<usize> = keywords.collect();
    let without = cost(&builder).1.bytes_total;
    builder.add(Rule::regex(0, "[a-z]+").followed_by("[01]*0[01]{10}!")).max_states(10_000);
    let (result, memory) = cost(&builder);
    assert!(
        result.is_ok() && memory.bytes_total < 4 * without,
        "{result:?}, {memory:?}, {without}"
    );
}

#[test]
fn letters_written_as_alternatives_build_like_a_class() {
    let mut letters = String::from("[a-z]");
    for first in (0x100..0x1000).step_by(8) {
        write!(letters, r"|\x{{{first:X}}}|[\x{{{:X}}}-\x{{{:X}}}]", first + 2, first + 5).unwrap();
    }
    let mut builder: Builder<usize> =
        (0..15).map(|id| Rule::regex(id, format!("{id}:(?&letter)+"))).collect();
    let lexer = builder.subpattern("letter", letters).max_states(1_000).build().unwrap();
    let mut scanner = lexer.scan("14:a\u{100}\u{105}\u{101}");
    assert_eq!((scanner.next().unwrap().unwrap().id(), scanner.span()), (&14, 0..8));
}

/// A pattern made of the things that blow up.
fn costly(random: &mut Rng, depth: usize) -> String {
    const ATOMS: &[&str] = &[
        "a",
        "[ab]",
        "[ab]*a",
        r"\w",
        r"\b",
        r"\p{L}",
        "[A-\u{1000}]",
        "(?i:[A-\u{1000}])",
        "(?i:[^k])",
        ".",
        "a?",
        "[ab]*?",
        "(?m:^)",
        "(?&part)",
    ];
    let Some(depth) = depth.checked_sub(1) else {
        return ATOMS[random.usize(..ATOMS.len())].to_owned();
    };
    let (one, count) = (costly(random, depth), 1 << random.usize(..9));
    match random.usize(..7) {
        0 => format!("(?:{one}){{{count}}}"),
        1 => format!("(?:{one}){{0,{count}}}"),
        2 => format!("(?<g{}>{one})*", random.u32(..)),
        3 => one.repeat(count.min(4_000 / one.len())),
        4 => format!("(?:{one}|{})", costly(random, depth)),
        _ => one + &costly(random, depth),
    }
}

fn costly_rule(random: &mut Rng) -> Rule<usize> {
    let mut pattern = || {
        let depth = random.usize(..4);
        costly(random, depth) + "b"
    };
    let (rule, other) = (Rule::regex(0, pattern()), pattern());
    match random.usize(..8) {
        0 => rule.also(other),
        1 => rule.except(other),
        2 => rule.followed_by(other),
        3 => rule.not_followed_by(other),
        4 => rule.ignore_ascii_case(),
        _ => rule,
    }
}

/// Climbs toward the costliest grammar: a change to one rule is kept if the build then allocates more.
#[test]
fn a_search_for_costly_grammars_stays_within_the_limits() {
    const STATES: usize = 1_000;
    let (mut built, mut refused) = (0, 0);
    for seed in 0..6 {
        let random = &mut Rng::with_seed(seed);
        let (mut worst, mut most_work) = (vec![Rule::regex(0, "b"); 4], 0);
        for _ in 0..25 {
            let mut rules = worst.clone();
            rules[random.usize(..4)] = costly_rule(random);
            let mut builder = Builder::from_iter(rules.clone());
            builder.subpattern("part", r"[ab]{0,9}\d").first_rule_wins();
            let (result, memory) = cost(builder.max_states(STATES).max_pattern_size(8 << 10));
            let is_within = memory.bytes_max < 8 << 20 && memory.bytes_total < 64 << 20;
            assert!(is_within, "{memory:?} for {builder:?}");
            built += usize::from(result.is_ok());
            refused += usize::from(result.as_ref().is_err_and(is_past_a_limit));
            if memory.bytes_total > most_work {
                (worst, most_work) = (rules, memory.bytes_total);
            }
        }
    }
    assert!(built >= 15 && refused >= 15, "{built} built, {refused} refused");
}

#[test]
fn a_feed_in_a_pushed_mode_does_not_allocate() {
    let mut builder = Builder::new();
    let inner = builder.add_mode();
    builder.add(Rule::literal(0, "(").then(lexgen_builder::Then::Push(inner)));
    let lexer = builder.add(Rule::literal(1, "a").modes([inner])).build().unwrap();
    let mut feed = lexer.feed();
    feed.push(("(".to_owned() + &"a".repeat(101)).as_bytes());
    assert_eq!(feed.by_ref().take(2).count(), 2);
    let memory = allocation_counter::measure(|| assert_eq!(feed.by_ref().count(), 100));
    assert_eq!(memory.count_total, 0);
}

#[test]
fn a_scan_after_an_unclosed_comment_does_not_allocate() {
    let rules = [Rule::skip(r"(?s)/\*.*?\*/| +"), Rule::regex(0, "[a-z]+|[/*]")];
    let lexer = Builder::from_iter(rules).build().unwrap();
    let text = "/* ".to_owned() + &"word /* ".repeat(100);
    let memory = allocation_counter::measure(|| assert_eq!(lexer.scan(&text).count(), 302));
    assert_eq!(memory.count_total, 0);
}
