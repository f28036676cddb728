use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(subpattern digit = "[0-9", subpattern letter = "[a-z]")]
#[lexer(subpattern group = "<(?&group)?>")]
enum Token {
    #[regex("(?&digit)+")]
    Int,
    #[regex("(?&digit)%")]
    Percent,
    #[regex("[_(?&letter)]")]
    InClass,
    #[regex("(?&group)")]
    Cycle,
}

#[derive(Lexer)]
#[lexer(subpattern idle = "(")]
enum Unused {
    #[token("a")]
    A,
}

fn main() {}
