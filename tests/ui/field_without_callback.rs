use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+")]
    Int(u64),
    #[lexer(unmatched)]
    Junk(String),
}

fn main() {}
