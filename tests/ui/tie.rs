use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9a-f]+")]
    Hex,
}

#[derive(Lexer)]
enum WithItself {
    #[token("a")]
    #[token("a", |_| false)]
    A,
}

fn main() {}
