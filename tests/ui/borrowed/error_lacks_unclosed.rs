use lexgen_runtime::Lexer;

#[derive(Clone, Debug, Default, PartialEq)]
struct Error;

#[derive(Lexer)]
#[lexer(error = Error)]
enum Token {
    #[regex("r#*\"", lexgen_runtime::delimited::raw_string)]
    Raw,
}

fn main() {}
