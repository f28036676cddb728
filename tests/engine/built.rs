//! Random grammars through the builder, against the naive scanner.

use fastrand::Rng;
use lexgen_builder::{Builder, ErrorKind, Lexer, Mode, Rule, Then};
use lexgen_runtime::source::Contiguous;

use crate::support::naive::Naive;
use crate::support::random::{self, Features};
use crate::support::spec::{self, Case, Kind, Lexeme, MODE_DEPTH, RuleSpec, Spec};

fn rule(index: usize, written: &RuleSpec, modes: &[Mode]) -> Rule<usize> {
    let pattern = if written.as_subpattern { &format!("(?&p{index})") } else { &written.pattern };
    let mut rule = match written.kind {
        Kind::Regex => Rule::regex(index, pattern),
        Kind::Token => Rule::literal(index, pattern),
        Kind::Reject => Rule::reject(pattern),
        Kind::Skip => Rule::skip(pattern),
        Kind::More => Rule::more(pattern),
    };
    rule = if written.default_priority { rule } else { rule.priority(written.priority) };
    rule = match written.case {
        Case::Sensitive => rule,
        Case::Ignored => rule.ignore_case(),
        Case::AsciiIgnored => rule.ignore_ascii_case(),
    };
    for (option, pattern) in &written.conditions {
        rule = match *option {
            "also" => rule.also(pattern),
            "except" => rule.except(pattern),
            "followed_by" => rule.followed_by(pattern),
            "preceded_by" => rule.preceded_by(pattern),
            "not_preceded_by" => rule.not_preceded_by(pattern),
            _ => rule.not_followed_by(pattern),
        };
    }
    if !written.modes.is_empty() {
        rule = rule.modes(written.modes.iter().map(|&mode| modes[mode]));
    }
    match written.then {
        None => rule,
        Some(spec::Then::Push(mode)) => rule.then(Then::Push(modes[mode])),
        Some(spec::Then::Switch(mode)) => rule.then(Then::Switch(modes[mode])),
        Some(spec::Then::Pop) => rule.then(Then::Pop),
        Some(spec::Then::Nest) => rule.then(Then::Nest),
        Some(spec::Then::Unnest) => rule.then(Then::Unnest),
    }
}

fn lexemes<Text: Contiguous + ?Sized>(lexer: &Lexer<usize, Text>, text: &Text) -> Vec<Lexeme> {
    lexer
        .scan(text)
        .spanned()
        .map(|(token, span)| (token.ok().map(|token| *token.id()), span))
        .collect()
}

#[test]
fn every_option_of_the_builder() {
    let (grammars, mut built, mut tokens) = (crate::grammar_count(150), 0, 0);
    for seed in 0..grammars {
        let random = &mut Rng::with_seed(seed);
        let features = Features::random(random);
        let mut spec = random::grammar(random, features);
        let Spec { modes, bytes, .. } = spec;
        let mut builder = Builder::new();
        let handles: Vec<Mode> =
            [Mode::FIRST].into_iter().chain((1..modes).map(|_| builder.add_mode())).collect();
        builder.max_mode_depth(MODE_DEPTH.try_into().unwrap());
        for &(mode, other) in &spec.includes {
            builder.include(handles[mode], handles[other]);
        }
        for &(mode, other) in &spec.fallbacks {
            builder.fallback(handles[mode], handles[other]);
        }
        if spec.special {
            builder.unmatched(spec.rules.len()).eof(spec.rules.len() + 1);
        }
        for &mode in &spec.popping {
            builder.fallback_pop(handles[mode]);
        }
        if spec.until_match {
            builder.unmatched_until_match(spec.rules.len());
        }
        // The builder's order is that of adding, so the oracle is told it by priorities.
        let by_order = std::mem::take(&mut spec.first_rule_wins) || random.usize(..3) == 0;
        for (index, written) in spec.rules.iter_mut().enumerate() {
            (written.byte_string, written.default_priority) =
                (false, written.default_priority || by_order);
            if written.as_subpattern {
                builder.subpattern(format!("p{index}"), &written.pattern);
            }
            builder.add(rule(index, written, &handles));
            if by_order {
                (written.priority, written.default_priority) = (100 - index, false);
                builder.first_rule_wins();
            }
        }
        let texts: Vec<_> = (0..12).map(|_| random::text(random, bytes)).collect();
        let scanned: Result<Vec<_>, _> = if bytes {
            builder
                .build_for_bytes()
                .map(|lexer| texts.iter().map(|text| lexemes(&lexer, text)).collect())
        } else {
            let texts = texts.iter().map(|text| std::str::from_utf8(text).unwrap());
            builder.build().map(|lexer| texts.map(|text| lexemes(&lexer, text)).collect())
        };
        match scanned {
            Ok(scanned) => {
                let naive = Naive::new(&spec);
                texts.iter().zip(&scanned).for_each(|(text, found)| naive.check(text, found));
                (built, tokens) = (built + 1, tokens + scanned.concat().len() as u64);
            }
            Err(errors) => match &errors[0].kind {
                ErrorKind::Tie { example, .. } if !by_order => {
                    assert!(Naive::new(&spec).ties_on(example), "{errors}\n{spec}");
                }
                ErrorKind::EndsLazily | ErrorKind::EmptyMode(_) | ErrorKind::Limit { .. } => {}
                _ => panic!("{errors}\n{spec}"),
            },
        }
    }
    assert!(built > grammars / 2 && tokens > 10 * grammars, "{built} grammars, {tokens} tokens");
}
