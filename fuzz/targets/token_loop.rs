//! The tuned loop against the plain walk and the naive scanner.

#![no_main]

#[allow(dead_code)]
#[path = "../../tests/support/mod.rs"]
mod support;

use support::dynamic::{Dynamic, Loop};
use support::naive::Naive;
use support::random::{self, Features};
use support::spec::{Case, Kind, RuleSpec};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // A seed for a grammar, a regex and two keywords to add to it, and then the texts.
    let Some((seed, data)) = data.split_first_chunk() else { return };
    let random = &mut fastrand::Rng::with_seed(u16::from_le_bytes(*seed).into());
    let features = Features::random(random);
    let mut spec = random::grammar(random, features);
    let mut parts = data.split(|&byte| byte == 0xFE);
    for (kind, priority) in [(Kind::Regex, 20), (Kind::Token, 21), (Kind::Token, 22)] {
        let pattern = parts.next().and_then(|part| str::from_utf8(part).ok()).unwrap_or_default();
        if kind == Kind::Regex && !is_small(pattern) {
            return;
        } else if !pattern.is_empty() {
            let case = if random.bool() { Case::Ignored } else { Case::Sensitive };
            spec.rules.push(RuleSpec {
                kind,
                pattern: pattern.into(),
                priority,
                case,
                ..RuleSpec::default()
            });
        }
    }
    let Ok(grammar) = Dynamic::new(&spec) else { return };
    let naive = Naive::new(&spec);
    let has_boundary = [r"\b", r"\B", r"\<", r"\>"].iter().any(|b| spec.to_string().contains(b));
    let texts = parts.map(<[u8]>::to_vec).chain([random::text(random, spec.bytes)]);
    for text in texts.filter(|text| spec.bytes || str::from_utf8(text).is_ok()) {
        let (tuned, shown) = (grammar.scan(Loop::Tuned, &text, false), text.escape_ascii());
        if !(has_boundary && has_unusual_character(&text)) {
            naive.check(&text, &tuned);
        }
        assert_eq!(tuned, grammar.scan(Loop::Plain, &text, false), "\"{shown}\"\n{spec}");
        assert!(tuned.starts_with(&grammar.scan(Loop::Tuned, &text, true)), "\"{shown}\"\n{spec}");
    }
});

/// Beside word boundaries, the naive scanner knows only the characters of random texts.
fn has_unusual_character(text: &[u8]) -> bool {
    text.utf8_chunks().any(|chunk| {
        chunk.valid().chars().any(|character| !character.is_ascii() && !"éÉ€😀".contains(character))
            || !matches!(chunk.invalid(), [] | [0xFF | 0xC3])
    })
}

/// The naive scanner has no limits of its own.
fn is_small(pattern: &str) -> bool {
    let Ok(hir) = regex_syntax::ParserBuilder::new().utf8(false).build().parse(pattern) else {
        return false;
    };
    let digits =
        pattern.split_once('{').map_or(0, |(_, rest)| rest.matches(char::is_numeric).count());
    let names_characters = !pattern.is_ascii()
        || [r"\p", r"\x", r"\u"].iter().any(|e| pattern.to_lowercase().contains(e));
    pattern.len() <= 24
        && digits <= 1
        && !(names_characters && hir.properties().look_set().contains_word_unicode())
}
