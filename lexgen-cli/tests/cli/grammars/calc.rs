use lexgen_runtime::Lexer;

#[derive(Lexer, Debug)]
#[lexer(skip "[ \n]+", skip "//.*")]
pub enum Token<'s> {
    #[token("let")]
    Let,
    #[token("=")]
    Assign,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'s str),
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\]|\\.)*""#)]
    Text,
}
