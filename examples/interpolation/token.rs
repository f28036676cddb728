//! A language whose strings hold code, which may hold strings: `"a ${f("b ${c}")}"`.

use lexgen_runtime::Lexer;

/// Each `"` and `${` pushes a mode that its partner pops. Plain braces are only counted, so that the
/// `}` of a block does not end the interpolation around it.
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
    #[token("{", then = nest)]
    OpenBrace,
    #[token("}", then = unnest)]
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
