// Made from Letter.g4 by `lexgen import`.

use lexgen_runtime::Lexer;
use lexgen_runtime::delimited::nested;

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(first_rule_wins)]
#[lexer(modes(Main, Field, InString))]
#[lexer(
    subpattern letter = r"[\p{L}_]",
    subpattern digit = "[0-9]"
)]
#[lexer(skip(r"[\t\n\r ]+", mode = Field, priority = 1))]
#[lexer(more(r#"""#, mode = Field, then = push(InString), priority = 1))]
#[lexer(more(r"\\(?s:.)|(?s:.)", mode = InString))]
#[allow(clippy::duplicated_attributes)]
pub enum Token {
    #[token("{{", then = push(Field))]
    Open,
    #[token("{#", |s| nested(s, "{#", "#}"))]
    #[lexer(trivia)]
    Note,
    #[regex("[^{]+")]
    #[token("{")]
    Text,
    #[token("}}", mode = Field, then = pop)]
    Close,
    #[token("if", ignore(ascii_case), mode = Field)]
    If,
    #[regex("(?&letter)((?&letter)|(?&digit))*", mode = Field)]
    Name,
    #[regex(r"(?&digit)+(\.(?&digit)+)?", mode = Field)]
    Number,
    #[regex("(?s:.)", mode = Field)]
    Other,
    #[token("\"", mode = InString, then = pop)]
    String,
    #[token("}}", |s| { s.pop_mode(); }, mode = InString, then = pop)]
    Abandoned,
    #[regex(r"\z", mode = InString, then = pop)]
    OpenString,
    #[allow(dead_code)]
    Indent,
}
