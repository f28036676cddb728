//! chumsky takes a stream of tokens with their spans, and the span of the end.

use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;
use lexgen_parsers::{Parsed, Token};
use lexgen_runtime::Lexer;

fn parse(source: &str) -> Parsed {
    let tokens = Token::lexer(source)
        .spanned()
        .map(|(token, span)| (token.unwrap_or(Token::Invalid), SimpleSpan::from(span)));
    let input = Stream::from_iter(tokens).map((source.len()..source.len()).into(), |pair| pair);

    sum().parse(input).into_result().map_err(|errors| errors[0].span().start)
}

fn sum<'s, Input>() -> impl Parser<'s, Input, String, extra::Err<Rich<'s, Token<'s>>>>
where
    Input: ValueInput<'s, Token = Token<'s>, Span = SimpleSpan>,
{
    recursive(|sum| {
        let number = select! { Token::Number(digits) => digits.to_owned() };
        let atom = number.or(sum.delimited_by(just(Token::Open), just(Token::Close)));
        let factors = just(Token::Star).ignore_then(atom.clone()).repeated();
        let product = atom.foldl(factors, |left, right| format!("({left} * {right})"));
        let terms = just(Token::Plus).ignore_then(product.clone()).repeated();
        product.foldl(terms, |left, right| format!("({left} + {right})"))
    })
}

fn main() -> std::process::ExitCode {
    lexgen_parsers::run(parse)
}

#[test]
fn it_parses_arithmetic() {
    lexgen_parsers::check(parse);
}
