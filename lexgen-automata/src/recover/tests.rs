use fastrand::Rng;
use lexgen_tables::{Kind, Kinds};

use super::{Language, TooLong};
use crate::characters::Speller;
use crate::dfa::{Dfa, StateId};
use crate::nfa::{Classes, Edge, Matching};
use crate::pattern::{Flags, parse};
use crate::{Budget, Limits};

const LIMIT: usize = 20_000;

fn minimal_dfa(pattern: &str) -> Dfa<Kinds> {
    let limits = Limits::default();
    let hir = parse(pattern, Flags::default(), limits).unwrap();
    Dfa::of_pattern(&hir, Matching::All, &mut Classes::default(), &mut Budget::new(limits)).unwrap()
}

fn language(dfa: &Dfa<Kinds>, utf8: bool) -> Language {
    Language::new(dfa, dfa.start(0, Kind::Edge), utf8, |&next| next != Kinds::NONE)
}

/// The regex that is recovered from `pattern`, after a check that it has the same minimal DFA.
fn round_trip(pattern: &str, limit: usize) -> Result<String, TooLong> {
    let (dfa, utf8) = (minimal_dfa(pattern), !pattern.starts_with("(?-u)"));
    let regex = language(&dfa, utf8).regex(&mut Speller::new(utf8, pattern), limit)?;
    assert!(minimal_dfa(&regex) == dfa, "{pattern} came back as {regex}");
    Ok(regex)
}

#[test]
fn the_textbook_automaton() {
    let (s, f) = (StateId(1), StateId(2));
    let edge = |first, last, target| Edge { first, last, target };
    let mut dfa = Dfa::default();
    dfa.push(false, &[edge(b'a', b'a', s), edge(b'b', b'b', f)]);
    dfa.push(true, &[edge(b'a', b'b', f)]);
    let language = Language::new(&dfa, s, true, |&accepts| accepts);
    let regex = language.regex(&mut Speller::new(true, ""), LIMIT).unwrap();
    assert_eq!(regex, "a*b[ab]*");
    assert_eq!(minimal_dfa(&regex), minimal_dfa("a*b(a|b)*"));
}

#[test]
fn usual_patterns_come_back_as_people_write_them() {
    for pattern in [
        "",
        r"[^\s\S]",
        "let",
        "else[ ]",
        "true|null",
        "[0-9]+",
        "0x[0-9a-f]{4}",
        "a{2,500}",
        "(ab)+",
        "//.*",
        r"[0-9]+(\.[0-9]+)?",
        r#""([^"\\]|\\.)*""#,
        r"\s+",
        r"[^\w]",
        r"[\p{XID_Start}_]\p{XID_Continue}*",
        r"[\p{Greek}--α]",
        r"é[α-ω]\u{202e}\x00(?s:.)",
        r"(?-u)\xFF[^\x80]+",
    ] {
        assert_eq!(round_trip(pattern, LIMIT).unwrap(), pattern);
    }
}

fn random_regex(random: &mut Rng, atoms: &[&str], depth: usize) -> String {
    let kind = if depth == 0 { 0 } else { random.usize(..10) };
    let atom = atoms[random.usize(..atoms.len())];
    let mut inner = || random_regex(random, atoms, depth - 1);
    match kind {
        0 => atom.to_owned(),
        1..=3 => inner() + &inner(),
        4 | 5 => format!("({}|{})", inner(), inner()),
        6 => format!("({})*", inner()),
        7 => format!("({})+", inner()),
        8 => format!("({})?", inner()),
        _ => format!("({}){{2,3}}", inner()),
    }
}

#[test]
fn random_regexes_survive_the_round_trip() {
    let alphabets: [(&str, &[&str]); 4] = [
        ("", &["a", "b"]),
        ("", &["a", "b", "c", "ab", "[ab]", "", r"[^\s\S]"]),
        ("", &["é", "😀", r"[\-^\]&~]", r"\*", r"\\", r"[^\x00-\u{d7ff}]", r"\s", ".", r"\n"]),
        ("(?-u)", &["a", r"\xC3", r"[\x80-\xFF]", "[^a]", "."]),
    ];
    let mut too_long = 0;
    for seed in 0..1200 {
        let mut random = Rng::with_seed(seed);
        let (flags, atoms) = alphabets[random.usize(..alphabets.len())];
        let pattern = flags.to_owned() + &random_regex(&mut random, atoms, 4);
        too_long += usize::from(round_trip(&pattern, 2_000).is_err());
    }
    assert!(too_long < 24, "{too_long} cases were not checked");
}

#[test]
fn the_limit_counts_characters_and_stops_an_explosion() {
    assert_eq!(round_trip("é[0-9]+", 7).as_deref(), Ok("é[0-9]+"));
    assert_eq!(round_trip("é[0-9]+", 6), Err(TooLong));
    assert_eq!(round_trip("[01]*1[01]{10}", 500), Err(TooLong));
}

#[test]
fn examples_are_members_and_the_shortest_come_first() {
    let examples = |pattern: &str, utf8| language(&minimal_dfa(pattern), utf8).examples(4);
    assert_eq!(examples("(ab)*c", true), [&b"c"[..], b"abc", b"ababc", b"abababc"]);
    assert_eq!(examples("<.+>", true), [&b"<a>"[..], b"<b>", b"<c>", b"<aa>"]);
    assert_eq!(examples("éé|ü", true), ["ü".as_bytes(), "éé".as_bytes()]);
    assert_eq!(examples(r"(?-u)\xFF", false), [b"\xFF"]);
    assert!(examples(r"[^\s\S]", true).is_empty());
}
