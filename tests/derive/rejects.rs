//! `reject(…)`, and giving text back with `shorten`.

use lexgen_runtime::Lexer;

use crate::check;

#[test]
fn a_match_of_a_reject_is_its_error() {
    #[derive(Lexer, Debug)]
    #[lexer(error = String, modes(Main, Quoted), skip " ")]
    #[lexer(reject("[0-9]+[a-z]+", "glued", except = "[0-9]+px"))]
    #[lexer(reject("@[a-z]", |s| s.slice().to_uppercase()), reject("%"))]
    #[lexer(reject("\n", "open", mode = Quoted, then = pop))]
    enum Token {
        #[regex("[0-9]+(px)?", priority = 9)]
        Size,
        #[token("'", then = push(Quoted))]
        Quote,
    }

    check!(Token::lexer;
        "12 123z 4px" => r#"Size:12 !"glued":123z Size:4px"#,
        "@a%" => r#"!"@A":@a !"":%"#,
        "'\n1" => "Quote:' !\"open\":\n Size:1",
    );
}

#[test]
fn a_reject_is_no_unmatched_text() {
    #[derive(Lexer, Debug)]
    #[lexer(reject("!"))]
    enum Token {
        #[lexer(unmatched)]
        Other,
    }

    check!(Token::lexer; "ab!c" => "Other:ab !():! Other:c");
}

#[derive(Lexer, Debug)]
enum Shortened {
    #[regex("[a-zé]+")]
    #[regex("[a-zé]+::", |s| s.shorten(2))]
    Name,
    #[token(":")]
    Colon,
}

#[test]
fn text_that_is_given_back_is_scanned_again() {
    check!(Shortened::lexer; "é::b" => "Name:é Colon:: Colon:: Name:b");
    let mut scanner = Shortened::lexer("abc");
    scanner.next();
    scanner.shorten(0);
    scanner.shorten(2);
    assert_eq!((scanner.slice(), crate::show(scanner).as_str()), ("a", "Name:bc"));
}

#[test]
fn a_token_never_becomes_empty_and_no_character_is_split() {
    for bytes in [1, 3, 4, usize::MAX] {
        let mut scanner = Shortened::lexer("aé");
        scanner.next();
        let shorten = std::panic::AssertUnwindSafe(|| scanner.shorten(bytes));
        assert!(std::panic::catch_unwind(shorten).is_err());
        assert_eq!(scanner.slice(), "aé");
    }
}
