//! Input that is fed, paused and resumed.

use std::io::{self, ErrorKind, Read};
use std::sync::atomic::{AtomicUsize, Ordering};

use lexgen_runtime::delimited::{fenced, heredoc, nested, raw_string};
use lexgen_runtime::stream::{Error, Feed, Stream};
use lexgen_runtime::{Lexer, ModeStack, Scanner, Span};

use crate::properties::{Chunked, check_promptness, drain};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +", skip(r"/\*", |s| nested(s, "/*", "*/")))]
enum Token {
    #[regex("[0-9]+", number, reads = match)]
    Number(u8),
    #[token("go", followed_by = r" *\(")]
    Call,
    #[regex("[a-q]+")]
    Name,
    #[token(";")]
    End,
    #[regex("r#*\"", raw_string)]
    #[regex(r"\[=*\[", |s| fenced(s, 1, "]", "]"))]
    #[regex("<<[A-Z]+", heredoc)]
    #[token("`", backquoted, reads = as_needed)]
    Text,
    #[token("#", |s| s.bump(s.remainder().find('\n').unwrap_or(s.remainder().len())))]
    Comment,
    #[token("'", |s| s.remainder().find('\'').map(|at| s.bump(at + 1)))]
    Quoted,
    #[lexer(unmatched)]
    Junk,
}

fn number(scanner: &mut Scanner<'_, Token>) -> Option<u8> {
    scanner.slice().parse().ok()
}

fn backquoted(scanner: &mut Scanner<'_, Token>) -> bool {
    let end = scanner.remainder().find('`');
    match end {
        Some(at) => scanner.bump(at + 1),
        None => _ = scanner.need_more(),
    }
    end.is_some()
}

/// A reader that gives each of its pieces or errors in turn, and fails the test after the last.
struct Script(Vec<Result<&'static str, ErrorKind>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        assert!(!self.0.is_empty(), "this read would wait for ever");
        self.0.remove(0)?.as_bytes().read(buffer)
    }
}

fn spans(script: Vec<Result<&'static str, ErrorKind>>) -> (Vec<Span>, Option<u64>) {
    let (tokens, error) = drain(Stream::<Token, _>::new(Script(script)));
    (tokens.into_iter().map(|(_, span)| span).collect(), error.map(|error| error.offset()))
}

#[test]
fn a_transient_error_loses_nothing() {
    for kind in [ErrorKind::WouldBlock, ErrorKind::TimedOut] {
        let mut stream = Stream::<Token, _>::new(Script(vec![Ok("1"), Err(kind), Ok("2;")]));
        assert_eq!(io::Error::from(stream.next().unwrap().unwrap_err()).kind(), kind);
        assert_eq!(stream.next().unwrap().unwrap(), (Ok(Token::Number(12)), 0..2));
        assert_eq!(stream.next().unwrap().unwrap(), (Ok(Token::End), 2..3));
    }
}

#[test]
fn a_token_that_a_failed_read_has_cut_is_withheld() {
    let then_failure = |text| spans(vec![Ok(text), Err(ErrorKind::Other)]);
    assert_eq!(then_failure("1;#ab"), (vec![0..1, 1..2], Some(5)));
    assert_eq!(then_failure("1;#ab\n#"), (vec![0..1, 1..2, 2..5, 5..6], Some(7)));
    assert_eq!(then_failure("1'a' 'b c"), (vec![0..1, 1..4], Some(9)));
    assert_eq!(then_failure("999 1 `b c"), (vec![0..3, 4..5], Some(10)));
}

#[test]
fn no_read_is_made_while_a_settled_token_waits() {
    let (blanks, junk) = (" ".repeat(100), "?".repeat(40));
    for text in [
        format!("{junk};"),
        format!("{junk}abc{blanks};"),
        format!("go{blanks};"),
        format!("go{blanks}(;"),
        format!("1 /* /* {blanks} */ */ 22;"),
        format!("r##\"{junk}\"#\"##[=[{junk}]]=]`{blanks}`;"),
        format!("<<AB x\r\n{junk}\r\nABC\nAB\r;"),
    ] {
        let count = Token::lexer(&text).count();
        let mut reader = Chunked::new(text.as_bytes(), &[1]).chain(Script(Vec::new()));
        assert_eq!(Stream::<Token, _>::new(&mut reader).take(count).count(), count);
        for size in [1, 2, 7] {
            check_promptness::<Token, _, _>(&*text, &(), &[size]);
        }
    }
}

#[test]
fn a_callback_that_asks_for_more_than_the_limit_is_refused() {
    let stream = Stream::<Token, _>::new(&b"1 `a b c`"[..]).with_token_limit(4);
    let (tokens, error) = drain(stream);
    assert_eq!(tokens, [(Ok(Token::Number(1)), 0..1)]);
    assert!(matches!(error, Some(Error::TokenTooLong { offset: 2, limit: 4, .. })));
}

/// Searching the token anew for each byte would read 500 GB.
#[test]
fn a_delimited_token_that_trickles_in_is_searched_once() {
    for (open, piece, close) in
        [("/*", "/**/", "*/;"), ("r#\"", "\"aa\"", "\"#"), ("<<A\n", "AAAA", "\nA\n")]
    {
        let mut feed = Feed::<Token>::new();
        for byte in open.bytes().chain(piece.bytes().cycle().take(1_000_000)) {
            feed.push(&[byte]);
            assert!(feed.next().is_none());
        }
        feed.push(close.as_bytes());
        assert!(matches!(feed.next(), Some(Ok((Ok(_), span))) if span.end > 1_000_000));
    }
}

#[test]
fn a_function_that_is_only_named_like_a_helper_sees_all_the_rest() {
    static RUNS: AtomicUsize = AtomicUsize::new(0);

    #[derive(Lexer, Debug, PartialEq)]
    enum Own {
        #[token("'", raw_string)]
        Text,
    }
    fn raw_string(scanner: &mut Scanner<'_, Own>) -> Option<()> {
        RUNS.fetch_add(1, Ordering::Relaxed);
        scanner.remainder().find('\'').map(|at| scanner.bump(at + 1))
    }

    let (tokens, _) = drain(Stream::<Own, _>::new(Chunked::new(b"'abc'", &[1])));
    assert_eq!((tokens, RUNS.load(Ordering::Relaxed)), (vec![(Ok(Own::Text), 0..5)], 1));
}

#[test]
fn an_error_callback_can_state_what_it_reads() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(Span, place, reads = match))]
    enum Strict {
        #[token(";")]
        End,
    }
    fn place(scanner: &mut Scanner<'_, Strict>) -> Span {
        scanner.span()
    }

    let mut stream = Stream::<Strict, _>::new(Script(vec![Ok(";?")]));
    assert_eq!(stream.nth(1).unwrap().unwrap(), (Err(1..2), 1..2));
}

#[test]
fn the_unread_bytes_come_back_whatever_they_are() {
    let input = b"12 \xC3\xA9\xC3\xFF\xFE rest";
    for size in 1..input.len() {
        let mut stream = Stream::<Token, _>::new(Chunked::new(input, &[size]));
        assert_eq!(stream.next().unwrap().unwrap().1, 0..2);
        let (reader, unread) = stream.into_parts();
        assert_eq!([&unread, reader.rest].concat(), input[2..]);
    }
    let mut feed = Feed::<Token>::new().with_token_limit(3);
    feed.push(b"1;`abcdef`");
    assert!(feed.by_ref().last().unwrap().is_err() && feed.is_done());
    feed.push(b"!");
    assert_eq!(feed.into_unread(), b"`abcdef`!");
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Quoted), skip r"\s+")]
enum Template {
    #[regex("[a-z]+")]
    Name,
    #[token("\"", then = push(Quoted))]
    #[token("\"", mode = Quoted, then = pop)]
    Quote,
    #[token("{", mode = Quoted, then = push(Code))]
    #[token("{", then = nest)]
    #[token("}", then = unnest)]
    Brace,
    #[regex(r#"[^"{\n]*\n|[^"{\n]+"#, mode = Quoted)]
    Text,
}

#[test]
fn a_change_of_mode_applies_to_the_token_that_is_waiting() {
    let mut stream =
        Stream::<Template, _>::new(Script(vec![Ok("abc"), Err(ErrorKind::WouldBlock), Ok(" d\"")]));
    assert!(stream.next().unwrap().is_err() && stream.push_mode(TemplateMode::Quoted));
    assert_eq!((stream.mode(), stream.mode_depth()), (TemplateMode::Quoted, 1));
    assert_eq!(stream.next().unwrap().unwrap(), (Ok(Template::Text), 0..5));
    assert!(stream.next().is_some() && !stream.pop_mode());
}

#[test]
fn lines_lexed_from_stored_modes_give_the_tokens_of_the_whole() {
    let text = "a \"b\n{ {\n\"c\n\" } }\n\" { \n}\n\"{";
    let (mut tokens, mut modes, mut states) = (Vec::new(), ModeStack::default(), Vec::new());
    for line in text.split_inclusive('\n') {
        let mut scanner = Template::lexer(line);
        scanner.set_modes(&modes);
        tokens.extend(scanner.by_ref());
        modes = scanner.modes();
        states.push(modes.clone());
    }
    assert_eq!(tokens, Template::lexer(text).collect::<Vec<_>>());
    assert_eq!(states.iter().map(ModeStack::depth).collect::<Vec<_>>(), [1, 2, 3, 1, 0, 0, 2]);
    // The second and the last line end in the same modes, but with different braces open.
    assert_eq!(states.iter().collect::<std::collections::HashSet<_>>().len(), 5);
    assert_eq!(
        (format!("{modes:?}"), size_of_val(&modes) <= 24),
        ("[Code, Quoted, Code]".into(), true)
    );
}

#[test]
fn a_heredoc_is_closed_by_a_last_line_that_came_before_the_end_was_known() {
    #[derive(lexgen_runtime::Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("<<[A-Z]+", lexgen_runtime::delimited::heredoc)]
        Heredoc,
    }
    let mut feed = lexgen_runtime::stream::Feed::<Token>::new();
    feed.push(b"<<END\ntext\nEND");
    while let Some(batch) = feed.next_batch().unwrap() {
        assert_eq!(batch.count(), 0);
    }
    feed.finish();
    assert_eq!(feed.next_batch().unwrap().unwrap().next(), Some((Ok(Token::Heredoc), 0..14)));
}

#[test]
fn a_stream_reads_on_though_its_extras_are_taken_before_each_batch() {
    let mut stream = Stream::<Token, _>::new(Chunked::new(b"r#\"a b\"# 1", &[2]));
    let mut tokens = Vec::new();
    for _ in 0..100 {
        stream.extras_mut();
        tokens.extend(stream.next_batch().unwrap().into_iter().flatten());
    }
    assert_eq!(tokens, [(Ok(Token::Text), 0..8), (Ok(Token::Number(1)), 9..10)]);
}

#[test]
fn a_callback_can_lex_its_own_span_after_text_is_dropped() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[<>,]")]
    enum Inner {
        #[regex("[a-z]+")]
        Item,
    }
    fn items(scanner: &mut Scanner<'_, Outer>) -> Vec<Span> {
        scanner
            .clone()
            .morph::<Inner>()
            .within(scanner.span())
            .spanned()
            .map(|item| item.1)
            .collect()
    }
    #[derive(Lexer, Debug, PartialEq)]
    enum Outer {
        #[regex("<[a-z,]*>", items, reads = match)]
        List(Vec<Span>),
    }
    let (mut feed, mut tokens) = (Feed::<Outer>::new(), Vec::new());
    for _ in 0..20 {
        feed.push(b"<ab,c>");
        tokens.extend(feed.by_ref().map(|item| item.unwrap().0));
    }
    assert_eq!(tokens, Outer::lexer(&"<ab,c>".repeat(20)).collect::<Vec<_>>());
}

#[test]
fn the_error_of_a_reader_is_the_source() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::from_raw_os_error(5))
        }
    }
    let error = io::Error::from(Stream::<Token, _>::new(Broken).next().unwrap().unwrap_err());
    let cause = std::error::Error::source(&error).and_then(|cause| cause.downcast_ref());
    assert_eq!(cause.and_then(io::Error::raw_os_error), Some(5));
}
