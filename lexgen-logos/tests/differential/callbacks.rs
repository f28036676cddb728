//! Every type that a callback may return, and every way to write one.

use std::num::ParseIntError;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Fault {
    #[default]
    Unknown,
    Number,
    Length(usize),
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

impl From<usize> for Fault {
    fn from(length: usize) -> Self {
        Self::Length(length)
    }
}

case! {
    of_variants_with_a_field,
    pieces: ["a", "b", "c", "d", "e", "f", "1", "9", " "],
    shows: [
        "Slice(\"a", "Plain(1)", "Maybe(1)", "Err(Unknown)", "Number(19)", "Err(Number)",
        "Filtered(1)", "Fallible(1)", "Err(Length(3))", "Whole(None)",
    ],

    use crate::callbacks::Fault;

    #[derive(Logos, Debug)]
    #[logos(error = Fault, skip " ")]
    #[allow(dead_code)]
    enum Token<'a> {
        #[regex("a+")]
        Slice(&'a str),
        #[regex("b+", |lex| lex.slice().len())]
        Plain(usize),
        #[regex("c+", |lex| lex.slice().len().checked_sub(2))]
        Maybe(usize),
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        Number(u8),
        #[regex("d+", |lex| if lex.slice() == "d" { Filter::Emit(1) } else { Filter::Skip })]
        Filtered(u8),
        #[regex("e+", fallible)]
        Fallible(u8),
        #[regex("f+", |lex| lex.slice().find("ff"))]
        Whole(Option<usize>),
    }

    fn fallible<'a>(lex: &mut Lexer<'a, Token<'a>>) -> FilterResult<u8, usize> {
        match lex.slice().len() {
            1 => FilterResult::Emit(1),
            2 => FilterResult::Skip,
            length => FilterResult::Error(length),
        }
    }

    pub fn run(text: &str) -> String {
        trace!(Token::lexer(text))
    }
}

case! {
    of_unit_variants,
    pieces: ["a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l", "m", "?"],
    shows: [
        "Unit", "Bool", "Maybe", "Fallible", "Filtered", "Either", "Made('i')", "Made('j')",
        "Made('k')", "Made('l')", "Err(Length(2))", "Err(Unknown)",
    ],

    use crate::callbacks::Fault;

    #[derive(Logos, Debug)]
    #[logos(error = Fault, extras = Vec<Span>)]
    #[allow(dead_code)]
    enum Token {
        #[regex("a+", |lex| lex.extras.push(lex.span()))]
        Unit,
        #[regex("b+", |lex| length(lex) == 1)]
        Bool,
        #[regex("c+", |lex| single(lex, ()).ok())]
        Maybe,
        #[regex("d+", |lex| single(lex, ()))]
        Fallible,
        #[regex("e+", |lex| filter(lex, ()))]
        Filtered,
        #[regex("f+", |lex| filter_result(lex, ()))]
        Either,
        #[regex("g+", |lex| { length(lex); Skip })]
        #[regex("h+", |lex| single(lex, Skip))]
        #[regex("i+", |_| Token::Made('i'))]
        #[regex("j+", |lex| single(lex, Token::Made('j')))]
        #[regex("k+", |lex| filter(lex, Token::Made('k')))]
        #[regex("l+", |lex| filter_result(lex, Token::Made('l')))]
        #[regex("m+", api::skip)]
        Never,
        Made(char),
    }

    /// Also records the call, so that the order of callbacks shows.
    fn length(lex: &mut Lexer<Token>) -> usize {
        lex.extras.push(lex.span());
        lex.slice().len()
    }

    fn single<T>(lex: &mut Lexer<Token>, value: T) -> Result<T, usize> {
        let length = length(lex);
        if length == 1 { Ok(value) } else { Err(length) }
    }

    fn filter<T>(lex: &mut Lexer<Token>, value: T) -> Filter<T> {
        single(lex, value).map_or(Filter::Skip, Filter::Emit)
    }

    fn filter_result<T>(lex: &mut Lexer<Token>, value: T) -> FilterResult<T, usize> {
        match single(lex, value) {
            Ok(value) => FilterResult::Emit(value),
            Err(2) => FilterResult::Skip,
            Err(length) => FilterResult::Error(length),
        }
    }

    pub fn run(text: &str) -> String {
        trace!(Token::lexer(text))
    }
}

case! {
    of_skips,
    pieces: ["a", "b", "c", "d", "#", "\n", "x", "é"],
    shows: ["\"unit ", "\"skip ", "\"comment ", "Err(Length(2))", "Err(Length(7))", "Ok(X)"],

    use crate::callbacks::Fault;

    #[derive(Logos, Debug)]
    #[logos(error = Fault, extras = Vec<String>)]
    #[logos(skip("a+", |lex| note(lex, "unit")))]
    #[logos(skip("b+", callback = |lex| { note(lex, "skip"); Skip }))]
    #[logos(skip("c+", |lex| if lex.slice() == "cc" { Err(2_usize) } else { Ok(()) }))]
    #[logos(skip("d+", |lex| if lex.slice() == "dd" { Err(7_usize) } else { Ok(Skip) }))]
    #[logos(skip("#", comment, priority = 9))]
    enum Token {
        #[regex("[x#]")]
        X,
    }

    fn note(lex: &mut Lexer<Token>, what: &str) {
        lex.extras.push(format!("{what} {:?}", lex.span()));
    }

    fn comment(lex: &mut Lexer<Token>) {
        lex.bump(lex.remainder().find('\n').unwrap_or(0));
        note(lex, "comment");
    }

    pub fn run(text: &str) -> String {
        trace!(Token::lexer(text))
    }
}

case! {
    of_errors,
    pieces: ["a", "b", "c", "d", "é", "€", "!", " "],
    shows: ["Err(Length(2))", "Err(Length(3))", "Err(Number)", "Err(\"a", "Err(\"dd"],

    use crate::callbacks::Fault;

    #[derive(Logos, Debug)]
    #[logos(extras = usize)]
    #[logos(error(Fault, |lex| { lex.extras += 1; lex.slice().len() }))]
    enum Counted {
        #[token("abc")]
        Word,
        #[regex("d+", |lex| lex.slice() == "d")]
        Single,
        #[token("!", |_| { Err::<(), _>(Fault::Number) })]
        Refused,
    }

    #[derive(Logos, Debug)]
    #[logos(skip " ")]
    #[logos(error(&'s str, callback = up_to_a_blank))]
    enum Recovering {
        #[regex("d+", |lex| (lex.slice() == "d").then_some(()))]
        Single,
    }

    fn up_to_a_blank<'s>(lex: &mut Lexer<'s, Recovering>) -> &'s str {
        lex.bump(lex.remainder().find(' ').unwrap_or(0));
        lex.slice()
    }

    pub fn run(text: &str) -> String {
        trace!(Counted::lexer(text)) + &trace!(Recovering::lexer(text))
    }
}

case! {
    in_each_spelling,
    pieces: ["a", "b", "c", "d", "e", "f", "g", "h", "i", "1", "2"],
    shows: ["Ok(Count(1))", "Ok(Count(40))", "Ok(Parsed(12))", "Ok(Owned(\"g\"))", "Ok(Counted)"],

    #[derive(Logos, Debug)]
    #[logos(extras = usize)]
    #[allow(dead_code)]
    enum Token {
        #[regex("a+", length)]
        #[regex("b+", priority = 3, callback = self::length)]
        #[regex("c+", Token::twice, priority = 3)]
        #[regex("d+", constant::<40>,)]
        #[regex("e+", callback = plus(2))]
        #[regex("f+", |lex| (lex.slice().len() + 1))]
        #[regex("i+", |other| length(other))]
        Count(usize),
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Parsed(u16),
        #[regex("g+", |lex| { let text = lex.slice(); text.to_owned() })]
        Owned(String),
        #[regex("h+", |lex| lex.extras += 1; lex.extras % 2 == 1)]
        Counted,
    }

    impl Token {
        fn twice(lex: &Lexer<Self>) -> usize {
            2 * lex.span().len()
        }
    }

    fn length<'s, T: Logos<'s>>(lex: &mut Lexer<'s, T>) -> usize {
        lex.span().len()
    }

    fn constant<const N: usize>(_: &mut Lexer<Token>) -> usize {
        N
    }

    fn plus(more: usize) -> impl Fn(&mut Lexer<Token>) -> usize {
        move |lex| length(lex) + more
    }

    pub fn run(text: &str) -> String {
        trace!(Token::lexer(text))
    }
}
