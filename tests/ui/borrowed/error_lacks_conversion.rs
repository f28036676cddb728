use lexgen_runtime::Lexer;

#[derive(Clone, Debug, Default, PartialEq)]
struct Error;

#[derive(Lexer)]
#[lexer(error = Error, skip("#", |s| s.slice().parse::<bool>().map(drop)))]
enum Token {
    #[regex("[0-9]+", |s| s.slice().parse::<u64>())]
    Int(u64),
}

fn main() {}
