#![deny(deprecated)]

use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(modes(Main, Text, Tag))]
enum Token {
    #[token("'", then = push(Text))]
    Quote,
    #[regex("[^']+", mode = Text)]
    Text,
    #[token("<", then = switch(Tag))]
    Open,
    #[token(">", mode = Tag, then = pop)]
    Close,
}

// A callback may be the way in or out.
#[derive(Lexer)]
#[lexer(modes(Main, Text))]
enum Quiet {
    #[token("'", then = push(Text))]
    Open,
    #[token("'", |s| s.pop_mode(), mode = Text)]
    Close,
    #[token(")", then = pop)]
    Stray,
}

fn main() {}
