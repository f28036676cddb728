//! Assertions within patterns, as users write them.

use lexgen_runtime::{Lexer, Scanner};

fn texts<'s, Token: Lexer<'s, Source = str, Extras = ()>>(
    text: &'s str,
) -> Vec<(Option<Token>, &'s str)> {
    Token::lexer(text).spanned().map(|(token, span)| (token.ok(), &text[span])).collect()
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(subpattern dollar = r"\$(?!\{)")]
enum Template {
    #[regex(r#"([^$"]|(?&dollar)|"(?!""))+"#)]
    Text,
    #[token("${")]
    Open,
    #[token(r#"""""#)]
    Close,
}

#[test]
fn a_lookahead_in_a_repeat_reaches_past_the_token() {
    use Template::{Close, Open, Text};
    assert_eq!(
        texts(r#"a$$${b""c"""$"#),
        [
            (Some(Text), "a$$"),
            (Some(Open), "${"),
            (Some(Text), r#"b""c"#),
            (Some(Close), r#"""""#),
            (Some(Text), "$")
        ]
    );
}

#[test]
fn a_partial_source_waits_for_an_open_lookahead() {
    let count = |text| Scanner::<Template>::new_partial(text).count();
    assert_eq!(["a$", "a${", r#"a"""#, r#"a""""#].map(count), [0, 2, 0, 2]);
}

#[test]
fn a_lazy_repeat_goes_on_until_its_assertion_holds() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex(r"'.*?(?<!\\)'")]
        Quoted,
        #[regex(r"<.+?(?=;;|$)")]
        Clause,
        #[token(";")]
        Semicolon,
    }
    use Token::{Clause, Quoted, Semicolon};
    assert_eq!(texts(r"'a\'b''c'"), [(Some(Quoted), r"'a\'b'"), (Some(Quoted), "'c'")]);
    assert_eq!(
        texts("<a;b;;<c;"),
        [
            (Some(Clause), "<a;b"),
            (Some(Semicolon), ";"),
            (Some(Semicolon), ";"),
            (Some(Clause), "<c;")
        ]
    );
}

#[test]
fn assertions_add_no_priority_and_keep_rules_from_tying() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("(?=[a-z]*x)[a-z]+")]
        WithX,
        #[regex("(?![a-z]*x)[a-z]+")]
        WithoutX,
        #[regex("[a-z]b")]
        Pair,
    }
    use Token::{Pair, WithX, WithoutX};
    assert_eq!(
        texts("axa aa xb"),
        [(Some(WithX), "axa"), (Some(WithoutX), "aa"), (Some(Pair), "xb")]
    );
}

#[test]
fn flags_apply_inside_assertions_and_classes_hold_none() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("a(?=b).", ignore(ascii_case))]
        Folded,
        #[regex("(?x) c ( ?<= c ) (?i: (?! d ) ) . # (?<=no")]
        Spaced,
        #[regex(r"[(?=]\(?!")]
        Signs,
    }
    use Token::{Folded, Signs, Spaced};
    assert_eq!(texts("ABce=!"), [(Some(Folded), "AB"), (Some(Spaced), "ce"), (Some(Signs), "=!")]);
    assert_eq!(Token::lexer("cD").next(), Some(Err(())));
}

#[test]
fn groups_are_read_beside_assertions() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex(r"(?<whole>[0-9]+)(\.(?!\.)(?<fraction>[0-9]*))?")]
        Number { whole: u8, fraction: Option<&'s str> },
        #[token("..")]
        Range,
    }
    let number = |whole, fraction| Ok(Token::Number { whole, fraction });
    let tokens: Vec<_> = Token::lexer("1..2.50").collect();
    assert_eq!(tokens, [number(1, None), Ok(Token::Range), number(2, Some("50"))]);
}

#[test]
fn an_end_rule_can_look_behind() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip "a")]
    enum Token {
        #[token("\n")]
        #[regex(r"(?<!\n)\z")]
        EndOfLine,
    }
    assert_eq!(["a", "a\n"].map(|text| Token::lexer(text).count()), [1, 1]);
}
