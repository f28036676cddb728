use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skip " " skip "_")]
enum Token {
    #[token("a" priority = 3)]
    A,
}

fn main() {}
