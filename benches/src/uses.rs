//! What is timed. Each use pulls tokens and returns a checksum of them. Both engines compile this
//! very source, on enums from another crate.

use std::fmt::Debug;
use std::hint::black_box;

use super::engine::{Lexer, Logos, Span};
use crate::descent::{self, Entry, Roles, Tokens, kind};

pub trait Token<'s>: Logos<'s, Source = str, Extras: Default, Error = ()> + Debug + Copy {}
impl<'s, T: Logos<'s, Source = str, Extras: Default, Error = ()> + Debug + Copy> Token<'s> for T {}

pub fn listing<'s, T: Token<'s>>(text: &'s str) -> Vec<(String, Span)> {
    T::lexer(text).spanned().map(|(token, span)| (format!("{token:?}"), span)).collect()
}

#[inline]
pub fn drain<'s, T: Token<'s>>(text: &'s str) -> usize {
    let (mut lexer, mut sum) = (T::lexer(text), 0);
    while let Some(token) = lexer.next() {
        sum += kind(&token) + lexer.span().end;
        black_box(token).ok();
    }
    sum
}

/// Jumps on each token's kind, as a parser does. `black_box` keeps the arms from being merged.
pub fn branch<'s, T: Token<'s>>(text: &'s str) -> usize {
    let (mut lexer, mut sum) = (T::lexer(text), 0_usize);
    while let Some(token) = lexer.next() {
        sum = match kind(&token) % 8 {
            0 => black_box(sum) ^ lexer.span().start,
            1 => black_box(sum.wrapping_add(1)),
            2 => black_box(sum).rotate_left(1),
            3 => black_box(sum).wrapping_add(lexer.slice().len()),
            4 => black_box(sum).wrapping_mul(3),
            5 => !black_box(sum),
            6 => black_box(sum).wrapping_sub(lexer.span().end),
            _ => black_box(sum).swap_bytes(),
        };
        black_box(token).ok();
    }
    sum
}

/// Fills a `Vec` for each piece, which stands for a file.
pub fn collect<'s, T: Token<'s>>(pieces: &[&'s str]) -> usize {
    let tokens = |piece| black_box(T::lexer(piece).spanned().collect::<Vec<_>>()).len();
    pieces.iter().copied().map(tokens).sum()
}

pub fn roles<'s, T: Token<'s>>() -> Roles {
    Roles::new(|text| T::lexer(text).next().map_or(0, |token| kind(&token)))
}

/// A token of lookahead and a `bump` function, as a parser has them when it has no cursor.
struct Lookahead<'s, T: Token<'s>> {
    lexer: Lexer<'s, T>,
    next: Entry<T>,
}

impl<'s, T: Token<'s>> Tokens<T> for Lookahead<'s, T> {
    fn peek(&mut self) -> Option<&Result<T, ()>> {
        self.next.as_ref()
    }

    fn peek_span(&mut self) -> Span {
        self.lexer.span()
    }

    fn bump(&mut self) -> Entry<T> {
        std::mem::replace(&mut self.next, self.lexer.next())
    }
}

pub fn through_bump<'s, T: Token<'s>>(text: &'s str, roles: &Roles) -> usize {
    let mut tokens = Lookahead { lexer: T::lexer(text), next: None };
    tokens.bump();
    descent::parse(&mut tokens, roles)
}
