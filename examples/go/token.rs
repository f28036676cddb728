//! The tokens of Go, with the semicolons that the language puts in at the ends of lines.
//!
//! A token that can end a statement switches to the mode `Ended`. There a line break or the end of the
//! source is a semicolon, and any other token falls back to `Main`. No callback is needed.

use lexgen_runtime::Lexer;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Error {
    #[default]
    InvalidText,
    InvalidNumber,
    UnclosedComment,
}

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(error = Error, modes(Main, Ended(fallback = Main)))]
#[lexer(skip r"[ \t\r\n]+", skip r"\A\u{feff}", skip(r"[ \t\r]+", mode = Ended))]
#[lexer(skip(r"//[^\n]*", mode = [Main, Ended]), skip "(?&comment)")]
#[lexer(skip("(?&comment)", also = r"[^\n]*", mode = Ended))]
#[lexer(reject(r"/\*([^*]|\*+[^*/])*\**\z", Error::UnclosedComment))]
#[lexer(subpattern comment = r"/\*([^*]|\*+[^*/])*\*+/")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern hex = "[0-9a-fA-F]", subpattern hex_digits = "(?&hex)(_?(?&hex))*")]
#[lexer(subpattern int = "0(_?[0-7])*|[1-9](_?[0-9])*|0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX](_?(?&hex))+")]
#[lexer(subpattern exponent = "[eE][+-]?(?&digits)")]
#[lexer(subpattern float = r"(?x)
    ((?&digits) \. (?&digits)? | \. (?&digits)) (?&exponent)?
    | (?&digits) (?&exponent)
    | 0[xX] (_? (?&hex_digits) (\. (?&hex_digits)?)? | \. (?&hex_digits)) [pP][+-]? (?&digits)")]
#[lexer(subpattern basic_plane = "([0-9a-cA-CeEfF](?&hex)|[dD][0-7])(?&hex){2}")]
#[lexer(subpattern escape = r"(?x) \\ ([abfnrtv\\] | [0-3][0-7]{2} | x(?&hex){2}
    | (u|U0000) (?&basic_plane) | U00 (0[1-9a-fA-F]|10) (?&hex){4})")]
// Without this, `09` and `0x1.5` would each be two tokens. The low priority lets every valid number win.
#[lexer(reject(
    r"(?x)
    0[xX] [0-9a-fA-F_]* (\.[0-9a-fA-F_]*)? ([pP][+-]?[0-9_]*)? i?
    | (([0-9]|0[bBoO]) [0-9_]* (\.[0-9_]*)? | \.[0-9][0-9_]*) ([eEpP][+-]?[0-9_]*)? i?",
    Error::InvalidNumber,
    priority = 1
))]
pub enum Token {
    #[regex(r"[_\p{L}][_\p{L}\p{Nd}]*", then = switch(Ended))]
    Name,
    #[regex("break|continue|fallthrough|return", then = switch(Ended))]
    #[regex("case|chan|const|default|defer|else|for|func|go|goto|if|import|interface|map")]
    #[regex("package|range|select|struct|switch|type|var")]
    Keyword,
    #[regex("(?&int)", then = switch(Ended))]
    Int,
    #[regex("(?&float)", then = switch(Ended))]
    Float,
    #[regex("((?&digits)|(?&int)|(?&float))i", then = switch(Ended))]
    Imaginary,
    #[regex(r"'([^'\\\n]|(?&escape)|\\')'", then = switch(Ended))]
    Rune,
    #[regex(r#""([^"\\\n]|(?&escape)|\\")*"|`[^`]*`"#, then = switch(Ended))]
    String,
    #[regex(r"\+\+|--|[)\]}]", then = switch(Ended))]
    #[regex(r"([-+*/%&|^<>=!:]|<<|>>|&\^)=?|&&|\|\||<-|\.\.\.|[(\[{,;.~]")]
    Operator,
    /// A semicolon that is not written. A comment with a line break in it counts as a line break.
    #[token("\n", mode = Ended, then = switch(Main))]
    #[regex("(?&comment)", except = r"[^\n]*", mode = Ended, then = switch(Main))]
    #[regex(r"\z", mode = Ended, then = switch(Main))]
    Semicolon,
}
