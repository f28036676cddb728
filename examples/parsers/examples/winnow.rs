//! winnow takes a slice of kinds. An index in it leads back to a token's text and span.

use lexgen_parsers::{Kind, Parsed, Token};
use lexgen_runtime::{Lexer, TokenBuffer};
use winnow::combinator::{cut_err, dispatch, fail, opt, peek, preceded, terminated};
use winnow::prelude::*;
use winnow::stream::{Stateful, Stream, TokenSlice};
use winnow::token::any;

type Input<'t, 's> = Stateful<TokenSlice<'t, Kind>, &'t TokenBuffer<'s, Token<'s>>>;

fn parse(source: &str) -> Parsed {
    let tokens = Token::lexer(source).token_buffer();
    let input = Stateful { input: TokenSlice::new(tokens.kinds()), state: &tokens };

    sum.parse(input).map_err(|error| tokens.span(error.offset()).start)
}

fn sum(input: &mut Input<'_, '_>) -> ModalResult<String> {
    let mut left = product(input)?;
    while let Some(right) = opt(preceded(just(Kind::Plus), cut_err(product))).parse_next(input)? {
        left = format!("({left} + {right})");
    }
    Ok(left)
}

fn product(input: &mut Input<'_, '_>) -> ModalResult<String> {
    let mut left = atom(input)?;
    while let Some(right) = opt(preceded(just(Kind::Star), cut_err(atom))).parse_next(input)? {
        left = format!("({left} * {right})");
    }
    Ok(left)
}

fn atom(input: &mut Input<'_, '_>) -> ModalResult<String> {
    let text = input.state.slice(input.state.kinds().len() - input.eof_offset());
    dispatch! { peek(any);
        &Kind::Number => any.value(text.to_owned()),
        Kind::Open => preceded(any, terminated(sum, just(Kind::Close))),
        _ => fail,
    }
    .parse_next(input)
}

fn just(wanted: Kind) -> impl FnMut(&mut Input<'_, '_>) -> ModalResult<()> {
    move |input| any.verify(|&&kind: &&Kind| kind == wanted).void().parse_next(input)
}

fn main() -> std::process::ExitCode {
    lexgen_parsers::run(parse)
}

#[test]
fn it_parses_arithmetic() {
    lexgen_parsers::check(parse);
}
