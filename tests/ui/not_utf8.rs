use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[token(b"\xFF")]
    Byte,
    #[regex("a", followed_by = "(?-u:.)")]
    Before,
}

fn main() {}
