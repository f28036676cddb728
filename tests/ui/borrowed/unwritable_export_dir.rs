use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(export_dir = "/dev/null/graphs")]
enum Token {
    #[token("a")]
    A,
}

fn main() {}
