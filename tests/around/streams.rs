//! Streams.

use std::io::{self, Read};

use fastrand::Rng;
use lexgen_runtime::delimited::nested;
use lexgen_runtime::indent::{Indentation, Indented, Role};
use lexgen_runtime::stream::{Buffered, Error, Stream};
use lexgen_runtime::{Lexer, OwnedLexer, Scanner, Span, snapshot};

use crate::grammars::{Rich, random_grammar, rich_text};
use crate::properties::{Chunked, check_promptness, check_stalls, check_stream, drain};
use crate::support::dynamic::{Dynamic, Interpreted};
use crate::support::random;
use crate::support::spec::Spec;

fn sizes(random: &mut Rng) -> Vec<usize> {
    let most = [1, 3, 40][random.usize(..3)];
    (0..random.usize(1..6)).map(|_| random.usize(..=most)).collect()
}

/// Returns whether a token was refused under a random limit.
fn check_all<Token, Text, Extras>(text: &Text, extras: &Extras, random: &mut Rng) -> bool
where
    Token: OwnedLexer<Text, Extras> + PartialEq + std::fmt::Debug,
    Text: Buffered + ?Sized,
    Extras: Clone + PartialEq,
{
    // With pieces of one byte, there is a transient error at every offset.
    let stalled = if random.bool() { vec![1] } else { sizes(random) };
    check_stalls::<Token, _, _>(text, extras, &stalled);
    check_promptness::<Token, _, _>(text, extras, &sizes(random));
    check_stream::<Token, _, _>(text, extras, &sizes(random), random.usize(..50))
}

#[test]
fn random_grammars_agree_with_a_full_lex() {
    let (mut texts, mut refusals) = (0, 0);
    for seed in 0..crate::rounds(200) {
        let random = &mut Rng::with_seed(seed);
        let Some(grammar) = random_grammar(random) else { continue };
        let (program, bytes) = (grammar.program(), !grammar.0.grammar.utf8);
        for _ in 0..20 {
            let text = random::text(random, bytes);
            texts += 1;
            refusals += usize::from(if bytes {
                check_all::<Interpreted<_>, _, _>(&text[..], &program, random)
            } else {
                check_all::<Interpreted<_>, _, _>(
                    std::str::from_utf8(&text).unwrap(),
                    &program,
                    random,
                )
            });
        }
    }
    assert!(
        texts > 2_000 && refusals > texts / 50 && refusals < texts / 2,
        "{refusals} of {texts}"
    );
}

/// The offset of the error that ends a stream. It fails if the batches do not come to that.
fn offset_of_invalid_utf8(grammar: &Dynamic, input: &[u8], sizes: &[usize]) -> u64 {
    let reader = Chunked::new(input, sizes);
    let mut stream = Stream::<Interpreted<str>, _>::with_extras(reader, grammar.program());
    for _ in 0..100 + 10 * input.len() {
        match stream.next_batch() {
            Ok(Some(batch)) => assert!(batch.take(100 * input.len()).count() < 100 * input.len()),
            Err(Error::InvalidUtf8 { offset, .. }) => return offset,
            other => panic!("{other:?} for \"{}\"", input.escape_ascii()),
        }
    }
    panic!("no end for \"{}\"", input.escape_ascii());
}

#[test]
fn invalid_utf8_ends_a_stream_whatever_rule_could_take_it() {
    let skipping = Dynamic::new(&Spec::of(&[], &["[a-z]+"], &["[^a-z]"])).unwrap();
    assert_eq!(offset_of_invalid_utf8(&skipping, b"caf\xE9 au lait", &[64]), 3);
    let mut inputs = 0;
    for seed in 0..crate::rounds(200) {
        let random = &mut Rng::with_seed(seed);
        let Some(grammar) = random_grammar(random).filter(|own| own.0.grammar.utf8) else {
            continue;
        };
        for _ in 0..10 {
            let [before, after] = [(); 2].map(|()| random::text(random, false));
            let input =
                [&before[..], random.choice([&b"\xFF"[..], b"\xE2\x82"]).unwrap(), &after].concat();
            assert_eq!(
                offset_of_invalid_utf8(&grammar, &input, &sizes(random)),
                before.len() as u64
            );
            inputs += 1;
        }
    }
    assert!(inputs > 500, "{inputs}");
}

#[test]
fn modes_lookahead_and_nesting_agree_with_a_full_lex() {
    for seed in 0..crate::rounds(3_000) {
        let random = &mut Rng::with_seed(seed);
        check_all::<Rich, _, _>(&*rich_text(random, 40), &false, random);
    }
}

/// The extras list where each callback ran.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = Vec<Span>, skip r"\s+")]
#[lexer(skip(r"/\*", |s| { s.extras.push(s.span()); nested(s, "/*", "*/") }))]
enum Logged {
    #[regex(r"[a-zé]+", |s| s.extras.push(s.span()))]
    Word,
    #[regex(r#""[^"]*""#)]
    Text,
    #[token(";")]
    End,
}

#[test]
fn each_callback_runs_once_and_sees_absolute_offsets() {
    let text = "one /* a /* b */ */ é two /**/ ".repeat(30) + "/* open";
    for limit in [20, 1000] {
        for size in 1..9 {
            assert!(!check_stream::<Logged, _, _>(&*text, &Vec::new(), &[size], limit));
            let reader = Chunked::new(text.as_bytes(), &[size]);
            let mut stream = Stream::<Logged, _>::new(reader).with_token_limit(limit);
            assert_eq!(stream.by_ref().count(), 91);
            assert_eq!((stream.extras().len(), &stream.extras()[150]), (151, &(960..962)));
        }
    }
}

#[test]
fn a_callback_can_hand_its_scanner_to_the_other_tools() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip " +")]
    enum Token {
        #[token("@", next_word)]
        Mention((String, Span)),
        #[regex("[a-z]+")]
        Word,
        Layout,
    }
    impl Indentation for Token {
        const NEWLINE: Self = Self::Layout;
        const INDENT: Self = Self::Layout;
        const DEDENT: Self = Self::Layout;

        fn role(&self) -> Role {
            Role::Code
        }
    }
    fn next_word(scanner: &mut Scanner<'_, Token>) -> (String, Span) {
        let (mut plain, mut indented) =
            (scanner.clone().cursor(), Indented::new(scanner.clone()).cursor());
        assert!(plain.eat(Token::Word) && indented.eat(Token::Word));
        assert_eq!((plain.slice(), plain.span()), (indented.slice(), indented.span()));
        assert_eq!(plain.peek_span(), 1003..1003);
        assert!(snapshot(scanner.clone()).ends_with(" 1001..1003 Word \"me\"\n"));
        (plain.slice().to_owned(), plain.span())
    }
    let text = "word ".repeat(200) + "@me";
    let (tokens, _) = drain(Stream::<Token, _>::new(Chunked::new(text.as_bytes(), &[7])));
    assert_eq!(tokens[200], (Ok(Token::Mention(("me".to_owned(), 1001..1003))), 1000..1001));
}

/// The spans of the tokens and the error, which must be the same for every size of read.
fn outcome<R: Read>(bytes: &[u8], limit: usize, then: fn() -> R) -> (Vec<Span>, String) {
    let [first, rest @ ..] = [1, 2, 3, 5, 1000].map(|size| {
        let reader = Chunked::new(bytes, &[size, 0]).chain(then());
        let (tokens, error) = drain(Stream::<Logged, _>::new(reader).with_token_limit(limit));
        let spans: Vec<Span> = tokens.into_iter().map(|(_, span)| span).collect();
        (spans, error.map(|error| error.to_string()).unwrap_or_default())
    });
    assert!(rest.iter().all(|other| *other == first), "{first:?}, then {rest:?}");
    first
}

struct Broken;

impl Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other("unplugged"))
    }
}

#[test]
fn an_io_error_comes_after_the_tokens_that_are_certain() {
    for text in ["a b;cd", "a b;/*", "a b;\"c"] {
        let expected = (vec![0..1, 2..3, 3..4], "cannot read at byte 6: unplugged".to_owned());
        assert_eq!(outcome(text.as_bytes(), 99, || Broken), expected);
    }
    assert_eq!(outcome(b"/**/;\xC3", 99, || Broken).1, "cannot read at byte 6: unplugged");
    let error = drain(Stream::<Logged, _>::new(Broken)).1.unwrap();
    assert_eq!((error.offset(), io::Error::from(error).kind()), (0, io::ErrorKind::Other));
}

#[test]
fn invalid_utf8_comes_after_the_tokens_that_end_before_it() {
    let cases: [(&[u8], &[Span]); 7] = [
        (b"a bc\xFF d", &[0..1, 2..4]),
        (b"a bc\xC3", &[0..1, 2..4]),
        (b"a bc\xE2\x82a", &[0..1, 2..4]),
        (b"a \xC3\xA9\xA9", &[0..1, 2..4]),
        (b"a;\"c\xFF\"", &[0..1, 1..2]),
        (b"a;/*\xED\xA0\x80*/", &[0..1, 1..2]),
        (b"a;  \x80", &[0..1, 1..2]),
    ];
    for (bytes, spans) in cases {
        assert_eq!(
            outcome(bytes, 99, io::empty),
            (spans.to_vec(), "invalid UTF-8 at byte 4".into())
        );
    }
    let (tokens, error) = drain(Stream::<Rich, _>::new(&b"??\xFF"[..]));
    assert_eq!((tokens, error.unwrap().offset()), (vec![(Ok(Rich::Unmatched), 0..2)], 2));
}

#[test]
fn the_limit_is_exact() {
    for (open, close) in [("a", "a"), ("\"", "\""), ("/*", "*/")] {
        for after in ["", ";", " é"] {
            let text = |length: usize| {
                format!("; {open}{}{close}{after}", "a".repeat(length - 2 * open.len()))
            };
            assert_eq!(outcome(text(10).as_bytes(), 10, io::empty).1, "");
            let (spans, error) = outcome(text(11).as_bytes(), 10, io::empty);
            assert_eq!(spans.len(), 1);
            assert_eq!(error, "the token at byte 2 is longer than the limit of 10 bytes");
        }
    }
}

#[test]
fn blanks_have_no_limit() {
    let reader = b"?".chain(io::repeat(b' ').take(100_000)).chain(&b"a"[..]);
    let (tokens, error) = drain(Stream::<Rich, _>::new(reader).with_token_limit(8));
    assert!(error.is_none());
    assert_eq!(tokens[1], (Ok(Rich::Name), 100_001..100_002));
}

#[test]
fn an_endless_token_is_refused() {
    let error = Stream::<Logged, _>::new(io::repeat(b'a')).next();
    assert!(matches!(error, Some(Err(Error::TokenTooLong { offset: 0, limit: 0x10_0000, .. }))));
}

#[test]
fn a_token_comes_as_soon_as_it_is_certain() {
    for length in [1, 40, 5_000] {
        let text = format!("\"{}\"rest", "x".repeat(length));
        let mut reader = Chunked::new(text.as_bytes(), &[1]);
        assert!(Stream::<Logged, _>::new(&mut reader).next().is_some());
        assert_eq!(reader.rest, b"rest");
    }
}

#[test]
fn an_unfinished_character_delays_no_token_that_ignores_its_kind() {
    let grammar = r#"#[lexer(utf8 = false)] enum Token {
        #[regex(r"-(?-u:\b{end-half})")] Dash, #[regex(r"a\b")] Word,
    }"#;
    let grammar = Dynamic::of_enum(grammar).unwrap();
    check_promptness::<Interpreted<_>, _, _>("-é-a".as_bytes(), &grammar.program(), &[1]);
}

#[test]
fn text_that_trickles_in_takes_linear_time() {
    let grammar = Dynamic::of_enum(r#"#[lexer(skip " +", skip "//.*")] enum Token {
        #[regex("'[^']*'")] Text, #[token("k")] K, #[regex("k+!")] Bang,
        #[regex("g+", followed_by = r" *\(", not_followed_by = r"[ \n]*\b")] Call, #[lexer(unmatched)] Junk,
    }"#).unwrap();
    let starts = [("'", "x"), ("//", "x"), ("", " "), ("", "k"), ("", "?"), ("", "'x' ")];
    for (start, piece) in
        starts.into_iter().chain([("g", " "), ("", "g"), ("?'", "x"), ("?g", " ")])
    {
        let [small, large] = [2_000, 20_000].map(|count| {
            let text = start.to_owned() + &piece.repeat(count);
            let reader = Chunked::new(text.as_bytes(), &[1]);
            let stream = Stream::<Interpreted<str>, _>::with_extras(reader, grammar.program());
            assert!(drain(stream).1.is_none());
            grammar.1.steps.take()
        });
        assert!(small >= 2_000 && large <= 12 * small, "{piece:?}: {small} steps, then {large}");
    }
}

#[test]
fn pieces_and_failed_attempts_take_linear_time_however_they_come() {
    let grammar = Dynamic::of_enum(
        r#"
        #[lexer(modes(Main, Text, Unit(fallback = pop)), skip " +", limits(mode_depth = 65535))]
        #[lexer(more("'", then = push(Text)), more("x|y+z", mode = Text), more "-")]
        enum Token {
            #[token("'", mode = Text, then = pop)] Text,
            #[regex(r"\{+!")] #[regex("a+!", preceded_by = "[a ]")] Bang,
            #[token("(", mode = [Main, Unit], then = push(Unit))] Open,
            #[regex("u+!", mode = Unit)] Unit,
            #[regex(r"\z", mode = Unit, then = pop)] Close,
            #[lexer(unmatched(until_match))] Junk,
        }"#,
    )
    .unwrap();
    let texts = [
        ("'", "x"),
        ("'", "y"),
        ("", "-"),
        ("", "- "),
        ("", "{"),
        ("", "a"),
        ("", "("),
        ("((", "u"),
    ];
    for ((start, piece), size) in texts.into_iter().flat_map(|text| [(text, 1), (text, usize::MAX)])
    {
        let [small, large] = [1_000, 10_000].map(|count| {
            let text = start.to_owned() + &piece.repeat(count);
            let reader = Chunked::new(text.as_bytes(), &[size]);
            let stream = Stream::<Interpreted<str>, _>::with_extras(reader, grammar.program());
            assert!(drain(stream).1.is_none());
            grammar.1.steps.take()
        });
        assert!(small >= 1_000 && large <= 12 * small, "{piece:?}: {small} steps, then {large}");
    }
}

#[test]
fn batches_lend_tokens_and_pass_every_byte() {
    #[derive(Lexer, Debug)]
    #[lexer(skip r"\s+", skip "#.*")]
    enum Borrowing<'a> {
        #[regex(r"[a-zé]+")]
        Word(&'a str),
    }

    let text = "one  # no\n twé three ".repeat(9);
    for size in 1..30 {
        let mut stream = Stream::<Borrowing, _>::new(Chunked::new(text.as_bytes(), &[size]));
        let (mut words, mut copy) = (String::new(), String::new());
        while let Some(mut batch) = stream.next_batch().unwrap() {
            for (token, _) in batch.by_ref().take(2) {
                let Borrowing::Word(word) = token.unwrap();
                words += word;
            }
            copy += batch.consumed();
        }
        assert_eq!((words, &copy), ("onetwéthree".repeat(9), &text));
    }
}

#[test]
fn an_error_callback_may_read_on() {
    fn rest_of_line(scanner: &mut lexgen_runtime::Scanner<'_, Recovering>) -> Span {
        scanner.bump(scanner.remainder().find('\n').unwrap_or(0));
        scanner.span()
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip r"\s+", error(Span, rest_of_line))]
    enum Recovering {
        #[regex("[0-9]+", |s| s.slice().parse().ok())]
        Byte(u8),
    }

    for size in 1..5 {
        let text = "1 ? 2 3\n4 999 5\n6".repeat(5);
        assert!(!check_stream::<Recovering, _, _>(&*text, &(), &[size], 12));
    }
}
