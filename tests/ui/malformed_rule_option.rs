use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a", priority = high)]
    A,
    #[token("b", priority = -1)]
    #[token("B", priority = 99999999999999999999)]
    B,
    #[token("c", ignore = case)]
    C,
    #[token("d", also = 1, followed_by = x, allow_greedy = 1)]
    D,
    #[lexer(name = e)]
    E,
}

fn main() {}
