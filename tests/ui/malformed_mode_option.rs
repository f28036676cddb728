use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(modes(Main))]
enum Token {
    #[token("a", mode = "Main")]
    A,
    #[token("b", mode = TokenMode::Main)]
    B,
    #[token("c", mode = [])]
    C,
    #[token("d", then = "pop")]
    D,
    #[token("e", then = push)]
    E,
    #[token("f", then = pop(Main))]
    F,
    #[token("g", then = swich(Main))]
    G,
    #[token("h", then = Main)]
    H,
    #[token("i", mode = Main, pop)]
    I,
    #[token("j", then = push(TokenMode::Main))]
    J,
}

fn main() {}
