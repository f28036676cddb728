//! Holds the groups of a rule against those of the regex crate.

use fastrand::Rng;
use lexgen_builder::{Builder, Errors, Lexer, Rule, Span};
use lexgen_runtime::stream::Buffered;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input};

type Groups = Vec<(String, Option<Span>)>;

/// Gives names to most of a pattern's groups.
pub fn with_names(pattern: &str, random: &mut Rng) -> String {
    let open = |(index, piece): (usize, &str)| match piece
        .strip_prefix("?:")
        .or((!piece.starts_with('?')).then_some(piece))
    {
        _ if index == 0 => piece.to_owned(),
        Some(inside) if random.usize(..5) > 0 => format!("(?<g{index}>{inside}"),
        _ => format!("({piece}"),
    };
    pattern.split('(').enumerate().map(open).collect()
}

/// The rule, and one below it that takes any other character.
fn builder(pattern: &str) -> Builder<bool> {
    let mut builder =
        Builder::from_iter([Rule::regex(true, pattern), Rule::regex(false, "(?s:.)")]);
    builder.first_rule_wins().max_states(5_000);
    builder
}

/// Checks the groups of each token in each text. Returns how many groups it has compared.
pub fn check(pattern: &str, over_bytes: bool, texts: &[Vec<u8>]) -> Result<usize, Errors> {
    let mut compared = 0;
    if over_bytes {
        let lexer = builder(pattern).build_for_bytes()?;
        for text in texts {
            compared += compare(pattern, &lexer, text, text);
        }
    } else {
        let lexer = builder(pattern).build()?;
        for text in texts.iter().filter_map(|text| std::str::from_utf8(text).ok()) {
            compared += compare(pattern, &lexer, text, text.as_bytes());
        }
    }
    Ok(compared)
}

fn compare<Text: Buffered + ?Sized>(
    pattern: &str,
    lexer: &Lexer<bool, Text>,
    text: &Text,
    bytes: &[u8],
) -> usize {
    let tokens: Vec<_> = lexer.scan(text).spanned().collect();
    let mut compared = 0;
    for (token, span) in &tokens {
        let Some(token) = token.as_ref().ok().filter(|token| *token.id()) else { continue };
        let found: Groups = token.groups().map(|(name, span)| (name.to_owned(), span)).collect();
        let expected = of_regex_crate(pattern, bytes, span);
        assert_eq!(found, expected, "{pattern} on {span:?} of \"{}\"", bytes.escape_ascii());
        compared += found.len();
    }

    let (mut feed, mut streamed) = (lexer.feed(), Vec::new());
    for byte in bytes.chunks(1).map(Some).chain([None]) {
        match byte {
            Some(byte) => feed.push(byte),
            None => feed.finish(),
        }
        while let Some(batch) = feed.next_batch().unwrap() {
            streamed.extend(batch.map(|(token, _)| token));
        }
    }
    let whole: Vec<_> = tokens.into_iter().map(|(token, _)| token).collect();
    assert_eq!(streamed, whole, "{pattern} on \"{}\", a byte at a time", bytes.escape_ascii());
    compared
}

/// The regex must end where the token does, and still see what follows. So it goes on to match that.
fn of_regex_crate(pattern: &str, text: &[u8], span: &Span) -> Groups {
    let regex = PikeVM::builder()
        .syntax(syntax::Config::new().utf8(false))
        .thompson(thompson::Config::new().utf8(false))
        .build(&format!(r"(?:{pattern})(?s-u:.){{{}}}\z", text.len() - span.end))
        .unwrap();
    let (input, mut groups) =
        (Input::new(text).range(span.start..).anchored(Anchored::Yes), regex.create_captures());
    regex.search(&mut regex.create_cache(), &input, &mut groups);
    assert!(groups.is_match(), "{pattern} does not match {span:?} of \"{}\"", text.escape_ascii());
    let names = groups.group_info().all_names().filter_map(|(_, _, name)| name);
    names
        .map(|name| (name.to_owned(), groups.get_group_by_name(name).map(|span| span.range())))
        .collect()
}
