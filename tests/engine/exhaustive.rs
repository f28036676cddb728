//! Small grammars on every text that could tell a wrong answer, against the naive scanner.

use lexgen_automata::dfa::ShortestTexts;

use crate::support::dynamic::{Dynamic, Loop};
use crate::support::naive::Naive;
use crate::support::spec::{Case, Spec};

/// Both loops give the naive scanner's tokens, and on each prefix no token that differs.
fn check(spec: &Spec, texts: impl Fn(&Dynamic) -> Vec<Vec<u8>>) {
    let (grammar, naive) = (Dynamic::new(spec).unwrap(), Naive::new(spec));
    let is_valid = |text: &[u8]| spec.bytes || std::str::from_utf8(text).is_ok();
    for text in texts(&grammar).iter().filter(|text| is_valid(text)) {
        let context = || format!("\"{}\"\n{spec}", text.escape_ascii());
        let found = grammar.scan(Loop::Tuned, text, false);
        naive.check(text, &found);
        assert_eq!(found, grammar.scan(Loop::Plain, text, false), "{}", context());
        for prefix in (1..=text.len()).map(|cut| &text[..cut]).filter(|prefix| is_valid(prefix)) {
            let partial = grammar.scan(Loop::Tuned, prefix, true);
            assert!(found.starts_with(&partial), "{partial:?} of {prefix:?}: {}", context());
        }
    }
}

/// Each two kinds of character that an assertion can tell, or none, after `before`.
fn pairs_of_kinds(before: &str) -> Vec<Vec<u8>> {
    const KINDS: [&str; 7] = ["", "\n", "\r", "a", "é", "-", "€"];
    let pairs = KINDS.iter().flat_map(|first| KINDS.map(|second| format!("{first}{second}")));
    pairs.map(|pair| format!("{before}{pair}").into_bytes()).collect()
}

fn assertions() -> impl Iterator<Item = String> {
    let anchors = ["^", "$", "(?m:^)", "(?m:$)", "(?mR:^)", "(?mR:$)"].map(str::to_owned);
    let boundaries = ["b", "B", "b{start}", "b{end}", "b{start-half}", "b{end-half}"];
    let both = |name| [format!(r"\{name}"), format!(r"(?-u:\{name})")];
    anchors.into_iter().chain(boundaries.into_iter().flat_map(both))
}

const ANY: &str = "[\n\raé€-]";

#[test]
fn each_assertion_between_each_two_kinds_of_character() {
    for look in assertions() {
        let rules = [format!("{look}{ANY}"), format!("!?{ANY}{look}"), format!("%.{look}{ANY}")];
        for (rule, before) in rules.iter().zip(["", "!", "%"]) {
            check(&Spec::of(&[], &[rule], &[]), |_| pairs_of_kinds(before));
        }
    }
}

#[test]
fn each_assertion_in_a_lookahead() {
    for look in assertions() {
        let mut spec = Spec::of(&["!", "!"], &[], &[]);
        spec.rules[0].conditions.push(("followed_by", format!("{ANY}{look}")));
        spec.bytes = true;
        check(&spec, |_| pairs_of_kinds("!"));
    }
}

#[test]
fn no_byte_leads_out_of_a_start_that_an_anchor_rules_out() {
    let mut ahead = Spec::of(&["!"], &["[a-c]+", "[d-f]+g?"], &[]);
    ahead.rules[0].conditions.push(("followed_by", "^x".to_owned()));
    ahead.bytes = true;
    check(&ahead, |_| (0..=255).map(|byte| vec![b'!', byte, b'a']).collect());

    // In large tables, the cells after the empty row of that start could pass for an edge.
    let large = Spec { bytes: true, ..Spec::of(&[], &["^[0-9]{1,12000}"], &[]) };
    let found = Dynamic::new(&large).unwrap().scan(Loop::Tuned, b"x\xFF\xFF", false);
    assert_eq!(found, [(None, 0..1), (None, 1..2), (None, 2..3)]);
}

#[test]
fn a_byte_that_is_part_of_no_character_is_no_word_character() {
    let mut spec = Spec::of(&[], &[r"\bx", r"y\b", r"(?-u:\xE9)\bz"], &["(?s-u:.)"]);
    spec.bytes = true;
    let grammar = Dynamic::new(&spec).unwrap();
    for (text, tokens) in [
        (&b"\xC3\xA9x y\xC3\xA9"[..], 0),
        (b"\xC3\xA9\xA9x", 1),
        (b"\xC3x", 1),
        (b"\xE9z", 1),
        (b"y\xC3", 1),
        (b"y\xC3(", 1),
        (b"\xF0\x90\x90\x80x y\xF0\x90\x90\x80", 0),
    ] {
        assert_eq!(grammar.scan(Loop::Tuned, text, false).len(), tokens, "{text:?}");
    }
}

/// Rules for single bytes make tokens start and end inside characters.
#[test]
fn each_word_boundary_sees_whole_characters_whatever_reads_them() {
    const PIECES: [&[u8]; 9] = [
        b"",
        b"a",
        b"-",
        b"\xFF",
        b"\xE2\x82",
        "é".as_bytes(),
        "€".as_bytes(),
        "𐐀".as_bytes(),
        "😀".as_bytes(),
    ];
    let texts =
        |_: &Dynamic| PIECES.iter().flat_map(|&a| PIECES.map(|b| [a, b].concat())).collect();
    for look in assertions().filter(|look| look.starts_with('\\')) {
        for rule in ["LB", "BL", "BBL", "BLB", "B+L", "BB*?L"] {
            let rule = rule.replace('B', "(?s-u:.)").replace('L', &look);
            check(&Spec { bytes: true, ..Spec::of(&[], &[&rule], &["(?s-u:.)"]) }, texts);
        }
    }
}

#[test]
fn lazy_repeats_of_what_can_be_empty() {
    let texts = |_: &Dynamic| {
        let letter = |bits: u8, index: u8| b"ab"[usize::from(bits >> index & 1)];
        (0..32).map(|bits| (0..5).map(|index| letter(bits, index)).collect()).collect()
    };
    for regex in ["b(|a)*b*?a?", "b(a*?)*b?", "b(a??|b)*a", "(a*?|b)+b", "b(?:a?b??)*a?"] {
        check(&Spec::of(&[], &[regex], &[]), texts);
    }
}

#[test]
fn a_lazy_repeat_goes_on_where_the_assertion_after_it_fails() {
    for look in assertions() {
        check(&Spec::of(&[], &[&format!("!{ANY}*?{look}")], &[]), |_| pairs_of_kinds("!"));
    }
}

#[test]
fn lookaheads_with_too_many_combinations_to_search() {
    let mut spec = Spec::of(&["!", "!", "!", "!"], &[], &["[ab;]"]);
    spec.rules[0].conditions.push(("followed_by", "[ab]*a[ab]{10};".to_owned()));
    spec.rules[1].conditions.push(("followed_by", "b".to_owned()));
    let texts = ["!babbbbbbbbbb;", "!bbbbbbbbbbbb;", "!a;"];
    check(&spec, |_| texts.map(Vec::from).into());
    let Dynamic(analysis, _) = Dynamic::new(&spec).unwrap();
    let unused = analysis.compiled.unwrap().unused;
    assert!(matches!(&unused[..], [last] if last.rule.index() == 4), "{unused:?}");
}

/// The way to each state, then each byte at or beside the end of an edge, then `after`.
fn every_edge(grammar: &Dynamic, after: &str) -> Vec<Vec<u8>> {
    let dfa = &grammar.0.compiled.as_ref().unwrap().minimal;
    let (ways, mut texts) = (ShortestTexts::new(dfa, dfa.entry(0)), Vec::new());
    let edges = dfa.states().flat_map(|state| dfa.edges(state));
    let mut bytes: Vec<u8> = edges
        .flat_map(|edge| {
            [edge.first.wrapping_sub(1), edge.first, edge.last, edge.last.wrapping_add(1)]
        })
        .collect();
    bytes.sort_unstable();
    bytes.dedup();
    for way in ways.order.iter().map(|&state| ways.text(state)).chain([Vec::new()]) {
        texts.extend(bytes.iter().map(|&byte| [&way[..], &[byte], after.as_bytes()].concat()));
    }
    texts
}

#[test]
fn each_edge_of_sparse_and_dense_rows() {
    let mut keywords = Spec::of(&["ab", "a_", "b-"], &["[a-c_]+-?", "[a-c_]+=="], &[" "]);
    keywords.rules[0].conditions.push(("not_followed_by", "[(<]b".to_owned()));
    let mut dead_edge = Spec::of(&["ab"], &["[a-c]+-?"], &[]);
    dead_edge.rules[1].conditions.push(("except", "ab-".to_owned()));
    let anchored = Spec::of(&[], &["^[a-c]x+", r"(?m:^)[\x00-\x09]y"], &[]);
    let mut folded = Spec::of(&["a@", "b_", "`c"], &["[a-cA-C@`_\x7F]+"], &[]);
    folded.rules[..3].iter_mut().for_each(|rule| rule.case = Case::Ignored);
    for mut spec in [keywords, dead_edge, anchored, folded] {
        spec.bytes = true;
        check(&spec, |grammar| [every_edge(grammar, ""), every_edge(grammar, "bx")].concat());
    }
}
