//! How many times as long a scan takes after a change to the grammar or its text.

use std::hint::black_box;

use lexgen_runtime::Lexer;
use with_lexgen::{c, changed, html};

use crate::timing::compare;

type Drain = fn(&str) -> usize;

#[inline(never)]
fn drain<Token: for<'s> Lexer<'s, Source = str, Extras: Default>>(text: &str) -> usize {
    let mut sum = 0;
    for (token, span) in Token::lexer(text).spanned() {
        black_box(token).ok();
        sum += span.end;
    }
    sum
}

fn report(change: &str, (changed, text): (Drain, &str), (plain, plain_text): (Drain, &str)) {
    println!("| {change} | {:.2} |", compare(|| plain(plain_text), || changed(text)).ratio);
}

pub fn of_c(text: &str) {
    let changes: [(&str, Drain); 7] = [
        (r"`\b` around each keyword", drain::<changed::bounded_keywords::Token>),
        (r"`\b` before names", drain::<changed::bounded_names::Token>),
        (r#"a rule for names with `followed_by = " *[(]"`"#, drain::<changed::lookahead::Token>),
        ("names of at most 64 characters", drain::<changed::counted_names::Token>),
        ("a second mode, which is never entered", drain::<changed::two_modes::Token>),
        ("blanks as tokens", drain::<changed::blank_tokens::Token>),
        ("a callback on all blanks", drain::<changed::blank_callback::Token>),
    ];
    for (change, changed) in changes {
        report(change, (changed, text), (drain::<c::Token>, text));
    }
    // Any `*/` would close the comment, so both texts do without their own.
    let pieces = c::Token::lexer(text).spanned().scan(0, |end, (_, span)| {
        let gap = &text[std::mem::replace(end, span.end)..span.start];
        Some([if gap.contains('/') { "\n" } else { gap }, &text[span]])
    });
    let code = pieces.flatten().collect::<String>().replace("*/", "* /").replace("/*", "/ *");
    report(
        "an unclosed `/*` at the start",
        (drain::<c::Token>, &format!("/* {code}")),
        (drain::<c::Token>, &code),
    );
}

pub fn of_html(text: &str) {
    let change = "HTML, with `.*?</>` beside `.*?</script>`";
    report(change, (drain::<html::Failing>, text), (drain::<html::Plain>, text));
}
