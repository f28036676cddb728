//! Type parameters and lifetimes.

case! {
    type_parameters,
    pieces: ["a", "B", "1", "-", "+", " "],
    shows: ["Word(\"a", "Number(1)", "Copied(\"B", "Pair((\"-\", 1))", "Boxed(\"+\")"],

    use std::borrow::Cow;
    use std::fmt::Debug;

    type Text<'a> = Cow<'a, str>;

    #[derive(Logos, Debug)]
    #[logos(type S = &str, type N = u8, type C = Text<'a>)]
    #[logos(type B = Box<dyn Debug + 'static>)]
    #[allow(dead_code)]
    enum Token<S, N: Copy, C, B = ()>
    where
        S: Clone,
    {
        #[regex("a+")]
        Word(S),
        #[regex("1+", |lex| lex.slice().parse().ok())]
        Number(N),
        #[regex("B+", |lex| Cow::Borrowed(lex.slice()))]
        Copied(C),
        #[token("-", |lex| { (lex.slice(), 1) })]
        Pair((S, N)),
        #[token("+", boxed)]
        Boxed(B),
    }

    fn boxed<'s, T: Logos<'s, Source = str>>(lex: &mut Lexer<'s, T>) -> Box<dyn Debug> {
        Box::new(lex.slice().to_owned())
    }

    pub fn run(text: &str) -> String {
        trace!(Token::<_, _, _, Box<dyn Debug + 'static>>::lexer(text))
    }
}

case! {
    one_lifetime,
    pieces: ["a", "b", "!", " "],
    shows: ["Word(\"a", "Err(Some(\"!\"))", "[\"b"],

    #[derive(Logos, Debug)]
    #[logos(extras = Vec<&'s str>, error = Option<&'s str>)]
    #[allow(dead_code)]
    enum Token<'source> {
        #[regex("a+")]
        Word(&'source str),
        #[regex("b+", |lex| { let text: &'s str = lex.slice(); lex.extras.push(text) })]
        Kept,
        #[token("!", |lex| { Err::<(), _>(lex.slice()) })]
        Refused,
    }

    pub fn run(text: &str) -> String {
        trace!(Token::lexer(text))
    }
}

case! {
    several_lifetimes,
    pieces: ["a", "b", " "],
    shows: ["Word(\"a", "Label(\"label\")", "Outside(\"label\")", "Fixed(\"fixed\")"],

    #[derive(Logos, Debug)]
    #[logos(lifetime = 'text, extras = &'labels str)]
    #[allow(dead_code)]
    enum Named<'labels, 'text> {
        #[regex("a+")]
        Word(&'text str),
        #[regex("b+", |lex| lex.extras)]
        Label(&'labels str),
    }

    #[derive(Logos, Debug)]
    #[logos(lifetime = none, extras = &'s str, type T = &'static str)]
    #[allow(dead_code)]
    enum Detached<'s, T> {
        #[regex("a+", |lex| lex.extras)]
        Outside(&'s str),
        #[regex("b+", |_| "fixed")]
        Fixed(T),
    }

    pub fn run(text: &str) -> String {
        let label = String::from("label");
        // These tokens outlive their source.
        let detached: Vec<_> = Detached::lexer_with_extras(&text.repeat(2), &label).collect();
        trace!(Named::lexer_with_extras(text, &label)) + &format!("{detached:?}")
    }
}

case! {
    code_that_is_generic_over_the_lexer,
    pieces: ["a", " "],
    shows: ["Ok(State), 0..1"],

    use std::fmt::Debug;
    use std::panic::UnwindSafe;

    /// The variants have the names of the trait's associated types.
    #[derive(Logos, Clone, Debug)]
    #[allow(dead_code)]
    enum Token {
        #[token("a")]
        State,
        #[token(" ", |_| true)]
        Error,
        Source,
        Extras,
    }

    fn tokens<'s, T>(text: &'s str) -> impl Iterator<Item: Debug> + Clone + Send + Sync + Unpin + UnwindSafe
    where
        T: Logos<'s, Source = str, Extras = ()> + Clone + Debug,
    {
        T::lexer(text).spanned()
    }

    pub fn run(text: &str) -> String {
        format!("{:?}", tokens::<Token>(text).collect::<Vec<_>>())
    }
}
