use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(subpattern digit = "[0-9]")]
enum Token {
    #[regex("(?&digt)+")]
    Int,
}

#[derive(Lexer)]
enum NoneDefined {
    #[regex("(?&digit)+")]
    Int,
}

fn main() {}
