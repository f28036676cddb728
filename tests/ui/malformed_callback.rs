use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a", |s|)]
    A(u8),
    #[token("b", priority = 3, |_| true)]
    B,
    #[token("c", priority = 3, callback)]
    C,
}

fn main() {}
