use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(colour = red, "b")]
enum Token {
    #[token("a", weight = 3)]
    #[lexer(hidden)]
    A,
}

fn main() {}
