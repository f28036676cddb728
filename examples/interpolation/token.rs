//! A language whose strings hold code, which may hold strings: `"a ${f("b ${c}")}"`.

use lexgen_runtime::Lexer;

/// Each `"` and `{` pushes a mode that its partner pops. So a `}` goes back to whatever its `{`
/// interrupted: to code after a block, and to text after an interpolation.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(modes(Code, Text))]
#[lexer(skip r"\s+", skip r"\A\u{feff}")]
pub enum Token {
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[regex("[-+*/=<>.,:;()]")]
    Punctuation,
    #[token("{", then = push(Code))]
    OpenBrace,
    #[token("}", then = pop)]
    CloseBrace,
    #[token("\"", then = push(Text))]
    OpenQuote,

    #[regex(r#"[^"\\$]+"#, mode = Text)]
    #[token("$", mode = Text)]
    Text,
    #[regex(r#"\\["\\$nt]"#, mode = Text)]
    Escape,
    #[token("${", mode = Text, then = push(Code))]
    OpenInterpolation,
    #[token("\"", mode = Text, then = pop)]
    CloseQuote,
}
