//! chumsky takes a stream of kinds with their spans, and the span of the end.

use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;
use lexgen_parsers::{Kind, Parsed, Token};
use lexgen_runtime::{Lexer, Span};

fn parse(source: &str) -> Parsed {
    let tokens = Token::lexer(source).token_buffer();
    let input = Stream::from_iter(tokens.iter()).map(source.len()..source.len(), |pair| pair);

    sum(source).parse(input).into_result().map_err(|errors| errors[0].span().start)
}

fn sum<'s, Input>(
    source: &'s str,
) -> impl Parser<'s, Input, String, extra::Err<Rich<'s, Kind, Span>>>
where
    Input: ValueInput<'s, Token = Kind, Span = Span>,
{
    recursive(|sum| {
        let number = just(Kind::Number).to_span().map(|span: Span| source[span].to_owned());
        let atom = number.or(sum.delimited_by(just(Kind::Open), just(Kind::Close)));
        let factors = just(Kind::Star).ignore_then(atom.clone()).repeated();
        let product = atom.foldl(factors, |left, right| format!("({left} * {right})"));
        let terms = just(Kind::Plus).ignore_then(product.clone()).repeated();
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
