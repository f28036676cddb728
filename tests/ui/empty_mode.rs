use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(modes(Main, Text))]
enum Token {
    #[token("a", then = push(Text))]
    A,
}

fn main() {}
