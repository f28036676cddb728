//! The tuned loop against the plain walk, on grammars built to tempt each shortcut.

use fastrand::Rng;
use lexgen_automata::plan::Plan;

use crate::support::dynamic::{Dynamic, Loop};
use crate::support::naive::Naive;
use crate::support::random::pick;
use crate::support::spec::{Case, Kind, Spec};

const NAME: &str = "[a-zA-Z_][a-zA-Z0-9_]*";
const STRING: &str = r#""([^"\\]|\\.)*""#;

/// Puts each piece at every offset in a block and at every distance from the end, then mixes them.
fn check(spec: &Spec, extra_pieces: &[&str]) -> Plan {
    let grammar = Dynamic::new(spec).unwrap();
    let tokens =
        spec.rules.iter().filter(|rule| rule.kind == Kind::Token).map(|rule| &*rule.pattern);
    let mut pieces: Vec<String> =
        tokens.take(40).chain(extra_pieces.iter().copied()).map(str::to_owned).collect();
    for piece in pieces.clone() {
        let shorter = &piece[..piece.char_indices().last().unwrap().0];
        pieces.extend([
            shorter.to_owned(),
            piece.to_uppercase(),
            format!("{piece}x"),
            format!("{piece}é"),
        ]);
    }
    let mut pieces: Vec<&str> = pieces.iter().map(String::as_str).collect();
    pieces.extend([" ", " ", "\n", "\0", "-", "\"", "é", "0", "_", "\x7F", "@"]);
    let compare = |text: &str| {
        for partial in [false, true] {
            let scan = |token_loop| grammar.scan(token_loop, text.as_bytes(), partial);
            assert_eq!(
                scan(Loop::Tuned),
                scan(Loop::Plain),
                "{text:?}, partial: {partial}\n{spec}"
            );
        }
    };
    for piece in &pieces {
        for padding in 0..=34 {
            let blanks = " ".repeat(padding);
            for text in [
                format!("{blanks}{piece}"),
                format!("{piece}{blanks}"),
                piece.replacen('x', &"x".repeat(padding), 1),
            ] {
                compare(&text);
            }
        }
    }
    let (random, naive) = (&mut Rng::with_seed(0), Naive::new(spec));
    for round in 0..600 {
        let text: String = (0..random.usize(..12)).map(|_| pick(random, &pieces)).collect();
        compare(&text);
        if round < 60 {
            let found = grammar.scan(Loop::Tuned, text.as_bytes(), false);
            naive.check(text.as_bytes(), &found);
        }
    }
    grammar.0.compiled.unwrap().plan
}

fn keyword_count(plan: &Plan) -> usize {
    plan.modes[0].words.as_ref().map_or(0, |words| words.keywords.len())
}

#[test]
fn keywords_that_share_prefixes() {
    let plan = check(
        &Spec::of(
            &["i", "if", "in", "int", "int8", "interface", "Self", "self", "_"],
            &[NAME, "[0-9]+"],
            &[r"[ \n]+"],
        ),
        &["x"],
    );
    assert_eq!(keyword_count(&plan), 9);
    assert_eq!(plan.modes[0].blanks.bytes.len(), 2);
}

#[test]
fn keywords_around_the_length_of_a_block() {
    let long = "abcdefghijklmnopqrstuvwxyz_0123456789";
    let keywords = [7, 8, 9, 15, 16, 17, 32, 33].map(|length| &long[..length]);
    let plan = check(&Spec::of(&keywords, &[NAME], &[" +"]), &["x", "abcdefghijklmnoq"]);
    assert_eq!(keyword_count(&plan), 5);
}

#[test]
fn words_that_go_on_into_other_rules() {
    let regexes = [&format!("(b|br)?{STRING}"), "r#[a-z]+", "[a-z]+!", NAME];
    let plan = check(
        &Spec::of(&["break", "b_", "else", "else if", "url("], &regexes, &[" +"]),
        &["b\"x\"", "br\"x", "r#x", "r#", "x!", "break!"],
    );
    assert!(!plan.runs.is_empty());
    let plan = check(
        &Spec::of(&["break", "else", "else if", "url("], &[regexes[0], regexes[1], NAME], &[" +"]),
        &["b\"x\"", "br\"x", "r#x", "else i"],
    );
    assert!(keyword_count(&plan) >= 5);
}

#[test]
fn words_that_go_on_beyond_ascii() {
    let plan = check(
        &Spec::of(&["für", "fn", "если", "f"], &[r"[a-zà-üа-я][a-z0-9à-üа-я]*"], &[r"\s+"]),
        &["xü", "x\u{A0}", " \u{2003}", "ёx"],
    );
    assert_eq!(keyword_count(&plan), 2);
    assert_eq!(plan.modes[0].blanks.bytes.len(), 6);
}

#[test]
fn keywords_that_ignore_case() {
    let mut spec = Spec::of(
        &[
            "select",
            "selection_criteria",
            "key",
            "order by",
            "order",
            "current_timestamp",
            "Exact",
            "a_b",
        ],
        &[NAME],
        &[" +"],
    );
    for rule in
        spec.rules.iter_mut().filter(|rule| rule.kind == Kind::Token && rule.pattern != "Exact")
    {
        rule.case = Case::Ignored;
    }
    let plan = check(
        &spec,
        &["ſelect", "\u{212A}ey", "SeLeCt", "exact", "a\x7Fb", "Order By", "current_timeſtamp"],
    );
    assert_eq!(plan.modes[0].words.as_ref().unwrap().fold, 0x20);
}

#[test]
fn words_with_hyphens_and_many_kinds_of_bytes() {
    let plan = check(
        &Spec::of(&["font", "font-size", "-", "to"], &["[a-z]+(-[a-z]+)*"], &[" +"]),
        &["x-x", "to-x", "x-"],
    );
    assert_eq!(keyword_count(&plan), 2);
    let plan = check(
        &Spec::of(&["let*", "set!", "a~", "b|"], &[r"[a-z!#%*,0579<?A^|~]+"], &[" "]),
        &["x~", "x|x", "let*,"],
    );
    assert!(keyword_count(&plan) > 0);
}

#[test]
fn words_that_compete_with_other_loops() {
    let plan = check(
        &Spec::of(
            &["ret", "mov", "True"],
            &["r[0-9]+", "[A-Z][a-z]*", "[a-z][a-zA-Z0-9]*"],
            &[" +"],
        ),
        &["r1", "r12x", "Tx"],
    );
    assert_eq!(keyword_count(&plan), 1);
}

#[test]
fn words_with_conditions() {
    let mut spec = Spec::of(&["if", "as"], &[r"do\b", "(?m:^)label", NAME, NAME], &[r"\s+"]);
    spec.rules[1].conditions.push(("not_followed_by", "!".to_owned()));
    spec.rules[4].conditions.push(("followed_by", r" *\(".to_owned()));
    assert!(keyword_count(&check(&spec, &["x(", "x (", "as!", "do", "doé", "\nlabel", "if("])) > 0);
}

#[test]
fn runs_in_strings_and_comments() {
    let spec = Spec::of(
        &["/", "*"],
        &[STRING, r"[0-9]+(\.[0-9]+)?", "'[acegikmx]*'", " +"],
        &["//.*", r"(?s)/\*.*?\*/"],
    );
    let plan = check(
        &spec,
        &[
            "\"x\"",
            "\"é😀x\\\"\"",
            "//x\n",
            "/*x*/",
            "/*x**x",
            "1234567890123456.7",
            "1.",
            "'xmkia'",
        ],
    );
    assert!(plan.runs.values().any(|run| run.set.bytes.contains(0xC3)));
}

/// Long bodies are passed a chunk at a time, so each exit is tried at every offset in two chunks.
#[test]
fn long_runs_and_the_pairs_that_end_them() {
    let rules = [
        (r"(?s)/\*.*?\*/", "/*", Some(*b"*/")),
        (r"/\*[^*]*\*+([^/*][^*]*\*+)*/", "/*", Some(*b"*/")),
        ("<!--([^-]|-[^-])*-->", "<!--", Some(*b"--")),
        (r"'{3}('{0,2}([^'\\]|\\(?s:.)))*'{3}", "\'\'\'", Some(*b"\'\'")),
        ("(?s)<s>.*?</s>", "<s>", Some(*b"</")),
        (STRING, "\"", None),
        ("//.*", "//", None),
    ];
    let exits = [
        "*", "*/", "**/", "*é/", "-", "-->", "--", "\'\'", "\'\'\'", r"\'\'\'", "\"", "\\\"", "</",
        "<</s>", "\n",
    ];
    for ((pattern, opener, pair), bytes) in
        rules.into_iter().flat_map(|rule| [(rule, false), (rule, true)])
    {
        let spec = Spec { bytes, ..Spec::of(&[], &[pattern, "(?s:.)"], &[]) };
        let grammar = Dynamic::new(&spec).unwrap();
        let runs = &grammar.0.compiled.as_ref().unwrap().plan.runs;
        assert!(runs.values().any(|run| run.is_long && run.pair == pair), "{pattern}");
        for (exit, length) in
            exits.iter().flat_map(|exit| (0..150).map(move |length| (exit, length)))
        {
            let rest = if length % 2 == 0 { "" } else { "*/-->\'\'\'</s>\"" };
            let text = format!(
                "{opener}{}{exit}{}{rest}",
                "x".repeat(length),
                "y".repeat(length * 7 % 80)
            );
            let [tuned, plain] = [Loop::Tuned, Loop::Plain]
                .map(|way| grammar.scan(way, text.as_bytes(), length % 3 == 0));
            assert_eq!(tuned, plain, "{pattern} on {text:?}");
        }
    }
}

#[test]
fn blanks_that_start_or_continue_other_rules() {
    let blanks = |skips: &[&str], regexes: &[&str]| {
        let plan = check(&Spec::of(&["-"], regexes, skips), &[" \n", "\\\n", " -", "\t"]);
        if plan.modes[0].kept_blanks.is_some() { 0 } else { plan.modes[0].blanks.bytes.len() }
    };
    assert_eq!(blanks(&[r"[ \t]+"], &[r" *\n"]), 0);
    assert_eq!(blanks(&[r"([ \t]|\\\n)+"], &[r"\\"]), 2);
    assert_eq!(blanks(&[r" +-?"], &[]), 0);
    assert_eq!(blanks(&[r"[ \n]"], &["(?m:^)x"]), 2);
}

#[test]
fn more_keywords_than_narrow_cells_and_dense_rows_hold() {
    let random = &mut Rng::with_seed(1);
    let mut words: Vec<String> =
        (0..2000).map(|_| (0..random.usize(6..12)).map(|_| random.lowercase()).collect()).collect();
    words.sort();
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    for regexes in [&[][..], &[NAME]] {
        let grammar = Dynamic::new(&Spec::of(&words, regexes, &[" "])).unwrap();
        let found = grammar.scan(Loop::Tuned, words.join(" ").as_bytes(), false);
        assert!(found.iter().map(|(rule, _)| *rule).eq((0..words.len()).map(Some)));
        assert!(grammar.0.compiled.unwrap().tables.borrow().layout.wide);
    }
}

#[test]
fn more_runs_than_groups_and_runs_of_digits() {
    let regexes =
        ["[0-9]+", "0x[0-9a-f]+", "0b[01]+", "#[a-z]+", "<[^>]*>", "=+", "%[A-Z_]+", STRING];
    let plan = check(
        &Spec::of(&[], &regexes, &[" +"]),
        &["1", "123", "1234", "0xfx", "0b101", "#x", "<x>", "<x", "===", "%X_", "\"x\""],
    );
    assert_eq!(plan.runs.len(), 9);
}

#[test]
fn runs_of_characters_beyond_ascii() {
    let pieces = ["слово", "словаx", "漢字", "漢字、", "a𐐀𐐀", "я漢я𐐀x", "я×", "€€€", "€₤€"];
    let plan = check(&Spec::of(&["если"], &[r"\p{L}+", "€+"], &[" "]), &pieces);
    assert_eq!(plan.runs.len(), 1, "only ASCII letters loop by bytes");
}

#[test]
fn words_that_depend_on_the_text_before_them() {
    let regexes = [r"\bif\b", "(?m:^)import", r"\Bin", r"\b[0-9]+", "(?m:^)#", "[a-zé_]+", "[0-9]"];
    let plan =
        check(&Spec::of(&["int"], &regexes, &[r"[ \n]+"]), &["if", "import", "in", "#", "12", "x"]);
    assert!(keyword_count(&plan) == 2);
}

#[test]
fn words_with_a_counted_length() {
    let pieces = ["x", "abcdefghijklmnop", "abcdefghijklmnopqrs", "xé", "ifé", "x'"];
    for (name, has_plan) in
        [("[a-zé][a-z0-9é]{0,18}", true), ("[a-z]{1,17}'?", true), ("[a-z]{1,16}", false)]
    {
        let plan = check(&Spec::of(&["if", "abcdefghijklmnop"], &[name], &[" +"]), &pieces);
        assert_eq!(keyword_count(&plan), if has_plan { 2 } else { 0 }, "{name}");
    }
}

#[test]
fn blanks_that_are_tokens() {
    for blanks in [" +", r"\s+", r"[ \t]+;?", r" +\b"] {
        let plan = check(
            &Spec::of(&["-"], &[blanks, "[a-z]+"], &[]),
            &["  ", " \u{A0} ", " ;", "\t ", "x"],
        );
        assert!(plan.modes[0].kept_blanks.is_some(), "{blanks}");
    }
}

/// Only the first two rules search: whether the others match depends on the number of backslashes or of `x`s
/// since their start.
#[test]
fn searches_that_fail_at_the_end() {
    let regexes =
        [r"(?s)/\*.*?\*/", "<[^>]*>", r#"-"([^"\\]|\\.)*""#, "=([^x]*x[^x]*x)*;", "(?s:.)"];
    let long = "y".repeat(140);
    let plan = check(
        &Spec::of(&[], &regexes, &[]),
        &["/*", "*/", "<", ">", "-\"", "\\", "=", "x", ";", &long],
    );
    assert_eq!(plan.searches, 2);
}
