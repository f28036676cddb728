//! Tells a keyword by what its rule matches, whether that is a `#[token]` or a `#[regex]`.

use lexgen_automata::RuleId;
use lexgen_codegen::syntax::RuleKind;
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::grammar::Grammar;

/// A letter has up to three cases, as in `k`, `K` and the Kelvin sign.
const MOST_CASES: usize = 3;

/// One text of a rule that spells its texts out, such as `if`, `(?i)if`, `[iI][fF]` or `int(eger)?`.
pub fn keyword_of(grammar: &Grammar, rule: RuleId) -> Option<Vec<u8>> {
    let written = grammar.analysis.rule(rule);
    match written.kind {
        RuleKind::Token => Some(written.literal.bytes.clone()),
        RuleKind::Regex => spelling(&grammar.rule(rule).pattern),
    }
}

fn spelling(pattern: &Hir) -> Option<Vec<u8>> {
    let all = |parts: &[Hir]| parts.iter().map(spelling).collect::<Option<Vec<_>>>();
    match pattern.kind() {
        HirKind::Empty | HirKind::Look(_) => Some(Vec::new()),
        HirKind::Literal(literal) => Some(literal.0.to_vec()),
        HirKind::Class(class) => Some(vec![letter_of(class)?]),
        HirKind::Capture(group) => spelling(&group.sub),
        HirKind::Concat(parts) => Some(all(parts)?.concat()),
        HirKind::Alternation(choices) => all(choices)?.into_iter().next(),
        HirKind::Repetition(repeat) if repeat.max == Some(1) => spelling(&repeat.sub),
        HirKind::Repetition(_) => None,
    }
}

/// The lower-case letter, if the class holds the cases of one ASCII letter and no other ASCII.
fn letter_of(class: &Class) -> Option<u8> {
    let members: Vec<char> = match class {
        Class::Unicode(class) => class
            .iter()
            .flat_map(|range| range.start()..=range.end())
            .take(MOST_CASES + 1)
            .collect(),
        Class::Bytes(class) => {
            class.iter().flat_map(|range| range.start()..=range.end()).map(char::from).collect()
        }
    };
    let letter = members.first()?.to_ascii_lowercase();
    let is_case = |member: &char| !member.is_ascii() || member.eq_ignore_ascii_case(&letter);
    let is_one_letter = members.len() <= MOST_CASES && members.iter().all(is_case);
    u8::try_from(letter).ok().filter(|_| is_one_letter)
}
