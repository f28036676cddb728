//! Fields that take groups.

use lexgen_runtime::{Lexer, Span};

#[derive(Lexer, Debug)]
#[lexer(skip "[ \n]+")]
pub enum Token<'s> {
    #[regex("(?<n>[0-9]+)(?<unit>[a-zé]+)?")]
    Size { n: u8, unit: Option<&'s str> },
    #[regex("(?<key>[a-z]+)=(?<value>.)")]
    Pair { value: char, key: Span },
    #[regex("#(?<unread>[a-z]+)")]
    Tag,
}
