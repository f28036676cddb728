//! `preceded_by` and `not_preceded_by`

use lexgen_runtime::Lexer;

use crate::check;

#[derive(Lexer, Debug)]
#[lexer(skip r"\s+")]
enum Token {
    #[token("-", preceded_by = r"\s")]
    Sign,
    #[token("-", not_preceded_by = r"\s")]
    Minus,
    #[token("if", not_preceded_by = r"\.")]
    If,
    #[token(".")]
    Dot,
    #[regex(r"\w+")]
    Name,
}

#[test]
fn the_character_before_decides() {
    check!(Token::lexer;
        "a-b -c" => "Name:a Minus:- Name:b Sign:- Name:c",
        "é-\u{2003}-" => "Name:é Minus:- Sign:-",
        "if a.if" => "If:if Name:a Dot:. Name:if",
    );
}

#[test]
fn nothing_precedes_the_source_but_text_precedes_a_range() {
    check!(Token::lexer; "-" => "Minus:-");
    check!(|text| Token::lexer(text).within(1..2); " -" => "Sign:-");
}

#[test]
fn conditions_that_exclude_a_word_boundary_do_not_tie_with_it() {
    #[derive(Lexer, Debug)]
    #[lexer(skip r"[\w\s]")]
    enum Dash {
        #[regex("-", preceded_by = r"\s")]
        Loose,
        #[regex(r"\b-")]
        Attached,
    }
    check!(Dash::lexer; "é- -" => "Attached:- Loose:-");
}

#[test]
fn a_class_of_bytes_is_about_the_last_byte() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false, skip b"[^-]")]
    enum Bytes {
        #[token("-", preceded_by = b"\xA9", not_preceded_by = "é")]
        AfterByte,
        #[token("-", preceded_by = "é")]
        AfterLetter,
    }
    check!(Bytes::lexer; b"\xA9-\xC3\xA9-\xC2\xA9--" => "AfterByte:- AfterLetter:- AfterByte:- !():-");
}
