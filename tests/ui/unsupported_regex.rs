use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("a(?!b(?=c))")]
    Nested,
    #[regex("b(?=(?<next>c))")]
    Named,
    #[regex("c", followed_by = "d(?!e)")]
    InCondition,
    #[regex("(?<a>[d-f]+)(?=e)(?<b>[d-f]+)")]
    Groups { a: String, b: String },
    #[regex(r"(#+)a\1")]
    Backreference,
}

fn main() {}
