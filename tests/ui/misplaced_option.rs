use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skip " ", priority = 3, eof)]
enum Token {
    #[token("a", name = "an a")]
    A,
    #[token("b")]
    #[lexer(priority = 3)]
    B,
    #[token("c")]
    #[lexer(skip)]
    C,
    #[token("d", modes = Main)]
    D,
}

fn main() {}
