//! The tokens of a sample, by the real token loop.

use lexgen_runtime::source::Contiguous;
use serde::Serialize;

use crate::grammar::{Doubt, Grammar};
use crate::run::lexer::{Found, Values, lexer};
use crate::run::trace::{Event, Tracer};

/// A sample can have a million tokens, so they are sent as flat lists of small numbers.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Tokens {
    /// The variants, then the groups.
    names: Vec<String>,
    /// For each token, the bytes skipped before it, its length, and its variant plus one or 0 for an error.
    pieces: Vec<usize>,
    /// For each group that has taken part, its token, its name, and its start and end within the token.
    groups: Vec<usize>,
    /// The number in `pieces` of the `unmatched` variant, whose tokens are errors too.
    unmatched: Option<usize>,
    /// The tokens whose callbacks did not run, and could have changed them.
    unsure: Vec<usize>,
    /// The first byte from which a callback that did not run could have changed all tokens.
    unsure_from: Option<usize>,
}

/// What the page has chosen.
#[derive(Clone, Copy)]
pub enum Target {
    /// The token with this index.
    Token(usize),
    /// The skipped text at this byte.
    Skipped(usize),
}

pub fn list(grammar: &Grammar, sample: &str) -> Tokens {
    if grammar.analysis.grammar.utf8 {
        list_of(grammar, sample)
    } else {
        list_of(grammar, sample.as_bytes())
    }
}

fn list_of<Text: Contiguous + ?Sized>(grammar: &Grammar, sample: &Text) -> Tokens {
    let mut names: Vec<String> = grammar.tokens().map(|token| grammar.name(token)).collect();
    let (mut pieces, mut groups, mut end, variants) = (Vec::new(), Vec::new(), 0, names.len());
    let (mut unmatched, mut unsure, mut unsure_from) = (None, Vec::new(), None);
    let lexer = lexer::<Text>(grammar, Values::Parsed);
    let mut scanner = lexer.scan(sample);
    while let Some(token) = scanner.next() {
        let (found, span, index) = (Found::of(&token), scanner.span(), pieces.len() / 3);
        unsure_from = unsure_from.or(scanner.extras.log.first().map(|piece| piece.span.start));
        scanner.extras.log.clear();
        let doubt = found.unrun(&grammar.doubts).map(|unrun| unrun.doubt);
        unsure_from = unsure_from.or((doubt == Some(Doubt::Rest)).then_some(span.end));
        if let Found::Skipped(_) = found {
            continue;
        }
        unsure.extend(doubt.map(|_| index));
        let variant = found.variant().map_or(0, |variant| variant.0 + 1);
        unmatched = unmatched.or(matches!(found, Found::Unmatched(Some(_))).then_some(variant));
        pieces.extend([span.start - std::mem::replace(&mut end, span.end), span.len(), variant]);
        for (name, group) in token.iter().flat_map(lexgen_builder::Token::groups) {
            let Some(group) = group else { continue };
            let known = (variants..names.len()).find(|&number| names[number] == name);
            groups.extend([
                index,
                known.unwrap_or(names.len()),
                group.start - span.start,
                group.end - span.start,
            ]);
            names.extend(known.is_none().then(|| name.to_owned()));
        }
    }
    Tokens { names, pieces, groups, unmatched, unsure, unsure_from }
}

/// The step of the token loop that has made the token, or that has skipped the byte.
pub fn find(grammar: &Grammar, sample: &str, target: Target) -> Option<Event> {
    let tracer = Tracer::new(grammar, Values::Parsed);
    let mut events = tracer.events(sample.as_bytes());
    match target {
        Target::Token(index) => events.filter(|event| event.found.is_some()).nth(index),
        Target::Skipped(offset) => events.find(|event| offset < event.span.end),
    }
}
