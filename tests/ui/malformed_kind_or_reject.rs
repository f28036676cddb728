use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(kind = Same)]
enum Same {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[lexer(kind = "Kind", reject(), reject("b*"))]
enum Token {
    #[token("a", |_| (), reads = little)]
    A,
    #[token("c", reads = match)]
    C,
    #[token("{", then = nest)]
    Open,
}

#[derive(Lexer)]
#[lexer(reject("[a-z]"))]
enum Tie {
    #[regex("[a-c]")]
    A,
}

fn main() {}
