use lexgen_runtime::Lexer;

#[derive(Lexer, Debug)]
#[lexer(utf8 = false)]
pub enum Frame<'s> {
    #[token(b"\r\n")]
    Break,
    #[regex(b"[\x80-\xFF]+")]
    High(&'s [u8]),
    #[regex(b"[a-z\0]+")]
    Low,
}
