use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(extras = u8, extras = u16)]
#[lexer(subpattern x = "x", subpattern x = "y")]
#[lexer(modes(Main, Main))]
enum Token {
    #[token("a", priority = 1, priority = 2)]
    A,
    #[token("b", |_| true, callback = |_| false)]
    B,
    #[lexer(eof, unmatched)]
    C,
    #[lexer(eof, unmatched)]
    D,
}

fn main() {}
