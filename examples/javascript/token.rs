//! The tokens of ECMAScript 2022, cut as acorn cuts them.

use std::fmt;

use lexgen_runtime::Lexer;

/// A file is scanned in the mode `Module` or `Script`. The parser steers into the other modes.
#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug)]
#[lexer(kind = Kind, error = Error, allow(unused))]
#[lexer(modes(Module, Script(include = Module), Regex, Template, HtmlComment))]
#[lexer(subpattern in_line = r"[^\n\r\u{2028}\u{2029}]")]
#[lexer(subpattern escape = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})")]
#[lexer(subpattern name = r"([$_\p{ID_Start}]|(?&escape))([$\u{200c}\u{200d}\p{ID_Continue}]|(?&escape))*")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern integer = "0|[1-9](_?[0-9])*")]
#[lexer(subpattern radix = "0[xX][0-9a-fA-F](_?[0-9a-fA-F])*|0[oO][0-7](_?[0-7])*|0[bB][01](_?[01])*")]
#[lexer(subpattern decimal = r"(((?&integer)|0[0-7]*[89][0-9]*)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?")]
#[lexer(subpattern number = "(?&decimal)|(?&radix)n?|(?&integer)n|0[0-7]+")]
#[lexer(subpattern open_single = r"'([^'\\\n\r]|\\(\r\n|(?s:.)))*")]
#[lexer(subpattern open_double = r#""([^"\\\n\r]|\\(\r\n|(?s:.)))*"#)]
#[lexer(subpattern in_class = r"[^\]\\\n\r\u{2028}\u{2029}]|\\(?&in_line)")]
#[lexer(subpattern in_regex = r"[^/\[\\\n\r\u{2028}\u{2029}]|\\(?&in_line)|\[(?&in_class)*\]")]
#[lexer(skip r"[\t\v\f\n\r\u{feff}\u{2028}\u{2029}\p{Zs}]+")]
#[lexer(skip "//(?&in_line)*", skip r"(?s)/\*.*?\*/", skip r"\A#!(?&in_line)*")]
#[lexer(skip("<!--(?&in_line)*", mode = Script), skip("-->(?&in_line)*", mode = HtmlComment))]
#[lexer(reject("(?&number)[$_a-zA-Z][$_a-zA-Z0-9]*", Error::NameAfterNumber, priority = 0))]
#[lexer(reject("(?&open_single)|(?&open_double)", Error::OpenString))]
#[lexer(reject(r"/\*", Error::OpenComment))]
#[lexer(reject("/", Error::OpenRegex, mode = Regex))]
pub enum Token {
    #[regex("(?&name)")] #[lexer(name = "a name")] Name,
    #[regex("#(?&name)")] #[lexer(name = "a private name")] PrivateName,
    #[regex("(?&number)")] #[lexer(name = "a number")] Number,
    #[regex("(?&open_single)'|(?&open_double)\"")] #[lexer(name = "a string")] String,
    #[regex("/(?&in_regex)+/[a-zA-Z]*", mode = Regex)] #[lexer(name = "a regex")] Regex,

    #[token("`", mode = [Module, Template])] Backquote,
    #[token("${", mode = Template)] DollarBrace,
    #[regex(r"(?s)([^`\\$]|\\.|\$(?!\{))+", mode = Template)]
    #[lexer(name = "text")] TemplateText,

    // Words that are keywords only in some places.
    #[token("as")] As,
    #[token("async")] Async,
    #[token("await")] Await,
    #[token("from")] From,
    #[token("get")] Get,
    #[token("let")] Let,
    #[token("of")] Of,
    #[token("set")] Set,
    #[token("static")] Static,
    #[token("yield")] Yield,

    #[token("break")] Break,
    #[token("case")] Case,
    #[token("catch")] Catch,
    #[token("class")] Class,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("debugger")] Debugger,
    #[token("default")] Default,
    #[token("delete")] Delete,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("export")] Export,
    #[token("extends")] Extends,
    #[token("false")] False,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("instanceof")] Instanceof,
    #[token("new")] New,
    #[token("null")] Null,
    #[token("return")] Return,
    #[token("super")] Super,
    #[token("switch")] Switch,
    #[token("this")] This,
    #[token("throw")] Throw,
    #[token("true")] True,
    #[token("try")] Try,
    #[token("typeof")] Typeof,
    #[token("var")] Var,
    #[token("void")] Void,
    #[token("while")] While,
    #[token("with")] With,

    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token("?")] Question,
    #[token("?.", not_followed_by = "[0-9]")] QuestionDot,
    #[token("=>")] Arrow,
    #[token("=")] Assign,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("/=")] SlashAssign,
    #[regex("[-+]")] #[lexer(name = "a sign")] Sign,
    #[regex("[!~]")] #[lexer(name = "a negation")] Not,
    #[regex(r"\+\+|--")] #[lexer(name = "`++` or `--`")] Step,
    #[regex(r"[%&|^]|[<>]=?|[=!]==?|\*\*|<<|>>>?|&&|\|\||\?\?")]
    #[lexer(name = "an operator")] Binary,
    #[regex(r"([-+*%&|^]|\*\*|<<|>>>?|&&|\|\||\?\?)=")]
    #[lexer(name = "an assignment")] CompoundAssign,
    /// Starts a comment if it is the first token of its line, and is `--` and `>` elsewhere.
    #[token("-->", mode = Script)] HtmlClose,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Error {
    #[default]
    Stray,
    NameAfterNumber,
    OpenString,
    OpenComment,
    OpenRegex,
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Stray => "no token starts like this",
            Self::NameAfterNumber => "a name cannot follow a number directly",
            Self::OpenString => "this string is never closed",
            Self::OpenComment => "this comment is never closed",
            Self::OpenRegex => "this regex is never closed",
        })
    }
}

/// The words that can name a variable.
#[rustfmt::skip]
pub const IDENTIFIERS: KindSet = {
    use Kind::{As, Async, Await, From, Get, Let, Name, Of, Set, Static, Yield};
    Kind::set(&[Name, As, Async, Await, From, Get, Let, Of, Set, Static, Yield])
};

/// The words that can name a property.
#[rustfmt::skip]
#[allow(clippy::enum_glob_use)]
pub const WORDS: KindSet = {
    use Kind::*;
    IDENTIFIERS.union(Kind::set(&[
        Break, Case, Catch, Class, Const, Continue, Debugger, Default, Delete, Do, Else, Export,
        Extends, False, Finally, For, Function, If, Import, In, Instanceof, New, Null, Return, Super,
        Switch, This, Throw, True, Try, Typeof, Var, Void, While, With,
    ]))
};
