//! Random grammars on random texts, against the naive scanner.

use fastrand::Rng;

use crate::support::dynamic::{Dynamic, Loop};
use crate::support::naive::Naive;
use crate::support::random::{self, Features};

/// `LEXGEN_GRAMMARS` asks for a longer run.
fn check(name: u64, features: impl Fn(&mut Rng) -> Features) {
    let grammars: u64 =
        std::env::var("LEXGEN_GRAMMARS").map_or(150, |count| count.parse().unwrap());
    let (mut compiled, mut tokens) = (0, 0);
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
                continue;
            }
        };
        let naive = Naive::new(&spec);
        compiled += 1;
        for _ in 0..12 {
            let text = random::text(random, spec.bytes);
            let context = || format!("seed {seed}, text \"{}\"\n{spec}", text.escape_ascii());
            let tuned = grammar.scan(Loop::Tuned, &text, false);
            assert_eq!(tuned, naive.scan(&text, &tuned), "{}", context());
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
    }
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
    check(3, |_| Features { assertions: true, ..Features::default() });
}

#[test]
fn also_and_except() {
    check(4, |_| Features { whole_conditions: true, ..Features::default() });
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
fn every_combination() {
    check(7, Features::random);
}
