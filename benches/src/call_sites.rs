//! A parser that calls `next()` from many places, on an enum from another crate: directly,
//! or through one function that is never inlined.

#![allow(clippy::inline_always)]

macro_rules! parser {
    ($name:ident, $grammars:ident, $engine:ident, $inline:ident) => {
        pub mod $name {
            use $engine::Logos;
            use $grammars::c::Token;

            type Lexer<'s> = $engine::Lexer<'s, Token>;

            #[inline($inline)]
            fn next(lexer: &mut Lexer<'_>) -> Option<Result<Token, ()>> {
                lexer.next()
            }

            /// Follows the brackets and a few statements of C, and sums up what it sees.
            pub fn outline(text: &str) -> usize {
                let (mut lexer, mut sum) = (Token::lexer(text), 0);
                while let Some(token) = next(&mut lexer) {
                    sum += item(token, &mut lexer, 0);
                }
                sum
            }

            fn item(token: Result<Token, ()>, lexer: &mut Lexer<'_>, depth: usize) -> usize {
                let name = Some(Ok(Token::Name));
                match token {
                    // The preprocessor leaves some brackets open.
                    _ if depth > 100 => 0,
                    Ok(Token::OpenParen) => group(Token::CloseParen, lexer, depth + 1),
                    Ok(Token::OpenBracket) => group(Token::CloseBracket, lexer, depth + 1),
                    Ok(Token::OpenBrace) => group(Token::CloseBrace, lexer, depth + 1),
                    Ok(Token::Dot | Token::MinusGreater) => usize::from(next(lexer) == name),
                    Ok(Token::Hash) => 2 * usize::from(next(lexer) == name),
                    Ok(Token::KwGoto) => usize::from(
                        next(lexer) == name && next(lexer) == Some(Ok(Token::Semicolon)),
                    ),
                    Ok(Token::KwCase) => {
                        usize::from(next(lexer) == name && next(lexer) == Some(Ok(Token::Colon)))
                    }
                    Ok(Token::KwIf | Token::KwWhile) => {
                        3 + next(lexer).map_or(0, |next| item(next, lexer, depth))
                    }
                    Ok(Token::KwReturn) => {
                        4 + next(lexer).map_or(0, |next| item(next, lexer, depth))
                    }
                    Ok(Token::Equal) => 5 + next(lexer).map_or(0, |next| item(next, lexer, depth)),
                    Ok(Token::Name) => lexer.slice().len(),
                    _ => 1,
                }
            }

            fn group(close: Token, lexer: &mut Lexer<'_>, depth: usize) -> usize {
                let mut sum = 0;
                while let Some(token) = next(lexer).filter(|&token| token != Ok(close)) {
                    sum += item(token, lexer, depth);
                }
                sum
            }
        }
    };
}

parser!(direct, with_lexgen, lexgen_logos, always);
parser!(their_direct, with_logos, logos, always);
parser!(wrapped, with_lexgen, lexgen_logos, never);
parser!(their_wrapped, with_logos, logos, never);
