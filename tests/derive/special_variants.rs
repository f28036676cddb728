//! `unmatched`, `eof` and display names.

use lexgen_runtime::{Lexer, Scanner};

use crate::check;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Token<'s> {
    #[token("ab")]
    #[token("AB")]
    Ab,
    #[token("\n")]
    Newline,
    #[regex("0", |_| false)]
    r#Rejected,
    #[lexer(unmatched)]
    Junk(&'s str),
    #[lexer(eof, name = "the end")]
    End,
}

#[test]
fn neighbouring_unmatched_pieces_are_one_token() {
    check!(Token::lexer;
        "?éaab" => r#"Junk("?éa"):?éa Ab:ab End:"#,
        "? ?" => r#"Junk("?"):? Junk("?"):? End:"#,
        "?0" => r#"Junk("?"):? !():0 End:"#,
    );
}

#[test]
fn eof_comes_once_with_an_empty_span() {
    for (source, end) in [("", 0), ("  ", 2)] {
        let mut tokens = Token::lexer(source).spanned();
        assert_eq!(tokens.next(), Some((Ok(Token::End), end..end)));
        assert_eq!([tokens.next(), tokens.next()], [None, None]);
    }
}

#[test]
fn a_partial_source_has_no_eof_and_no_last_unmatched_token() {
    check!(Scanner::<Token>::new_partial; "ab" => "Ab:ab", "ab??" => "Ab:ab …??", "?a" => "…?a");
}

#[test]
fn display_names() {
    let tokens = [Token::Ab, Token::Newline, Token::Rejected, Token::Junk(""), Token::End];
    let names = tokens.each_ref().map(Token::display_name);
    assert_eq!(names, ["`ab`", r"`\n`", "Rejected", "Junk", "the end"]);
}
