//! What a grammar does not use costs it nothing, and scanning needs no heap.

use lexgen_runtime::delimited::nested;
use lexgen_runtime::{Lexer, Scanner};

#[derive(Lexer)]
#[lexer(skip " +")]
enum Plain {
    #[regex("[a-z]+")]
    Word,
}

#[derive(Lexer)]
#[lexer(skip " +", skip(r"\(", |s| nested(s, "(", ")")))]
enum Conditional {
    #[regex(r"\b[a-z]+", also = "a.*", except = "ab", followed_by = " ", not_followed_by = " !")]
    #[lexer(name = "a word")]
    Word,
    #[lexer(unmatched)]
    Junk,
    #[lexer(eof)]
    End,
}

#[derive(Lexer)]
#[lexer(modes(Main, Inner), limits(mode_depth = 4))]
enum Modal {
    #[token("(", mode = [Main, Inner], then = push(Inner))]
    Open,
    #[token(")", mode = Inner, then = pop)]
    Close,
    #[regex("k|k+!")]
    Overshoots,
}

#[test]
fn only_modes_and_overshoots_add_to_a_scanner() {
    #[derive(Lexer)]
    enum Bounded {
        #[regex("[a-z]{1,3}", also = "a.*", except = "ab", followed_by = " +!")]
        Word,
        #[regex(r"(?m:^)\(\b", |s| nested(s, "(", ")"))]
        Group,
        #[lexer(unmatched, name = "junk")]
        Junk,
        #[lexer(eof)]
        End,
    }
    assert_eq!(size_of::<<Plain as Lexer>::State>(), 0);
    assert_eq!(size_of::<Scanner<Plain>>(), 4 * size_of::<usize>() + 24);
    assert_eq!(size_of::<Scanner<Bounded>>(), size_of::<Scanner<Plain>>());
    assert_eq!(size_of::<Scanner<Modal>>(), size_of::<Scanner<Plain>>() + 16 + 8);
}

#[test]
fn scanning_allocates_nothing() {
    let source = format!("an ab é? ((a)) ((((((k)))))) {} (", "k".repeat(500)).repeat(20);
    let mut counts = [0; 4];
    let heap = allocation_counter::measure(|| {
        counts = [
            Plain::lexer(&source).spanned().count(),
            Conditional::lexer(&source).count(),
            Modal::lexer(&source).count(),
            Scanner::<Modal>::new_partial(&source).clone().morph::<Plain>().count(),
        ];
    });
    assert_eq!(heap.count_total, 0);
    assert!(counts.iter().all(|&count| count > 2), "{counts:?}");
    assert_eq!(allocation_counter::measure(|| drop(source.clone())).count_total, 1);
}
