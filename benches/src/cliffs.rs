//! How many times as long a scan takes after a change to the grammar or its text.

use std::hint::black_box;

use lexgen_runtime::Lexer;
use with_lexgen::{c, changed, html, strings};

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

/// Makes strings of about 120 bytes from the words of `prose`. Every second string has an interpolation.
pub fn of_strings(prose: &str) {
    let words = prose.split(|character: char| !character.is_ascii_alphabetic());
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).take(200_000).collect();
    let mut text = String::new();
    for (index, words) in words.chunks_exact(20).enumerate() {
        let middle = ["${name}", r"\n", "${ other }", "$a"][index % 4];
        text.extend([
            "value = \"",
            &words[..10].join(" "),
            middle,
            &words[10..].join(" "),
            "\";\n",
        ]);
    }
    let changes: [(&str, Drain); 4] = [
        (r"strings, with a twin rule that ends in `\z`", drain::<strings::Twin>),
        ("strings, followed by `${` or a quote", drain::<strings::Near>),
        ("the same, with ` *[a-z]` after the brace", drain::<strings::Far>),
        (r"strings, with `\$(?!\{)`", drain::<strings::Within>),
    ];
    for (change, changed) in changes {
        assert_eq!(changed(&text), drain::<strings::Plain>(&text), "{change}");
        report(change, (changed, &text), (drain::<strings::Plain>, &text));
    }
}
