//! Edits.

use fastrand::Rng;
use lexgen_runtime::edit::TokenList;
use lexgen_runtime::{Source, Span};

use crate::grammars::{Rich, random_grammar, rich_text};
use crate::properties::check_edit;
use crate::support::dynamic::{Dynamic, Interpreted};
use crate::support::random;

/// Mostly short, so that the text keeps its size.
fn random_span(random: &mut Rng, text: &(impl Source + ?Sized), longest: usize) -> Span {
    let start = text.find_boundary(random.usize(..=text.len()));
    let longest = if random.usize(..8) == 0 { longest } else { 3 };
    start..text.find_boundary(text.len().min(start + random.usize(..=longest)))
}

fn replace(text: &str, span: &Span, with: &str) -> String {
    [&text[..span.start], with, &text[span.end..]].concat()
}

#[test]
fn random_grammars_agree_with_a_full_lex() {
    let (mut grammars, mut tokens) = (0, 0);
    for seed in 0..crate::rounds(150) {
        let random = &mut Rng::with_seed(1 << 32 | seed);
        let Some(grammar) = random_grammar(random) else { continue };
        let (program, bytes) = (grammar.program(), !grammar.0.grammar.utf8);
        let mut text = Vec::new();
        let mut of_bytes = TokenList::<Interpreted<[u8]>>::with_extras(&[], program);
        let mut of_text = TokenList::<Interpreted<str>>::with_extras("", program);
        for _ in 0..40 {
            let mut piece = random::text(random, bytes);
            if random.usize(..8) > 0 {
                piece
                    .truncate(piece.utf8_chunks().next().map_or(0, |c| c.valid().find_boundary(1)));
            }
            let old = text.clone();
            let utf8 = std::str::from_utf8(&old).ok().filter(|_| !bytes);
            let span = match utf8 {
                Some(old) => random_span(random, old, 50),
                None => random_span(random, &old, 50),
            };
            text.splice(span.clone(), piece);
            match utf8 {
                Some(old) => check_edit(
                    &mut of_text,
                    &program,
                    (old, span),
                    std::str::from_utf8(&text).unwrap(),
                ),
                None => check_edit(&mut of_bytes, &program, (&old[..], span), &text[..]),
            };
        }
        (grammars, tokens) = (grammars + 1, tokens + of_bytes.len() + of_text.len());
    }
    assert!(grammars > 75 && tokens > 10 * grammars, "{grammars} grammars, {tokens} tokens");
}

#[test]
fn modes_lookahead_and_nesting_agree_with_a_full_lex() {
    for seed in 0..crate::rounds(50) {
        let random = &mut Rng::with_seed(seed);
        let mut text = rich_text(random, 80);
        let mut list = TokenList::<Rich>::new(&text);
        for _ in 0..300 {
            let span = random_span(random, &text, 12);
            let new = replace(&text, &span, &rich_text(random, 3));
            check_edit(&mut list, &false, (&*text, span), &*new);
            text = new;
        }
    }
}

#[test]
fn long_texts_grow_and_shrink() {
    let random = &mut Rng::with_seed(1);
    let (mut text, mut list) = (String::new(), TokenList::<Rich>::new(""));
    let mut longest = 0;
    for round in 0..crate::rounds(400) {
        let span = random_span(random, &text, if round % 200 < 100 { 300 } else { 4_000 });
        let count =
            if round % 200 < 100 && random.usize(..8) == 0 { random.usize(..900) } else { 1 };
        let new =
            replace(&text, &span, &random::pick(random, &["a1", "(", " ", ". "]).repeat(count));
        check_edit(&mut list, &false, (&*text, span), &*new);
        (text, longest) = (new, longest.max(list.len()));

        let offset = random.usize(..text.len() + 2);
        let index = list.iter().take_while(|(_, span)| span.end <= offset).count();
        assert_eq!((list.index_at(offset), list.get(index)), (index, list.iter().nth(index)));
    }
    assert!(longest > 2_000, "{longest}");
}

/// The scan of the second `<` is cut short by the failure of the first, which is then taken away.
#[test]
fn a_token_depends_on_the_failed_scans_that_it_relied_on() {
    let grammar =
        Dynamic::of_enum(r#"enum Token { #[regex("[<a]")] One, #[regex("<[^>]*>")] Tag }"#)
            .unwrap();
    let program = grammar.program();
    let mut text = format!("<{}", "a".repeat(49)).repeat(2);
    let mut list = TokenList::<Interpreted<str>>::with_extras(&text, program);
    for (span, with) in [(0..1, "a"), (99..100, ">")] {
        let new = replace(&text, &span, with);
        check_edit(&mut list, &program, (&*text, span), &*new);
        text = new;
    }
    assert_eq!(list.len(), 51);
}

#[test]
fn the_change_is_no_wider_than_it_must_be() {
    let cases = [
        ("a bc d", 3..3, "x", 1..2, 1..2),
        ("a bc d", 3..3, " ", 1..2, 1..3),
        ("a bc d", 1..1, "  ", 1..1, 1..1),
        ("a bc d", 5..6, "(", 1..3, 1..3),
        ("a 1.b", 4..5, "5", 1..4, 1..2),
        ("a b c", 2..2, "\"", 1..3, 1..4),
    ];
    for (text, span, with, removed, inserted) in cases {
        let new = replace(text, &span, with);
        let change = check_edit(&mut TokenList::<Rich>::new(text), &false, (text, span), &*new);
        assert_eq!((change.removed, change.inserted), (removed, inserted), "{new}");
    }
}

#[test]
fn a_keystroke_takes_the_same_steps_in_any_length_of_text() {
    let definition = r#"#[lexer(skip " +")] enum Token {
        #[regex("[a-z]+")] Word, #[regex("'[^']*'")] Text, #[lexer(eof)] End,
    }"#;
    let [short, long] = [10, 10_000].map(|count| {
        let grammar = Dynamic::of_enum(definition).unwrap();
        let (program, half) = (grammar.program(), "ab 'c d' ".repeat(count));
        let mut list = TokenList::<Interpreted<str>>::with_extras(&half.repeat(2), program);
        grammar.1.steps.set(0);
        list.edit(&format!("{half}x{half}"), half.len()..half.len());
        grammar.1.steps.get()
    });
    assert!(short == long && (1..100).contains(&long), "{short} steps, then {long}");
}

#[test]
fn a_list_is_made_in_linear_time() {
    let [small, large] = [1_000, 10_000].map(|count| {
        let grammar =
            Dynamic::of_enum(r#"enum Token { #[token("k")] K, #[regex("k+!")] Bang }"#).unwrap();
        let program = grammar.program();
        let list = TokenList::<Interpreted<str>>::with_extras(&"k".repeat(count), program);
        assert_eq!(list.len(), count);
        grammar.1.steps.get()
    });
    assert!(large <= 12 * small, "{small} steps, then {large}");
}

#[test]
#[should_panic = "replacing 1..2 in a text of 5 bytes cannot give one of 3"]
fn an_impossible_edit_is_refused() {
    TokenList::<Rich>::new("a b c").edit("a b", 1..2);
}
