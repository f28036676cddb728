//! Enums with lifetimes, types and constants as parameters.

use std::str::FromStr;

use lexgen_runtime::Lexer;

use crate::check;

#[test]
fn a_lifetime_of_any_name_is_the_source() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Vec<&'text str>)]
    enum Token<'text> {
        #[regex("[a-z]", |s| { s.extras.push(s.slice()); s.slice() })]
        Letter(&'text str),
    }
    let mut scanner = Token::lexer("ab");
    assert_eq!(scanner.nth(1), Some(Ok(Token::Letter("b"))));
    assert_eq!(scanner.extras, ["a", "b"]);
}

#[test]
fn the_source_is_one_of_several_lifetimes_or_none() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = 'text, extras = &'table str)]
    enum Two<'table, 'text> {
        #[token("a")]
        Text(&'text str),
        #[token("b", |s| s.extras)]
        Table(&'table str),
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = none, extras = &'a str)]
    enum Detached<'a> {
        #[token("b", |s| s.extras)]
        Table(&'a str),
    }
    check!(|text| Two::lexer_with_extras(text, "t"); "ab" => r#"Text("a"):a Table("t"):b"#);
    let outlives_source = Detached::lexer_with_extras(&String::from("b"), "t").next();
    assert_eq!(outlives_source, Some(Ok(Detached::Table("t"))));
}

#[test]
fn type_parameters_stay_open_or_are_fixed() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(type Text = &str, modes(Main))]
    enum Token<Text, Number, const SCALE: usize>
    where
        Number: FromStr,
    {
        #[regex("[a-z]+")]
        Word(Text),
        #[regex("[0-9]+", |s| s.slice().parse::<Number>().ok())]
        Number(Number),
        #[regex("-+", |s| s.slice().len() * SCALE)]
        Rule(usize),
    }
    check!(Token::<_, u8, 3>::lexer; "a300--" => r#"Word("a"):a !():300 Rule(6):--"#);
    check!(Token::<_, f32, 1>::lexer; "300" => "Number(300.0):300");
}
