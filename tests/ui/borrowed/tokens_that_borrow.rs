use lexgen_runtime::{Lexer, edit::TokenList, stream::Stream};

#[derive(Lexer, PartialEq)]
enum Token<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
}

fn main() {
    TokenList::<Token>::new("a");
    for _ in Stream::<Token, _>::new(std::io::stdin()) {}
}
