use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(limits(nesting = 5000, mode_depth = 70000))]
enum Token {
    #[token("a")]
    A,
}

fn main() {}
