//! Declares one grammar for both crates, and runs the two on the same texts.

use fastrand::Rng;

/// A test. Its items are declared once for each crate, which they know as `api`, and must include
/// `pub fn run(text: &str) -> String`.
///
/// The texts are random sequences of `pieces`. Each of `shows` must be part of some output, so that
/// a case cannot pass without reaching what it is about.
macro_rules! case {
    ($name:ident, pieces: $pieces:expr, shows: $shows:expr, $($items:tt)*) => {
        mod $name {
            // What logos generates, or makes of a callback, is not ours to keep free of lints.
            #[allow(warnings, clippy::all, clippy::pedantic)]
            mod theirs {
                use logos::{self as api, *};
                $($items)*
            }

            mod ours {
                #[allow(unused_imports, clippy::wildcard_imports)]
                use lexgen_logos::{self as api, *};
                $($items)*
            }

            #[test]
            fn agrees() {
                $crate::harness::compare(&$pieces, &$shows, theirs::run, ours::run);
            }
        }
    };
}

/// All that a lexer shows after each token, and after it has ended.
macro_rules! trace {
    ($lexer:expr) => {{
        let mut lexer = $lexer;
        let (mut lines, mut ends) = (Vec::new(), 0);
        while ends < 2 {
            let token = lexer.next();
            ends += usize::from(token.is_none());
            let (span, slice, rest) = (lexer.span(), lexer.slice(), lexer.remainder());
            lines.push(format!("{token:?} {span:?} {slice:?} {rest:?} {:?}", lexer.extras));
        }
        lines.join("\n")
    }};
}

type Run = fn(&str) -> String;

pub fn compare(pieces: &[&str], shows: &[&str], theirs: Run, ours: Run) {
    let mut random = Rng::with_seed(3);
    let mut unseen = shows.to_vec();
    for text in (0..600).map(|round| text(&mut random, pieces, round % 30)) {
        let (expected, found) = (theirs(&text), ours(&text));
        let lines = expected.lines().zip(found.lines());
        let first_difference = lines.into_iter().find(|(expected, found)| expected != found);
        assert!(expected == found, "on {text:?}, logos and we differ: {first_difference:#?}");
        unseen.retain(|wanted| !expected.contains(wanted));
    }
    assert!(unseen.is_empty(), "no text led to {unseen:?}");
}

/// Some pieces come in long runs, to reach the loops that test many bytes at once.
fn text(random: &mut Rng, pieces: &[&str], length: usize) -> String {
    let mut piece = |_| {
        let times = if random.u8(..16) == 0 { random.usize(2..24) } else { 1 };
        pieces[random.usize(..pieces.len())].repeat(times)
    };
    (0..length).map(&mut piece).collect()
}

/// The text with each `~` and `^` made a byte that no UTF-8 starts with.
pub fn bytes(text: &str) -> Vec<u8> {
    let byte = |byte| match byte {
        b'~' => 0xFF,
        b'^' => 0x80,
        other => other,
    };
    text.bytes().map(byte).collect()
}
