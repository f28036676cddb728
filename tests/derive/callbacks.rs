//! Every type that a callback may return, extras and errors.

use std::num::ParseIntError;

use lexgen_runtime::{Filter, FilterResult, Lexer, Scanner, Skip};

use crate::check;

#[derive(Clone, Debug, Default, PartialEq)]
enum Error {
    #[default]
    Default,
    Own,
    Parse,
}

impl From<ParseIntError> for Error {
    fn from(_: ParseIntError) -> Self {
        Self::Parse
    }
}

/// The digit after a rule's letter: 1 makes a token, 2 an error and 0 a skip.
fn digit<'s, Token: Lexer<'s, Source = str>>(scanner: &Scanner<'s, Token>) -> u8 {
    scanner.slice()[1..].parse().unwrap()
}

fn or_error<T>(digit: u8, value: T) -> Result<T, Error> {
    if digit == 2 { Err(Error::Own) } else { Ok(value) }
}

fn or_skip<T>(digit: u8, value: T) -> Filter<T> {
    if digit == 0 { Filter::Skip } else { Filter::Emit(value) }
}

fn or_either<T>(digit: u8, value: T) -> FilterResult<T, Error> {
    match digit {
        0 => FilterResult::Skip,
        1 => FilterResult::Emit(value),
        _ => FilterResult::Error(Error::Own),
    }
}

#[test]
fn of_a_variant_with_a_field() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Error)]
    enum Token<'s> {
        #[regex("a.", digit)]
        #[regex("b.", |s| (digit(s) == 1).then_some(7))]
        #[regex("c.", callback = |s| s.slice()[1..].parse::<u8>())]
        #[regex("d.", |s| or_skip(digit(s), 7))]
        #[regex("e.", priority = 9, callback = |s| or_either(digit(s), 7))]
        Byte(u8),
        #[regex("f.", |s| &s.slice()[1..])]
        Borrowed(&'s str),
        #[regex("g.", |s| (digit(s) == 1).then_some(7))]
        Optional(Option<u8>),
    }
    check!(Token::lexer;
        "a3" => "Byte(3):a3",
        "b1b2" => "Byte(7):b1 !Default:b2",
        "c1c?" => "Byte(1):c1 !Parse:c?",
        "d0d1" => "Byte(7):d1",
        "e0e1e2" => "Byte(7):e1 !Own:e2",
        "fx" => "Borrowed(\"x\"):fx",
        "g1g2" => "Optional(Some(7)):g1 Optional(None):g2",
    );
}

#[test]
fn our_skip_is_left_out_only_where_that_cannot_be_seen() {
    fn skip(scanner: &mut Scanner<'_, Token>) -> Skip {
        scanner.extras += 1;
        Skip
    }
    #[derive(Lexer, Debug)]
    #[lexer(extras = u8, modes(Main, Other))]
    enum Token {
        #[token(" ", lexgen_runtime::skip)]
        #[regex("\n+", |_| ::lexgen_runtime::Skip)]
        #[token("-", skip)]
        #[token(">", lexgen_runtime::skip, then = switch(Other))]
        Blank,
        #[token("!", lexgen_runtime::skip)]
        Holds(#[allow(dead_code)] Skip),
        #[token("a", mode = Other)]
        A,
    }
    check!(Token::lexer; " \n\n !-a>a" => "Holds(Skip):! !():a A:a");
    let mut scanner = Token::lexer("- -\n");
    assert!(scanner.next().is_none());
    assert_eq!((scanner.extras, scanner.span()), (2, 4..4));
}

#[test]
fn of_a_unit_variant() {
    #[derive(Lexer, Debug)]
    #[lexer(error = Error)]
    enum Token {
        #[regex("a.", |_| ())]
        #[regex("b.", |s| digit(s) == 1)]
        #[regex("c.", |s| (digit(s) == 1).then_some(()))]
        #[regex("d.", |s| or_error(digit(s), ()))]
        #[regex("e.", |s| or_skip(digit(s), ()))]
        #[regex("f.", |s| or_either(digit(s), ()))]
        #[regex("g.", lexgen_runtime::skip)]
        #[regex("h.", |s| or_error(digit(s), Skip))]
        #[regex("i.", |_| Token::Other)]
        #[regex("j.", |s| or_error(digit(s), Self::Other))]
        #[regex("k.", |s| or_skip(digit(s), Token::Other))]
        #[regex("l.", |s| or_either(digit(s), Token::Other))]
        Unit,
        Other,
    }
    check!(Token::lexer;
        "a1" => "Unit:a1",
        "b1b2" => "Unit:b1 !Default:b2",
        "c1c2" => "Unit:c1 !Default:c2",
        "d1d2" => "Unit:d1 !Own:d2",
        "e0e1" => "Unit:e1",
        "f0f1f2" => "Unit:f1 !Own:f2",
        "g0h0h2" => "!Own:h2",
        "i1" => "Other:i1",
        "j1j2" => "Other:j1 !Own:j2",
        "k0k1" => "Other:k1",
        "l0l1l2" => "Other:l1 !Own:l2",
    );
}

#[test]
fn of_a_skip() {
    #[derive(Lexer, Debug)]
    #[lexer(error = Error, skip("a.", |s| s.bump(1)), skip("b.", |_| Skip))]
    #[lexer(skip("c.", |s| or_error(digit(s), ())), skip("d.", |s| or_error(digit(s), Skip)))]
    enum Token {
        #[token(";")]
        Semi,
    }
    check!(Token::lexer; "a0;b0;c0c2d0d2" => "Semi:; !Own:c2 !Own:d2");
}

#[test]
fn extras_last_from_token_to_token_and_are_cloned() {
    /// It has no `Default`.
    #[derive(Clone)]
    struct Line(usize);

    #[derive(Lexer, Debug)]
    #[lexer(extras = Line, skip("\n", |s| s.extras.0 += 1))]
    enum Token {
        #[token("x", |s| s.extras.0)]
        X(usize),
    }
    let mut scanner = Token::lexer_with_extras("x\nx\n\nx", Line(10));
    assert!(matches!(scanner.next(), Some(Ok(Token::X(10)))));
    assert_eq!(crate::show(scanner.clone()), "X(11):x X(13):x");
    assert_eq!(scanner.extras.0, 10);
}

#[test]
fn the_error_callback_makes_each_error_that_has_no_value() {
    #[derive(Lexer, Debug)]
    #[lexer(error(usize, |s| s.span().start), modes(Main))]
    enum Token {
        #[token("a", |_| false)]
        Rejected,
        #[token("b", |_| Err::<(), _>(99_u8))]
        Failed,
        #[token(")", then = pop)]
        Close,
    }
    check!(Token::lexer; "?ab)" => "!0:? !1:a !99:b !3:)");
}

#[test]
fn a_comma_inside_a_callback_starts_no_option() {
    fn sizes<A, B>(_: &mut lexgen_runtime::Scanner<'_, Token>) -> usize {
        size_of::<A>() + size_of::<B>()
    }

    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a", sizes::<u8, [u8; 2]>, priority = 9)]
        #[token("b", |s: &mut lexgen_runtime::Scanner<'s, Token>| s.span().end, priority = 9)]
        #[token("c", move |_| -> Result<usize, ()> { Ok(7) }, priority = 9)]
        #[token("d", |s| usize::from(s.span().start < 9) | 4, ignore(case))]
        #[token("e", callback = |s| sizes::<fn() -> u8, ()>(s) >> 8, priority = 9)]
        Number(usize),
    }

    assert!(Token::lexer("abcDe").eq([3, 2, 7, 5, 0].map(|number| Ok(Token::Number(number)))));
}

#[test]
fn an_expression_from_a_macro_stays_whole() {
    type Function = for<'s> fn(&mut lexgen_runtime::Scanner<'s, Token>) -> i32;
    static SEVEN: &Function = &((|_| 7) as Function);

    macro_rules! grammar {
        ($function:expr, $sum:expr, $negative:literal) => {
            #[derive(Lexer, Debug, PartialEq)]
            enum Token {
                #[token("a", $function)]
                #[token("b", *SEVEN)]
                #[token("c", |_| $sum * 2)]
                #[token("d", |_| { 9 - $sum })]
                #[token("e", |_| $negative.abs())]
                #[token("f", |s| i32::from(matches!(s.slice().len().try_into(), Ok($negative..=1))))]
                Number(i32),
            }
        };
    }
    grammar!(*SEVEN, 1 + 2, -4_i32);
    assert!(Token::lexer("abcdef").eq([7, 7, 6, 6, 4, 1].map(|number| Ok(Token::Number(number)))));
}
