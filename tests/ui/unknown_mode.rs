use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(modes(Main, Text))]
enum Token {
    #[token("a", then = push(Txet))]
    A,
    #[token("b", mode = [Main, Comment])]
    B,
}

#[derive(Lexer)]
enum NoneDeclared {
    #[token("a", mode = Text)]
    A,
    #[token("b", then = pop)]
    B,
}

fn main() {}
