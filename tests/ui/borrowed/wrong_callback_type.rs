use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skip(" ", |_| 1_u8))]
enum Token {
    #[regex("[0-9]+", |s| s.slice().len())]
    Int(u8),
    #[token("a", |_| "a")]
    Unit,
}

fn main() {}
