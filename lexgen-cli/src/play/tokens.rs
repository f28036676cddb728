//! The tokens of a sample, by the real token loop.

use lexgen_automata::ModeId;
use lexgen_runtime::__private::{Direct, Driver, ModeEnum, next_token};
use lexgen_runtime::source::Contiguous;
use lexgen_runtime::{Modal, Scanner};
use serde::Serialize;

use crate::grammar::Grammar;
use crate::run::lexer::{Found, Values, lexer};

/// A sample can have a million tokens, so they are sent as flat lists of small numbers.
#[derive(Serialize)]
pub struct Tokens {
    /// The variants, then the groups.
    names: Vec<String>,
    /// For each token, the bytes skipped before it, its length, and its variant plus one or 0 for an error.
    pieces: Vec<usize>,
    /// For each group that has taken part, its token, its name, and its start and end within the token.
    groups: Vec<usize>,
}

/// Where the scan of one token starts.
#[derive(Clone, Copy)]
pub struct Place {
    pub start: usize,
    pub mode: ModeId,
    pub found: Found,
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
    for (index, (token, span)) in
        lexer::<Text>(grammar, Values::Parsed).scan(sample).spanned().enumerate()
    {
        let variant = Found::of(&token).variant().map_or(0, |variant| variant.0 + 1);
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
    Tokens { names, pieces, groups }
}

pub fn find(grammar: &Grammar, sample: &str, index: usize) -> Option<Place> {
    if grammar.analysis.grammar.utf8 {
        find_in(grammar, sample, index)
    } else {
        find_in(grammar, sample.as_bytes(), index)
    }
}

fn find_in<Text: Contiguous + ?Sized>(
    grammar: &Grammar,
    sample: &Text,
    index: usize,
) -> Option<Place> {
    let lexer = lexer::<Text>(grammar, Values::Parsed);
    let (mut scanner, mut last_mode) = (lexer.scan(sample), LastMode(0));
    let token = std::iter::from_fn(|| next_token(&mut scanner, &mut last_mode)).nth(index)?;
    Some(Place {
        start: scanner.span().start,
        mode: ModeId(last_mode.0.into()),
        found: Found::of(&token),
    })
}

/// Notes the mode of each scan, since skips before a token and the token itself may change it.
struct LastMode(u8);

impl<'s, Token: Modal<'s, Source: Contiguous>> Driver<'s, Token> for LastMode {
    fn scan(&mut self, scanner: &mut Scanner<'s, Token>) -> usize {
        self.0 = scanner.mode().number();
        Direct.scan(scanner)
    }
}
