//! Nothing in the user's scope changes what generated code means.

use lexgen_runtime::Lexer;

use crate::check;

/// A grammar that makes the derive write every kind of code that it has.
macro_rules! grammar {
    ($callback:expr) => {
        #[derive(
            ::lexgen_runtime::Lexer, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq,
        )]
        #[lexer(skip " ", skip("_", |_| ()), modes(Mode, Some), error((), |_| ()))]
        #[lexer(source = ::core::primitive::str)]
        pub enum Token<'s> {
            #[token("error")]
            Error,
            #[token("source", then = push(Some))]
            Source,
            #[token("state", $callback, mode = Some, then = pop)]
            State,
            #[regex("[0-9]+", |s| s.slice())]
            Extras(&'s ::core::primitive::str),
            #[regex("[a-z]+", not_followed_by = "!!")]
            Ok(&'s ::core::primitive::str),
            #[lexer(unmatched)]
            Mode,
            #[lexer(eof)]
            None,
        }
    };
}

#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
mod shadowed {
    struct Result;
    struct Option;
    struct Some;
    struct None;
    struct Ok;
    struct Err;
    struct Default;
    struct Into;
    struct Clone;
    struct Lexer;
    struct Scanner;
    struct str;
    struct u8;
    struct usize;
    struct bool;
    mod core {}
    mod std {}
    mod lexgen_runtime {}
    const scanner: () = ();
    const token: () = ();
    const error: () = ();
    macro_rules! assert {
        () => {};
    }

    grammar!(|_| true);
}

#[no_implicit_prelude]
mod without_prelude {
    grammar!(|_| true);
}

mod with_variants_in_scope {
    #[allow(unused_imports, clippy::enum_glob_use)]
    use Token::*;

    grammar!(|s| s.span().start > 0);
}

#[test]
fn the_names_in_scope_do_not_matter() {
    const TEXT: &str = "error _1 a ?sourcestate";
    const SHOWN: &str =
        r#"Error:error Extras("1"):1 Ok("a"):a Mode:? Ok("sourcestate"):sourcestate None:"#;
    check!(shadowed::Token::lexer; TEXT => SHOWN);
    check!(without_prelude::Token::lexer; TEXT => SHOWN);
    check!(with_variants_in_scope::Token::lexer;
        TEXT => SHOWN,
        "source state" => "Source:source Mode:  State:state None:",
    );
}

#[test]
fn the_methods_of_the_enum_do_not_matter() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("a", Self::lex)]
        A,
    }
    impl Token {
        fn lex(scanner: &lexgen_runtime::Scanner<'_, Self>) -> bool {
            scanner.span().start == 0
        }
    }
    check!(Token::lexer; "aa" => "A:a !():a");
}

#[test]
fn the_attributes_of_rust_keep_their_meaning() {
    #[derive(Lexer, Debug)]
    #[repr(u8)]
    #[non_exhaustive]
    enum Token {
        #[token("a")]
        A = 7,
        #[cfg(not(test))]
        #[token("b")]
        B,
        #[cfg_attr(test, token("c"))]
        C = 3,
        #[deprecated]
        #[token("d")]
        D,
        #[allow(dead_code)]
        ByTheParser { _depth: u8 },
    }
    check!(Token::lexer; "abcd" => "A:a !():b C:c D:d");
}

#[test]
fn the_runtime_may_have_another_path() {
    use lexgen_runtime as renamed;

    #[derive(Lexer, Debug)]
    #[lexer(crate = renamed)]
    enum Token {
        #[token("a")]
        A,
    }
    check!(Token::lexer; "a" => "A:a");
}
