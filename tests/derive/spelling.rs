//! How a callback is spelled may decide how soon a token comes, and nothing else.

use std::collections::BTreeSet;
use std::path::Path;

use lexgen_codegen::syntax::MEMBERS;
use lexgen_runtime::delimited::{self, Delimited};
use lexgen_runtime::stream::Feed;
use lexgen_runtime::{Lexer, Scanner};

/// The public fields and functions in the scanner's struct and impls, and in the macro for its modes.
fn members_in(folder: &Path, members: &mut BTreeSet<String>) {
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            members_in(&path, members);
            continue;
        }
        let mut is_inside = false;
        for line in std::fs::read_to_string(path).unwrap().lines() {
            is_inside &= line != "}";
            if let Some(item) = line.trim().strip_prefix("pub ").filter(|_| is_inside) {
                let name = item.split(['(', '<', ':']).next().unwrap().rsplit(' ').next().unwrap();
                members.insert(name.to_owned());
            }
            is_inside |= line.starts_with("impl") && line.contains("> Scanner<")
                || line.starts_with("pub struct Scanner<")
                || line.starts_with("macro_rules! mode_methods");
        }
    }
}

#[test]
fn the_table_of_members_has_all_that_a_scanner_has() {
    let mut public = BTreeSet::new();
    members_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join("lexgen-core/src"), &mut public);
    let listed = MEMBERS.iter().flat_map(|(names, _)| names.split(' ')).map(str::to_owned);
    assert_eq!(listed.collect::<BTreeSet<_>>(), public);
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = usize)]
enum Counted {
    #[regex("r#*\"", raw_string)]
    #[token("(", |s| nested(s, "(", 7))]
    Theirs,
    #[regex("b#*\"", delimited::raw_string)]
    #[regex("<<[A-Z]+", |s| delimited::heredoc_for(s, s.slice(), " "))]
    Ours,
}

fn raw_string(scanner: &mut Scanner<'_, Counted>) -> Delimited {
    scanner.extras += 1;
    delimited::raw_string(scanner)
}

fn nested<Unused>(scanner: &mut Scanner<'_, Counted>, open: &str, _: Unused) -> Delimited {
    scanner.extras += 1;
    delimited::nested(scanner, open, ")")
}

#[test]
fn a_function_with_the_name_of_a_helper_runs_once() {
    for text in ["r#\"a b c\"#", "(a (b) c)"] {
        let mut feed = Feed::<Counted>::new();
        for byte in text.bytes() {
            feed.push(&[byte]);
            assert!(feed.next().is_none());
        }
        feed.finish();
        assert_eq!(feed.next().unwrap().unwrap(), (Ok(Counted::Theirs), 0..text.len() as u64));
        assert_eq!(*feed.extras(), 1);
    }
}

/// The tokens that a feed yields for the text before it is told that the input has ended.
macro_rules! before_the_end {
    ($token:ty, $text:expr) => {{
        let mut feed = Feed::<$token>::new();
        feed.push($text.as_ref());
        feed.map(|item| item.unwrap().0).collect::<Vec<_>>()
    }};
}

#[test]
fn a_real_helper_does_not_wait_for_the_end() {
    assert_eq!(
        before_the_end!(Counted, "b\"a\"<<E\n E\n"),
        [Ok(Counted::Ours), Ok(Counted::Ours), Err(())]
    );
}

#[test]
fn an_inner_closure_may_reuse_the_name_of_the_scanner() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("#[0-9]", |s| s.slice().strip_prefix('#').and_then(|s| s.parse().ok()))]
        Number(u8),
        #[token("!", |s| Some(0).map_or(0, |other| other + s.remainder().len()))]
        Rest(usize),
    }
    assert_eq!(before_the_end!(Token, "#1!#2"), [Ok(Token::Number(1))]);
}

#[test]
fn a_move_waits_for_the_error_callback_only_if_it_fails() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Main), error(usize, rest), limits(mode_depth = 1))]
    enum Token {
        #[token("(", then = push(Main))]
        Open,
        #[token(")", then = pop)]
        Close,
    }
    fn rest(scanner: &Scanner<'_, Token>) -> usize {
        scanner.remainder().len()
    }
    assert_eq!(before_the_end!(Token, "())("), [Ok(Token::Open), Ok(Token::Close)]);
    assert_eq!(before_the_end!(Token, "(()"), [Ok(Token::Open)]);
}

#[test]
fn a_callback_that_only_looks_keeps_the_text_of_its_kind() {
    #[derive(Lexer)]
    #[lexer(kind = Kind, modes(Main))]
    enum Token {
        #[token("a", |s| s.mode_depth() + s.remainder().len() > 0)]
        Looks,
        #[token("bb", |s| s.shorten(1))]
        Shortens,
    }
    assert_eq!([Kind::Looks.text(), Kind::Shortens.text()], [Some("a"), None]);
}

#[test]
fn a_long_opener_is_not_read_again_for_each_byte() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = usize)]
    enum Token {
        #[regex("r#*\"", |s| { s.extras += 1; delimited::raw_string(s) }, reads = as_needed)]
        #[regex("<<[A-Z]+", |s| { s.extras += 1; delimited::heredoc(s) }, reads = as_needed)]
        Long,
    }
    let (hashes, tag) = ("#".repeat(3_000), "E".repeat(3_000));
    for piece in ["a", "\"", "#", "\"#", "\n", "E\n", "E"] {
        let body = piece.repeat(9_001);
        for text in [format!("r{hashes}\"{body}\"{hashes}"), format!("<<{tag}\n{body}\n{tag}\n")] {
            let (mut feed, mut tokens) = (Feed::<Token>::new(), Vec::new());
            for byte in text.bytes() {
                feed.push(&[byte]);
                tokens.extend(feed.by_ref().map(Result::unwrap));
            }
            assert_eq!(tokens[0], (Ok(Token::Long), 0..text.trim_end().len() as u64));
            assert!(*feed.extras() < 12, "{} runs for a body of {piece:?}", feed.extras());
        }
    }
}
