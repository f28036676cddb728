//! XML, with a mode for tags, and callbacks that count lines and unquote values.

use logos::Logos;

#[rustfmt::skip]
#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(extras = usize, modes(Content, Tag))]
#[logos(skip(r"[ \t\r]+", mode = Tag), skip(r"\n", |lexer| lexer.extras += 1, mode = Tag))]
pub enum Token<'s> {
    #[regex(r"[^<&\n]+")] Text(&'s str),
    #[token("\n", |lexer| lexer.extras += 1)] Newline,
    #[regex("&#?[a-z0-9]+;")] Entity(&'s str),
    #[regex("<!--([^-]|-[^-])*-->")] Comment,
    #[regex("<[/?!]?", then = push(Tag))] Open,
    #[regex("[/?]?>", mode = Tag, then = pop)] Close,
    #[regex("[A-Za-z_][A-Za-z0-9_:.-]*", mode = Tag)] Name(&'s str),
    #[token("=", mode = Tag)] Equals,
    #[regex(r#""[^"]*""#, |lexer| &lexer.slice()[1..lexer.span().len() - 1], mode = Tag)] Value(&'s str),
}
