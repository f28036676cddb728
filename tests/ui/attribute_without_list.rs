use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer]
enum Token {
    #[token]
    A,
    #[regex = "b"]
    B,
    #[lexer = "c"]
    C,
}

fn main() {}
