use lexgen_runtime::Lexer;

#[derive(Lexer)]
struct Token;

fn main() {}
