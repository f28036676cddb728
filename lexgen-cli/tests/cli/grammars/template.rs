//! Modes, conditions, and the variants for unmatched text and the end.

pub mod syntax {
    #[derive(Debug, lexgen_runtime::Lexer)]
    #[lexer(modes(Main, Quoted), limits(mode_depth = 3), skip "[ \n]+")]
    pub enum Piece<'s> {
        #[token("\"", then = push(Quoted))]
        #[token("{", mode = Quoted, then = push(Main))]
        Open,
        #[token("\"", mode = Quoted, then = pop)]
        #[token("}", then = pop)]
        Close,
        #[regex("[^\"{]+", mode = Quoted)]
        Text(&'s str),
        #[regex("(?m:^)#[a-z]*")]
        Directive,
        #[regex("[a-zé]+", followed_by = r" *\(", priority = 3)]
        Call,
        #[regex(r"[a-zé]+", except = "no+")]
        Word,
        #[regex(r"[0-9]+(?-u:\b)")]
        Number,
        #[token("/")]
        Slash,
        #[regex(r"(?s)/\*.*?\*/", lexgen_runtime::skip)]
        Comment,
        #[lexer(unmatched)]
        Unknown(&'s str),
        #[lexer(eof)]
        End,
    }
}
