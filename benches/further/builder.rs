//! Prints how many times faster a built lexer is than other lexers made at run time, as a Markdown table.
//!
//! Each argument is `GRAMMAR=FILE`, with a grammar from `grammars/`. All three get its rules in the order of
//! their priorities, and must give one checksum.

#[allow(dead_code)]
#[path = "../src/timing.rs"]
mod timing;

use std::cmp::Reverse;

use lexgen_builder::{Builder, Rule};
use lexgen_codegen::Dialect;
use lexgen_codegen::syntax::Owner;
use lrlex::{DefaultLexerTypes, LRNonStreamingLexerDef, LexerDef};
use lrpar::{Lexeme, Lexer};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input, MatchKind};

/// Each pattern, and whether it is a skip. The last takes any one character that no other does, since lrlex
/// stops at an error.
fn rules(grammar: &str) -> Vec<(String, bool)> {
    let source =
        std::fs::read_to_string(format!("{}/../grammars/{grammar}.rs", env!("CARGO_MANIFEST_DIR")))
            .unwrap();
    let items = syn::parse_file(&source).unwrap().items.into_iter();
    let mut enums =
        items.filter_map(|item| if let syn::Item::Enum(item) = item { Some(item) } else { None });
    let analysis =
        lexgen_codegen::analyze(&enums.next().unwrap().into(), Dialect::Logos { debug: false });
    let mut rules: Vec<_> = analysis.grammar.rules.iter().zip(&analysis.definition.rules).collect();
    rules.sort_by_key(|(rule, _)| Reverse(rule.rank));
    let rules = rules
        .iter()
        .map(|(rule, written)| (rule.pattern.to_string(), written.owner == Owner::Skip));
    rules.chain([("(?s:.)".to_owned(), false)]).collect()
}

fn ours(rules: &[(String, bool)]) -> impl Fn(&str) -> usize + use<> {
    let rule = |(id, (pattern, is_skip)): (usize, &(String, bool))| {
        if *is_skip { Rule::skip(pattern) } else { Rule::regex(id, pattern) }
    };
    let mut builder: Builder<usize> = rules.iter().enumerate().map(rule).collect();
    builder.first_rule_wins().max_pattern_size(1 << 20);
    let lexer = builder.build().unwrap();
    move |text| lexer.scan(text).spanned().map(|(token, span)| token.unwrap().id() + span.end).sum()
}

/// An anchored search for the longest match, by the DFA's own search or by a loop over its states.
fn with_dfa(rules: &[(String, bool)], by_own_loop: bool) -> impl Fn(&str) -> usize + use<> {
    let (patterns, skips): (Vec<String>, Vec<bool>) = rules.iter().cloned().unzip();
    let config = dense::Config::new().match_kind(MatchKind::All).start_kind(StartKind::Anchored);
    let dfa = dense::Builder::new()
        .configure(config.accelerate(!by_own_loop))
        .build_many(&patterns)
        .unwrap();
    let first = dfa.universal_start_state(Anchored::Yes).unwrap();
    move |text| {
        let (mut end, mut sum) = (0, 0);
        while end < text.len() {
            let id;
            (id, end) = if by_own_loop {
                longest(&dfa, first, text.as_bytes(), end)
            } else {
                let input = Input::new(text).range(end..).anchored(Anchored::Yes);
                let found = dfa.try_search_fwd(&input).unwrap().unwrap();
                (found.pattern().as_usize(), found.offset())
            };
            sum += if skips[id] { 0 } else { id + end };
        }
        sum
    }
}

/// The DFA reports a match one byte late.
fn longest(
    dfa: &dense::DFA<Vec<u32>>,
    mut state: regex_automata::util::primitives::StateID,
    text: &[u8],
    start: usize,
) -> (usize, usize) {
    let mut last = (state, start);
    for (position, &byte) in (start..).zip(&text[start..]) {
        state = dfa.next_state(state, byte);
        if dfa.is_match_state(state) {
            last = (state, position);
        } else if dfa.is_dead_state(state) {
            return (dfa.match_pattern(last.0, 0).as_usize(), last.1);
        }
    }
    state = dfa.next_eoi_state(state);
    last = if dfa.is_match_state(state) { (state, text.len()) } else { last };
    (dfa.match_pattern(last.0, 0).as_usize(), last.1)
}

fn with_lrlex(rules: &[(String, bool)]) -> impl Fn(&str) -> usize + use<> {
    let line = |(id, (pattern, is_skip)): (usize, &(String, bool))| {
        // Its format has a rule a line, and gives blanks and `<` meanings of their own.
        let escape = |c: char| {
            if c.is_ascii_graphic() && c != '<' {
                c.to_string()
            } else {
                format!(r"\U{:08X}", u32::from(c))
            }
        };
        let name = if *is_skip { ";".to_owned() } else { format!("\"T{id}\"") };
        format!("{} {name}\n", pattern.chars().map(escape).collect::<String>())
    };
    let lines: String = rules.iter().enumerate().map(line).collect();
    let definition =
        LRNonStreamingLexerDef::<DefaultLexerTypes<u32>>::from_str(&format!("%%\n{lines}"))
            .unwrap();
    move |text| {
        let lexer = definition.lexer(text);
        lexer
            .iter()
            .map(Result::unwrap)
            .map(|token| token.tok_id() as usize + token.span().end())
            .sum()
    }
}

fn main() {
    println!(
        "| grammar | input | the DFA's search | a loop over the DFA | lrlex |\n|---|---|--:|--:|--:|"
    );
    for argument in std::env::args().skip(1) {
        let (grammar, path) = argument.split_once('=').expect("GRAMMAR=FILE");
        let (rules, text) = (rules(grammar), std::fs::read_to_string(path).unwrap());
        let (own, name) = (ours(&rules), path.rsplit('/').next().unwrap());
        let ratio = |peer: &dyn Fn(&str) -> usize, text: &str| {
            timing::compare_equal(|| own(text), || peer(text)).ratio
        };
        let [search, own_loop] =
            [false, true].map(|by_own_loop| ratio(&with_dfa(&rules, by_own_loop), &text));
        // lrlex tries each rule at each token, so it gets only the start of the file.
        let lrlex = ratio(&with_lrlex(&rules), &text[..text.floor_char_boundary(200_000)]);
        println!("| {grammar} | {name} | {search:.2} | {own_loop:.2} | {lrlex:.0} |");
    }
}
