use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+")]
    Name(&'static [u8]),
}

fn main() {}
