use lexgen_runtime::Lexer;

#[derive(Lexer, Debug)]
#[lexer(skip r"[ \t\r\n]+")]
#[lexer(subpattern escape = r#"\\(["\\/bfnrt]|u[0-9a-fA-F]{4})"#)]
enum Token {
    #[regex(r"[{}\[\]]")] Bracket,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[regex("true|false|null")] Constant,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,
    #[regex(r#""([^"\\\x00-\x1F]|(?&escape))*""#)] Text,
}
