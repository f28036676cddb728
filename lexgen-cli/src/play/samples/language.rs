use lexgen_runtime::Lexer;

#[derive(Lexer, Debug)]
#[lexer(skip r"[ \n]+", skip "//.*")]
enum Token<'s> {
    #[token("let")] Let,
    #[token("if")] If,
    #[token("=")] Assign,
    #[token("==")] Equal,
    #[regex("[-+*/]")] Operator,
    #[regex("[a-z_][a-z0-9_]*")] Name(&'s str),
    #[regex(r"(?<n>[0-9]+)(?<unit>px|em)?")]
    Size { n: u32, unit: Option<&'s str> },
    #[regex(r#""[^"\n]*""#)] Text,
}
