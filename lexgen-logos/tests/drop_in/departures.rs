//! The differences from logos 0.16.2 that `docs/migrating.md` lists.

use lexgen_logos::source::{Chunk, Contiguous};
use lexgen_logos::{Lexer, Logos, Source, Span};

use crate::tokens;

#[derive(Logos, Debug, PartialEq)]
enum Token {
    #[token("a")]
    Letter,
    #[regex("!$")]
    Last,
}

#[test]
fn lex_starts_a_new_token() {
    let mut lexer = Token::lexer("aa");
    lexer.next();
    assert_eq!(Token::lex(&mut lexer), Some(Ok(Token::Letter)));
    assert_eq!(lexer.span(), 1..2);
}

#[test]
fn a_partial_text_does_not_end_where_its_source_does() {
    let mut lexer = Lexer::<Token>::new_partial("a!");
    assert_eq!(lexer.by_ref().collect::<Vec<_>>(), [Ok(Token::Letter)]);
    assert_eq!(lexer.remainder(), "!");
}

#[test]
fn a_closure_has_all_of_its_body() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("a", |lex| (lex.span().end + 1) * 10)]
        Number(usize),
    }

    assert_eq!(tokens::<Token>("a"), "Number(20) 0..1");
}

#[test]
fn an_impl_by_hand_names_its_state() {
    #[derive(Debug)]
    struct Byte;

    impl<'s> Logos<'s> for Byte {
        type Extras = ();
        type Source = [u8];
        type Error = ();
        type State = ();

        fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, ()>> {
            lexer.remainder().first()?;
            lexer.bump(1);
            Some(Ok(Self))
        }
    }

    assert_eq!(tokens::<Byte>(b"ab"), "Byte 0..1, Byte 1..2");
}

#[test]
fn a_source_by_hand_is_contiguous() {
    struct File(&'static str);

    impl Source for File {
        type Slice<'a> = &'a str;

        fn len(&self) -> usize {
            self.0.len()
        }

        fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
            self.0.read(offset)
        }

        fn slice(&self, range: Span) -> Option<&str> {
            self.0.get(range)
        }

        fn is_boundary(&self, index: usize) -> bool {
            self.0.is_char_boundary(index)
        }
    }

    impl Contiguous for File {
        const UTF8: bool = true;

        fn bytes(source: &Self) -> &[u8] {
            source.0.as_bytes()
        }
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = File)]
    enum Token<'s> {
        #[regex("a+")]
        Word(&'s str),
    }

    assert_eq!(tokens::<Token>(&File("aa€")), r#"Word("aa") 0..2, Err(()) 2..5"#);
}
