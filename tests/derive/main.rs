//! Grammars that go through the real derive.

// Generated code must pass the strictest settings, and every warning of ours is a `deprecated`.
#![forbid(unsafe_code)]
#![warn(clippy::nursery)]
#![deny(deprecated)]

mod callbacks;
mod conditions;
mod costs;
mod delimited;
mod end_rules;
mod extremes;
mod generics;
mod groups;
mod hostile;
mod hygiene;
mod kinds;
mod lookaround;
mod matching;
mod misuse;
mod modes;
mod more;
mod preceded_by;
mod rejects;
mod rule_order;
mod snapshots;
mod special_variants;
mod spelling;
mod without_match;

use std::fmt::Debug;

use lexgen_runtime::source::Contiguous;
use lexgen_runtime::{Lexer, Scanner};

/// The tokens as `Token:text`, with an error as `!error:text` and an incomplete end as `…text`.
fn show<'s, Token: Lexer<'s, Source: Contiguous> + Debug>(
    mut scanner: Scanner<'s, Token>,
) -> String {
    let source = Contiguous::bytes(scanner.source());
    let text = |bytes: &[u8]| {
        std::str::from_utf8(bytes).map_or_else(|_| bytes.escape_ascii().to_string(), str::to_owned)
    };
    let mut shown = Vec::new();
    while let Some(token) = scanner.next() {
        let token = token.map_or_else(|error| format!("!{error:?}"), |token| format!("{token:?}"));
        shown.push(format!("{token}:{}", text(&source[scanner.span()])));
    }
    if let rest @ [_, ..] = &source[scanner.span().end..] {
        shown.push(format!("…{}", text(rest)));
    }
    shown.join(" ")
}

/// Asserts what [`show`] gives for each source.
macro_rules! check {
    ($scanner:expr; $($source:expr => $expected:expr),+ $(,)?) => {
        $(assert_eq!($crate::show($scanner($source)), $expected, "for {:?}", $source);)+
    };
}
use check;
