//! Code that logos 0.14 and 0.15 accept and 0.16 refuses, with the tokens that they give.

use std::num::ParseIntError;
use std::ops::Deref;

use lexgen_logos::{FilterResult, Logos};

use crate::tokens;

#[test]
fn ascii_case_folds_nothing_else() {
    #[derive(Logos, Debug)]
    enum Token {
        #[token("ké", ignore(ascii_case))]
        Word,
        #[regex("[x-z]+", ignore(ascii_case))]
        Letters,
    }

    assert_eq!(tokens::<Token>("KéxYZ\u{212A}"), "Word 0..3, Letters 3..6, Err(()) 6..9");
    assert!(tokens::<Token>("kÉ").starts_with("Err"));
}

#[test]
fn a_dot_star_needs_no_flag() {
    #[derive(Logos, Debug)]
    #[logos(skip "#.*")]
    enum Token {
        #[token("\n")]
        Newline,
    }

    assert_eq!(tokens::<Token>("# a\n#"), "Newline 3..4");
}

#[test]
fn an_empty_match_is_ignored() {
    #[derive(Logos, Debug)]
    #[logos(skip " +")]
    enum Token {
        #[regex("[a-z]*")]
        Word,
    }

    assert_eq!(tokens::<Token>("ab  c?"), "Word 0..2, Word 4..5, Err(()) 5..6");
}

#[test]
fn a_byte_string_implies_a_byte_source() {
    #[derive(Logos, Debug)]
    enum NotText {
        #[token(b"\xFF")]
        High,
    }

    #[derive(Logos, Debug, PartialEq)]
    enum HoldsBytes<'a> {
        #[regex(b"a+")]
        Word(&'a [u8]),
    }

    #[derive(Logos, Debug)]
    enum OldFlag {
        #[token(b"a", ignore(ascii_case))]
        Letter,
    }

    assert_eq!(tokens::<NotText>(b"\xFF"), "High 0..1");
    assert_eq!(tokens::<HoldsBytes>(b"aa"), "Word([97, 97]) 0..2");
    assert_eq!(tokens::<OldFlag>(b"A"), "Letter 0..1");
}

#[test]
fn a_loop_over_a_negated_class_takes_any_byte() {
    #[derive(Logos, Debug)]
    #[logos(source = [u8])]
    enum Token {
        #[regex(r"'(\\'|[^'\\])*'")]
        Text,
        #[regex("#.+")]
        Comment,
        #[regex("<[^é>]*>")]
        Strict,
    }

    assert_eq!(tokens::<Token>(b"'\xFF\\'\x80'#\xC3\xA9\xFF"), "Text 0..6, Comment 6..10");
    assert_eq!(tokens::<Token>(b"#\xFF"), "Err(()) 0..1, Err(()) 1..2");
    assert_eq!(tokens::<Token>(b"<\xFF"), "Err(()) 0..1, Err(()) 1..2");
}

struct Wrapper<T, Unused = ()>(T, Unused);

impl<T, Unused> Deref for Wrapper<T, Unused> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

#[test]
fn a_source_is_any_type_that_derefs_to_one() {
    type Document = Wrapper<String>;
    type Packet = Wrapper<Vec<u8>>;

    macro_rules! words {
        ($source:expr, $($setting:tt)*) => {{
            #[derive(Logos, Debug)]
            #[logos(source = $($setting)*)]
            enum Token {
                #[regex("[aé]+")]
                Word,
            }

            tokens::<Token>(&$source)
        }};
    }

    let (text, on_text) = (String::from("aéÿ"), "Word 0..3, Err(()) 3..5");
    assert_eq!(words!(text, String), on_text);
    assert_eq!(words!(text.as_str(), &'s str), on_text);
    assert_eq!(words!(Wrapper(text.clone(), ()), Document), on_text);
    assert_eq!(words!(Wrapper(text.clone(), 1), (Wrapper<String, i32>)), on_text);
    let (bytes, on_bytes) = (text.into_bytes(), "Word 0..3, Err(()) 3..4, Err(()) 4..5");
    assert_eq!(words!(bytes, Vec<u8>), on_bytes);
    assert_eq!(words!(Wrapper(bytes, ()), Packet), on_bytes);
}

#[test]
fn a_closure_may_return_early_and_leave_its_error_type_open() {
    #[derive(Clone, Debug, Default, PartialEq)]
    struct Fault;

    impl From<ParseIntError> for Fault {
        fn from(_: ParseIntError) -> Self {
            Self
        }
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(error = Fault)]
    enum Token {
        #[regex("[0-9]+", |lex| Ok(Token::Number(lex.slice().parse()?)))]
        #[token("x", |_| FilterResult::Emit(Token::Number(10)))]
        Digits,
        #[regex("y+", |lex| { if lex.slice() == "y" { return None; } Some(0) })]
        Number(u8),
    }

    assert_eq!(
        tokens::<Token>("7x256yyxy"),
        "Number(7) 0..1, Number(10) 1..2, Err(Fault) 2..5, Number(0) 5..7, Number(10) 7..8, Err(Fault) 8..9"
    );
}

#[test]
fn ascii_case_counts_a_literal_by_its_bytes() {
    #[derive(Logos, Debug)]
    #[logos(skip " ")]
    enum Token {
        #[regex("é", ignore(ascii_case))]
        #[regex("(à)|(ù)", ignore(ascii_case))]
        Accent,
        #[regex("[a-zéàù]+", priority = 3)]
        Word,
    }

    assert_eq!(tokens::<Token>("é ù éa"), "Accent 0..2, Accent 3..5, Word 6..9");
}

#[test]
fn ascii_case_folds_a_negated_class_first_only_in_a_byte_string() {
    #[derive(Logos, Debug)]
    enum Text {
        #[regex("[^x]+", ignore(ascii_case))]
        Run,
    }

    #[derive(Logos, Debug)]
    enum Bytes {
        #[regex(b"[^x]+", ignore(ascii_case))]
        Run,
    }

    assert_eq!(tokens::<Text>("axb"), "Run 0..3");
    assert_eq!(tokens::<Bytes>(b"aXb"), "Run 0..1, Err(()) 1..2, Run 2..3");
}

#[test]
fn a_source_can_be_read_without_a_check() {
    // SAFETY: the text has a second byte.
    assert_eq!(unsafe { lexgen_logos::Source::read_byte_unchecked("ab", 1) }, b'b');
}
