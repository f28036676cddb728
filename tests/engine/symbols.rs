//! Reading characters as symbols gives the tokens and errors that reading bytes gives.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use fastrand::Rng;

use crate::support::dynamic::{Dynamic, Loop};
use crate::support::random::{self, Features, pick};
use crate::support::spec::{Case, Spec};

const CLASSES: &[&str] = &[
    r"\w",
    r"\d",
    r"\p{L}",
    r"\p{Lu}",
    r"\p{XID_Continue}",
    r"\p{Han}",
    r"\p{Emoji}",
    r"\P{L}",
    "[а-я]",
    r"[\u{80}-\u{7FF}]",
    r"[\u{D7FF}-\u{E000}]",
    r"[\u{FFFF}-\u{10FFFF}]",
];
/// Characters at the edges of the encoding, and ones that share their first bytes with others.
const CHARACTERS: &[&str] = &[
    "×",
    "я",
    "Я",
    "ѐ",
    "٣",
    "あ",
    "。",
    "漢",
    "₭",
    "\u{80}",
    "\u{7FF}",
    "\u{800}",
    "\u{D7FF}",
    "\u{E000}",
    "\u{FFFF}",
    "\u{10000}",
    "𝐀",
    "𝟘",
    "😁",
    "\u{10FFFF}",
];
const INVALID: &[&[u8]] = &[
    b"\x80",
    b"\xC0\x80",
    b"\xC1",
    b"\xD1",
    b"\xE0\x80\x80",
    b"\xE3\x81",
    b"\xED\xA0\x80",
    b"\xF0\x80\x80\x80",
    b"\xF0\x9D",
    b"\xF0\x9D\x90",
    b"\xF4\x90\x80\x80",
    b"\xF8\x88\x80\x80",
];

fn grammar(random: &mut Rng, features: Features) -> Spec {
    // Rules for single bytes would rule symbols out.
    let mut spec = random::grammar(random, Features { bytes: false, ..features });
    spec.bytes = features.bytes;
    for rule in spec.rules.iter_mut().filter(|rule| rule.pattern.contains("[ab]")) {
        rule.pattern = rule.pattern.replace("[ab]", pick(random, CLASSES));
    }
    let mut class = || pick(random, CLASSES);
    let patterns = [format!("{}{}*", class(), class()), format!("-{}{{2}}", class())];
    for (mut rule, priority) in
        Spec::of(&[], &[&patterns[0], &patterns[1]], &[]).rules.into_iter().zip(20..)
    {
        (rule.priority, rule.default_priority) = (priority, false);
        spec.rules.extend(random.bool().then_some(rule));
    }
    spec
}

fn text(random: &mut Rng, bytes: bool) -> Vec<u8> {
    let mut text = Vec::new();
    for _ in 0..random.usize(1..4) {
        text.extend(random::text(random, bytes));
        for _ in 0..random.usize(..8) {
            text.extend(match random.usize(..5) {
                0 if bytes => INVALID[random.usize(..INVALID.len())],
                1 => b"-",
                _ => pick(random, CHARACTERS).as_bytes(),
            });
        }
    }
    text
}

fn grammars() -> u64 {
    crate::grammar_count(120)
}

#[test]
fn symbols_give_what_bytes_give() {
    let mut compared = 0;
    for seed in 0..grammars() {
        let random = &mut Rng::with_seed(seed);
        let features = Features::random(random);
        let spec = grammar(random, features);
        let (Ok(with_symbols), Ok(mut with_bytes)) = (Dynamic::new(&spec), Dynamic::new(&spec))
        else {
            continue;
        };
        let Ok(Some(over_bytes)) = with_bytes.0.over_bytes() else { continue };
        with_bytes.0.compiled = Some(over_bytes);
        compared += 1;
        for _ in 0..30 {
            let text = text(random, spec.bytes);
            let cut = random.usize(..=text.len());
            let can_cut = spec.bytes || std::str::from_utf8(&text[..cut]).is_ok();
            for (text, partial) in
                [(&text[..], false), (&text[..if can_cut { cut } else { 0 }], true)]
            {
                let expected = with_bytes.scan(Loop::Plain, text, partial);
                for token_loop in [Loop::Tuned, Loop::Plain] {
                    let found = with_symbols.scan(token_loop, text, partial);
                    assert_eq!(found, expected, "seed {seed}, \"{}\"\n{spec}", text.escape_ascii());
                }
            }
        }
    }
    assert!(compared > grammars() / 2, "{compared} grammars");
}

#[test]
fn every_character_has_the_class_that_the_standard_library_gives_it() {
    let spec = Spec::of(&[], &[r"\p{White_Space}", r"\p{Cc}--", "(?s:.)--"], &[]);
    let mut spec = Spec { bytes: true, ..spec };
    spec.rules[2].priority = 0;
    spec.rules[1].priority = 9;
    let grammar = Dynamic::new(&spec).unwrap();
    for character in ('\0'..=char::MAX).filter(|&c| c < '\u{3100}' || u32::from(c) % 61 == 0) {
        let first = |text: String| grammar.scan(Loop::Tuned, text.as_bytes(), false)[0].0;
        assert_eq!(first(character.into()) == Some(0), character.is_whitespace(), "{character:?}");
        assert_eq!(first(format!("{character}--")) == Some(1), character.is_control());
    }
}

#[test]
fn a_keyword_ends_before_a_character_that_starts_like_a_letter() {
    let grammar = Dynamic::new(&Spec::of(&["if"], &[r"\p{L}+", "[×。]"], &[])).unwrap();
    let rules = |text: &str| -> Vec<_> {
        grammar
            .scan(Loop::Tuned, text.as_bytes(), false)
            .iter()
            .map(|token| token.0.unwrap())
            .collect()
    };
    assert_eq!(rules("if×ifé。if。a×"), [0, 2, 1, 2, 0, 2, 1, 2]);
}

#[test]
fn a_large_class_is_stored_once() {
    let name = r"\p{XID_Start}\p{XID_Continue}*";
    let size = |prefixes: &[&str]| {
        let patterns: Vec<String> =
            prefixes.iter().map(|prefix| format!("{prefix}{name}")).collect();
        let patterns: Vec<&str> = patterns.iter().map(String::as_str).collect();
        Dynamic::new(&Spec::of(&[], &patterns, &[])).unwrap().0.compiled.unwrap().tables.size()
    };
    let (one, four) = (size(&[""]), size(&["", "'", "#", "@"]));
    assert!(one < 27_000 && four < one + 1_000, "{one} and {four} bytes");
}

#[test]
fn a_grammar_with_too_many_symbols_is_read_by_bytes() {
    let letters: Vec<String> = ('一'..).take(200).map(String::from).collect();
    for (count, has_symbols) in [(126, true), (127, false)] {
        let tokens: Vec<&str> = letters[..count].iter().map(String::as_str).collect();
        let grammar = Dynamic::new(&Spec::of(&tokens, &[r"#\p{L}"], &[])).unwrap();
        assert_eq!(grammar.0.compiled.as_ref().unwrap().union.symbols.is_some(), has_symbols);
        let found = grammar.scan(Loop::Tuned, (tokens.concat() + "#é").as_bytes(), false);
        assert!(found.iter().map(|token| token.0).eq((0..=count).map(Some)));
    }
}

/// `LEXGEN_RELEASED` names the command as an earlier release built it.
#[test]
#[ignore = "it needs another build of the command"]
fn a_release_gives_the_same_tokens() {
    let (command, folder) =
        (std::env::var("LEXGEN_RELEASED").unwrap(), Path::new(env!("CARGO_TARGET_TMPDIR")));
    let mut compared = 0;
    for seed in 0..grammars() {
        let random = &mut Rng::with_seed(seed);
        let features = Features { modes: false, as_in_flex: false, ..Features::random(random) };
        let mut spec = grammar(random, features);
        spec.special = false;
        // Word boundaries over bytes and `ascii_case` have been corrected since the first release.
        spec.rules.retain(|rule| rule.case != Case::AsciiIgnored);
        let source = format!("#[derive(Lexer)] {spec}");
        let is_corrected = spec.bytes && source.to_lowercase().contains(r"\\b");
        let Some(grammar) = Dynamic::new(&spec).ok().filter(|_| !is_corrected) else { continue };
        let text: Vec<u8> = (0..20).flat_map(|_| text(random, spec.bytes)).collect();
        std::fs::write(folder.join("released.rs"), source).unwrap();
        std::fs::write(folder.join("released.txt"), &text).unwrap();
        let arguments = ["run", "released.rs", "released.txt", "--raw", "--format=json"];
        let output = Command::new(&command).args(arguments).current_dir(folder).output().unwrap();
        if output.status.code() == Some(2) {
            continue;
        }
        let mut theirs = String::new();
        for line in String::from_utf8(output.stdout).unwrap().lines() {
            let (name, _) = line.split_once(',').unwrap();
            let span = &line[line.rfind(",\"start\"").unwrap()..line.rfind(",\"line\"").unwrap()];
            writeln!(theirs, "{name}{span}").unwrap();
        }
        let mut ours = String::new();
        for (variant, span) in grammar.scan(Loop::Tuned, &text, false) {
            let name =
                |variant: usize| format!("\"{}\"", grammar.0.definition.variants[variant].name);
            let name = variant.map_or("null".to_owned(), name);
            writeln!(ours, "{{\"token\":{name},\"start\":{},\"end\":{}", span.start, span.end)
                .unwrap();
        }
        assert!(ours == theirs, "seed {seed}\n{spec}");
        compared += 1;
    }
    println!("{compared} grammars agree");
    assert!(compared > grammars() / 4);
}
