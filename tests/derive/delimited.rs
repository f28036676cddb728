//! The ready callbacks: closed, left open, and on a partial source.

use lexgen_runtime::delimited::{Unclosed, fenced, heredoc, nested, raw_string};
use lexgen_runtime::{Lexer, Scanner};

use crate::{check, show};

#[derive(Clone, Debug, Default, PartialEq)]
enum Error {
    #[default]
    Other,
    Open,
}

impl From<Unclosed> for Error {
    fn from(_: Unclosed) -> Self {
        Self::Open
    }
}

#[derive(Lexer, Debug)]
#[lexer(error = Error, skip "[\r\n]", skip("«", |s| nested(s, "«", "»")))]
enum Token {
    #[token("/*", |s| nested(s, "/*", "*/"))]
    Comment,
    #[regex("r#*\"", raw_string)]
    Raw,
    #[regex(r"\[=*\[", |s| fenced(s, 1, "]", "]"))]
    Lua,
    #[regex(r"<<(\w+|'\w+'\r?\n)", heredoc)]
    Doc,
    #[token(";")]
    Semi,
}

#[test]
fn nested_comments() {
    check!(Token::lexer;
        "/*/**/é*/;" => "Comment:/*/**/é*/ Semi:;",
        "/*/*/*/*/;" => "!Open:/*/*/*/*/;",
        "/*/" => "!Open:/*/",
        "««¬»;»;«;" => "Semi:; !Open:«;",
    );
}

#[test]
fn raw_strings() {
    check!(Token::lexer;
        r#"r"\";"# => r#"Raw:r"\" Semi:;"#,
        r####"r##""#"###"#### => r###"Raw:r##""#"## !Other:#"###,
        r##"r##"é"#"## => r##"!Open:r##"é"#"##,
    );
}

#[test]
fn fences() {
    check!(Token::lexer;
        "[[]];" => "Lua:[[]] Semi:;",
        "[=[]]]==]]=];" => "Lua:[=[]]]==]]=] Semi:;",
        "[=[]=" => "!Open:[=[]=",
    );
}

#[test]
fn heredocs() {
    check!(Token::lexer;
        "<<É;É\n É\nÉÉ\nÉ\n;" => "Doc:<<É;É\n É\nÉÉ\nÉ Semi:;",
        "<<A\r\n\r\nA\r\n;" => "Doc:<<A\r\n\r\nA Semi:;",
        "<<'A'\nA" => "Doc:<<'A'\nA",
        "<<A\nAB" => "!Open:<<A\nAB",
        "<<A" => "!Open:<<A",
    );
}

#[test]
fn a_tag_is_the_word_after_the_operator() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[\r\n]")]
    enum Any {
        #[regex(r"(<<|@)[^\r\n]*(\r)?", heredoc)]
        Doc,
    }
    for (opener, tag) in [
        ("<<A-B", "A-B"),
        ("<<'A B'", "A B"),
        ("<<A+", "A+"),
        (r#"<<-\A"'\"\B"$'C'"#, r#"A'"\BC"#),
        ("<< A; B", "A"),
        ("<<~A", "A"),
        ("<<<\"A\"", "A"),
        ("<<`A`", "A"),
        ("@x.A;", "A"),
        ("<<\"\"", ""),
    ] {
        for line_end in ["\n", "\r\n"] {
            let token = [opener, "B", "x", tag].join(line_end);
            check!(Any::lexer; &format!("{token}{line_end}") => format!("Doc:{token}"));
        }
    }
    // The end of the text is no empty line.
    check!(Any::lexer; "<<''\nx\n" => "!():<<''\nx\n");
}

#[test]
fn a_partial_source_waits_for_the_closing_delimiter() {
    for (whole, shown) in [
        ("/*/**/*/", "Comment:/*/**/*/"),
        ("««»»", ""),
        ("r##\"\"#\"##", "Raw:r##\"\"#\"##"),
        ("[=[]]=]", "Lua:[=[]]=]"),
        ("<<A\nAB\nA\n", "Doc:<<A\nAB\nA"),
    ] {
        for (cut, _) in whole.char_indices().skip(1) {
            let part = &whole[..cut];
            assert_eq!(show(Scanner::<Token>::new_partial(part)), format!("…{part}"));
        }
        assert_eq!(show(Scanner::<Token>::new_partial(whole)), shown);
    }
}

#[test]
fn a_field_gets_the_whole_text_and_then_needs_an_end() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, modes(Main, After))]
    enum Bytes<'s> {
        #[token("(", |s| nested(s, "(", ")"), mode = [Main, After], then = switch(After))]
        Group(&'s [u8]),
    }
    let mut closed = Bytes::lexer(b"(\xFF())(");
    assert_eq!(closed.next(), Some(Ok(Bytes::Group(b"(\xFF())"))));
    assert_eq!(closed.mode(), BytesMode::After);
    let mut open = Bytes::lexer(b"(\xFF");
    assert_eq!((open.next(), open.span(), open.mode()), (Some(Err(())), 0..2, BytesMode::Main));
}
