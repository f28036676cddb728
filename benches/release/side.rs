//! One side of `release.py`: the uses of the grammars, on one version of lexgen.

#![allow(dead_code)]

#[path = "../src"]
mod shared {
    pub mod descent;
    pub mod engines;
    pub mod pieces;
}

use lexgen_runtime::{Cursor, Lexer};
use shared::{descent, engines, pieces};
use with_lexgen::steered::{Token, TokenMode};

/// What is timed. It returns a checksum.
pub type Run<'t> = Box<dyn Fn() -> usize + 't>;

/// Each use of the main benchmark, by name.
pub fn uses<'t>(grammar: &str, text: &'t str) -> Vec<(&'static str, Run<'t>)> {
    let engines::Uses { drain, branch, lines, collect, roles, bump, .. } =
        engines::ours::by_name(grammar);
    let (through_cursor, files) = (engines::through_cursor(grammar), pieces::files(text));
    let (short_lines, roles, cursor_roles) = (pieces::short_lines(text), roles(), roles());
    vec![
        ("bump", Box::new(move || bump(text, &roles))),
        ("cursor", Box::new(move || through_cursor(text, &cursor_roles))),
        ("Vec", Box::new(move || collect(&files))),
        ("drain", Box::new(move || drain(text))),
        ("branch", Box::new(move || branch(text))),
        ("lines", Box::new(move || lines(&short_lines))),
    ]
}

/// Parsers of C that steer at every token, by name.
pub fn steering(text: &str) -> Vec<(&'static str, Run<'_>)> {
    fn parser<'t>(text: &'t str, steer: impl Fn(&mut Cursor<'t, Token>) + 't) -> Run<'t> {
        Box::new(move || {
            let (mut cursor, mut sum) = (Token::lexer(text).cursor(), 0);
            while let Some(token) = cursor.next() {
                sum += descent::kind(&token) + cursor.span().end;
                steer(&mut cursor);
            }
            sum
        })
    }
    let look_and_switch = |cursor: &mut Cursor<'_, Token>| {
        cursor.peek();
        cursor.switch_mode(TokenMode::Code);
    };
    let rescan_and_rewind = |cursor: &mut Cursor<'_, Token>| {
        let start = cursor.checkpoint();
        cursor.rescan(TokenMode::Code);
        cursor.rewind(&start);
    };
    let take_and_rewind = |cursor: &mut Cursor<'_, Token>| {
        let start = cursor.checkpoint();
        cursor.next();
        cursor.rewind(&start);
    };
    vec![
        ("switch", parser(text, |cursor| cursor.switch_mode(TokenMode::Code))),
        ("peek+switch", parser(text, look_and_switch)),
        ("rescan", parser(text, |cursor| cursor.rescan(TokenMode::Code))),
        ("split", parser(text, |cursor| _ = cursor.split(1))),
        ("rescan+rewind", parser(text, rescan_and_rewind)),
        ("next+rewind", parser(text, take_and_rewind)),
        ("peek_nth", parser(text, |cursor| _ = cursor.peek_nth(1))),
    ]
}

/// The number of tokens in a text.
pub fn tokens(grammar: &str, text: &str) -> usize {
    (engines::ours::by_name(grammar).collect)(&[text])
}
