use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a", "b")]
    A,
    #[token("c", 3)]
    C,
}

fn main() {}
