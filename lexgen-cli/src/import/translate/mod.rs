//! From ANTLR's rules to the variants and rules of an enum.

mod commands;
mod matchers;
mod modes;
mod names;
mod productions;
mod variants;

use std::collections::BTreeSet;

use lexgen_automata::Limits;

pub use names::is_identifier;

use super::lexer::{Effect, Lexer, Matcher, Outcome, Rule, Standing};
use super::pattern::{Case, Pattern};
use super::regular::{self, Agreement, Nested};
use super::source::{Remark, Sources};
use super::syntax::Grammar;
use super::write::{Classes, NO_TEXT};
use matchers::Matchers;
use productions::{Patterns, Production};
use variants::Variants;

pub struct Translation {
    /// As yet without priorities and limits.
    pub lexer: Lexer,
    /// Each place where the lexer differs from the grammar.
    pub warnings: BTreeSet<Remark>,
}

/// Whether the grammar has recursion that cannot be turned into loops.
pub fn needs_levels(grammar: &Grammar) -> bool {
    Patterns::of(grammar, 0).is_ok_and(|patterns| !patterns.unrolled.is_empty())
}

/// Recursion that is neither a loop nor `nested` is written out for at most `levels` inner levels.
pub fn translate(
    grammar: &Grammar,
    sources: &Sources,
    levels: usize,
) -> Result<Translation, Remark> {
    let patterns = Patterns::of(grammar, levels)?;
    let mut productions = productions::of(grammar, &patterns)?;
    let (modes, end_rules) = modes::plan(grammar, &patterns.finite, &mut productions);
    let Variants { mut variants, outcomes } = Variants::of(grammar, &productions);
    let classes = Classes::new(&grammar.properties);
    let mut matchers = Matchers::new(&classes, &patterns.finite, &productions);
    let (mut rules, mut comments, mut warnings) = (Vec::new(), Vec::new(), BTreeSet::new());
    let todo = |remark: &Remark| format!("TODO: {}", sources.cite(remark));

    for (index, production) in productions.iter().enumerate() {
        let effect = Effect { outcome: outcomes[index], moves: production.moves.clone() };
        let rule = |matcher| Rule::new(matcher, production.mode, effect.clone());
        let mut remarks = production.remarks.clone();
        let found = matchers_of(production, &productions, &patterns, &mut matchers, &mut remarks);
        let mut own: Vec<Rule> = found
            .into_iter()
            .map(|(matcher, standing)| Rule { standing, ..rule(matcher) })
            .collect();
        if end_rules.contains(&index) {
            own.push(rule(Matcher::Regex(r"\z".to_owned(), Case::Exact)));
        }

        let mut notes: Vec<String> =
            production.notes.iter().map(|note| sources.cite(note)).collect();
        if own.is_empty() && notes.is_empty() && remarks.is_empty() {
            notes.push(sources.cite(&production.remark("matches no text")));
        }
        let home = match (own.first_mut(), effect.outcome) {
            (Some(first), _) => &mut first.comments,
            (None, Outcome::Token(variant)) => &mut variants[variant.0].comments,
            (None, _) => &mut comments,
        };
        home.extend(remarks.iter().map(todo).chain(notes));
        warnings.extend(remarks);
        rules.extend(own);
    }

    let of_rules =
        grammar.rules.iter().flat_map(|rule| [&rule.pattern_remarks, &rule.action_remarks]);
    let others = grammar.remarks.iter().chain(of_rules.flatten());
    comments.splice(..0, others.filter(|&remark| warnings.insert(remark.clone())).map(todo));
    rules.extend(modes::without_rules(modes.len(), &rules).into_iter().map(|mode| {
        let effect = Effect { outcome: Outcome::Reject, moves: Vec::new() };
        let rule = Rule::new(Matcher::Regex(NO_TEXT.to_owned(), Case::Exact), mode, effect);
        Rule {
            comments: vec!["A mode needs a rule, and this mode has no other.".to_owned()],
            ..rule
        }
    }));
    let lexer = Lexer {
        origin: sources.name(grammar.name.place.file()).to_owned(),
        comments,
        modes,
        subpatterns: matchers.into_subpatterns(),
        variants,
        has_deep_modes: modes::can_pile_up(&productions),
        rules,
        limits: Limits::default(),
        allows_unused: false,
    };
    Ok(Translation { lexer, warnings })
}

/// What matches the production's texts, apart from the empty one.
fn matchers_of(
    production: &Production<'_>,
    all: &[Production<'_>],
    patterns: &Patterns<'_>,
    matchers: &mut Matchers<'_>,
    remarks: &mut Vec<Remark>,
) -> Vec<(Matcher, Standing)> {
    let (nested, written, finite) = match nested_alternatives(production, all, patterns) {
        Some((nested, rest)) => (nested, rest.clone(), rest),
        None => (Vec::new(), production.written.clone(), production.finite.clone()),
    };
    remarks.extend(patterns.recursion_remarks(&written));
    let pieces = regular::pieces(&patterns.finite, &finite, matchers.classes());
    let doubt = match pieces.agreement {
        Agreement::Exact => None,
        Agreement::DiffersOn(text) => Some(format!("differs from ANTLR's on {text:?}")),
        Agreement::Unknown => Some("may differ from ANTLR's".to_owned()),
    };
    let remark =
        |doubt| production.remark(&format!("is too intricate for an exact regex, and {doubt}"));
    remarks.extend(doubt.map(remark));
    let mut found: Vec<_> =
        nested.into_iter().map(|nested| (Matcher::Nested(nested), Standing::Plain)).collect();
    for (piece, standing) in pieces.pieces {
        let own = matchers.of_piece(piece, &production.rule.name.text);
        found.extend(own.into_iter().map(|matcher| (matcher, standing)));
    }
    found
}

/// The alternatives that `nested` can scan, and a pattern for the others. Such a rule competes with its
/// opening delimiter alone, so it keeps ANTLR's meaning only if nothing else can start in that way.
fn nested_alternatives(
    production: &Production<'_>,
    all: &[Production<'_>],
    patterns: &Patterns<'_>,
) -> Option<(Vec<Nested>, Pattern)> {
    let (nested, rest) = regular::take_nested(&patterns.written, &production.written);
    // Several moves need the rule's one callback for themselves.
    if nested.is_empty() || production.moves.len() > 1 {
        return None;
    }
    let rivals = all
        .iter()
        .filter(|other| other.mode == production.mode && !std::ptr::eq(*other, production));
    let rivals: Vec<&Pattern> = rivals.map(|other| &other.finite).chain([&rest]).collect();
    let has_rival = |own: &Nested| {
        nested.iter().filter(|other| other.start.starts_with(&own.start)).count() > 1
            || rivals
                .iter()
                .any(|rival| regular::may_start_with(&patterns.finite, rival, &own.start))
    };
    (!nested.iter().any(has_rival)).then_some((nested, rest))
}
