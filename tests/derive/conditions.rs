//! `also`, `except`, lookaheads, anchors and word boundaries.

use lexgen_runtime::Lexer;

use crate::check;

#[test]
fn also_and_except() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[a-z]+", also = ".*a.*", also = ".*b.*", priority = 4)]
        Both,
        #[regex("[a-z]+", except = "if", except = "do", priority = 3)]
        Name,
        #[regex("[a-z]+", priority = 1)]
        Reserved,
    }
    check!(Token::lexer; "cba ac if do iffy" => "Both:cba Name:ac Reserved:if Reserved:do Name:iffy");
}

#[test]
fn a_shorter_match_may_meet_the_condition() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[a-z]+", except = "if")]
        Name,
        #[regex("[0-9]+", not_followed_by = "%")]
        Number,
    }
    check!(Token::lexer; "if" => "Name:i Name:f", "12%" => "Number:1 !():2 !():%");
}

#[test]
fn also_sees_the_matched_text_alone() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[a-z]", also = r"^\ba\b$", priority = 3)]
        A,
        #[regex("[a-z]")]
        Other,
    }
    check!(Token::lexer; "bab" => "Other:b A:a Other:b");
}

#[test]
fn a_lookahead_is_neither_taken_nor_counted() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[a-z]+", followed_by = r" *\(")]
        Call,
        #[regex("[a-z]+", not_followed_by = r" *\(")]
        Name,
        #[token("f ")]
        Longer,
        #[regex("[0-9]+")]
        Int,
        #[regex(r"[0-9]+\.", not_followed_by = r"\.")]
        Float,
        #[regex(r"\.\.|\(")]
        Mark,
    }
    check!(Token::lexer;
        "go  (go" => "Call:go Mark:( Name:go",
        "f  (" => "Longer:f  Mark:(",
        "1..2 1." => "Int:1 Mark:.. Int:2 Float:1.",
    );
}

#[test]
fn anchors_and_word_boundaries() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[ \n]", skip(r"\w", priority = 1))]
    enum Token {
        #[regex("^a")]
        First,
        #[regex("z$")]
        Last,
        #[regex("(?m:^)b")]
        LineStart,
        #[regex("y(?m:$)")]
        LineEnd,
        #[regex(r"\bw\b")]
        Alone,
        #[regex(r"=.\b.")]
        Inside,
    }
    check!(Token::lexer;
        "aa zz" => "First:a Last:z",
        "b b\nb" => "LineStart:b LineStart:b",
        "y y\ny" => "LineEnd:y LineEnd:y",
        "éw wé w" => "Alone:w",
        "=a+=aa" => "Inside:=a+ !():=a",
    );
}

#[test]
fn line_anchors_know_crlf_on_request() {
    #[derive(Lexer, Debug)]
    #[lexer(skip r"[\r\n]")]
    enum Token {
        #[regex("(?Rm)^.+$")]
        Line,
    }
    check!(Token::lexer; "a\r\nb\rc\nd" => "Line:a Line:b Line:c Line:d");
}

/// Every option at once, on a rule and on a skip.
macro_rules! all_together {
    ($name:ident, utf8 = $utf8:literal, $source:path) => {
        #[test]
        fn $name() {
            #[derive(Lexer, Debug)]
            #[lexer(utf8 = $utf8, modes(Main, After))]
            #[lexer(skip(
                r"\b[a-z]+", also = ".*k", except = "ok", followed_by = ";", not_followed_by = ";x",
                ignore(case), mode = After, then = pop
            ))]
            enum Token {
                #[regex(
                    r"(?m:^)[a-z]+", also = "a.*", except = "ab", followed_by = "=",
                    not_followed_by = "=x", ignore(case), then = push(After)
                )]
                Key,
                #[token("=", mode = After)] Is,
                #[token(";")] Semi,
                #[lexer(unmatched)] Rest,
                #[lexer(eof)] End,
            }
            check!(|text| Token::lexer($source(text));
                "Ac=inK;" => "Key:Ac Is:= Semi:; End:",
                "bc=" => "Rest:bc= End:",
                "AB=" => "Rest:AB= End:",
                "ac" => "Rest:ac End:",
                "ac=X" => "Rest:ac=X End:",
                ";ac=" => "Semi:; Rest:ac= End:",
                "ac=in;" => "Key:ac Is:= Rest:in; End:",
                "ac=OK;" => "Key:ac Is:= Rest:OK; End:",
                "ac=ink" => "Key:ac Is:= Rest:ink End:",
                "ac=ink;X" => "Key:ac Is:= Rest:ink;X End:",
            );
        }
    };
}
all_together!(all_together_on_text, utf8 = true, std::convert::identity);
all_together!(all_together_on_bytes, utf8 = false, str::as_bytes);

#[test]
fn conditions_on_bytes_that_are_not_text() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false, skip(b"\xFE", followed_by = b"\xFF"))]
    enum Token {
        #[regex(b"[\x80-\xFF]", also = b"[\xF0-\xFF]", except = b"\xFE", not_followed_by = b"\0")]
        High,
    }
    check!(Token::lexer;
        b"\xFE\xFF" => r"High:\xff",
        b"\x80\xFE" => r"!():\x80 !():\xfe",
        b"\xFF\0" => "!():\\xff !():\0",
    );
}
