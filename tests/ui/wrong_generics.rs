use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(type U = u8)]
enum NoSuchType {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[lexer(lifetime = 'b)]
enum NoSuchLifetime<'a> {
    #[token("a")]
    A(&'a str),
}

#[derive(Lexer)]
enum TwoLifetimes<'a, 'b> {
    #[token("a")]
    A(&'a str),
    B(&'b str),
}

fn main() {}
