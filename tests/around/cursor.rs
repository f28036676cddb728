//! The cursor.

use std::rc::Rc;

use fastrand::Rng;
use lexgen_runtime::{Cursor, Lexer, snapshot_of};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(extras = usize, skip " +")]
enum Token {
    #[token(")", |s| s.extras += 1)]
    Close,
    #[regex("[0-9]", |s| { s.extras += 1; s.slice().parse().ok() })]
    #[lexer(name = "a number")]
    Digit(u8),
}

#[test]
fn it_moves_as_an_index_in_a_list_does_and_runs_each_callback_once() {
    for seed in 0..crate::rounds(200) {
        let random = &mut Rng::with_seed(seed);
        let text: String =
            (0..30).map(|_| random.choice([')', '1', '2', ' ', '?']).unwrap()).collect();
        let (tokens, spans): (Vec<_>, Vec<_>) = Token::lexer(&text).spanned().unzip();
        let (mut cursor, mut index) = (Token::lexer(&text).cursor(), 0);
        let (mut marks, mut seen) = (Vec::new(), 0);
        for _ in 0..100 {
            let ahead = random.usize(..4);
            assert_eq!(cursor.peek_nth(ahead), tokens.get(index + ahead));
            assert_eq!(cursor.peek_span(), spans.get(index).cloned().unwrap_or(30..30));
            assert_eq!(cursor.span(), spans[..index].last().cloned().unwrap_or(0..0));
            assert_eq!(cursor.slice(), &text[cursor.span()]);
            seen = tokens.len().min(seen.max(index + ahead + 1));
            assert_eq!(*cursor.extras(), tokens[..seen].iter().flatten().count());
            match random.usize(..8) {
                0 => marks.push((cursor.checkpoint(), index)),
                1 => marks.clear(),
                2 if !marks.is_empty() => {
                    let (checkpoint, marked) = &marks[random.usize(..marks.len())];
                    cursor.rewind(checkpoint);
                    index = *marked;
                }
                3 | 4 => {
                    let is_close = tokens.get(index) == Some(&Ok(Token::Close));
                    assert_eq!(
                        (cursor.at(Token::Close), cursor.eat(Token::Close)),
                        (is_close, is_close)
                    );
                    index += usize::from(is_close);
                }
                _ => {
                    assert_eq!(cursor.next().as_ref(), tokens.get(index));
                    index = tokens.len().min(index + 1);
                }
            }
        }
    }
}

#[test]
fn expect_says_what_it_found_and_stays() {
    for (text, found, span) in [
        (") 1", "a number", 2..3),
        (")?", "invalid text", 1..2),
        (") ", "the end of the input", 2..2),
    ] {
        let mut cursor = Token::lexer(text).cursor();
        assert_eq!(cursor.expect(Token::Close), Ok(0..1));
        let error = cursor.expect(Token::Close).unwrap_err();
        assert_eq!(error.to_string(), format!("expected `)`, found {found}"));
        assert_eq!((error.span, cursor.peek_span()), (span.clone(), span));
    }
}

#[test]
fn tokens_are_kept_only_for_a_checkpoint() {
    #[derive(Lexer, Clone)]
    #[lexer(extras = Rc<()>)]
    enum Counted {
        #[token("a", |s| Rc::clone(&s.extras))]
        A(#[allow(dead_code)] Rc<()>),
    }

    let mut cursor = Counted::lexer("aaaaaaaaa").cursor();
    let checkpoint = cursor.checkpoint();
    cursor.nth(4);
    assert_eq!(Rc::strong_count(cursor.extras()), 1 + 5);
    drop(checkpoint);
    cursor.next();
    assert_eq!(Rc::strong_count(cursor.extras()), 1);
}

#[test]
#[should_panic = "the checkpoint is another cursor's"]
fn a_foreign_checkpoint_is_refused() {
    Token::lexer("1").cursor().rewind(&Token::lexer("1").cursor().checkpoint());
}

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(kind = Kind, error = &'static str, skip r"\s", reject("[0-9]+[a-z]+", "a bad number"))]
enum Word<'s> {
    #[regex("[a-z]+")] #[lexer(name = "a name")] Name(&'s str),
    #[regex("[0-9]+")] #[lexer(name = "a number")] Number,
    #[token(":")] Colon,
    #[token("=")] Assign,
    #[token(";")] End,
    #[regex(r"(?s)/\*.*?\*/")] #[lexer(trivia)] Comment,
}

#[test]
fn an_error_names_all_that_was_tried_at_its_place() {
    let mut cursor = Word::lexer("b 1 2x;").cursor();
    assert!(!cursor.at(Kind::End));
    assert_eq!(cursor.expect(Kind::Name), Ok(0..1));
    assert!(!cursor.eat(Kind::Assign) && !cursor.at(Kind::Assign));
    let error = cursor.expect(Kind::Colon).unwrap_err();
    assert_eq!(error.to_string(), "expected `:` or `=`, found a number");
    assert_eq!(cursor.expect(Word::End).unwrap_err().to_string(), "expected `;`, found a number");

    cursor.next();
    let error = cursor.expect(Kind::Name | Kind::Number | Kind::End).unwrap_err();
    assert_eq!(
        error.with_cause().to_string(),
        "expected a name, a number or `;`, found invalid text: a bad number"
    );
    assert_eq!((cursor.skip_to(Kind::End), cursor.skip_to(Kind::End)), (4..6, 6..6));
    assert_eq!((cursor.skip_to(Kind::Colon), cursor.peek_kind()), (6..7, None));
}

#[test]
fn every_line_break_counts_in_skips_and_in_trivia() {
    let mut cursor = Word::lexer("\na b\rc\u{2028}d/*\u{2029}*/e/**/f\n").cursor();
    let breaks: Vec<bool> = (0..8).map(|ahead| cursor.line_break_before(ahead)).collect();
    assert_eq!(breaks, [true, false, true, true, true, false, true, false]);
}

#[test]
fn tokens_of_ones_own_have_a_cursor_and_a_snapshot() {
    let text = "a /**/\nb";
    let with_ends = || {
        Word::lexer(text).spanned().flat_map(|(token, span)| {
            let end =
                matches!(token, Ok(Word::Name(_))).then_some((Ok(Word::End), span.end..span.end));
            [(token, span)].into_iter().chain(end)
        })
    };
    let mut cursor = Cursor::new(text, with_ends());
    let start = cursor.checkpoint();
    assert!(cursor.eat(Kind::Name) && cursor.eat(Kind::End) && cursor.line_break_before(0));
    assert_eq!(cursor.trivia(), [(Word::Comment, 2..6)]);
    cursor.rewind(&start);
    assert_eq!(cursor.count(), 4);
    insta::assert_snapshot!(snapshot_of(text, with_ends()), @r#"
    1:1 0..1 Name("a") "a"
    1:2 1..1 End ""
    1:3 2..6 Comment "/**/"
    2:1 7..8 Name("b") "b"
    2:2 8..8 End ""
    "#);
}
