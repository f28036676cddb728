use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("(?<digits>[0-9]+)")]
    Number { digits: Vec<u8> },
}

fn main() {}
