//! The tokens of a sample, by the real token loop.

use lexgen_automata::ModeId;
use lexgen_runtime::__private::{Direct, Driver, ModeEnum, next_token};
use lexgen_runtime::source::Contiguous;
use lexgen_runtime::{Modal, Scanner};
use serde::Serialize;

use crate::grammar::{Doubt, Grammar};
use crate::run::lexer::{Found, Values, lexer};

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
    /// The first byte after a match whose callback could have changed all later tokens.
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

/// The scan to explain is the one that covers `offset`. It starts at `start`, or after plain skips that do.
#[derive(Clone, Copy)]
pub struct Place {
    pub start: usize,
    pub offset: usize,
    pub mode: ModeId,
    /// `None` for skipped text.
    pub found: Option<Found>,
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
    for (token, span) in lexer::<Text>(grammar, Values::Parsed).scan(sample).spanned() {
        let (found, index) = (Found::of(&token), pieces.len() / 3);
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

pub fn find(grammar: &Grammar, sample: &str, target: Target) -> Option<Place> {
    if grammar.analysis.grammar.utf8 {
        find_in(grammar, sample, target)
    } else {
        find_in(grammar, sample.as_bytes(), target)
    }
}

fn find_in<Text: Contiguous + ?Sized>(
    grammar: &Grammar,
    sample: &Text,
    target: Target,
) -> Option<Place> {
    let lexer = lexer::<Text>(grammar, Values::Parsed);
    let (mut scanner, mut watch) = (lexer.scan(sample), Watch { target, place: None });
    let matches = std::iter::from_fn(|| Some(Found::of(&next_token(&mut scanner, &mut watch)?)));
    let found = match target {
        Target::Token(index) => {
            Some(matches.filter(|found| !matches!(found, Found::Skipped(_))).nth(index)?)
        }
        Target::Skipped(_) => {
            matches.for_each(drop);
            None
        }
    };
    Some(Place { found, ..watch.place? })
}

/// Notes where the wanted scan starts and in which mode, since skips and tokens may change the mode.
struct Watch {
    target: Target,
    /// For a token, this is the place of the latest scan.
    place: Option<Place>,
}

impl<'s, Token: Modal<'s, Source: Contiguous>> Driver<'s, Token> for Watch {
    fn scan(&mut self, scanner: &mut Scanner<'s, Token>) -> usize {
        let (from, mode) = (scanner.span().end, ModeId(scanner.mode().number().into()));
        let (action, span) = (Direct.scan(scanner), scanner.span());
        let place = |start, offset| Some(Place { start, offset, mode, found: None });
        match self.target {
            Target::Token(_) => self.place = place(span.start, span.start),
            // A search for a delimiter may extend the match, so the last scan to start in time is the one.
            Target::Skipped(offset) if from <= offset && from < span.end => {
                self.place = place(from, offset.min(span.start));
            }
            Target::Skipped(_) => {}
        }
        action
    }
}
