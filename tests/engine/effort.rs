//! A shortcut that is lost gives the right tokens all the same, so here we count its work.

use lexgen_runtime::__private as engine;

use crate::support::counting::{Counting, Work};
use crate::support::dynamic::Dynamic;
use crate::support::spec::Spec;

#[test]
fn each_kind_of_token_takes_its_shortcut() {
    let regexes = ["[a-zа-я漢]+", "[0-9]+", r#"b?"[^"]*""#, "<[^>]*>", "~x+~"];
    let mut spec = Spec::of(&["(", "=", "==", "continue", "else if", "$", "%"], &regexes, &[" +"]);
    spec.rules[5].conditions.push(("not_followed_by", "!".to_owned()));
    spec.rules[6].conditions.push(("followed_by", "[;,]".to_owned()));
    let compiled = Dynamic::new(&spec).unwrap().0.compiled.unwrap();
    let tables = compiled.tables.borrow();
    let long = |piece: &str| piece.repeat(40);
    for (token, expected) in [
        ("(".to_owned(), 1),
        (" (".to_owned(), 1),
        (long(" ") + "(", 4),
        ("=".to_owned(), 2),
        ("==".to_owned(), 2),
        ("continue".to_owned(), 2),
        ("contains".to_owned(), 2),
        ("else if".to_owned(), 5),
        (long("x"), 6),
        ("12".to_owned(), 2),
        (long("1"), 5),
        (format!("b\"{}\"", long("é")), 10),
        (format!("<{}>", long("x")), 5),
        ("я".repeat(10), 12),
        ("漢".repeat(10), 13),
        ("~xx".to_owned(), 4),
        ("$".to_owned(), 2),
        ("%".to_owned(), 2),
    ] {
        let (text, work) = (token.clone() + &long(";"), Work::default());
        let input = engine::Input { bytes: text.as_bytes(), mode: 0, partial: false };
        let mut failures = vec![0; tables.layout.failure_words()];
        let found = engine::tuned(Counting(&tables, &work), input, 0, &mut failures);
        assert_eq!((found.end, work.operations.get()), (token.len(), expected), "{token:?}");
    }
}

#[test]
fn only_states_before_a_cycle_are_recorded_as_failed() {
    let overshoot = |regex| {
        Dynamic::new(&Spec::of(&["k"], &[regex], &[]))
            .unwrap()
            .0
            .compiled
            .unwrap()
            .plan
            .overshoot
            .len()
    };
    assert_eq!(overshoot("kabc"), 0);
    assert_eq!(overshoot("ka+bcd"), 1);
    assert_eq!(overshoot("kab+c"), 2);
    assert_eq!(overshoot("x[^x]*x"), 0);
}
