//! A recursive-descent parser with a token of lookahead, for any grammar. It follows brackets, lists
//! and calls, and keeps the words.

use std::hash::{Hash, Hasher};
use std::hint::black_box;
use std::mem::discriminant;

use lexgen_runtime::{Cursor, Lexer, Span};

/// The preprocessor of C leaves some brackets open.
const DEEPEST_NESTING: usize = 100;
const MOST_KINDS: usize = 1024;

pub type Entry<T> = Option<Result<T, ()>>;

pub trait Tokens<T> {
    fn peek(&mut self) -> Option<&Result<T, ()>>;
    fn peek_span(&mut self) -> Span;
    fn bump(&mut self) -> Entry<T>;
}

impl<'s, T: Lexer<'s, Error = ()> + Clone> Tokens<T> for Cursor<'s, T> {
    fn peek(&mut self) -> Option<&Result<T, ()>> {
        Cursor::peek(self)
    }

    fn peek_span(&mut self) -> Span {
        Cursor::peek_span(self)
    }

    fn bump(&mut self) -> Entry<T> {
        self.next()
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Open,
    Close,
    Separator,
    Word,
    Other,
}

/// The role of each [`kind`].
pub struct Roles([Role; MOST_KINDS]);

impl Roles {
    /// `first_kind` gives the kind of the first token of a text.
    pub fn new(first_kind: impl Fn(&'static str) -> usize) -> Self {
        let mut roles = [Role::Other; MOST_KINDS];
        for (role, texts) in [
            (Role::Open, ["(", "[", "{"]),
            (Role::Close, [")", "]", "}"]),
            (Role::Separator, [",", ";", "\n"]),
            (Role::Word, ["name", "1", "\"text\""]),
        ] {
            for kind in texts.map(&first_kind).into_iter().filter(|&kind| kind > 0) {
                roles[kind] = role;
            }
        }
        Self(roles)
    }

    fn of_next<T>(&self, tokens: &mut impl Tokens<T>) -> Option<Role> {
        tokens.peek().map(|token| self.0[kind(token) % MOST_KINDS])
    }
}

pub fn parse<T>(tokens: &mut impl Tokens<T>, roles: &Roles) -> usize {
    let mut sum = 0;
    while tokens.peek().is_some() {
        sum += list(tokens, roles, 0);
    }
    sum
}

/// Items with separators between, and the closing bracket.
fn list<T>(tokens: &mut impl Tokens<T>, roles: &Roles, depth: usize) -> usize {
    let mut sum = item(tokens, roles, depth);
    while roles.of_next(tokens) == Some(Role::Separator) {
        tokens.bump();
        sum += 1 + item(tokens, roles, depth);
    }
    tokens.bump();
    sum
}

fn item<T>(tokens: &mut impl Tokens<T>, roles: &Roles, depth: usize) -> usize {
    let mut sum = 0;
    loop {
        match roles.of_next(tokens) {
            None | Some(Role::Close | Role::Separator) => return sum,
            Some(Role::Open) if depth < DEEPEST_NESTING => {
                tokens.bump();
                sum += list(tokens, roles, depth + 1);
            }
            Some(Role::Word) => {
                let span = tokens.peek_span();
                sum += span.start ^ span.end;
                black_box(tokens.bump());
            }
            Some(Role::Open | Role::Other) => sum += tokens.bump().map_or(0, |token| kind(&token)),
        }
    }
}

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
