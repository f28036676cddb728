use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a")]
    Two(u8, u8),
    #[token("b")]
    Named { value: u8 },
    #[lexer(eof)]
    Empty(),
}

fn main() {}
