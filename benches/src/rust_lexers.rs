//! The complete Rust lexer of the examples, and the compiler's. The tests compare their tokens in
//! full; the checksum here is of the edges.

#[path = "../../examples/rust/token.rs"]
mod token;

use std::hint::black_box;

use lexgen_runtime::Lexer;
use ra_ap_rustc_lexer::{FrontmatterAllowed, tokenize};

pub fn ours(text: &str) -> usize {
    let mut sum = 0;
    for (token, span) in token::Token::lexer(text).spanned() {
        black_box(token).ok();
        sum += span.end;
    }
    sum
}

pub fn compiler(text: &str) -> usize {
    let (mut sum, mut end) = (0, 0);
    for token in tokenize(text, FrontmatterAllowed::No) {
        black_box(token.kind);
        end += token.len as usize;
        sum += end;
    }
    sum
}
