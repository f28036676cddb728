//! Which rule wins, and what an error covers.

use lexgen_runtime::{Lexer, Scanner};

use crate::check;

#[test]
fn length_then_priority_then_token() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex("[a-z]x")]
        Pair,
        #[regex("[x-z]+", priority = 9)]
        Late,
        #[token("if")]
        If,
        #[token("a")]
        A,
        #[regex("<|<=")]
        Less,
    }
    check!(Token::lexer;
        "if iffy ax axe xx a b" => "If:if Word:iffy Pair:ax Word:axe Late:xx A:a Word:b",
        "<=<" => "Less:<= Less:<",
    );
}

#[test]
fn a_failed_longer_match_falls_back_or_is_one_error() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token(".")]
        Dot,
        #[token("...")]
        Ellipsis,
        #[token("abc")]
        Abc,
        #[token("é")]
        Acute,
    }
    check!(Token::lexer;
        "....." => "Ellipsis:... Dot:. Dot:.",
        "ab." => "!():ab Dot:.",
        "??" => "!():? !():?",
        "èé🦀" => "!():è Acute:é !():🦀",
    );
}

#[test]
fn a_lazy_repeat_stops_at_its_first_end() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex(r"(?s)/\*.*?\*/")]
        Comment,
        #[regex("//.*", allow_greedy = true)]
        Line,
        #[regex("[a-z\n]")]
        Other,
    }
    check!(Token::lexer; "/*\n*/a/**///b\n" => "Comment:/*\n*/ Other:a Comment:/**/ Line://b Other:\n");
}

#[test]
fn case_is_ignored_on_request() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ", skip("rem", ignore(case)))]
    enum Token {
        #[token("é.k", ignore(case))]
        Unicode,
        #[token("àk", ignore(ascii_case))]
        Ascii,
        #[regex("x[a-f]+", ignore(case))]
        Hex,
    }
    check!(Token::lexer;
        "É.\u{212a} ReM àK XaF" => "Unicode:É.\u{212a} Ascii:àK Hex:XaF",
        "À" => "!():À",
        "éx" => "!():é !():x",
    );
}

#[test]
fn subpatterns_are_groups_and_may_use_each_other() {
    #[derive(Lexer, Debug)]
    #[lexer(subpattern number = "(?&digit)+", subpattern digit = "0|1", skip "_(?&digit)")]
    enum Token {
        #[regex("x(?&number)", not_followed_by = "(?&digit)|!")]
        Number,
        #[token("(?&digit)")]
        Literally,
    }
    check!(Token::lexer; "x01_1(?&digit)" => "Number:x01 Literally:(?&digit)");
}

#[test]
fn bytes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, skip b"\0+", subpattern high = b"[\x80-\xBF]")]
    enum Token<'s> {
        #[token(b"\xCA\xFE")]
        Magic,
        #[regex(b"\xFF(?&high).")]
        Record(&'s [u8]),
        #[regex("é+")]
        Text,
    }
    assert_eq!(Token::lexer(b"\xFF\x80\xFE").next(), Some(Ok(Token::Record(b"\xFF\x80\xFE"))));
    check!(Token::lexer;
        b"\xCA\xFE\0\0\xC3\xA9" => r"Magic:\xca\xfe Text:é",
        "è".as_bytes() => r"!():\xc3 !():\xa8",
    );
}

#[test]
fn a_partial_source_keeps_what_more_text_could_change() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[token(";")]
        Semi,
        #[token("1", followed_by = "px")]
        One,
    }
    check!(Scanner::<Token>::new_partial;
        "a b" => "Word:a …b",
        "a;" => "Word:a Semi:;",
        "1p" => "…1p",
        "1px;" => "One:1 Word:px Semi:;",
    );
}

#[test]
fn warnings_can_be_silenced() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[a-z]", priority = 9)]
        Letter,
        #[token("a", allow(unused))]
        OnRule,
        #[token("b")]
        #[lexer(allow(unused))]
        OnVariant,
        #[token("c")]
        #[allow(unused)]
        ByRust,
    }
    #[derive(Lexer, Debug)]
    #[lexer(allow(unused), modes(Main, Apart))]
    enum OnEnum {
        #[token("a", mode = [Main, Apart])]
        A,
        #[token("b", except = "b")]
        Nothing,
    }
    check!(Token::lexer; "abc" => "Letter:a Letter:b Letter:c");
    check!(OnEnum::lexer; "a" => "A:a");
}
