//! winnow takes a slice of tokens. The index of an error leads back to its span.

use lexgen_parsers::{Parsed, Token};
use lexgen_runtime::{Lexer, Span};
use winnow::combinator::{cut_err, dispatch, fail, opt, peek, preceded, terminated};
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::any;

type Input<'t, 's> = TokenSlice<'t, Token<'s>>;

fn parse(source: &str) -> Parsed {
    let (tokens, spans): (Vec<Token<'_>>, Vec<Span>) = Token::lexer(source)
        .spanned()
        .map(|(token, span)| (token.unwrap_or(Token::Invalid), span))
        .unzip();

    sum.parse(TokenSlice::new(&tokens))
        .map_err(|error| spans.get(error.offset()).map_or(source.len(), |span| span.start))
}

fn sum(input: &mut Input<'_, '_>) -> ModalResult<String> {
    let mut left = product(input)?;
    while let Some(right) = opt(preceded(just(Token::Plus), cut_err(product))).parse_next(input)? {
        left = format!("({left} + {right})");
    }
    Ok(left)
}

fn product(input: &mut Input<'_, '_>) -> ModalResult<String> {
    let mut left = atom(input)?;
    while let Some(right) = opt(preceded(just(Token::Star), cut_err(atom))).parse_next(input)? {
        left = format!("({left} * {right})");
    }
    Ok(left)
}

fn atom(input: &mut Input<'_, '_>) -> ModalResult<String> {
    dispatch! { peek(any);
        &Token::Number(digits) => any.value(digits.to_owned()),
        Token::Open => preceded(any, terminated(sum, just(Token::Close))),
        _ => fail,
    }
    .parse_next(input)
}

fn just(wanted: Token<'static>) -> impl FnMut(&mut Input<'_, '_>) -> ModalResult<()> {
    move |input| any.verify(|token: &&Token<'_>| **token == wanted).void().parse_next(input)
}

fn main() -> std::process::ExitCode {
    lexgen_parsers::run(parse)
}

#[test]
fn it_parses_arithmetic() {
    lexgen_parsers::check(parse);
}
