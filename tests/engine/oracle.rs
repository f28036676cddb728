//! Random grammars on random texts, against the naive scanner.

use fastrand::Rng;

use crate::support::dynamic::{Dynamic, Loop};
use crate::support::naive::Naive;
use crate::support::random::{self, Features};

/// `LEXGEN_GRAMMARS` asks for a longer run.
fn check(name: u64, features: impl Fn(&mut Rng) -> Features) {
    check_share(name, 1, features);
}

/// The text in "… both match TEXT, with priority …", which is written as a Rust literal.
fn example_in(message: &str) -> Vec<u8> {
    let (_, rest) = message.rsplit_once("both match ").unwrap();
    match syn::parse_str(rest.rsplit_once(", with priority").unwrap().0).unwrap() {
        syn::Lit::Str(text) => text.value().into_bytes(),
        syn::Lit::ByteStr(bytes) => bytes.value(),
        _ => panic!("no text in {message}"),
    }
}

/// Tries the usual number of grammars, divided by `divisor`.
fn check_share(name: u64, divisor: u64, features: impl Fn(&mut Rng) -> Features) {
    let grammars: u64 = crate::grammar_count(150) / divisor;
    let (mut compiled, mut tokens, mut errors, mut loose_errors) = (0, 0, 0, 0);
    for seed in 0..grammars {
        let random = &mut Rng::with_seed(name << 32 | seed);
        let features = features(random);
        let spec = random::grammar(random, features);
        let grammar = match Dynamic::new(&spec) {
            Ok(grammar) => grammar,
            Err(error) => {
                assert!(
                    ["both match", "lazy repeat", "is empty", "limit"]
                        .iter()
                        .any(|known| error.contains(known)),
                    "{error}\n{spec}"
                );
                if error.contains("both match") {
                    let is_real = Naive::new(&spec).ties_on(&example_in(&error));
                    assert!(is_real, "the oracle finds no such tie: {error}\n{spec}");
                }
                continue;
            }
        };
        let naive = Naive::new(&spec);
        compiled += 1;
        for _ in 0..12 {
            let text = random::text(random, spec.bytes);
            let context = || format!("seed {seed}, text \"{}\"\n{spec}", text.escape_ascii());
            let tuned = grammar.scan(Loop::Tuned, &text, false);
            naive.check(&text, &tuned);
            assert_eq!(tuned, grammar.scan(Loop::Plain, &text, false), "{}", context());
            tokens += tuned.iter().filter(|(rule, _)| rule.is_some()).count();

            let cut = random.usize(..=text.len());
            if spec.bytes || std::str::from_utf8(&text[..cut]).is_ok() {
                let partial = grammar.scan(Loop::Tuned, &text[..cut], true);
                assert!(tuned.starts_with(&partial), "cut at {cut}: {partial:?}, {}", context());
                assert_eq!(
                    partial,
                    grammar.scan(Loop::Plain, &text[..cut], true),
                    "cut at {cut}, {}",
                    context()
                );
            }
        }
        let (all, loose) = naive.errors.get();
        (errors, loose_errors) = (errors + all, loose_errors + loose);
    }
    assert!(loose_errors * 20 < errors, "the oracle leaves {loose_errors} of {errors} ends open");
    assert!(
        compiled > grammars / 2 && tokens > 10 * usize::try_from(grammars).unwrap(),
        "{compiled} grammars, {tokens} tokens"
    );
}

#[test]
fn plain_regexes() {
    check(1, |random| Features { bytes: random.bool(), ..Features::default() });
}

#[test]
fn lazy_repeats() {
    check(2, |random| Features { lazy: true, assertions: random.bool(), ..Features::default() });
}

#[test]
fn anchors_and_word_boundaries() {
    check(3, |random| Features { assertions: true, bytes: random.bool(), ..Features::default() });
}

#[test]
fn unicode_word_boundaries_over_bytes() {
    check_share(8, 3, |random| Features {
        bytes: true,
        many_boundaries: true,
        lazy: random.bool(),
        lookaheads: random.usize(..4) == 0,
        whole_conditions: random.usize(..8) == 0,
        ..Features::default()
    });
}

#[test]
fn also_and_except() {
    check(4, |random| Features {
        whole_conditions: true,
        bytes: random.bool(),
        ..Features::default()
    });
}

#[test]
fn lookaheads() {
    check(5, |random| Features {
        lookaheads: true,
        assertions: random.bool(),
        ..Features::default()
    });
}

#[test]
fn modes() {
    check(6, |_| Features { modes: true, ..Features::default() });
}

#[test]
fn the_rules_of_flex_and_antlr() {
    check(9, |random| Features {
        as_in_flex: true,
        modes: random.usize(..4) > 0,
        bytes: random.bool(),
        assertions: random.usize(..4) == 0,
        ..Features::default()
    });
}

#[test]
fn every_combination() {
    check(7, Features::random);
}
