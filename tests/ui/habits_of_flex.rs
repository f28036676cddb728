use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(subpattern digit = "[0-9]")]
enum Token {
    #[regex(r"[\200-\377]")]
    High,
    #[regex(r"\033")]
    Escape,
    #[regex("{digit}+")]
    Number,
    #[regex("x{digit}")]
    Register,
    #[regex("(?<=^|a)b")]
    Behind,
    #[regex("c", preceded_by = "ab", not_preceded_by = "a?")]
    LongBehind,
    #[lexer(eof, mode = Main)]
    End,
    #[lexer(unmatched(until))]
    Text,
}

fn main() {}
