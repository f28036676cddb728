//! What is timed. Each use pulls tokens through `next()` and returns a checksum of them.

use std::fmt::Debug;
use std::hash::{Hash, Hasher};
use std::hint::black_box;
use std::mem::discriminant;

use logos::{Logos, Span};

pub struct Uses {
    pub listing: fn(&str) -> Vec<(String, Span)>,
    pub drain: fn(&str) -> usize,
    pub branch: fn(&str) -> usize,
    pub lines: fn(&[&str]) -> usize,
}

macro_rules! of {
    ($token:ty) => {
        Uses {
            listing: |text| uses::listing::<$token>(text),
            drain: |text| uses::drain::<$token>(text),
            branch: |text| uses::branch::<$token>(text),
            lines: |lines| lines.iter().map(|line| uses::drain::<$token>(line)).sum(),
        }
    };
}
pub(super) use of;

pub trait Token<'s>: Logos<'s, Source = str, Extras: Default> + Debug {}
impl<'s, T: Logos<'s, Source = str, Extras: Default> + Debug> Token<'s> for T {}

/// The position of a token's variant, from 1; 0 for an error.
#[inline]
pub fn kind<T, E>(token: &Result<T, E>) -> usize {
    struct Tag(isize);
    impl Hasher for Tag {
        fn finish(&self) -> u64 {
            unreachable!()
        }
        fn write(&mut self, _: &[u8]) {
            unreachable!()
        }
        #[inline]
        fn write_isize(&mut self, tag: isize) {
            self.0 = tag + 1;
        }
    }
    let mut tag = Tag(0);
    if let Ok(token) = token {
        discriminant(token).hash(&mut tag);
    }
    tag.0.cast_unsigned()
}

pub(super) fn listing<'s, T: Token<'s>>(text: &'s str) -> Vec<(String, Span)> {
    T::lexer(text).spanned().map(|(token, span)| (format!("{token:?}"), span)).collect()
}

#[inline]
pub(super) fn drain<'s, T: Token<'s>>(text: &'s str) -> usize {
    let (mut lexer, mut sum) = (T::lexer(text), 0);
    while let Some(token) = lexer.next() {
        sum += kind(&token) + lexer.span().end;
        black_box(token).ok();
    }
    sum
}

/// Jumps on each token's kind, as a parser does. `black_box` keeps the arms from being merged.
pub(super) fn branch<'s, T: Token<'s>>(text: &'s str) -> usize {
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
