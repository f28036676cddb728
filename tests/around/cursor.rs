//! The cursor.

use std::rc::Rc;

use fastrand::Rng;
use lexgen_runtime::Lexer;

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
