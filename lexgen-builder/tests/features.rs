//! What the builder shares with the derive, beyond plain rules.

use lexgen_builder::{Builder, Lexer, Mismatch, Mode, Rule, Then};

fn scan<'s>(lexer: &Lexer<char>, text: &'s str) -> Vec<(Result<char, Mismatch>, &'s str)> {
    let tokens = lexer.scan(text).spanned();
    tokens.map(|(token, span)| (token.map(|token| *token.id()), &text[span])).collect()
}

#[test]
fn delimiters_extend_a_match_in_a_scan_and_in_a_feed() {
    let rules = [
        Rule::skip(r"/\*").nested("/*", "*/"),
        Rule::regex('r', "r#*\"").raw_string(),
        Rule::regex('l', r"\[=*\[").fenced(1, "]", "]"),
        Rule::regex('h', "<<[A-Z]+").heredoc("\t"),
        Rule::reject("\n"),
    ];
    let lexer = Builder::from_iter(rules).build().unwrap();
    let expected = [
        (Ok('r'), "r#\"a\"b\"#"),
        (Ok('l'), "[=[ ]] ]=]"),
        (Ok('h'), "<<E\n E\n\tE"),
        (Err(Mismatch::Rejected), "\n"),
        (Err(Mismatch::Unclosed), "/* /* */"),
    ];
    let text = "/* /* */ */".to_owned() + &expected.map(|(_, text)| text).concat();
    assert_eq!(scan(&lexer, &text), expected);

    let (mut feed, mut ids) = (lexer.feed(), Vec::new());
    for byte in text.bytes() {
        feed.push(&[byte]);
        ids.extend(feed.by_ref().map(|item| item.unwrap().0.map(|token| *token.id())));
    }
    assert_eq!(ids, expected.map(|(id, _)| id)[..4]);
}

#[test]
fn a_cursor_hides_trivia_and_names_what_it_finds() {
    let rules = [Rule::regex(' ', " +").trivia(), Rule::regex('n', "[0-9]+").name("a number")];
    let lexer = Builder::from_iter(rules).eof('$').build().unwrap();
    let mut cursor = lexer.scan(" 12 ").cursor();
    assert_eq!(cursor.unexpected("a name").to_string(), "expected a name, found a number");
    assert_eq!(cursor.next().unwrap().unwrap().id(), &'n');
    assert_eq!(cursor.unexpected("`;`").to_string(), "expected `;`, found the end of the input");
}

#[test]
fn warnings_and_the_size_of_the_tables() {
    let mut builder = Builder::new();
    let [text, lost] = [builder.add_mode(), builder.add_mode()];
    builder.extend([
        Rule::regex('w', "[a-z]+").priority(9).modes([Mode::FIRST, text, lost]),
        Rule::literal('i', "if"),
        Rule::literal('"', "\"").then(Then::Push(text)),
        Rule::literal(')', ")").then(Then::Pop),
    ]);
    let lexer = builder.build().unwrap();
    assert_eq!(
        lexer.warnings().iter().map(ToString::to_string).collect::<Vec<_>>(),
        [
            "rule 3 pops a mode that no rule pushes",
            "no rule leads out of mode 1",
            "no rule leads to mode 2",
            "rule 1 always loses to rule 0",
        ]
    );
    assert!(builder.max_table_bytes(lexer.table_bytes()).build().is_ok());
    assert!(builder.max_table_bytes(lexer.table_bytes() - 1).build().is_err());
}

#[test]
fn mistakes_in_subpatterns_and_between_modes() {
    let mut builder = Builder::from_iter([Rule::regex((), "(?&a)"), Rule::regex((), "(?&b)")]);
    builder.subpattern("a", "x(?&a)").include(Mode::FIRST, Mode::FIRST);
    assert_eq!(
        builder.build().unwrap_err().to_string(),
        "the grammar has a cycle of includes or fallbacks through mode 0
rule 0 has the subpattern `a`, which refers to itself
rule 1 uses the unknown subpattern `b`"
    );
}

#[test]
fn a_rule_ranks_by_the_mode_that_it_is_met_in() {
    let winners = |token_is_shared: bool| {
        let mut builder = Builder::new();
        let [strict, other] = [builder.add_mode(), builder.add_mode()];
        let (token, regex) = (Rule::literal('t', "a"), Rule::regex('r', "[a-z]"));
        builder.include(strict, Mode::FIRST).add(Rule::literal('!', "!")).extend(
            if token_is_shared {
                [token.modes([strict, other]), regex.modes([strict])]
            } else {
                [token, regex.modes([strict, other])]
            },
        );
        let lexer = builder.build().unwrap();
        [Mode::FIRST, strict, other].map(|mode| {
            let mut scanner = lexer.scan("a");
            scanner.switch_mode(mode);
            scanner.next().unwrap().map_or('?', |token| *token.id())
        })
    };
    assert_eq!(winners(false), ['t', 'r', 'r']);
    assert_eq!(winners(true), ['?', 't', 't']);
}

#[test]
fn a_group_stays_in_its_own_alternative() {
    let lexer = Builder::from_iter([Rule::regex((), "0?(?<x>01)|0?(?<y>1)")]).build().unwrap();
    let token = lexer.scan("01").next().unwrap().unwrap();
    assert_eq!((token.group("x"), token.group("y")), (Some(0..2), None));
}
