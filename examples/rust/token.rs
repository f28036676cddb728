//! The tokens of Rust, cut as the compiler's own lexer cuts them: blanks and comments are tokens,
//! a keyword is an `Ident`, and `::` is two `Colon`s.

use lexgen_runtime::delimited::{Delimited, Unclosed, nested, raw_string};
use lexgen_runtime::{Lexer, Scanner};

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(error = Error)]
#[lexer(subpattern name = r"[_\p{XID_Start}]\p{XID_Continue}*")]
#[lexer(subpattern emoji = r"[\p{Emoji}--\p{ASCII}--\p{XID_Continue}]")]
#[lexer(subpattern decimal = "[0-9][0-9_]*|0[bo]_*[0-9][0-9_]*")]
#[lexer(subpattern integer = "(?&decimal)|0x_*[0-9a-fA-F][0-9a-fA-F_]*")]
#[lexer(subpattern exponent = "[eE][+-]?[0-9_]*")]
#[lexer(subpattern in_string = r#"(?s)([^"\\]|\\.)*"#)]
// A quote that is never closed stops at a comment or at the end of its line.
#[lexer(subpattern in_char = r"(?s)([^'/\n\\]|\\.)*")]
#[lexer(subpattern char = r"'([^\\]|(?&in_char)\n?)'")]
#[lexer(subpattern lifetime_start = r"'[_0-9\p{XID_Start}]")]
#[lexer(reject(r#"[bc]?"(?&in_string)\\?"#, Error::Unclosed))]
#[lexer(reject(r"b?'(?&in_char)\\?", |_| Error::Unclosed, except = "(?s)(?&lifetime_start).*"))]
#[lexer(reject(r##"[bc]?r#+[^"#]?"##, Error::RawDelimiter))]
pub enum Token {
    #[regex(r"\A\u{feff}")]
    ByteOrderMark,
    #[token("#", shebang_or_pound, followed_by = "!", priority = 3)]
    Shebang,
    #[regex(r"\p{Pattern_White_Space}+")]
    Whitespace,

    #[regex("//.*")]
    LineComment,
    #[regex("///.*", except = "////.*")]
    OuterLineDoc,
    #[regex("//!.*")]
    InnerLineDoc,
    #[token("/*", block_comment)]
    BlockComment,
    #[token("/**", block_comment, not_followed_by = "[*/]")]
    OuterBlockDoc,
    #[token("/*!", block_comment)]
    InnerBlockDoc,

    #[regex("(?&name)")]
    Ident,
    #[regex("r#(?&name)")]
    RawIdent,
    #[regex(r"(?&name)?(?&emoji)(\p{XID_Continue}|(?&emoji)|\u{200d})*")]
    InvalidIdent,
    /// The `k` of `k#x` or `k"x"`, which the language reserves.
    #[regex("(?&name)", followed_by = r##"[#"']"##, priority = 3)]
    UnknownPrefix,
    #[token("#\"")]
    #[token("##")]
    GuardedStrPrefix,

    #[regex(r"(?&lifetime_start)\p{XID_Continue}*")]
    Lifetime,
    #[regex("'r#(?&name)")]
    RawLifetime,
    #[regex("'(?&name)", followed_by = "#", priority = 5)]
    UnknownPrefixLifetime,

    #[regex("(?&integer)|0[box]_*", suffix)]
    Int,
    // `1.` is a float, but not in `1..2` or `1.foo()`.
    #[regex(r"(?&integer)\.", not_followed_by = r"[._\p{XID_Start}]")]
    #[regex(r"(?&integer)\.[0-9][0-9_]*(?&exponent)?|(?&decimal)(?&exponent)", suffix)]
    Float,
    // What starts like a lifetime is a character only if a quote comes right after the name.
    #[regex("(?&char)", suffix, except = "(?s)(?&lifetime_start)..+")]
    #[regex(r"(?&lifetime_start)\p{XID_Continue}+'")]
    Char,
    #[regex("b(?&char)", suffix)]
    Byte,
    #[regex(r#""(?&in_string)""#, suffix)]
    Str,
    #[regex(r#"b"(?&in_string)""#, suffix)]
    ByteStr,
    #[regex(r#"c"(?&in_string)""#, suffix)]
    CStr,
    #[regex("r#*\"", raw)]
    RawStr,
    #[regex("br#*\"", raw)]
    RawByteStr,
    #[regex("cr#*\"", raw)]
    RawCStr,

    #[token(";")]
    Semi,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("@")]
    At,
    #[token("#")]
    Pound,
    #[token("~")]
    Tilde,
    #[token("?")]
    Question,
    #[token(":")]
    Colon,
    #[token("$")]
    Dollar,
    #[token("=")]
    Eq,
    #[token("!")]
    Bang,
    #[token("<")]
    Lt,
    #[token(">")]
    Gt,
    #[token("-")]
    Minus,
    #[token("&")]
    And,
    #[token("|")]
    Or,
    #[token("+")]
    Plus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("^")]
    Caret,
    #[token("%")]
    Percent,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Error {
    /// A character that starts no token.
    #[default]
    Unknown,
    /// A literal or a comment with no end.
    Unclosed,
    /// A raw string with no quote after its `#`s, or with more than 255 of them.
    RawDelimiter,
}

impl From<Unclosed> for Error {
    fn from(_: Unclosed) -> Self {
        Self::Unclosed
    }
}

/// The `u8` of `1u8`. Any literal may have one; a lexer of its own spares each kind of literal a
/// copy of the Unicode tables.
#[derive(Lexer)]
enum Suffix {
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name,
}

fn suffix(scanner: &mut Scanner<'_, Token>) {
    if let Some((Ok(Suffix::Name), span)) = Suffix::lexer(scanner.remainder()).spanned().next() {
        scanner.bump(span.end);
    }
}

fn raw(scanner: &mut Scanner<'_, Token>) -> Result<(), Error> {
    let hashes = scanner.slice().matches('#').count();
    raw_string(scanner).result()?;
    if hashes > 255 {
        return Err(Error::RawDelimiter);
    }
    suffix(scanner);
    Ok(())
}

fn block_comment(scanner: &mut Scanner<'_, Token>) -> Delimited {
    nested(scanner, "/*", "*/")
}

/// A `#!` that opens the file takes its line, unless it opens an attribute: `#! /* … */ [`.
fn shebang_or_pound(scanner: &mut Scanner<'_, Token>) -> Token {
    use Token::{BlockComment, LineComment, OpenBracket, Whitespace};

    let before = &scanner.source()[..scanner.span().start];
    let matters = |token: &_| !matches!(token, Ok(Whitespace | LineComment | BlockComment));
    if !matches!(before, "" | "\u{feff}")
        || scanner.clone().skip(1).find(matters) == Some(Ok(OpenBracket))
    {
        return Token::Pound;
    }
    scanner.bump(scanner.remainder().lines().next().map_or(0, str::len));
    Token::Shebang
}
