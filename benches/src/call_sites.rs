//! A parser that calls `next()` from twelve places, on an enum from another crate.

macro_rules! parser {
    ($name:ident, $grammars:ident, $engine:ident) => {
        pub mod $name {
            use $engine::Logos;
            use $grammars::borrowed::c::Token;

            type Lexer<'s> = $engine::Lexer<'s, Token<'s>>;

            /// Follows the brackets and a few statements of C, and sums up what it sees.
            pub fn outline(text: &str) -> usize {
                let (mut lexer, mut sum) = (Token::lexer(text), 0);
                while let Some(token) = lexer.next() {
                    sum += item(token, &mut lexer, 0);
                }
                sum
            }

            fn item<'s>(
                token: Result<Token<'s>, ()>,
                lexer: &mut Lexer<'s>,
                depth: usize,
            ) -> usize {
                let is_name = |token| matches!(token, Some(Ok(Token::Name(_))));
                match token {
                    // The preprocessor leaves some brackets open.
                    _ if depth > 100 => 0,
                    Ok(Token::OpenParen) => group(Token::CloseParen, lexer, depth + 1),
                    Ok(Token::OpenBracket) => group(Token::CloseBracket, lexer, depth + 1),
                    Ok(Token::OpenBrace) => group(Token::CloseBrace, lexer, depth + 1),
                    Ok(Token::Dot | Token::MinusGreater) => usize::from(is_name(lexer.next())),
                    Ok(Token::Hash) => 2 * usize::from(is_name(lexer.next())),
                    Ok(Token::KwGoto) => usize::from(
                        is_name(lexer.next()) && matches!(lexer.next(), Some(Ok(Token::Semicolon))),
                    ),
                    Ok(Token::KwCase) => usize::from(
                        is_name(lexer.next()) && matches!(lexer.next(), Some(Ok(Token::Colon))),
                    ),
                    Ok(Token::KwIf | Token::KwWhile) => {
                        3 + lexer.next().map_or(0, |next| item(next, lexer, depth))
                    }
                    Ok(Token::KwReturn) => {
                        4 + lexer.next().map_or(0, |next| item(next, lexer, depth))
                    }
                    Ok(Token::Equal) => 5 + lexer.next().map_or(0, |next| item(next, lexer, depth)),
                    Ok(Token::Name(name)) => name.len(),
                    _ => 1,
                }
            }

            fn group(close: Token<'_>, lexer: &mut Lexer<'_>, depth: usize) -> usize {
                let (close, mut sum) = (crate::descent::kind(&Ok::<_, ()>(close)), 0);
                while let Some(token) =
                    lexer.next().filter(|token| crate::descent::kind(token) != close)
                {
                    sum += item(token, lexer, depth);
                }
                sum
            }
        }
    };
}

parser!(ours, with_lexgen, lexgen_logos);
parser!(theirs, with_logos, logos);
