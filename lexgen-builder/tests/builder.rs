//! The builder as users call it. `tests/engine` holds it against a naive scanner.

use lexgen_builder::{Builder, ErrorKind, Lexer, Mismatch, Mode, Rule, Then, snapshot};

fn words() -> Lexer<&'static str> {
    let rules = [
        Rule::literal("let", "let"),
        Rule::regex("name", r"\p{L}+"),
        Rule::regex("size", "(?<n>[0-9]+)(?<unit>[a-z]+)?"),
        Rule::skip(r"\s+"),
    ];
    Builder::from_iter(rules).build().unwrap()
}

fn refusal(rules: impl IntoIterator<Item = Rule<()>>) -> String {
    Builder::from_iter(rules).build().unwrap_err().to_string()
}

#[test]
fn a_snapshot_has_ids_and_groups() {
    assert_eq!(
        snapshot(words().scan("let é\n12 ?")),
        r#"1:1 0..3 "let" "let"
1:5 4..6 "name" "é"
2:1 7..9 "size" { n: Some(7..9), unit: None } "12"
2:4 10..11 Err(Unmatched) "?"
"#
    );
}

#[test]
fn threads_share_a_lexer() {
    fn is_shareable<T: Send + Sync + 'static>(_: &T) {}
    let lexer = words();
    is_shareable(&lexer);
    let counts = std::thread::scope(|scope| {
        let lexer = &lexer;
        ["a b", "1 2 3"]
            .map(|text| scope.spawn(move || lexer.scan(text).count()))
            .map(|thread| thread.join().unwrap())
    });
    assert_eq!(counts, [2, 3]);
}

#[test]
fn a_stream_counts_groups_from_the_start_of_its_input() {
    let (lexer, text) = (words(), "let 12kb ".repeat(20_000));
    let streamed: Vec<_> = lexer.stream(text.as_bytes()).map(|item| item.unwrap().0).collect();
    assert!(streamed == lexer.scan(&text).collect::<Vec<_>>());
    assert_eq!(streamed.last().unwrap().as_ref().unwrap().group("unit"), Some(179_997..179_999));
}

#[test]
fn a_cursor_looks_ahead_and_is_steered() {
    let mut builder = Builder::new();
    let raw = builder.add_mode();
    builder
        .add(Rule::regex('w', "[a-z]+"))
        .add(Rule::literal('/', "/"))
        .add(Rule::literal(')', ")").then(Then::Pop));
    builder.add(Rule::regex('r', "/[^/]*/").modes([raw]).then(Then::Pop));
    let lexer = builder.build().unwrap();
    let mut cursor = lexer.scan("a/b/)").cursor();
    assert_eq!(cursor.next().unwrap().unwrap().id(), &'w');
    assert_eq!(cursor.peek().unwrap().as_ref().unwrap().id(), &'/');
    cursor.push_mode(raw);
    assert_eq!(cursor.next().unwrap().unwrap().id(), &'r');
    assert_eq!((cursor.mode(), cursor.next()), (Mode::FIRST, Some(Err(Mismatch::ModeChange))));
}

#[test]
fn a_priority_comes_before_the_order() {
    let rules =
        [Rule::regex(0, "[a-z]+"), Rule::literal(1, "if"), Rule::regex(2, "do|i").priority(1)];
    let mut builder = Builder::from_iter(rules);
    builder.first_rule_wins();
    let lexer = builder.build().unwrap();
    assert_eq!(
        ["if", "do", "dot"].map(|text| *lexer.scan(text).next().unwrap().unwrap().id()),
        [0, 2, 0]
    );
}

#[test]
fn a_literal_may_be_any_bytes() {
    let builder = Builder::from_iter([Rule::literal((), b"\xFF.a").ignore_case()]);
    assert_eq!(builder.build().unwrap_err()[0].kind, ErrorKind::NotUtf8);
    let lexer = builder.build_for_bytes().unwrap();
    assert!(lexer.scan(b"\xFF.A\xFFxa").map(|token| token.is_ok()).take(2).eq([true, false]));
}

#[test]
fn all_mistakes_come_at_once() {
    let foreign = Builder::<()>::new().add_mode();
    let rules = [
        Rule::regex((), "a(b").followed_by("[z-a]"),
        Rule::regex((), "[a-f]+"),
        Rule::skip(" *"),
        Rule::regex((), "[e-z]+"),
        Rule::regex((), "#.*?"),
        Rule::literal((), "!").then(Then::Push(foreign)),
        Rule::literal((), "?").modes([]),
    ];
    assert_eq!(
        refusal(rules),
        r#"rule 0 has a mistake at byte 1 of "a(b": unclosed group
rule 0 has a mistake at byte 1 of "[z-a]": invalid character class range, the start must be <= the end
rule 2 matches the empty text
rule 3 ties with rule 1 on "e"
rule 4 ends in a lazy repeat, which would always take as little as it can
rule 5 names a mode that this builder has not made
rule 6 applies in no mode"#
    );
    assert_eq!(refusal([]), "the grammar has no rule in mode 0");
}

#[test]
fn hostile_patterns_are_refused() {
    let one = |pattern: String| refusal([Rule::literal((), "!"), Rule::regex((), pattern)]);
    assert_eq!(
        one("(".repeat(5_000) + &")".repeat(5_000)),
        "rule 1 passes the limit of 250 levels of nesting"
    );
    assert!(
        one(r"\w".repeat(2_000))
            .starts_with("rule 1 passes the limit of 131072 bytes in a pattern")
    );
    assert!(
        one("((a{9999}){9999}){9999}".into())
            .starts_with("rule 1 passes the limit of 150000 states")
    );
    let many = (0..100_000).map(|_| Rule::regex((), r"(?i)[\x00-\u{10FFFF}]"));
    assert!(
        refusal(many).starts_with("the grammar passes the limit of 1048576 bytes in all patterns")
    );

    let mut builder = Builder::from_iter([Rule::regex((), "[ab]*a[ab]{12}")]);
    assert!(builder.build().is_ok());
    assert!(builder.clone().max_table_bytes(1_000).build().is_err());
    assert!(builder.clone().max_pattern_size(5).build().is_err());
    assert!(builder.clone().max_states(1_000).build().is_err());
    (0..256).for_each(|_| _ = builder.add_mode());
    assert_eq!(
        builder.build().unwrap_err().to_string(),
        "the grammar passes the limit of 256 modes"
    );
}

#[test]
fn the_deepest_pattern_fits_the_stack_of_a_test() {
    let deep = format!("(?<all>{}0{})x+", "(1|2".repeat(60), ")+".repeat(60));
    let lexer = Builder::from_iter([Rule::regex((), deep)]).build().unwrap();
    assert_eq!(lexer.scan("21x").next().unwrap().unwrap().group("all"), Some(0..2));
    let plain = format!("{}0{}", "(".repeat(249), ")".repeat(249));
    assert!(Builder::from_iter([Rule::regex((), plain).ignore_ascii_case()]).build().is_ok());
}

#[test]
fn a_literal_that_is_not_utf8_folds_only_ascii() {
    let builder = Builder::from_iter([Rule::literal((), b"k\xFF").ignore_case()]);
    let lexer = builder.build_for_bytes().unwrap();
    let is_token = |text: &[u8]| lexer.scan(text).next().unwrap().is_ok();
    assert!(is_token(b"K\xFF") && !is_token(b"\xE2\x84\xAA\xFF"));
}
