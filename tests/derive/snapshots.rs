//! `snapshot`. Users store its output, so no expected text here may ever change.

use std::fmt;

use lexgen_runtime::{Lexer, snapshot};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+", skip r"//.*", skip r"(?s)/\*.*?\*/")]
enum Token<'s> {
    #[token("let")]
    Let,
    #[token("=")]
    Assign,
    #[token(";")]
    Semi,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'s str),
    #[regex("[0-9]+", |s| s.slice().parse().ok())]
    Int(u8),
    #[regex(r#""([^"\\]|\\.)*""#)]
    Text,
    #[lexer(eof)]
    End,
}

#[derive(Lexer, Debug)]
#[lexer(utf8 = false)]
enum Cut {
    #[regex(b"[^|]+")]
    Piece,
    #[token("|")]
    Bar,
}

#[test]
fn a_program() {
    let source = "let größe = 12; // größer\n/* two\nlines */ let s = \"a\\\"\nb\" ;\n";
    insta::assert_snapshot!(snapshot(Token::lexer(source)), @r#"
    1:1 0..3 Let "let"
    1:5 4..11 Name("größe") "größe"
    1:11 12..13 Assign "="
    1:13 14..16 Int(12) "12"
    1:15 16..17 Semi ";"
    3:10 46..49 Let "let"
    3:14 50..51 Name("s") "s"
    3:16 52..53 Assign "="
    3:18 54..61 Text "\"a\\\"\nb\""
    4:4 62..63 Semi ";"
    5:1 64..64 End ""
    "#);
}

#[test]
fn a_program_with_errors() {
    insta::assert_snapshot!(snapshot(Token::lexer("256 €? x\n\"open")), @r#"
    1:1 0..3 Err(()) "256"
    1:5 4..7 Err(()) "€"
    1:6 7..8 Err(()) "?"
    1:8 9..10 Name("x") "x"
    2:1 11..16 Err(()) "\"open"
    2:6 16..16 End ""
    "#);
}

#[test]
fn no_tokens_make_no_text() {
    assert_eq!(snapshot(Cut::lexer(b"")), "");
}

#[test]
fn lf_crlf_and_cr_each_end_one_line() {
    #[derive(Lexer, Debug)]
    enum Each {
        #[regex("(?s).")]
        C,
    }
    let expected = r#"1:1 0..1 C "\n"
2:1 1..3 C "é"
2:2 3..4 C "\r"
2:3 4..5 C "\n"
3:1 5..6 C "\r"
4:1 6..7 C "\r"
5:1 7..8 C "\t"
5:2 8..11 C "\u{2028}"
5:3 11..15 C "🦀"
5:4 15..16 C "a"
"#;
    assert_eq!(snapshot(Each::lexer("\né\r\n\r\r\t\u{2028}🦀a")), expected);
    assert_eq!(snapshot(Token::lexer("\r\n\r")), "3:1 3..3 End \"\"\n");
}

#[test]
fn exactly_these_characters_are_escaped() {
    let text = |character: char| {
        let line = snapshot(Cut::lexer(character.to_string().as_bytes()));
        line[line.find('"').unwrap() + 1..line.len() - 2].to_owned()
    };
    let spellings = ['"', '\\', '\n', '\r', '\t', '\0', '\u{1b}', '\u{feff}'].map(text);
    assert_eq!(spellings.join(" "), r#"\" \\ \n \r \t \u{0} \u{1b} \u{feff}"#);

    let all = ('\0'..='\u{ffff}').chain(['\u{e0001}', char::MAX]);
    let escaped = all.filter(|&character| text(character) != character.to_string());
    let expected = [
        0..=0x1F,
        0x22..=0x22,
        0x5C..=0x5C,
        0x7F..=0x9F,
        0x61C..=0x61C,
        0x200E..=0x200F,
        0x2028..=0x202E,
        0x2066..=0x2069,
        0xFEFF..=0xFEFF,
    ];
    assert!(escaped.map(u32::from).eq(expected.into_iter().flatten()));
}

#[test]
fn bytes_that_are_not_utf8() {
    let expected = r#"1:1 0..6 Piece "\xffé\xe2\x82a"
1:5 6..7 Bar "|"
1:6 7..8 Piece "\x80"
1:6 8..9 Bar "|"
"#;
    assert_eq!(snapshot(Cut::lexer(b"\xFF\xC3\xA9\xE2\x82a|\x80|")), expected);
}

#[test]
fn a_token_stays_on_its_line() {
    #[derive(Lexer)]
    enum Tall {
        #[token("a")]
        A,
    }
    impl fmt::Debug for Tall {
        fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
            out.write_str("\"two\"\nlines")
        }
    }
    assert_eq!(snapshot(Tall::lexer("a")), "1:1 0..1 \"two\"\\nlines \"a\"\n");
}

#[test]
fn positions_count_from_the_start_of_the_source() {
    let mut scanner = Token::lexer("a\n;");
    scanner.next();
    assert_eq!(snapshot(scanner), "2:1 2..3 Semi \";\"\n2:2 3..3 End \"\"\n");
}
