//! The `go` example. `scripts/go-agreement` compares it with `go/scanner` on real files.

use lexgen_runtime::Lexer;

#[path = "../../examples/go/token.rs"]
mod token;

use token::{Error, Token};

/// The tokens between spaces, with `;` for each semicolon that is put in.
fn spelled(source: &str) -> String {
    let spell = |(token, span): (Result<Token, Error>, _)| match token.unwrap() {
        Token::Semicolon => ";",
        _ => &source[span],
    };
    Token::lexer(source).spanned().map(spell).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_semicolon_follows_a_line_that_can_end_a_statement() {
    for (source, expected) in [
        ("", ""),
        ("a", "a ;"),
        ("0x1e+2", "0x1e + 2 ;"),
        ("a \r\n\n\nb\n", "a ; b ;"),
        ("a +\nb++\nf(\n1,\n)\n", "a + b ++ ; f ( 1 , ) ;"),
        ("return\nreturns\nfunc\n{}", "return ; returns ; func { } ;"),
        ("'\\''\n`\n`\n\"\"\n1i", "'\\'' ; `\n` ; \"\" ; 1i ;"),
        ("a // b\nc /* d */ / e /* f */\ng /*\n*/ h // i", "a ; c / e ; g ; h ;"),
        ("+ /*\n*/ // b", "+"),
    ] {
        assert_eq!(spelled(source), expected, "{source:?}");
    }
}

#[test]
fn literals_and_mistakes() {
    for (sources, expected) in [
        ("0 0_7 0o7 0B1 0x_f 1_000", Ok(Token::Int)),
        ("0. .5 09.5 1e+3 0x1p-2 0X.8P0", Ok(Token::Float)),
        ("09i 0x1i 1.5i", Ok(Token::Imaginary)),
        (r"'é' '\n' '\377' '\u00e9'", Ok(Token::Rune)),
        ("09 1_ 0b2 0x 1__0 0x1.5 1e+ 1p2", Err(Error::InvalidNumber)),
        ("/* /**", Err(Error::UnclosedComment)),
    ] {
        for source in sources.split(' ') {
            let first = Token::lexer(source).spanned().next();
            assert_eq!(first, Some((expected, 0..source.len())), "{source}");
        }
    }
}
