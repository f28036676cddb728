//! Enums that the compiler has worked on before the derive sees them.

case! {
    cfg_on_variants,
    pieces: ["a", "b", "c", "d", " "],
    shows: ["Ok(Kept)", "Ok(Sometimes)", "Err(())) 0..1 \"b\""],

    #[derive(Logos, Debug)]
    #[cfg_attr(test, logos(skip " "))]
    #[cfg_attr(not(test), logos(skip "b"))]
    enum Token {
        #[cfg(test)]
        #[token("a")]
        Kept,
        #[cfg(not(test))]
        #[token("b", no_such_function)]
        Dropped(NoSuchType),
        #[cfg_attr(test, token("c"))]
        #[cfg_attr(not(test), token("d"))]
        Sometimes,
    }

    pub fn run(text: &str) -> String {
        trace!(Token::lexer(text))
    }
}

/// Hands the derive a fragment of each kind.
macro_rules! keywords {
    (
        $visibility:vis $name:ident<$life:lifetime>, $extras:ty, $skip:tt, $(#[$setting:meta])*
        $($variant:ident = $text:literal @ $priority:literal,)* ;
        $pattern:expr => $callback:path, |$argument:ident| $body:expr
    ) => {
        #[derive(Logos, Debug)]
        #[logos(extras = $extras, skip $skip, lifetime = $life, type T = &$life str)]
        $(#[$setting])*
        #[allow(dead_code)]
        $visibility enum $name<$life, T> {
            $(#[token($text, priority = $priority)] $variant,)*
            #[regex($pattern, $callback)]
            Word(&$life str),
            #[regex("[0-9]", |$argument| $body)]
            Digit(T),
        }
    };
}

case! {
    written_by_macro_rules,
    pieces: ["if", "in", "i", "x", "1", " ", "_"],
    shows: ["Ok(If)", "Word(\"in\")", "Digit(\"1\")"],

    keywords! {
        pub(crate) Token<'a>, (u8, u8), " +", #[logos(skip "_")]
        If = "if" @ 9, In = "in" @ 1, ;
        "[a-z]+" => self::word, |lexer| lexer.slice()
    }

    fn word<'a>(lex: &mut Lexer<'a, Token<'a, &'a str>>) -> &'a str {
        lex.slice()
    }

    pub fn run(text: &str) -> String {
        trace!(Token::lexer(text))
    }
}

case! {
    through_another_path,
    pieces: ["a", "b"],
    shows: ["Ok(A)", "Ok(B)"],

    /// A facade that names each item, with the module that generated code needs.
    mod facade {
        #[allow(unused_imports)]
        pub use super::api::{Lexer, Logos, internal};
    }

    #[derive(Logos, Debug)]
    #[logos(crate = facade)]
    enum Named {
        #[token("a")]
        A,
    }

    pub fn run(text: &str) -> String {
        #[derive(Logos, Debug)]
        #[logos(crate = self::api)]
        enum Local {
            #[token("b")]
            B,
        }

        trace!(Named::lexer(text)) + &trace!(Local::lexer(text))
    }
}

case! {
    odd_enums,
    pieces: ["a", "b", "c", " "],
    shows: ["Ok(Some)", "Ok(Ok)", "Ok(type)", "Err(())"],

    #[derive(Logos, Debug)]
    #[repr(u16)]
    #[non_exhaustive]
    #[allow(non_camel_case_types)]
    enum Numbered {
        /// Documented.
        #[token("a")]
        Some = 700,
        #[token("b", |_| ())]
        Ok = 2,
        #[token("c")]
        r#type,
    }

    #[derive(Logos, Debug)]
    #[logos(skip " ")]
    enum OnlySkips {}

    #[derive(Logos, Debug)]
    #[allow(dead_code)]
    enum NoRules {
        Never,
    }

    pub fn run(text: &str) -> String {
        [trace!(Numbered::lexer(text)), trace!(OnlySkips::lexer(text)), trace!(NoRules::lexer(text))]
            .concat()
    }
}
