use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+(")]
    Group,
    #[regex("+")]
    Plus,
    #[regex("[z-a]")]
    Range,
    #[regex(r"é\p{Leter}+")]
    Class,
    #[regex("${a}")]
    Brace,
    #[regex(br"\pL")]
    Bytes,
    #[regex("a", except = "b)")]
    InOption,
}

fn main() {}
