//! The methods of the lexer, and its sources.

case! {
    morphing,
    pieces: ["a", "\"", "{", "}", " ", "é"],
    shows: ["Quoted(2)", "Ok(Text)", "Ok(Word)"],

    #[derive(Logos, Clone, Debug)]
    #[logos(extras = u8, skip " ")]
    #[allow(dead_code)]
    enum Outer {
        #[regex("a+", |lex| lex.extras = lex.extras.wrapping_add(1))]
        Word,
        #[token("\"", quoted)]
        Quoted(usize),
    }

    #[derive(Logos, Clone, Debug, PartialEq)]
    #[logos(extras = u32)]
    enum Inner {
        #[regex("[a é]+")]
        Text,
        #[token("\"")]
        Close,
    }

    /// Puts a whole new lexer in the place of the one that calls it.
    fn quoted(lex: &mut Lexer<Outer>) -> usize {
        let mut inner = lex.clone().morph::<Inner>();
        let count = inner.by_ref().take_while(|token| *token != Ok(Inner::Close)).count();
        *lex = inner.morph_with_extras(lex.extras);
        count
    }

    pub fn run(text: &str) -> String {
        let mut outer = Lexer::<Outer>::with_extras(text, 5);
        let first = outer.next();
        let inner = outer.clone().morph::<Inner>();
        [
            format!("{first:?} {:?} {:?}", inner.span(), inner.source()),
            trace!(inner),
            trace!(outer.clone().morph_default_extras::<Inner>()),
            trace!(outer.clone().morph_map_extras::<Inner, _>(|count| u32::from(count) * 100)),
            trace!(outer),
        ]
        .join("\n")
    }
}

case! {
    partial_input,
    pieces: ["a", "if", "=", "==", ".", "1", "\"", " ", "#", "\n", "é", "?"],
    shows: ["None 0..0 \"\" \"if\"", "\"==\" \"\"", "Ok(Text)", "Ok(Range)"],

    #[derive(Logos, Debug)]
    #[logos(extras = u32, skip " +")]
    #[logos(skip("#[a ]*\n", |lex| lex.extras += 1))]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[token("if")]
        If,
        #[token("=")]
        Assign,
        #[token("==")]
        Equal,
        #[token("...")]
        Range,
        #[regex(r"1+(\.1+)?")]
        Number,
        #[regex("\"[^\"]*\"")]
        Text,
    }

    pub fn run(text: &str) -> String {
        let morphed = Lexer::<Token>::partial_with_extras(text, 7).morph::<Token>();
        trace!(Lexer::<Token>::new_partial(text)) + &trace!(morphed)
    }
}

case! {
    bumping,
    pieces: ["a", "é", "€", " "],
    shows: ["1: None", "2: Some", "Ok(Word)"],

    use std::panic::catch_unwind;

    #[derive(Logos, Debug)]
    enum Token {
        #[regex("a+")]
        Word,
    }

    pub fn run(text: &str) -> String {
        let bumped = |bytes| {
            let mut lexer = Token::lexer(text);
            lexer.next();
            lexer.bump(bytes);
            format!("{:?} {}", lexer.slice(), trace!(lexer))
        };
        // A panic is slow, with its backtrace.
        let tries = if text.len() < 5 { 0..4 } else { 0..1 };
        tries.map(|bytes| format!("{bytes}: {:?}", catch_unwind(|| bumped(bytes)).ok())).collect::<Vec<_>>().concat()
    }
}

#[test]
#[should_panic(expected = "Invalid Lexer bump")]
fn a_refused_bump_has_the_words_that_tests_for_logos_expect() {
    #[derive(lexgen_logos::Logos)]
    enum Token {}

    lexgen_logos::Lexer::<Token>::new("é").bump(1);
}

case! {
    spanned_and_cloned,
    pieces: ["a", " ", "?"],
    shows: ["Some((Ok(Word), 0..1))", "Err(())"],

    #[derive(Logos, Clone, Debug)]
    #[logos(extras = usize, skip " ")]
    enum Token {
        #[regex("a+", |lex| lex.extras += 1)]
        Word,
    }

    #[allow(deprecated)]
    pub fn run(text: &str) -> String {
        let mut tokens: SpannedIter<Token> = Lexer::new(text).spanned();
        let first: Option<(_, Span)> = tokens.next();
        let ahead: Vec<_> = tokens.clone().collect();
        tokens.extras += 10;
        let lexer: &Lexer<Token> = &tokens;
        let direct = Token::lex(&mut Token::lexer(text));
        format!("{first:?} {ahead:?} {lexer:?} {:?} {direct:?} {}", lexer.range(), trace!(lexer.clone()))
    }
}

case! {
    sources,
    pieces: ["a", "é", "😀", " "],
    shows: ["Ok(Word)", "Some([97, 97])", "Some(\"é\")"],

    use std::borrow::Cow;
    use std::rc::Rc;

    #[derive(Logos, Debug)]
    enum Token {
        #[regex("a+")]
        Word,
    }

    fn probe<S: api::source::Source + ?Sized>(source: &S) -> String {
        let at = |index| {
            let (byte, pair) = (source.read::<u8>(index), source.read::<&[u8; 2]>(index));
            let next = (index <= source.len()).then(|| source.find_boundary(index));
            let slice = source.slice(index..index + 2);
            format!("{byte:?} {pair:?} {} {next:?} {slice:?}", source.is_boundary(index))
        };
        (0..6).map(at).collect::<Vec<_>>().join("\n")
    }

    pub fn run(text: &str) -> String {
        let (owned, shared, cow) = (text.to_owned(), Rc::<str>::from(text), Cow::from(text));
        let size = <&[u8; 3] as api::source::Chunk>::SIZE.to_string();
        let lexed = [Token::lexer(&owned), Token::lexer(&shared), Token::lexer(&cow)];
        let probed = [probe(text), probe(&owned), probe(&shared), probe(text.as_bytes())];
        lexed.map(|lexer| trace!(lexer)).concat() + &probed.concat() + &probe(&owned.into_bytes()) + &size
    }
}
