//! The tokens of Python 3.11, as its `tokenize` module divides them.

use lexgen_runtime::Lexer;
use lexgen_runtime::indent::{IndentError, Indentation, Role};

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Error {
    #[default]
    InvalidText,
    EndsInContinuation,
    Layout(IndentError),
}

impl From<IndentError> for Error {
    fn from(error: IndentError) -> Self {
        Self::Layout(error)
    }
}

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(error = Error)]
#[lexer(skip r"[ \t\f]+", skip r"\\(\r\n?|\n)", skip r"\A\u{feff}")]
#[lexer(reject(r"\\(\r\n?|\n)?\z", Error::EndsInContinuation, priority = 9))]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern exponent = "[eE][+-]?(?&digits)")]
#[lexer(subpattern float = r"((?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?|(?&digits)(?&exponent)")]
#[lexer(subpattern prefix = "([uU]|[bBfF][rR]?|[rR][bBfF]?)?")]
#[lexer(subpattern escape = r"\\(\r\n|(?s:.))")]
pub enum Token {
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name,
    #[regex("0(_?0)*|[1-9](_?[0-9])*|0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+")]
    #[regex("(?&float)[jJ]?|(?&digits)[jJ]")]
    Number,
    // Two quotes before a third are no empty string, even if the long string is never closed.
    #[regex(r"(?&prefix)'([^'\\\r\n]|(?&escape))+'")]
    #[regex(r#"(?&prefix)"([^"\\\r\n]|(?&escape))+""#)]
    #[regex("(?&prefix)''", not_followed_by = "'")]
    #[regex(r#"(?&prefix)"""#, not_followed_by = "\"")]
    #[regex(r"(?&prefix)'''('{0,2}([^'\\]|(?&escape)))*'''")]
    #[regex(r#"(?&prefix)"""("{0,2}([^"\\]|(?&escape)))*""""#)]
    String,
    #[regex(r"([-+*/%@&|^<>=:]|\*\*|//|<<|>>)=?|!=|->|\.\.\.|[~.,;]")]
    Operator,
    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
    #[regex(r"#[^\r\n]*")]
    Comment,
    #[regex(r"\r\n?|\n")]
    Newline,
    /// A line break that ends no statement.
    Nl,
    Indent,
    Dedent,
    #[regex("(?s).", priority = 0)]
    Invalid,
    #[lexer(eof)]
    End,
}

impl Indentation for Token {
    const NEWLINE: Self = Self::Newline;
    const INDENT: Self = Self::Indent;
    const DEDENT: Self = Self::Dedent;
    const IGNORED_NEWLINE: Option<Self> = Some(Self::Nl);

    fn role(&self) -> Role {
        match self {
            Self::Newline => Role::LineBreak,
            Self::Comment => Role::Trivia,
            Self::Open => Role::Open,
            Self::Close => Role::Close,
            _ => Role::Code,
        }
    }
}
