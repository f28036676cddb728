use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("a(?!b)")]
    Lookahead,
    #[regex(r"(#+)a\1")]
    Backreference,
}

fn main() {}
