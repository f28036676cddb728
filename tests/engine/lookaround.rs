//! Lookaround within patterns, against fancy-regex and against the options that say the same.

use std::cell::RefCell;
use std::collections::HashMap;

use fancy_regex::RegexBuilder;
use fastrand::Rng;

use crate::support::dynamic::{Dynamic, Loop};
use crate::support::naive::{Backtracker, Naive};
use crate::support::random::{self, Features, WITH_ASCII_CASE, pick};
use crate::support::spec::{Case, Kind, Lexeme, RuleSpec, Spec};

/// A backtracking engine finds one match. A further lookahead makes that end a given distance from the end
/// of the text: exactly so for a greedy pattern, and at least so for a lazy one.
fn backtracker(rule: &RuleSpec, is_lazy: bool) -> Backtracker {
    let respell = |text: String, (atom, folded): &(&str, &str)| text.replace(atom, folded);
    let respelled = if rule.case == Case::AsciiIgnored { WITH_ASCII_CASE } else { &[] };
    let pattern = respelled.iter().fold(rule.pattern.clone(), respell);
    let (flags, edge) =
        (if rule.case == Case::Sensitive { "" } else { "i" }, if is_lazy { "" } else { r"\z" });
    let regexes = RefCell::new(HashMap::new());
    Box::new(move |text, start, limit| {
        let text = std::str::from_utf8(text).unwrap();
        let ends = (start..=limit).rev().filter(|&end| text.is_char_boundary(end));
        ends.take(if is_lazy { 1 } else { usize::MAX }).find_map(|end| {
            let left = text[end..].chars().count();
            let whole = format!(r"\G(?{flags}:{pattern})(?=(?s:.){{{left}}}{edge})");
            let compile = || RegexBuilder::new(&whole).backtrack_limit(usize::MAX).build().unwrap();
            let mut regexes = regexes.borrow_mut();
            Some(
                regexes
                    .entry(left)
                    .or_insert_with(compile)
                    .find_from_pos(text, start)
                    .unwrap()?
                    .end(),
            )
        })
    })
}

fn compiled(spec: &Spec) -> Option<Dynamic> {
    let known =
        ["both match", "lazy repeat", "is empty", "empty text", "limit", "part of a character"];
    let is_known =
        |error: &String| assert!(known.iter().any(|own| error.contains(own)), "{error}\n{spec}");
    Dynamic::new(spec).inspect_err(is_known).ok()
}

/// The tokens of the text. Both loops must find them, and the right ones of them in a part of the text.
fn scan(grammar: &Dynamic, spec: &Spec, text: &[u8], random: &mut Rng) -> Vec<Lexeme> {
    let context = || format!("text \"{}\"\n{spec}", text.escape_ascii());
    let tuned = grammar.scan(Loop::Tuned, text, false);
    assert_eq!(tuned, grammar.scan(Loop::Plain, text, false), "{}", context());
    let part = &text[..random.usize(..=text.len())];
    if spec.bytes || std::str::from_utf8(part).is_ok() {
        let partial = [Loop::Tuned, Loop::Plain].map(|own| grammar.scan(own, part, true));
        let context = || format!("cut at {}: {partial:?}, {}", part.len(), context());
        assert!(partial.iter().all(|own| tuned.starts_with(own)), "{}", context());
        // Before an unfinished character, the tables may know that no character would change the token.
        assert!(partial[0] == partial[1] || std::str::from_utf8(part).is_err(), "{}", context());
    }
    tuned
}

#[test]
fn random_patterns_match_as_in_a_backtracking_engine() {
    let (grammars, mut tokens) = (crate::grammar_count(300), 0);
    for seed in 0..grammars {
        let random = &mut Rng::with_seed(seed);
        let features = Features { lookaround: true, bytes: false, ..Features::random(random) };
        let spec = Spec { bytes: random.usize(..4) == 0, ..random::grammar(random, features) };
        let Some(grammar) = compiled(&spec) else { continue };
        let naive = Naive::with_lookaround(&spec, backtracker);
        let has_lookaround = |rule: usize| {
            grammar.0.grammar.rules.get(rule).is_some_and(|own| !own.assertions.is_empty())
        };
        for _ in 0..20 {
            let text = String::from_utf8(random::text(random, false)).unwrap();
            let text: String = text.chars().take(10).collect();
            let found = scan(&grammar, &spec, text.as_bytes(), random);
            naive.check(text.as_bytes(), &found);
            tokens += found.iter().filter(|(rule, _)| rule.is_some_and(has_lookaround)).count();
        }
    }
    assert!(tokens as u64 > grammars, "{tokens} tokens");
}

/// The rule with its conditions written into its pattern. The group keeps them from becoming options again.
fn inlined(mut rule: RuleSpec) -> RuleSpec {
    if rule.kind == Kind::Token || rule.is_for_end() || rule.byte_string {
        return rule;
    }
    let (mut before, mut after) = (String::new(), String::new());
    rule.conditions.retain(|(option, pattern)| {
        let (side, sign) = match *option {
            "preceded_by" => (&mut before, "<="),
            "not_preceded_by" => (&mut before, "<!"),
            "followed_by" => (&mut after, "="),
            "not_followed_by" => (&mut after, "!"),
            _ => return true,
        };
        side.extend(["(?", sign, pattern, ")"]);
        false
    });
    RuleSpec { pattern: format!("(?<all>{before}(?:{}){after})", rule.pattern), ..rule }
}

/// This covers invalid UTF-8 and long texts, which the backtracking engine does not.
#[test]
fn assertions_at_the_ends_of_a_pattern_match_as_the_options_do() {
    let (grammars, mut tokens) = (crate::grammar_count(200), 0);
    for seed in 0..grammars {
        let random = &mut Rng::with_seed(seed);
        let features = Features { lazy: false, lookaheads: true, ..Features::random(random) };
        let spec = random::grammar(random, features);
        let rewritten =
            Spec { rules: spec.rules.iter().cloned().map(inlined).collect(), ..spec.clone() };
        let (Some(_), Some(grammar)) = (compiled(&spec), compiled(&rewritten)) else { continue };
        let naive = Naive::with_lookaround(&spec, backtracker);
        for _ in 0..12 {
            let text = random::text(random, spec.bytes);
            let found = scan(&grammar, &rewritten, &text, random);
            naive.check(&text, &found);
            tokens += found.len();
        }
    }
    assert!(tokens as u64 > 20 * grammars, "{tokens} tokens");
}

/// A grammar whose lookaheads read far, and can be in several states at one place.
fn looking_far(random: &mut Rng) -> Spec {
    const TOKENS: &[&str] =
        &["a", "[ab]", "a+", "aa", "[abé]+", "(ab)+", "a[ab]*c", "é", "[abé]{3}"];
    const LOOKS: &[&str] = &[
        "a*!",
        "[ab]*c",
        "(aa)*!",
        "([abé]{3})*[c!]",
        "[^!]*$",
        "[abé]*c(a*!)?",
        r"[^c]*\b!",
        "(a|bb)*c",
        "[ab]*$",
    ];
    let mut spec = Spec::of(&[], &["", "", "", "(?s:.)"], &[]);
    for rule in &mut spec.rules[..3] {
        pick(random, TOKENS).clone_into(&mut rule.pattern);
        for _ in 0..random.usize(..3) {
            let option = ["followed_by", "not_followed_by"][random.usize(..2)];
            rule.conditions.push((option, pick(random, LOOKS).to_owned()));
        }
    }
    spec
}

#[test]
fn remembered_lookaheads_keep_their_right_answers() {
    let (grammars, mut remembering) = (crate::grammar_count(60), 0);
    for seed in 0..grammars {
        let random = &mut Rng::with_seed(seed);
        let spec = looking_far(random);
        let (grammar, naive) = (Dynamic::new(&spec).unwrap(), Naive::new(&spec));
        let tables = grammar.0.compiled.as_ref().unwrap().tables.borrow();
        remembering += u64::from(tables.layout.remembers_lookaheads);
        for _ in 0..3 {
            let mut piece = || {
                let stretch = pick(random, &["a", "a", "ab", "é", "bb"]).repeat(random.usize(..50));
                stretch + pick(random, &["", "", "c", "!", "b"])
            };
            let text = [piece(), piece(), piece()].concat();
            naive.check(text.as_bytes(), &scan(&grammar, &spec, text.as_bytes(), random));
        }
    }
    assert!(remembering > grammars / 2);
}

#[track_caller]
fn assert_linear(spec: &Spec, text: impl Fn(usize) -> String) {
    let grammar = Dynamic::new(spec).unwrap();
    for (token_loop, partial) in [(Loop::Tuned, false), (Loop::Plain, false), (Loop::Tuned, true)] {
        let [small, large] = [2_000, 20_000].map(|count| {
            grammar.scan(token_loop, text(count).as_bytes(), partial);
            grammar.1.steps.take()
        });
        let sample = text(3);
        assert!(
            large <= 13 * small,
            "{token_loop:?}, {sample:?}: {small} steps, then {large}\n{spec}"
        );
    }
}

#[test]
fn unbounded_lookaheads_take_linear_time() {
    let patterns =
        ["a(?=a*!)", "a(?!a*!)", "a+(?=a*!!)", "(a(?!a*!))+b", "a{40}(?=a*$)", "aa(?=(aaa)*!)"];
    for pattern in patterns {
        for last in ["", "!"] {
            assert_linear(&Spec::of(&[], &[pattern, "."], &[]), |count| "a".repeat(count) + last);
        }
    }
    let after_a_failure = Spec::of(&[], &["xa+b(?=[abx]*!)", "."], &[]);
    assert_linear(&after_a_failure, |count| format!("x{}b", "a".repeat(98)).repeat(count / 100));
    let mut refuted = Spec::of(&[], &["a(?![^!]*$)(?=a*!)", "."], &[]);
    assert_linear(&refuted, |count| "a".repeat(count) + "b");
    refuted.rules[0].conditions.push(("followed_by", "b".to_owned()));
    assert_linear(&refuted, |count| "a".repeat(count));
    let undecided = Spec::of(&[], &["a+(?=[ab]*!)", "a+b(?=c)", "."], &[]);
    assert_linear(&undecided, |count| "a".repeat(count) + &"b".repeat(count));
}

#[test]
fn random_lookaheads_take_linear_time() {
    for seed in 0..crate::grammar_count(20) {
        let random = &mut Rng::with_seed(seed);
        let piece = pick(random, &["a", "ab", "é", "abb", "aaac"]);
        let last = pick(random, &["", "c", "!"]);
        assert_linear(&looking_far(random), |count| {
            piece.repeat(count / piece.len() / 6 * 6) + last
        });
    }
}

#[test]
fn runs_through_twin_states_end_in_the_right_one() {
    let patterns =
        [r#""[^"]*\b""#, r"#.*\b", r#""[^"]*\B"#, r"-[^-]*(?-u:\b)-", r#""[^"]*""#, "(?s:.)"];
    let spec = Spec::of(&[], &patterns, &[]);
    let (grammar, naive) = (Dynamic::new(&spec).unwrap(), Naive::new(&spec));
    assert!(grammar.0.compiled.as_ref().unwrap().tables.borrow().layout.has_twins);
    let random = &mut Rng::with_seed(0);
    for _ in 0..300 {
        let pieces = ["\"", "#", "-", "\n", " ", "a", "é", "€", "several words, and more. "];
        let text: String = (0..random.usize(..16)).map(|_| pick(random, &pieces)).collect();
        naive.check(text.as_bytes(), &scan(&grammar, &spec, text.as_bytes(), random));
    }
}
