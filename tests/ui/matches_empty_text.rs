use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skip " *")]
enum Token {
    #[regex("[0-9]*")]
    Int,
    #[token("")]
    Nothing,
    #[regex("(?m:$)")]
    End,
    #[regex("/*")]
    Comment,
    #[regex("x?")]
    Optional,
    #[regex(r"\n|\z")]
    LineEnd,
}

fn main() {}
