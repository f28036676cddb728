//! Streams and edits against a full lex.

#![no_main]
#![allow(dead_code)]

#[path = "../../tests/around/grammars.rs"]
mod grammars;
#[path = "../../tests/around/properties.rs"]
mod properties;
#[path = "../../tests/support/mod.rs"]
mod support;

use lexgen_runtime::Source;
use lexgen_runtime::edit::TokenList;

use grammars::{Rich, random_grammar};
use properties::{check_edit, check_promptness, check_stalls, check_stream};
use support::dynamic::Interpreted;

/// Applies each edit, which is a position, a length and a new text, and then streams the result.
macro_rules! check {
    ($token:ty, $extras:expr, $edits:expr, $sizes:expr, $limit:expr) => {{
        let mut text = String::new();
        let mut list = TokenList::<$token>::with_extras(text.as_ref(), $extras.clone());
        for edit in $edits {
            let [position, length, new @ ..] = edit else { continue };
            let old = text.clone();
            let start = old.find_boundary(usize::from(*position) % (old.len() + 1));
            let span = start..old.find_boundary(old.len().min(start + usize::from(length % 16)));
            text.replace_range(span.clone(), &String::from_utf8_lossy(new));
            check_edit(&mut list, &$extras, (old.as_ref(), span), text.as_ref());
        }
        check_stream::<$token, _, _>(text.as_ref(), &$extras, $sizes, $limit);
        check_stalls::<$token, _, _>(text.as_ref(), &$extras, $sizes);
        check_promptness::<$token, _, _>(text.as_ref(), &$extras, $sizes);
    }};
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&[seed, limit, a, b, c], edits)) = data.split_first_chunk() else { return };
    let (sizes, limit) = ([a, b, c].map(|size| usize::from(size % 20)), usize::from(limit));
    let edits = edits.split(|&byte| byte == 0xFE);
    if seed < 64 {
        check!(Rich, false, edits, &sizes, limit);
        return;
    }
    let seed = u64::from_le_bytes([seed, a, 0, 0, 0, 0, 0, 0]);
    let Some(grammar) = random_grammar(&mut fastrand::Rng::with_seed(seed)) else { return };
    if grammar.0.grammar.utf8 {
        check!(Interpreted<str>, grammar.program(), edits, &sizes, limit);
    } else {
        check!(Interpreted<[u8]>, grammar.program(), edits, &sizes, limit);
    }
});
