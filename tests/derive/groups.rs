//! Fields and parameters that take the groups of their rule.

use std::net::Ipv4Addr;
use std::num::{IntErrorKind, ParseIntError};
use std::str::{FromStr, Utf8Error};

use lexgen_runtime::delimited::heredoc_for;
use lexgen_runtime::edit::TokenList;
use lexgen_runtime::stream::Feed;
use lexgen_runtime::{FieldError, Lexer, Scanner, Span};

use crate::check;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " +", kind = Kind, subpattern digits = "(?<minor>[0-9]+)")]
enum Token<'s> {
    #[regex("(?<n>[0-9]+)(?<unit>[a-z]+)?")]
    #[regex(r"\$(?<n>[0-9]+)")]
    Size { unit: Option<&'s str>, n: u8 },
    #[regex("@(?<address>[0-9.]+)(:(?<port>[0-9]+))?")]
    Host { address: Ipv4Addr, port: Option<Span> },
    #[regex(r"v(?<type>[a-z])\.(?&digits)", ignore(ascii_case))]
    Version { r#type: char, minor: String },
    #[regex("<(?<first>.*?),(?<rest>.*)>")]
    Pair { first: &'s str, rest: &'s [u8] },
    #[regex("#(?<ignored>[a-z]+)")]
    Whole(&'s str),
}

#[test]
fn each_field_takes_the_group_of_its_name() {
    check! { Token::lexer;
        "12kb 7 $3" => r#"Size { unit: Some("kb"), n: 12 }:12kb Size { unit: None, n: 7 }:7 Size { unit: None, n: 3 }:$3"#,
        " @10.0.0.1:80" => "Host { address: 10.0.0.1, port: Some(11..13) }:@10.0.0.1:80",
        "VB.07" => r#"Version { type: 'B', minor: "07" }:VB.07"#,
        "<é,a,b>" => r#"Pair { first: "é", rest: [97, 44, 98] }:<é,a,b>"#,
        "#tag" => r##"Whole("#tag"):#tag"##,
        "256 @1.2 1" => "!():256 !():@1.2 Size { unit: None, n: 1 }:1",
    }
}

#[test]
fn a_cursor_and_kinds_see_such_tokens_as_any_other() {
    let mut cursor = Token::lexer("1x #a").cursor();
    assert!(cursor.at(Kind::Size));
    assert_eq!(cursor.next(), Some(Ok(Token::Size { unit: Some("x"), n: 1 })));
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Error {
    #[default]
    Other,
    Number(&'static str, Span, IntErrorKind),
    Encoding(usize),
}

impl From<FieldError<ParseIntError>> for Error {
    fn from(error: FieldError<ParseIntError>) -> Self {
        Self::Number(error.field, error.span, *error.cause.kind())
    }
}

impl From<Utf8Error> for Error {
    fn from(error: Utf8Error) -> Self {
        Self::Encoding(error.valid_up_to())
    }
}

#[test]
fn the_error_learns_as_much_as_it_converts_from() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false, error = Error, skip " ")]
    enum Bytes<'s> {
        #[regex(b"(?<a>[^ ,]+),(?<b>[^ ,]*),(?<c>[^ ,]+),(?<d>[^ ,]*)")]
        Row { a: &'s [u8], b: i8, c: bool, d: &'s str },
    }
    check! { Bytes::lexer;
        b"\xFF,-1,true,ok" => r#"Row { a: [255], b: -1, c: true, d: "ok" }:\xff,-1,true,ok"#,
        b"a,200,true, a,,true," => r#"!Number("b", 2..5, PosOverflow):a,200,true, !Number("b", 14..14, Empty):a,,true,"#,
        b"a,1\xFF,true, a,1,true,ab\xC3" => r"!Encoding(1):a,1\xff,true, !Encoding(2):a,1,true,ab\xc3",
        b"a,1,maybe," => "!Other:a,1,maybe,",
    }
}

#[test]
fn a_callback_takes_groups_for_any_shape_of_variant() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = u32, error = String, skip " ")]
    #[lexer(skip("#line(?<n>[0-9]+)", |s, n: u32| s.extras = n))]
    #[lexer(reject(r"\\(?<letter>.)", |_, letter: char| format!("no escape {letter}")))]
    enum Token<'s> {
        #[regex("(?<open>[(])(?<close>[)])?", |_, close| close.is_some())]
        Unit,
        #[regex("(?<radix>[0-9]+)r(?<digits>[0-9a-z]+)", |_, digits, radix: u32| u32::from_str_radix(digits, radix).ok())]
        One(u32),
        #[regex("(?<key>[A-Z]+)=(?<value>[0-9])?", |s: &mut Scanner<'s, Self>, key, mut value: Option<u32>,| {
            value = value.or(Some(s.extras));
            (key, value)
        })]
        Two(&'s str, Option<u32>),
        #[regex("(?<low>[a-z])-(?<high>[a-z])", |_, low: char, high: char| low <= high)]
        Named { high: char },
    }
    check! { Token::lexer;
        "() (" => r#"Unit:() !"":("#,
        "16rff 2r2" => r#"One(255):16rff !"":2r2"#,
        "A=1 #line9 B=" => r#"Two("A", Some(1)):A=1 Two("B", Some(9)):B="#,
        "a-c c-a" => r#"Named { high: 'c' }:a-c !"":c-a"#,
        r"\q #line99999999999" => r#"!"no escape q":\q !"":#line99999999999"#,
    }
}

#[test]
fn a_field_may_be_a_type_parameter_or_an_alias() {
    type Name<'s> = &'s str;
    #[derive(Lexer, Debug)]
    enum Token<'a, Number: FromStr> {
        #[regex("(?<name>[a-z]+)(?<value>[0-9.]+)")]
        Setting { name: Name<'a>, value: Number },
    }
    check!(Token::<f32>::lexer; "a1.5" => r#"Setting { name: "a", value: 1.5 }:a1.5"#);
    check!(Token::<u8>::lexer; "a1.5" => "!():a1.5");
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " +", modes(Main, Inner))]
enum Owned {
    #[regex(r"(?<sign>-)?(?<n>[0-9]+)", mode = [Main, Inner])]
    Int { n: u8, sign: Option<Span> },
    #[regex(r"(?<word>x\b)|(?<start>(?m:^)x)|x")]
    X { word: Option<Span>, start: Option<String> },
    #[regex(r"\((?<depth>[0-9]+)", then = push(Inner))]
    Open { depth: u8 },
    #[token(")", mode = Inner, then = pop)]
    Close,
    #[regex("<(?<tag>[xé])\n", |s, tag| heredoc_for(s, tag, " "))]
    Heredoc,
}

#[test]
fn a_field_that_fails_leaves_the_mode_as_it_is() {
    check! { Owned::lexer;
        "(1)" => "Open { depth: 1 }:(1 Close:)",
        "(300)" => "!():(300 !():)",
    }
}

fn random_text(random: &mut fastrand::Rng, most: usize) -> String {
    let pieces = ["x", "x", "é", "-", "1", "99", " ", "(", ")", "\n", "<x\n", "€"];
    (0..random.usize(..most)).map(|_| pieces[random.usize(..pieces.len())]).collect()
}

#[test]
fn a_stream_has_the_same_fields() {
    let random = &mut fastrand::Rng::with_seed(1);
    let mut count = 0;
    for _ in 0..500 {
        let (text, mut feed, mut tokens) =
            (random_text(random, 30), Feed::<Owned>::new(), Vec::new());
        for piece in text.as_bytes().chunks(random.usize(1..4)).map(Some).chain([None]) {
            match piece {
                Some(piece) => feed.push(piece),
                None => feed.finish(),
            }
            while let Some(batch) = feed.next_batch().unwrap() {
                tokens.extend(batch.map(|(token, _)| token));
            }
        }
        assert_eq!(tokens, Owned::lexer(&text).collect::<Vec<_>>(), "{text:?}");
        count += tokens.iter().filter(|token| matches!(token, Ok(Owned::X { .. }))).count();
    }
    assert!(count > 300, "{count}");
}

#[test]
fn an_edit_keeps_the_spans_of_fields_right() {
    let random = &mut fastrand::Rng::with_seed(2);
    let mut text = "-1 x ".repeat(400);
    let mut tokens = TokenList::<Owned>::new(&text);
    let change = tokens.edit(&format!("7 {text}"), 0..0);
    assert_eq!((change.removed, change.inserted), (0..0, 0..1));
    text.insert_str(0, "7 ");
    for _ in 0..300 {
        let boundary = |at| (at..=text.len()).find(|&at| text.is_char_boundary(at)).unwrap();
        let start = boundary(random.usize(..text.len()));
        let replaced = start..boundary(text.len().min(start + random.usize(..4)));
        text.replace_range(replaced.clone(), &random_text(random, 4).replace(['<', '('], ""));
        tokens.edit(&text, replaced);
        let listed: Vec<_> = tokens.iter().map(|(token, span)| (token.clone(), span)).collect();
        assert_eq!(listed, Owned::lexer(&text).spanned().collect::<Vec<_>>());
    }
}

#[test]
fn to_find_groups_allocates_nothing() {
    let (source, mut count) = ("12kb @1.2.3.4:5 <a,b,c> ".repeat(50), 0);
    let heap = allocation_counter::measure(|| count = Token::lexer(&source).flatten().count());
    assert!(heap.count_total == 0 && count > 2, "{count}");
}

#[test]
fn a_field_may_be_a_parameter_that_the_enum_fixes() {
    #[derive(Lexer, Debug)]
    #[lexer(type Number = u8, type Text = &str)]
    enum Token<Number, Text> {
        #[regex("(?<n>[0-9]+)(?<unit>[a-z]+)?")]
        Size { n: Number, unit: Option<Text> },
    }
    check!(Token::lexer; "1em256" => r#"Size { n: 1, unit: Some("em") }:1em !():256"#);
}
