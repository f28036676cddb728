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

#[test]
fn ascii_case_folds_a_class_before_it_is_negated() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("1[^x]+", ignore(ascii_case))]
        Negated,
        #[regex("2[a-cé--B]+", ignore(ascii_case))]
        Difference,
        #[regex(r"3\P{Lu}+", ignore(ascii_case))]
        Named,
        #[regex("4[a&&A]+", ignore(ascii_case), except = "4[^A]", not_followed_by = "[^x]")]
        Intersection,
    }
    check!(Token::lexer;
        "1aXb" => "Negated:1a !():X !():b",
        "1ax" => "Negated:1a !():x",
        "2ACébÉ" => "Difference:2ACé !():b !():É",
        "3é-a" => "Named:3é- !():a",
        "4aX" => "Intersection:4a !():X",
    );
}

#[test]
fn a_word_boundary_looks_at_the_text_whatever_consumed_it() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false, skip " ")]
    enum Token {
        #[regex(r"c(?-u:[^ ])+\b")]
        Word,
        #[regex(r"-\B")]
        #[regex(r"\+\b{end-half}")]
        Sign,
    }
    check!(Token::lexer;
        "café ".as_bytes() => "Word:café",
        b"-\xFF" => r"!():- !():\xff",
        b"+\xFF" => r"!():+ !():\xff",
        b"- +" => "Sign:- Sign:+",
    );
}

#[test]
fn a_subpattern_may_end_in_a_comment() {
    #[derive(Lexer, Debug)]
    #[lexer(subpattern digit = "(?x) [0-9] # a digit", subpattern hash = "#")]
    #[lexer(subpattern pair = "(?x) (?&digit){2} # two", subpattern letter = "[a-z] # inherits")]
    enum Token {
        #[regex("(?&hash) (?&pair)")]
        Number,
        #[regex("(?x) (?&letter)+ !")]
        Word,
    }
    check!(Token::lexer; "# 12ab!" => "Number:# 12 Word:ab!");
}

#[test]
fn a_display_name_is_readable() {
    #[derive(Lexer)]
    enum Token {
        #[token("`")]
        Backquote,
        #[token("`\"")]
        Both,
        #[token("\u{feff}")]
        Mark,
        #[token("कि")]
        Combined,
    }
    let names = [Token::Backquote, Token::Both, Token::Mark, Token::Combined];
    assert_eq!(
        names.each_ref().map(Token::display_name),
        ["\"`\"", "'`\"'", r"`\u{feff}`", "`कि`"]
    );
}
