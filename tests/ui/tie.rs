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

#[derive(Lexer)]
enum Several {
    #[regex("0[bB]")]
    Binary,
    #[regex("0[oO]")]
    Octal,
    #[regex("0[xX]")]
    Hex,
    #[regex("[0-9][a-zA-Z]+")]
    Junk,
    #[regex("$")]
    #[regex(r"\z", |_| false)]
    End,
}

fn main() {}
