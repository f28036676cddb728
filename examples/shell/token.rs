//! The tokens of the POSIX shell.

use lexgen_runtime::delimited::heredoc_for;
use lexgen_runtime::{Lexer, Named, Scanner};

/// Reserved words and operators exist in the mode `Command`. The parser steers into the other modes,
/// where a word's parts come one by one.
#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug)]
#[lexer(kind = Kind, error = Error, extras = Vec<Heredoc<'s>>, restore_extras, allow(unused))]
#[lexer(modes(
    Command(include = Unquoted), Word(include = Unquoted), Parameter(include = Unquoted),
    Quoted(include = Expansions), QuotedParameter(include = Expansions), Arithmetic(include = Expansions),
    Unquoted(include = Expansions), Expansions,
))]
#[lexer(subpattern name = "[A-Za-z_][A-Za-z0-9_]*", subpattern parameter = "(?&name)|[0-9]+|[-@*#?$!]")]
#[lexer(subpattern text = r#"[^ \t\n;&|<>()$`'"\\]"#, subpattern end = r"(\\\n)*([ \t\n;&|<>()]|$)")]
#[lexer(skip r"[ \t]+", skip("#[^\n]*", priority = 3), skip(r"\\\n", mode = Expansions))]
#[lexer(reject("'[^']*", Error::OpenQuote, mode = Unquoted))]
#[lexer(reject(r"(?s)`([^`\\]|\\.)*", Error::OpenBackquote, mode = Expansions))]
pub enum Token {
    #[token("\n", take_heredocs)] #[lexer(name = "a line break")] Newline,
    #[token(";")] Semicolon,
    #[token(";;")] EndOfCase,
    #[token("&")] Background,
    #[token("&&")] And,
    #[token("||")] Or,
    #[token("|")] Pipe,
    #[token("(", mode = [Command, Arithmetic])] Open,
    #[token(")", mode = [Command, Arithmetic])] Close,
    #[regex("[0-9]*([<>]&?|>>|<>|>[|])")] #[lexer(name = "a redirection")] Redirect,
    #[regex("[0-9]*<<-?")] #[lexer(name = "a heredoc")] HeredocRedirect,

    #[token("!", followed_by = "(?&end)")] Not,
    #[token("{", followed_by = "(?&end)")] OpenBrace,
    #[token("}", followed_by = "(?&end)")]
    #[token("}", mode = [Parameter, QuotedParameter])] CloseBrace,
    #[token("case", followed_by = "(?&end)")] Case,
    #[token("do", followed_by = "(?&end)")] Do,
    #[token("done", followed_by = "(?&end)")] Done,
    #[token("elif", followed_by = "(?&end)")] Elif,
    #[token("else", followed_by = "(?&end)")] Else,
    #[token("esac", followed_by = "(?&end)")] Esac,
    #[token("fi", followed_by = "(?&end)")] Fi,
    #[token("for", followed_by = "(?&end)")] For,
    #[token("if", followed_by = "(?&end)")] If,
    #[token("in", followed_by = "(?&end)")] In,
    #[token("then", followed_by = "(?&end)")] Then,
    #[token("until", followed_by = "(?&end)")] Until,
    #[token("while", followed_by = "(?&end)")] While,

    #[regex("(?&name)", followed_by = "(?&end)", priority = 3)] #[lexer(name = "a name")] Name,
    #[regex("(?&name)=(?&text)*", priority = 3)] #[lexer(name = "an assignment")] Assignment,
    #[regex("(?&text)+", mode = [Command, Word])]
    #[regex(r#"[^$`"\\]+"#, mode = Quoted)]
    #[regex(r#"[^$`"\\}']+"#, mode = Parameter)]
    #[regex(r#"[^$`"\\}]+"#, mode = QuotedParameter)]
    #[regex(r"[^$`\\()]+", mode = Arithmetic)]
    #[regex("'[^']*'", mode = Unquoted)]
    #[regex(r"\\[^\n]?|\$(?&parameter)?", mode = Expansions)] #[lexer(name = "a word")] Text,
    #[token("\"", mode = [Unquoted, Quoted, QuotedParameter])] Quote,
    #[token("${", mode = Expansions)] OpenParameter,
    /// What follows is a pattern, in which single quotes count even within double quotes.
    #[regex(r"\$\{(?&parameter)[#%]", mode = Expansions)] #[lexer(name = "`${`")] OpenPattern,
    #[token("$(", mode = Expansions)] OpenCommand,
    #[token("$((", mode = Expansions)] OpenArithmetic,
    #[token("))", mode = Arithmetic)] CloseArithmetic,
    #[regex(r"(?s)`([^`\\]|\\.)*`", mode = Expansions)] #[lexer(name = "a word")] Backquoted,
    /// The parser only looks at this, and then has it scanned in the mode `Command`.
    #[regex(r"[ \t\n;&|<>()]", mode = Word)] EndOfWord,
}

/// The tokens that can start a word. A reserved word is an ordinary one unless it starts a command.
#[rustfmt::skip]
#[allow(clippy::enum_glob_use)]
pub const WORD: Named<KindSet> = {
    use Kind::*;
    Kind::set(&[
        Not, OpenBrace, CloseBrace, Case, Do, Done, Elif, Else, Esac, Fi, For, If, In, Then, Until, While,
        Name, Assignment, Text, Quote, OpenParameter, OpenPattern, OpenCommand, OpenArithmetic, Backquoted,
    ]).named("a word")
};

pub const REDIRECTS: KindSet = Kind::set(&[Kind::Redirect, Kind::HeredocRedirect]);

#[rustfmt::skip]
#[allow(clippy::enum_glob_use)]
pub const COMMAND: Named<KindSet> = {
    use Kind::*;
    let never_first = Kind::set(&[CloseBrace, Do, Done, Elif, Else, Esac, Fi, In, Then]);
    WORD.set.without(never_first).union(REDIRECTS).union(Kind::set(&[Open])).named("a command")
};

/// A heredoc whose body has yet to come.
#[derive(Clone)]
pub struct Heredoc<'s> {
    /// From the operator to the end of the tag.
    pub opener: &'s str,
    /// What may come before the closing tag.
    pub indentation: &'static str,
}

/// Adds the bodies of the line's heredocs to its line break. The end of the file closes a heredoc too.
fn take_heredocs(scanner: &mut Scanner<'_, Token>) {
    for Heredoc { opener, indentation } in std::mem::take(&mut scanner.extras) {
        _ = heredoc_for(scanner, opener, indentation);
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Error {
    #[default]
    Stray,
    OpenQuote,
    OpenBackquote,
}

impl std::fmt::Display for Error {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(match self {
            Self::Stray => "no token starts like this",
            Self::OpenQuote => "this quote is never closed",
            Self::OpenBackquote => "this backquote is never closed",
        })
    }
}
