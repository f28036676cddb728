//! Grammars in each place and spelling.

use lexgen_runtime::Lexer as Scan;

// This comment stays.
#[derive(Scan, Debug)]
#[lexer(skip "[ \n]", extras = usize)]
pub enum Sum {
    /// A number.
    #[regex("[0-9]+", |s| s.slice().parse().ok())]
    Int(u64),
    #[token("+", count)]
    Plus,
    #[cfg(feature = "minus")]
    #[token("-")]
    Minus,
    #[cfg_attr(all(), token("*"))]
    #[cfg_attr(any(), token("x"))]
    Times,
}

fn count(scanner: &mut lexgen_runtime::Scanner<'_, Sum>) {
    scanner.extras += 1;
}

#[cfg(feature = "old")]
pub mod old {
    #[cfg_attr(feature = "lex", derive(logos::Logos), logos(skip "\n"))]
    pub enum Token {
        #[cfg_attr(feature = "lex", regex("<.*?>"))]
        Tag,
        #[cfg_attr(feature = "lex", token(" ", logos::skip))]
        Blank,
    }
}

#[must_use]
#[allow(clippy::too_many_lines)]
pub fn words(text: &str) -> usize {
    #[derive(Scan)]
    enum Token {
        #[regex("[a-z]+")]
        Word,
    }
    Token::lexer(text).flatten().count()
}
