//! The tokens of a `.g4` file.

use lexgen_runtime::{Lexer, Scanner};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(kind = Kind, error = Fault)]
// Only in a lexer rule does `[` start a set, so the parser chooses the mode.
#[lexer(modes(Outside, LexerRule(include = Outside, allow(unused))))]
#[lexer(skip r"[\s\u{FEFF}]+", skip r"//.*", skip r"/\*(?s:.)*?\*/")]
#[lexer(reject(r"/\*", Fault::OpenComment), reject("'", Fault::OpenLiteral))]
#[lexer(reject(r"\[", Fault::OpenSet, mode = LexerRule, priority = 3))]
#[lexer(reject("[‘’“”\"]", Fault::OtherQuote))]
pub enum Token {
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    #[lexer(name = "a name")]
    Name,
    #[regex("[0-9]+")]
    #[lexer(name = "a number")]
    Number,
    #[regex(r"'([^'\\\n]|\\.)*'")]
    #[lexer(name = "a literal")]
    Literal,
    #[regex(r"\[([^\]\\\n]|\\.)*\]", mode = LexerRule)]
    #[lexer(name = "a set")]
    Set,
    #[token("{", |s| skip_code(s, Code::OpenBrace, Code::CloseBrace))]
    #[lexer(name = "a block of code")]
    Code,
    #[token("[", |s| skip_code(s, Code::OpenBracket, Code::CloseBracket))]
    #[lexer(name = "arguments")]
    Arguments,

    #[regex(r"options\s*\{")]
    #[lexer(name = "`options`")]
    Options,
    #[regex(r"tokens\s*\{")]
    #[lexer(name = "`tokens`")]
    Tokens,
    #[regex(r"channels\s*\{")]
    #[lexer(name = "`channels`")]
    Channels,
    #[token("catch")]
    Catch,
    #[token("finally")]
    Finally,
    #[token("fragment")]
    Fragment,
    #[token("grammar")]
    Grammar,
    #[token("import")]
    Import,
    #[token("lexer")]
    Lexer,
    #[token("mode")]
    Mode,
    #[token("parser")]
    Parser,

    #[token("->")]
    Arrow,
    #[token("=")]
    #[token("+=")]
    Assign,
    #[token("@")]
    At,
    #[token("|")]
    Bar,
    #[token(")")]
    Close,
    #[token("}")]
    CloseBrace,
    #[token(":")]
    Colon,
    #[token("::")]
    Colons,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("..")]
    Dots,
    #[token(">")]
    Greater,
    #[token("#")]
    Hash,
    #[token("<")]
    Less,
    #[token("(")]
    Open,
    #[token("+")]
    Plus,
    #[token("?")]
    Question,
    #[token(";")]
    Semicolon,
    #[token("*")]
    Star,
    #[token("~")]
    Tilde,
}

/// Why some text is no token.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Fault {
    #[default]
    Stray,
    OtherQuote,
    OpenComment,
    OpenLiteral,
    OpenSet,
    OpenCode,
}

impl Fault {
    pub fn words(self) -> &'static str {
        match self {
            Self::Stray => "this character has no meaning in an ANTLR 4 grammar",
            Self::OtherQuote => "a literal needs plain single quotes, as in 'text'",
            Self::OpenComment => "this comment is never closed",
            Self::OpenLiteral => "this literal is not closed on its line",
            Self::OpenSet => "this set is not closed on its line",
            Self::OpenCode => "this bracket is never closed",
        }
    }
}

/// Code in any of ANTLR's target languages. Brackets in its strings and comments do not count.
#[derive(Lexer, Clone, Copy, PartialEq)]
#[lexer(skip r#""([^"\\]|\\(?s:.))*""#, skip r"'([^'\\\n]|\\.)*'")]
#[lexer(skip r"//.*", skip r"/\*(?s:.)*?\*/", skip r"\\.", skip r"[^\[\]{}]")]
enum Code {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
}

/// Extends the token to the bracket that closes it.
fn skip_code(scanner: &mut Scanner<'_, Token>, open: Code, close: Code) -> Result<(), Fault> {
    let mut depth = 1_usize;
    for (bracket, span) in Code::lexer(scanner.remainder()).spanned() {
        depth = depth + usize::from(bracket == Ok(open)) - usize::from(bracket == Ok(close));
        if depth == 0 {
            scanner.bump(span.end);
            return Ok(());
        }
    }
    Err(Fault::OpenCode)
}
