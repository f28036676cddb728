use lexgen_runtime::Lexer;

#[derive(Lexer, Debug)]
#[lexer(modes(Code, Quoted), skip "[ \n]+")]
enum Token {
    #[regex("[a-z]+")] Name,
    #[token("\"", then = push(Quoted))] OpenQuote,
    #[token("\"", mode = Quoted, then = pop)] CloseQuote,
    #[regex(r#"[^"{]+"#, mode = Quoted)] Text,
    #[token("{", mode = Quoted, then = push(Code))] OpenCode,
    #[token("}", then = pop)] CloseCode,
}
