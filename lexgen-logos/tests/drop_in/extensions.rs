//! The options that logos lacks, under its names.

use lexgen_logos::{Logos, delimited};

use crate::tokens;

#[test]
fn fields_take_groups() {
    #[derive(Clone, Debug, Default, PartialEq)]
    struct Failed(&'static str);

    impl<Cause> From<lexgen_logos::FieldError<Cause>> for Failed {
        fn from(error: lexgen_logos::FieldError<Cause>) -> Self {
            Self(error.field)
        }
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " ", error = Failed)]
    enum Token<'s> {
        #[regex("(?<n>[0-9]+)(?<unit>[a-z]+)?")]
        Size { n: u8, unit: Option<&'s str> },
        #[regex("'(?<inner>.)'", |_, inner: char| inner)]
        Letter(char),
    }
    let expected =
        [Ok(Token::Size { n: 1, unit: Some("em") }), Err(Failed("n")), Ok(Token::Letter('é'))];
    assert_eq!(Token::lexer("1em 300 'é'").collect::<Vec<_>>(), expected);
}

#[test]
fn modes() {
    #[derive(Logos, Debug)]
    #[logos(modes(Code, Text), skip " +")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[token("'", then = push(Text))]
        #[token("'", mode = Text, then = pop)]
        Quote,
        #[regex("[^']+", mode = Text)]
        Inside,
    }

    assert_eq!(tokens::<Token>("a 'b c'"), "Word 0..1, Quote 2..3, Inside 3..6, Quote 6..7");
    let mut lexer = Token::lexer("'");
    lexer.next();
    assert_eq!(lexer.mode(), TokenMode::Text);
}

#[test]
fn conditions() {
    #[derive(Logos, Debug)]
    #[logos(skip "[ (.]")]
    enum Token {
        #[regex("[a-z]+", also = "..", except = "no", priority = 3)]
        Pair,
        #[regex("[a-z]+", followed_by = r"\(", priority = 4)]
        Call,
        #[regex("[a-z]+")]
        Word,
        #[regex(r"[0-9]\.", not_followed_by = r"\.")]
        Float,
        #[regex("[0-9]")]
        Digit,
    }

    assert_eq!(
        tokens::<Token>("ab no f( 1. 2.."),
        "Pair 0..2, Word 3..5, Call 6..7, Float 9..11, Digit 12..13"
    );
}

#[test]
fn special_variants_and_names() {
    #[derive(Logos, Debug)]
    #[logos(limits(states = 100))]
    enum Token {
        #[token("a")]
        #[logos(name = "a letter")]
        Letter,
        #[logos(unmatched)]
        Other,
        #[logos(eof)]
        End,
    }

    assert_eq!(tokens::<Token>("a??"), "Letter 0..1, Other 1..3, End 3..3");
    assert_eq!(Token::display_name(&Token::Letter), "a letter");
}

#[test]
fn ready_callbacks() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip(r"\(", |lex| delimited::nested(lex, "(", ")")))]
    enum Token<'s> {
        #[regex("r#*\"", delimited::raw_string)]
        Raw(&'s str),
        #[token("[", |lex| delimited::nested(lex, "[", "]"))]
        List,
    }

    assert_eq!(
        tokens::<Token>("(())r\"\"[[]]("),
        r#"Raw("r\"\"") 4..7, List 7..11, Err(()) 11..12"#
    );
}

#[test]
fn assertions_that_logos_refuses() {
    #[derive(Logos, Debug)]
    #[logos(skip r"\s")]
    enum Token {
        #[regex("(?m:^)#", priority = 3)]
        Directive,
        #[token("#")]
        Hash,
        #[regex(r"é\b")]
        Whole,
    }

    assert_eq!(tokens::<Token>("##\n#é"), "Directive 0..1, Hash 1..2, Directive 3..4, Whole 4..6");
}

#[test]
fn rules_that_do_the_same_may_tie() {
    #[derive(Logos, Debug)]
    enum Token {
        #[regex("[0-9]+")]
        #[regex("[0-9][0-9_]*")]
        Number,
    }

    assert_eq!(tokens::<Token>("12"), "Number 0..2");
}
