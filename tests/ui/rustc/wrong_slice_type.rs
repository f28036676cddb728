use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+")]
    Name(Vec<u8>),
}

fn main() {}
