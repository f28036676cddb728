// Made from Query.g4 by `lexgen import`.

use lexgen_runtime::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(first_rule_wins)]
#[lexer(skip r"--(?s:.)*?(\n|\z)")]
pub enum Token {
    #[token("select", ignore(ascii_case))]
    Select,
    #[token(",")]
    Comma,
    #[token("order", ignore(ascii_case))]
    Order,
    #[token("by", ignore(ascii_case))]
    By,
    #[token("||")]
    BarBar,
    #[token("*")]
    Star,
    #[token("from", ignore(ascii_case))]
    From,
    #[regex("'[^']*'")]
    #[regex("'''(?s:.)*?'''")]
    Text,
    #[regex(r"[\n ]+")]
    #[lexer(trivia)]
    Space,
    #[regex("[A-Za-z][0-9A-Z_a-z]*")]
    Name,
}
