//! Ten times the input takes at most twelve times the steps.

use std::cell::Cell;
use std::marker::PhantomData;

use fastrand::Rng;
use lexgen_runtime::__private::{self as engine, Failures, Tables};
use lexgen_runtime::{Lexer, Scanner};

use crate::support::dynamic::{Dynamic, Loop};
use crate::support::random::pick;
use crate::support::spec::Spec;

thread_local!(static STEPS: Cell<usize> = const { Cell::new(0) });

/// The lexer `Token` with its steps counted. Every match is a token.
struct Counted<Token>(PhantomData<Token>);

#[derive(Clone, Copy)]
struct Counting(&'static Tables<'static>);

impl engine::Grammar for Counting {
    fn tables(&self) -> &Tables<'_> {
        self.0
    }

    fn count(&self, steps: usize) {
        STEPS.set(STEPS.get() + steps);
    }
}

impl<'s, Token: Lexer<'s>> Lexer<'s> for Counted<Token> {
    type Extras = ();
    type Source = str;
    type Error = ();
    type State = Token::State;

    const __TABLES: Option<&'static Tables<'static>> = Token::__TABLES;

    fn lex(scanner: &mut Scanner<'s, Self>) -> Option<Result<Self, ()>> {
        engine::next_token(scanner, &mut engine::Direct)
    }

    fn __grammar((): &()) -> impl engine::Grammar {
        Counting(Token::__TABLES.unwrap())
    }

    fn __bytes(source: &str) -> Option<&[u8]> {
        Some(source.as_bytes())
    }

    fn __outcome(_: &mut Scanner<'s, Self>, _: usize, _: usize) -> engine::Outcome<Self, ()> {
        engine::Outcome::Emit(Self(PhantomData))
    }
}

fn assert_linear(piece: &str, scan: impl Fn(&str)) {
    let [small, large] = [1_000, 10_000].map(|count| {
        scan(&piece.repeat(count));
        STEPS.take()
    });
    assert!(small >= 1_000 && large <= 12 * small, "{piece:?}: {small} steps, then {large}");
}

fn drain<Token: for<'s> Lexer<'s>>(text: &str) {
    Counted::<Token>::lexer(text).for_each(drop);
}

#[derive(Lexer, Debug, PartialEq)]
enum Bang {
    #[token("k")]
    One,
    #[regex("k+!")]
    Many,
}

#[derive(Lexer)]
#[lexer(skip " +", skip r"(?s)/\*.*?\*/")]
enum Source {
    #[regex("[/*<]")]
    Operator,
    #[regex("[a-z]+")]
    #[token("if")]
    Name,
    #[regex(r"b'[^!]*!")]
    #[regex("<[^>]*>")]
    Text,
}

#[derive(Lexer)]
enum Cycles {
    #[token("k")]
    One,
    #[regex("(kk)+!|(kkk)+#|(k{5})+%")]
    Many,
}

#[derive(Lexer)]
enum LongCycle {
    #[token("k")]
    One,
    #[regex("(k{70})+!")]
    Many,
}

#[derive(Lexer)]
#[lexer(skip "k", skip "k+!")]
enum Skips {}

#[derive(Lexer)]
enum Ahead {
    #[regex("[a-z]")]
    Letter,
    #[regex("[a-z]+", followed_by = "!!", priority = 3)]
    #[regex(r"[a-z]+\b$", priority = 4)]
    Shout,
}

#[derive(Lexer)]
enum Any {
    #[regex("(?s).")]
    Character,
}

#[test]
fn a_long_match_that_keeps_failing() {
    assert_linear("k", drain::<Bang>);
    assert_linear("k", drain::<Skips>);
}

#[test]
fn failures_far_into_the_text() {
    assert_linear("k", |text| drain::<Bang>(&(text.replace('k', "?") + text)));
}

#[test]
fn blanks_at_the_end_of_a_partial_source() {
    #[derive(Lexer)]
    #[lexer(skip " ")]
    enum Blanks {
        #[token("\n", lexgen_runtime::skip)]
        Newline,
    }
    assert_linear(" \n", |text| Scanner::<Counted<Blanks>>::new_partial(text).for_each(drop));
}

#[test]
fn unclosed_comments_and_strings() {
    for piece in ["/* ", "b' ", "< /* b'é ", "if <", "?<"] {
        assert_linear(piece, drain::<Source>);
    }
}

#[test]
fn overlapping_cycles() {
    assert_linear("k", drain::<Cycles>);
    assert_linear("kk", drain::<LongCycle>);
}

#[test]
fn a_lookahead_that_keeps_failing() {
    assert_linear("k", |text| drain::<Ahead>(&format!("{text}!")));
}

#[test]
fn through_bump() {
    assert_linear("kkk", |text| {
        let mut scanner = Counted::<Bang>::lexer(text);
        while scanner.next().is_some() {
            scanner.bump(2);
        }
    });
}

#[test]
fn through_clone() {
    assert_linear("k", |text| {
        let mut scanner = Counted::<Bang>::lexer(text);
        while scanner.clone().next().is_some() {
            scanner.next();
            scanner = scanner.clone();
        }
    });
}

#[test]
fn through_morph() {
    fn alternate<Other: for<'s> Lexer<'s>>(text: &str) {
        let mut scanner = Counted::<Bang>::lexer(text);
        while scanner.next().is_some() {
            let mut other = scanner.morph::<Counted<Other>>();
            other.next();
            scanner = other.morph();
        }
    }
    assert_linear("kk", alternate::<Any>);
    assert_linear("kk", alternate::<Bang>);
    assert_linear("kk", alternate::<Cycles>);
}

#[test]
fn one_grammar_never_uses_the_failures_of_another() {
    let text = "k".repeat(101) + "!";
    let mut cycles = LongCycle::lexer(&text);
    cycles.next();
    assert_eq!(cycles.morph::<Bang>().spanned().collect::<Vec<_>>(), [(Ok(Bang::Many), 1..102)]);
}

/// Unmatched text and partial sources make a scanner read a token again, behind its record.
#[test]
fn the_record_never_changes_a_match() {
    let regexes = ["[ab]", "a(aa|b)*!", "b(ab|ba|a)*#", "(aab?)+;"];
    let compiled = Dynamic::new(&Spec::of(&[], &regexes, &[])).unwrap().0.compiled.unwrap();
    let (tables, random) = (&compiled.tables.borrow(), &mut Rng::with_seed(3));
    for _ in 0..40 {
        let pieces = ["a", "aa", "aa", "aab", "ab", "ba"];
        let mut text: String = (0..30).map(|_| pick(random, &pieces)).collect();
        text += pick(random, &["!", "#", ";"]);
        let input = engine::Input { bytes: text.as_bytes(), mode: 0, partial: false };
        let (mut record, mut start) = (Failures::<Vec<u64>>::NONE, 0);
        while start < text.len() {
            let expected = engine::plain(tables, input, start, &mut { Failures::<[u64; 0]>::NONE });
            assert_eq!(engine::tuned(tables, input, start, &mut record), expected, "{text}");
            start = (start + 5).saturating_sub(random.usize(..9));
        }
    }
}

#[test]
fn a_failure_stops_only_the_scans_that_are_in_step_with_it() {
    for period in [3, 70] {
        let spec = Spec::of(&["k"], &[&format!("(k{{{period}}})+!")], &[]);
        let grammar = Dynamic::new(&spec).unwrap();
        for singles in 0..period {
            let text = "k".repeat(singles + 210) + "!";
            let found = grammar.scan(Loop::Tuned, text.as_bytes(), false);
            assert_eq!(found[singles..], [(Some(1), singles..text.len())], "{period}");
        }
    }
}

#[test]
fn a_mode_that_keeps_falling_back() {
    #[derive(Lexer)]
    #[lexer(modes(Long(fallback = Short), Short))]
    enum Token {
        #[regex("k+!")]
        Many,
        #[token("k", mode = Short, then = switch(Long))]
        One,
    }
    assert_linear("k", drain::<Token>);
}

#[test]
fn unmatched_text_that_is_merged() {
    #[derive(Lexer)]
    enum Token {
        #[regex("k+!")]
        Many,
        #[lexer(unmatched)]
        Junk,
    }
    assert_linear("kk?", drain::<Token>);
}
