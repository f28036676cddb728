//! The tokens of the language.

use lexgen_runtime::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(kind = Kind, skip r"\s+", skip r"#[^\r\n]*")]
pub enum Token<'s> {
    #[regex(r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?", |s| s.slice().parse().ok())]
    #[lexer(name = "a number")]
    Number(f64),
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    #[lexer(name = "a name")]
    Name(&'s str),
    #[token("let")]
    Let,
    #[token("if")]
    If,
    #[token("then")]
    Then,
    #[token("else")]
    Else,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("<")]
    Less,
    #[token("==")]
    Equal,
    #[token("=")]
    Assign,
    #[token("(")]
    Open,
    #[token(",")]
    Comma,
    #[token(")")]
    Close,
    #[token(";")]
    Semicolon,
}
