use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[regex(" +")]
enum Token {
    #[token("a")]
    A,
}

fn main() {}
