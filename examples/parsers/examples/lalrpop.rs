//! lalrpop takes an iterator of `Result<(start, token, end), error>`.

use lalrpop_util::{ParseError, lalrpop_mod};
use lexgen_parsers::{Parsed, Token};
use lexgen_runtime::Lexer;

lalrpop_mod!(
    #[allow(clippy::all, clippy::pedantic)]
    arithmetic
);

fn parse(source: &str) -> Parsed {
    let tokens = Token::lexer(source).spanned().map(|(token, span)| {
        token.map(|token| (span.start, token, span.end)).map_err(|()| span.start)
    });

    arithmetic::SumParser::new().parse(tokens).map_err(|error| match error {
        ParseError::UnrecognizedEof { .. } => source.len(),
        ParseError::UnrecognizedToken { token: (offset, ..), .. }
        | ParseError::ExtraToken { token: (offset, ..) }
        | ParseError::InvalidToken { location: offset }
        | ParseError::User { error: offset } => offset,
    })
}

fn main() -> std::process::ExitCode {
    lexgen_parsers::run(parse)
}

#[test]
fn it_parses_arithmetic() {
    lexgen_parsers::check(parse);
}
