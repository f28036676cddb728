use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+")]
    Int(u64),
    #[regex("[a-z]+")]
    Name(Box<str>),
    #[lexer(unmatched)]
    Junk(String),
}

fn main() {}
