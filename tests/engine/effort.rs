//! A shortcut or a saving that is lost gives the right tokens all the same, so here we count the
//! work and the bytes. A change that lowers a number may rewrite it.

use lexgen_automata::{Compiled, Limits};
use lexgen_runtime::__private as engine;

use crate::support::dynamic::{Counting, Dynamic, Work};
use crate::support::spec::{Case, Spec};

fn compile(spec: &Spec) -> Compiled {
    Dynamic::new(spec).unwrap().0.compiled.unwrap()
}

/// The end of the first token, and the operations that it took.
fn first_token(compiled: &Compiled, text: &str) -> (usize, usize) {
    let (tables, work) = (compiled.tables.borrow(), Work::default());
    let input = engine::Input { bytes: text.as_bytes(), mode: 0, partial: false };
    let mut failures = engine::Failures::<Vec<u64>>::NONE;
    let found = engine::tuned(Counting(tables, &work), input, 0, &mut failures);
    (found.end, work.operations.get())
}

#[test]
fn each_kind_of_token_takes_its_shortcut() {
    let regexes = ["[a-zа-я漢]+", "[0-9]+", r#"b?"[^"]*""#, "<[^>]*>", "~x+~"];
    let mut spec = Spec::of(&["(", "=", "==", "continue", "else if", "$", "%"], &regexes, &[" +"]);
    spec.rules[5].conditions.push(("not_followed_by", "!".to_owned()));
    spec.rules[6].conditions.push(("followed_by", "[;,]".to_owned()));
    let compiled = compile(&spec);
    let long = |piece: &str| piece.repeat(40);
    for (token, expected) in [
        ("(".to_owned(), 1),
        (" (".to_owned(), 1),
        (long(" ") + "(", 4),
        (" ".repeat(17) + "(", 2),
        ("=".to_owned(), 2),
        ("==".to_owned(), 2),
        ("continue".to_owned(), 2),
        ("contains".to_owned(), 2),
        ("else if".to_owned(), 5),
        (long("x"), 6),
        ("12".to_owned(), 1),
        (long("1"), 4),
        (format!("b\"{}\"", long("é")), 7),
        (format!("<{}>", long("x")), 4),
        ("я".repeat(10), 12),
        ("漢".repeat(10), 12),
        ("~xx".to_owned(), 4),
        ("$".to_owned(), 2),
        ("%".to_owned(), 2),
    ] {
        let text = token.clone() + &long(";");
        assert_eq!(first_token(&compiled, &text), (token.len(), expected), "{token:?}");
    }
}

#[test]
fn the_end_of_the_text_and_the_next_byte_settle_a_token_without_a_second_walk() {
    let compiled = compile(&Spec::of(&["=", "=="], &["<ab>", r"%(?-u:\b{end-half})"], &[]));
    assert_eq!(first_token(&compiled, "="), (1, 1));
    assert_eq!(first_token(&compiled, "<ab"), (3, 3));
    assert_eq!(first_token(&compiled, "%é"), (1, 2));
}

#[test]
fn automata_and_tables_stay_small() {
    const NAME: &str = "[a-zA-Z_][a-zA-Z0-9_]*";
    const WORDS: &[&str] =
        &["if", "in", "int", "else", "else if", "elsewhere", "url(", "a_sixteen_letter"];
    let mut folded = Spec::of(&["current_timestamp", "select", "order by", "a_b"], &[NAME], &[]);
    folded.rules[..4].iter_mut().for_each(|rule| rule.case = Case::Ignored);
    let mut conditional = Spec::of(&["return"], &[NAME], &[]);
    conditional.rules[1].conditions.push(("not_followed_by", "!".to_owned()));
    let sizes = [
        Spec::of(&["[", "true"], &[r"[0-9]+(\.[0-9]+)?", r#""([^"\\]|\\.)*""#], &[r"[ \n]+"]),
        Spec::of(WORDS, &[NAME, "b?'[a-z]*'"], &[" +"]),
        Spec::of(WORDS, &[r"[[\p{Age=9.0}--\p{ASCII}]a-z_]+"], &[" +"]),
        Spec::of(&[], &["(?m:^)#[a-zé]+", r"[0-9é]+(?-u:\b)", "x$y|z"], &[]),
        folded,
        conditional,
    ]
    .map(|spec| {
        let compiled = compile(&spec);
        let keywords = compiled.plan.modes[0].words.as_ref().map_or(0, |plan| plan.keywords.len());
        [compiled.union.nfa.states.len(), compiled.minimal.len(), keywords, compiled.tables.size()]
    });
    // The states of the NFA and of the minimal DFA, the keys of the hash, and the bytes.
    let expected = [
        [40, 21, 0, 1492],
        [70, 43, 8, 2426],
        [62, 40, 7, 21_734],
        [30, 8, 0, 2282],
        [43, 48, 4, 2830],
        [14, 11, 1, 1516],
    ];
    assert_eq!(sizes, expected);
}

/// A higher charge for the same work would refuse grammars that compile today.
#[test]
fn the_work_of_building_is_charged_to_the_limit_on_states() {
    let mut difference = Spec::of(&[], &["([acegikmoqsuwy]{7})+"], &[]);
    difference.rules[0].conditions.push(("except", "([acegikmoqsuwy]{5})+".to_owned()));
    let least = [Spec::of(&[], &["([a-f]?[c-z]?){20}!"], &[]), difference].map(|spec| {
        let grammar = Dynamic::new(&spec).unwrap().0.grammar;
        let limits = |states| Limits { states, ..Limits::default() };
        let is_refused =
            |&states: &usize| lexgen_automata::compile(&grammar, limits(states)).is_err();
        let state_counts: Vec<_> = (0..1_000).collect();
        state_counts.partition_point(is_refused)
    });
    assert_eq!(least, [114, 109]);
}

#[test]
fn the_loop_of_names_is_found_among_others_and_its_run_is_tested_last() {
    let others = ["#+", "%+", "=+", "[!$(*,]?<[^>]*>", "[!$(*,]?'[^']*'", "[!$(*,]?`[^`]*`"];
    let compiled = compile(&Spec::of(&["if"], &[&others[..], &["[a-z]+"]].concat(), &[]));
    assert_eq!(compiled.plan.modes[0].words.as_ref().unwrap().keywords.len(), 1);

    let compiled = compile(&Spec::of(&["if"], &["[a-z]+", "~[0-9]+"], &[]));
    let runs = compiled.tables.borrow().ranges;
    assert_eq!([runs[0].bounds(), runs[1].bounds()], [(b'0', b'9'), (b'a', b'z')]);
}

#[test]
fn a_run_with_many_ranges_keeps_the_likeliest() {
    let compiled =
        compile(&Spec::of(&[], &[r"[\x01-\x08 #-&(-+0-9_]+", r"=[\x0E-\x1F#%(*/]+"], &[]));
    let kept = compiled.plan.runs.values().map(|run| run.set.bytes.ranges());
    let firsts: Vec<Vec<u8>> =
        kept.map(|ranges| ranges.iter().map(|range| range.0).collect()).collect();
    assert_eq!(firsts, [b" #0_", b"#%(*"]);
}

#[test]
fn only_states_before_a_cycle_are_recorded_as_failed() {
    let overshoot = |regex| compile(&Spec::of(&["k"], &[regex], &[])).plan.overshoot.len();
    assert_eq!(overshoot("kabc"), 0);
    assert_eq!(overshoot("ka+bcd"), 1);
    assert_eq!(overshoot("kab+c"), 2);
    assert_eq!(overshoot("x[^x]*x"), 0);
}
