//! Random grammars through the real derive and the compiler, against the naive scanner.

#![allow(dead_code, reason = "other tests use more of the shared modules")]

#[path = "../support/naive.rs"]
mod naive;
#[path = "../support/random.rs"]
mod random;
#[path = "../support/reach.rs"]
mod reach;
mod seeded;
#[path = "../support/spec.rs"]
mod spec;

use fastrand::Rng;
// Some of the grammars skip with `logos::skip`.
use lexgen_runtime as logos;
use lexgen_runtime::{Lexer, Scanner};

use naive::Naive;
use spec::Lexeme;

type Scan = fn(&[u8]) -> Vec<Lexeme>;

/// Each seed, and a scan with its derived lexer.
#[allow(clippy::all, clippy::pedantic, reason = "the patterns are random")]
const GRAMMARS: &[(u64, Scan)] = &include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

fn lexemes<'s, Token: Lexer<'s>>(
    scanner: Scanner<'s, Token>,
    rule_of: fn(Token) -> usize,
) -> Vec<Lexeme> {
    scanner.spanned().map(|(token, span)| (token.ok().map(rule_of), span)).collect()
}

#[test]
fn emitted_code_scans_as_the_naive_scanner_does() {
    let mut tokens = 0;
    for &(seed, scan) in GRAMMARS {
        let (spec, random) = (seeded::grammar(seed), &mut Rng::with_seed(seed));
        let naive = Naive::new(&spec);
        for _ in 0..30 {
            let text = random::text(random, spec.bytes);
            let found = scan(&text);
            naive.check(&text, &found);
            tokens += found.iter().filter(|(rule, _)| rule.is_some()).count();
        }
    }
    assert!(GRAMMARS.len() >= 40 && tokens > 2_000, "{} grammars, {tokens} tokens", GRAMMARS.len());
}
