//! What logos accepts and gives no meaning to.

case! {
    misplaced_attributes,
    pieces: ["a", "b", "c", " ", "\t"],
    shows: ["Ok(A)", "Ok(B)", "Err(())) 0..1 \" \"", "Err(())) 0..1 \"\\t\""],

    #[derive(Logos, Debug)]
    #[regex("\t", api::skip)]
    #[extras = "Old"]
    #[logos()]
    #[allow(dead_code)]
    enum Token {
        #[logos(skip " ")]
        #[token("a")]
        A,
        #[logos(priority = 3, error)]
        #[logos]
        #[token("b")]
        B,
        #[end]
        End,
    }

    pub fn run(text: &str) -> String {
        trace!(Token::lexer(text))
    }
}

case! {
    case_of_a_skip,
    pieces: ["a", "A", "b"],
    shows: ["Err(())) 0..1 \"A\""],

    #[derive(Logos, Debug)]
    #[logos(skip("a", ignore(case)) extras = u8)]
    enum Token {
        #[token("b")]
        B,
    }

    pub fn run(text: &str) -> String {
        trace!(Token::lexer(text))
    }
}

case! {
    laziness,
    pieces: ["/*", "*/", "a", "b", " "],
    shows: ["*/*/\"", "Ok(Run)) 0..2"],

    #[derive(Logos, Debug)]
    enum Token {
        #[regex(r"/\*.*?\*/")]
        Comment,
        #[regex("a+?b??")]
        Run,
    }

    pub fn run(text: &str) -> String {
        trace!(Token::lexer(text))
    }
}

case! {
    rules_that_never_win,
    pieces: ["a", "b", " "],
    shows: ["Ok(Word)"],

    #[derive(Logos, Debug)]
    #[logos(subpattern unused = "x", export_dir = "../target/graphs")]
    enum Token {
        #[regex("[a-z]+", priority = 9)]
        Word,
        #[token("ab")]
        Covered,
        #[regex("[a&&b]")]
        Impossible,
    }

    pub fn run(text: &str) -> String {
        trace!(Token::lexer(text))
    }
}
