//! What patterns mean.

case! {
    priorities,
    pieces: ["a", "b", "c", "é", "x", "y", " "],
    shows: ["Word", "Keyword", "Accents", "Chosen", "Counted", "Raised"],

    #[derive(Logos, Debug)]
    #[logos(skip " ")]
    enum Token {
        #[regex("[a-zé]+")]
        Word,
        #[token("ab")]
        Keyword,
        // A token scores by its bytes and a regex by its characters: 8 against 7 and 4.
        #[token("éé")]
        Accents,
        #[regex("é[éa]", priority = 7)]
        Raised,
        #[regex("éé|éc")]
        Fewer,
        #[regex("(xy|xyxy)c?")]
        Chosen,
        #[regex("[xyc]{3,5}")]
        Counted,
    }

    pub fn run(text: &str) -> String {
        trace!(Token::lexer(text))
    }
}

case! {
    ignoring_case,
    pieces: ["k", "K", "\u{212A}", "s", "ſ", "ß", "ẞ", "σ", "ς", "Σ", ".", "x", "X", "y", "Y"],
    shows: ["Kelvin)) 0..4", "Sharp", "Sigmas", "Inline", "Bytes"],

    #[derive(Logos, Debug)]
    enum Token {
        #[token("k.", ignore(case))]
        Kelvin,
        #[token("ß", priority = 1, ignore(case))]
        Sharp,
        #[regex("[σs]+", ignore(case))]
        Sigmas,
        #[regex("(?i:x)y")]
        Inline,
        #[token(b"yk", ignore(case))]
        Bytes,
    }

    pub fn run(text: &str) -> String {
        trace!(Token::lexer(text))
    }
}

case! {
    subpatterns,
    pieces: ["0", "7", "_", ".", "x", "f", "F", "a", "b", "!", " "],
    shows: ["Decimal", "Hex", "Either"],

    #[derive(Logos, Debug)]
    #[logos(subpattern digit = "[0-9]", subpattern digits = "(?&digit)(?:_|(?&digit))*")]
    #[logos(subpattern hex_2 = b"(?&digit)|[c-f]")]
    #[logos(subpattern choice = "a|b")]
    enum Token {
        #[regex(r"(?&digits)(\.(?&digits))?")]
        Decimal,
        #[regex("x(?&hex_2)+", ignore(case))]
        Hex,
        #[regex("(?x) (?&choice) ! # spaced out")]
        Either,
        #[token("(?&digit)")]
        Literal,
    }

    pub fn run(text: &str) -> String {
        trace!(Token::lexer(text))
    }
}

#[test]
fn a_subpattern_inside_a_class_is_refused() {
    let code = r#"#[logos(subpattern digit = "0-9")] enum T { #[regex("[a(?&digit)]")] A }"#;
    let dialect = lexgen_codegen::Dialect::Logos { debug: false };
    let output = lexgen_codegen::derive(code.parse().unwrap(), dialect).to_string();
    assert!(output.contains("a subpattern cannot stand inside `[...]`"), "{output}");
}

case! {
    unicode_and_error_spans,
    pieces: ["α", "β", "я", "€", "₭", "😀", "😁", "\"", "\\", "\n", "\u{A0}", "/", "a"],
    shows: ["Greek", "Euros", "Face", "Text", "Err(())) 0..3", "Err(())) 0..4"],

    #[derive(Logos, Debug)]
    #[logos(skip r"\s+")]
    #[logos(skip("//.*", allow_greedy = true))]
    enum Token {
        #[regex(r"\p{Greek}+")]
        Greek,
        #[token("€€")]
        Euros,
        #[token("😀")]
        Face,
        #[regex(r#""([^"\\\n]|\\[a"\\])*""#)]
        Text,
    }

    pub fn run(text: &str) -> String {
        trace!(Token::lexer(text))
    }
}

case! {
    assertions,
    pieces: ["a", "b", "c", "d", "\n", "\r", "-", "é"],
    shows: ["AtTheEnd", "AtALineEnd", "WholeWord", "Inside", "Letter"],

    #[derive(Logos, Debug)]
    enum Token {
        #[regex("a+$", priority = 3)]
        AtTheEnd,
        #[regex("b(?m:$)", priority = 3)]
        AtALineEnd,
        #[regex(r"c+(?-u:\b)", priority = 3)]
        WholeWord,
        #[regex(r"d(?-u:\B)[a-]|d(?m:$)\s(?m:^)a")]
        Inside,
        #[regex("[ab]")]
        Letter,
    }

    pub fn run(text: &str) -> String {
        trace!(Token::lexer(text))
    }
}

case! {
    bytes,
    pieces: ["~", "^", "\0", "a", "é", "<", ">", "'", "€"],
    shows: ["Magic", "High([128", "Accent", "Raw", "Text", "Err(())) 0..1 [226]"],

    #[derive(Logos, Debug)]
    #[logos(utf8 = false, skip b"\x00+")]
    #[logos(subpattern high = b"[\x80-\xBF]")]
    #[allow(dead_code)]
    enum Token<'s> {
        #[token(b"\xFFa")]
        Magic,
        #[regex(b"(?&high)+")]
        High(&'s [u8]),
        #[token("é")]
        Accent,
        #[regex(b"<[^>]{0,3}>")]
        Raw,
        #[regex("'[^']*'")]
        Text,
    }

    pub fn run(text: &str) -> String {
        let bytes = crate::harness::bytes(text);
        trace!(Token::lexer(&bytes))
    }
}

case! {
    byte_strings_on_text,
    pieces: ["a", "b", "é"],
    shows: ["Ok(Word(\"a", "Ok(Accent)"],

    #[derive(Logos, Debug)]
    #[allow(dead_code)]
    enum Token<'s> {
        #[regex(b"a+")]
        Word(&'s str),
        #[token(b"\xC3\xA9")]
        Accent,
    }

    pub fn run(text: &str) -> String {
        trace!(Token::lexer(text))
    }
}
