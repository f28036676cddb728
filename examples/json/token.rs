//! The tokens of JSON (RFC 8259), and the pieces of its strings.

use lexgen_runtime::{Lexer, Scanner};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+", skip r"\A\u{feff}")]
pub enum Token<'s> {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |s| s.slice().parse().ok())]
    #[lexer(name = "a number")]
    Number(f64),
    /// What lies between the quotes. [`Piece`] checks it, so that an error can point inside.
    #[regex(r#"(?s)"([^"\\]|\\.)*""#, |s| &s.slice()[1..s.slice().len() - 1])]
    #[lexer(name = "a string")]
    String(&'s str),
    #[regex(r#"(?s)"([^"\\]|\\.)*\\?"#)]
    #[lexer(name = "a string with no closing quote")]
    OpenString,
    #[lexer(eof, name = "the end of the text")]
    End,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(subpattern hex = "[0-9a-fA-F]")]
pub enum Piece<'s> {
    #[regex(r#"[^\\\x00-\x1F]+"#)]
    Text(&'s str),
    #[token(r#"\""#, |_| '"')]
    #[token(r"\\", |_| '\\')]
    #[token(r"\/", |_| '/')]
    #[token(r"\b", |_| '\u{8}')]
    #[token(r"\f", |_| '\u{c}')]
    #[token(r"\n", |_| '\n')]
    #[token(r"\r", |_| '\r')]
    #[token(r"\t", |_| '\t')]
    #[regex(r"\\u(?&hex){4}", utf16, except = r"\\u[dD][89a-fA-F]..")]
    #[regex(r"\\u[dD][89abAB](?&hex){2}\\u[dD][c-fC-F](?&hex){2}", utf16)]
    Escape(char),
    #[regex(r"\\u[dD][89a-fA-F](?&hex){2}")]
    LoneSurrogate,
    #[regex(r"[\x00-\x1F]")]
    Control,
}

/// The character that one `\uXXXX`, or a surrogate pair of them, stands for.
fn utf16<'s>(scanner: &mut Scanner<'s, Piece<'s>>) -> Option<char> {
    let units = scanner.slice().split("\\u").filter_map(|hex| u16::from_str_radix(hex, 16).ok());
    char::decode_utf16(units).next()?.ok()
}
