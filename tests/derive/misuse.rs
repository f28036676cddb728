//! Safe code that breaks the rules gets a panic or wrong tokens, and nothing worse.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen_runtime::__private::{END, Tables, scan};
use lexgen_runtime::{Lexer, Scanner};

use crate::check;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+", skip r"(?s)/\*.*?\*/")]
enum Token {
    #[token("let")]
    Let,
    #[regex("[a-zé]+")]
    Word,
    #[regex(r"[0-9]+\.", not_followed_by = r"\.\.")]
    Float,
    #[regex(r#""[^"]*""#)]
    Text,
}

#[test]
fn a_bad_bump_panics_and_leaves_the_scanner_as_it_was() {
    let mut scanner = Token::lexer("let é");
    scanner.next();
    for bytes in [2, 4, usize::MAX, usize::MAX - 2] {
        assert!(catch_unwind(AssertUnwindSafe(|| scanner.bump(bytes))).is_err(), "{bytes}");
        assert_eq!((scanner.slice(), scanner.remainder()), ("let", " é"));
    }
    scanner.bump(3);
    assert_eq!((scanner.slice(), scanner.next()), ("let é", None));
}

#[test]
fn an_impl_by_hand_works_beside_derived_ones() {
    #[derive(Debug)]
    struct Character;

    impl<'s> Lexer<'s> for Character {
        type Extras = ();
        type Source = str;
        type Error = ();
        type State = ();

        fn lex(scanner: &mut Scanner<'s, Self>) -> Option<Result<Self, ()>> {
            scanner.bump(scanner.remainder().chars().next()?.len_utf8());
            Some(Ok(Self))
        }
    }
    check!(Character::lexer; "aé" => "Character:a Character:é");
    let mut scanner = Character::lexer("élet");
    scanner.next();
    assert_eq!(crate::show(scanner.morph::<Token>()), "Let:let");
}

/// Scans with whatever tables it is given.
struct Forged;

impl<'s> Lexer<'s> for Forged {
    type Extras = Tables<'s>;
    type Source = str;
    type Error = ();
    type State = <Token as Lexer<'s>>::State;

    fn lex(scanner: &mut Scanner<'s, Self>) -> Option<Result<Self, ()>> {
        let tables = scanner.extras;
        (scan(scanner, &tables) != END).then_some(Ok(Self))
    }
}

/// The spans, or `None` after a panic. Fails on a slice that is not text from the source.
fn forged_spans(tables: &Tables<'_>, source: &str) -> Option<Vec<lexgen_runtime::Span>> {
    let mut slices = Vec::new();
    let spans = catch_unwind(AssertUnwindSafe(|| {
        let mut scanner = Forged::lexer_with_extras(source, *tables);
        let mut next = || {
            scanner.next()?.ok()?;
            slices.extend([scanner.slice(), scanner.remainder()]);
            Some(scanner.span())
        };
        (0..source.len()).map_while(|_| next()).collect()
    }));
    let whole = source.as_bytes().as_ptr_range();
    for slice in slices {
        let part = slice.as_bytes().as_ptr_range();
        assert!(whole.start <= part.start && part.end <= whole.end);
        assert!(std::str::from_utf8(slice.as_bytes()).is_ok());
    }
    spans.ok()
}

#[test]
fn wrong_tables_never_yield_a_bad_slice() {
    const SOURCE: &str = "let été  /* 🦀 */ 12. 1... \"a long text, with é in it\" letter /* é";
    let right = *Token::__TABLES.unwrap();
    let right_spans = forged_spans(&right, SOURCE).unwrap();
    assert!(Token::lexer(SOURCE).spanned().all(|(_, span)| right_spans.contains(&span)));

    let (mut random, mut noticed) = (fastrand::Rng::with_seed(8), 0);
    for _ in 0..600 {
        let (mut cells, mut bytes) = (right.cells.to_vec(), right.bytes.to_vec());
        for table in [&mut cells, &mut bytes] {
            for _ in 0..random.usize(..table.len() / 16) {
                let at = random.usize(..table.len());
                table[at] = random.u8(..);
            }
            if random.u8(..8) == 0 {
                table.truncate(random.usize(..table.len()));
            }
        }
        let mut layout = right.layout;
        layout.utf8 = random.bool();
        layout.wide ^= random.u8(..8) == 0;
        let bounds = [&mut layout.sparse, &mut layout.runs, &mut layout.stops, &mut layout.lasts];
        if let Some(bound) = bounds.into_iter().nth(random.usize(..16)) {
            *bound = random.usize(..2 * right.layout.lasts);
        }
        let wrong = Tables { layout, cells: &cells, bytes: &bytes, ..right };
        noticed += usize::from(forged_spans(&wrong, SOURCE).as_ref() != Some(&right_spans));
    }
    assert!(noticed > 300, "{noticed}");
}
