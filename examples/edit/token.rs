//! The tokens that an editor would colour, in a language like Rust.

use lexgen_runtime::Lexer;
use lexgen_runtime::delimited::nested;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Code, Text), skip r"\s+", skip r"\A\u{feff}")]
pub enum Token {
    #[regex("fn|let|if|else|for|in|return")]
    Keyword,
    #[regex("[A-Za-z_][A-Za-z0-9_]*", priority = 1)]
    Name,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex(r#"[[:punct:]--"_]"#)]
    Punctuation,
    #[regex(r"'([^'\\]|\\.)'")]
    Character,
    #[regex(r"//[^\r\n]*")]
    #[token("/*", |s| nested(s, "/*", "*/"))]
    Comment,
    #[token("\"", then = push(Text))]
    #[token("\"", mode = Text, then = pop)]
    Quote,
    #[regex(r#"[^"\\]+"#, mode = Text)]
    Text,
    #[regex(r"(?s)\\.", mode = Text)]
    Escape,
}
