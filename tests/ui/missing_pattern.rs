use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skip())]
enum Token {
    #[token()]
    A,
    #[token('b')]
    B,
    #[regex(PATTERN)]
    C,
}

fn main() {}
