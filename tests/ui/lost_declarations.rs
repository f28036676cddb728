use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(mode(Main, Text), subpatern digit = "[0-9]", utf8 = no)]
enum Token {
    #[token("a", then = push(Text))]
    #[token("b", mode = Text, then = pop)]
    UsesModes,
    #[regex("(?&digit)")]
    UsesSubpattern,
    #[token(b"\xFF")]
    UsesBytes,
}

fn main() {}
