//! The XML grammar of `with-lexgen`. logos has no modes, so it morphs between two enums.

use logos::{Lexer, Logos};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'s> {
    Text(&'s str),
    Newline,
    Entity(&'s str),
    Comment,
    Open,
    Close,
    Name(&'s str),
    Equals,
    Value(&'s str),
}

#[derive(Clone, Copy, Default)]
pub struct State {
    lines: usize,
    is_in_tag: bool,
}

#[rustfmt::skip]
#[derive(Logos)]
#[logos(extras = State)]
enum Content<'s> {
    #[regex(r"[^<&\n]+", allow_greedy = true)] Text(&'s str),
    #[token("\n", |lexer| lexer.extras.lines += 1)] Newline,
    #[regex("&#?[a-z0-9]+;")] Entity(&'s str),
    #[regex("<!--([^-]|-[^-])*-->")] Comment,
    #[regex("<[/?!]?", |lexer| lexer.extras.is_in_tag = true)] Open,
}

#[rustfmt::skip]
#[derive(Logos)]
#[logos(extras = State, skip r"[ \t\r]+", skip(r"\n", |lexer| lexer.extras.lines += 1))]
enum Tag<'s> {
    #[regex("[/?]?>", |lexer| lexer.extras.is_in_tag = false)] Close,
    #[regex("[A-Za-z_][A-Za-z0-9_:.-]*")] Name(&'s str),
    #[token("=")] Equals,
    #[regex(r#""[^"]*""#, |lexer| &lexer.slice()[1..lexer.span().len() - 1])] Value(&'s str),
}

#[inline]
fn next_as<'s, Mode: Logos<'s, Source = str, Extras = State, Error = ()>>(
    lexer: &mut Lexer<'s, Token<'s>>,
) -> Option<Result<Mode, ()>> {
    let mut inner = lexer.clone().morph::<Mode>();
    let token = inner.next();
    *lexer = inner.morph();
    token
}

impl<'s> Logos<'s> for Token<'s> {
    type Extras = State;
    type Source = str;
    type Error = ();

    #[inline]
    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, ()>> {
        Some(if lexer.extras.is_in_tag {
            next_as(lexer)?.map(|token| match token {
                Tag::Close => Self::Close,
                Tag::Name(text) => Self::Name(text),
                Tag::Equals => Self::Equals,
                Tag::Value(text) => Self::Value(text),
            })
        } else {
            next_as(lexer)?.map(|token| match token {
                Content::Text(text) => Self::Text(text),
                Content::Newline => Self::Newline,
                Content::Entity(text) => Self::Entity(text),
                Content::Comment => Self::Comment,
                Content::Open => Self::Open,
            })
        })
    }
}
