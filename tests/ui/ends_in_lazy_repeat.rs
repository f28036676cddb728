use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("//.*?")]
    Comment,
}

fn main() {}
