//! Words, numbers and punctuation in any script.

use logos::Logos;

#[rustfmt::skip]
#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"\s+")]
pub enum Token {
    #[regex(r"\p{L}[\p{L}\p{M}]*")] Word,
    #[regex(r"\p{N}+")] Number,
    #[regex(r"\p{P}")] Punctuation,
    #[regex(r"\p{S}")] Symbol,
}
