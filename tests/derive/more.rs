//! `more`

use lexgen_runtime::stream::{Error, Feed};
use lexgen_runtime::{Lexer, Scanner, Span};

use crate::check;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(kind = Kind, extras = usize, modes(Main, Text, Comment, Unit(fallback = Main)), skip " +")]
#[lexer(more("\"", then = push(Text)), more(r#"[a-z ]+|\\""#, |s| s.extras += 1, mode = Text))]
#[lexer(more(r"\(", then = push(Comment)), more("[^)]", mode = Comment))]
#[lexer(skip(r"\)", mode = Comment, then = pop), more("-", then = switch(Unit)))]
enum Token {
    #[token("\"", mode = Text, then = pop)]
    String,
    #[regex("(?<digits>[0-9]+)")]
    Number { digits: Span },
    #[token("%", mode = Unit, then = switch(Main))]
    Percent,
    #[token(";", mode = Comment, priority = 9, then = pop, not_followed_by = ";")]
    Cut,
}

#[test]
fn a_token_covers_all_its_pieces() {
    check!(Token::lexer; r#" "a \" b" """# => r#"String:"a \" b" String:"""#);
}

#[test]
fn a_skip_drops_the_pieces() {
    check!(Token::lexer; "(a b)1" => "Number { digits: 5..6 }:1", "- 1" => "Number { digits: 2..3 }:1");
}

#[test]
fn pieces_outlast_a_fallback_and_groups_lie_in_the_last_match() {
    check!(Token::lexer; "--12-%" => "Number { digits: 2..4 }:--12 Percent:-%");
}

#[test]
fn an_error_covers_the_pieces_before_it() {
    check!(Token::lexer; "\"ab" => "!():\"ab", "\"a?\"" => "!():\"a? String:\"");
}

#[test]
fn a_token_that_can_have_pieces_has_no_fixed_text() {
    assert_eq!([Kind::String, Kind::Percent, Kind::Cut].map(Kind::text), [None; 3]);
}

#[test]
fn a_partial_scanner_gives_back_the_pieces_and_their_modes() {
    let mut scanner = Scanner::<Token>::new_partial("\"\" \"a\\\"b");
    assert_eq!(scanner.by_ref().count(), 1);
    assert_eq!((scanner.remainder(), scanner.mode_depth()), ("\"a\\\"b", 0));
}

#[test]
fn a_feed_acts_on_each_piece_once_and_limits_them_together() {
    let text = format!("\"{}\"", "a\\\"".repeat(10));
    for (limit, is_refused) in [(text.len(), false), (text.len() - 1, true)] {
        let (mut feed, mut tokens) = (Feed::<Token>::new().with_token_limit(limit), Vec::new());
        for byte in text.bytes().chain([b' ']) {
            feed.push(&[byte]);
            tokens.extend(feed.by_ref());
        }
        match &tokens[..] {
            [Ok((Ok(Token::String), span))] if !is_refused => assert_eq!(*span, 0..32),
            [Err(Error::TokenTooLong { offset: 0, .. })] if is_refused => {}
            other => panic!("{other:?}"),
        }
        assert_eq!(*feed.extras(), 20);
    }
}

#[test]
fn a_piece_that_gives_its_match_back_is_an_error() {
    #[derive(Lexer, Debug)]
    #[lexer(more "a", more("b", |s| s.shorten(s.slice().len().min(2) - 1)))]
    enum Stuck {
        #[token("c")]
        C,
    }
    check!(Stuck::lexer; "abc" => "!():a C:bc");
}
