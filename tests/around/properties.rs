//! Streams and edits against a full lex. This file needs only the runtime, so that a fuzz target
//! can include it.

use std::fmt::Debug;
use std::io::{self, Read};

use lexgen_runtime::edit::{Change, TokenList};
use lexgen_runtime::source::Contiguous;
use lexgen_runtime::stream::{Buffered, Error, Stream};
use lexgen_runtime::{OwnedLexer, Span};

/// A reader that gives pieces of the sizes in a cycle. A size of 0 is an interruption.
pub struct Chunked<'a> {
    pub rest: &'a [u8],
    sizes: std::iter::Cycle<std::vec::IntoIter<usize>>,
}

impl<'a> Chunked<'a> {
    pub fn new(bytes: &'a [u8], sizes: &[usize]) -> Self {
        let mut sizes = sizes.to_vec();
        if sizes.iter().all(|&size| size == 0) {
            sizes.push(1);
        }
        Self { rest: bytes, sizes: sizes.into_iter().cycle() }
    }
}

impl Read for Chunked<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.sizes.next().unwrap().min(buffer.len()) {
            0 => Err(io::ErrorKind::Interrupted.into()),
            size => self.rest.read(&mut buffer[..size]),
        }
    }
}

pub type Lexemes<Token, Error> = Vec<(Result<Token, Error>, Span)>;

/// The tokens of a stream, and the error that ends it.
pub fn drain<Token, Rejection>(
    stream: impl Iterator<Item = Result<(Result<Token, Rejection>, std::ops::Range<u64>), Error>>,
) -> (Lexemes<Token, Rejection>, Option<Error>) {
    let (mut tokens, mut failure) = (Vec::new(), None);
    for item in stream {
        assert!(failure.is_none(), "the stream goes on after {failure:?}");
        let narrow = |offset| usize::try_from(offset).unwrap();
        match item {
            Ok((token, span)) => tokens.push((token, narrow(span.start)..narrow(span.end))),
            Err(error) => failure = Some(error),
        }
    }
    (tokens, failure)
}

/// Read in pieces of `sizes`, `text` gives the tokens and the extras of a full lex. Under `limit`,
/// it gives what it does when it is read at once. Returns whether a token was refused.
pub fn check_stream<Token, Text, Extras>(
    text: &Text,
    extras: &Extras,
    sizes: &[usize],
    limit: usize,
) -> bool
where
    Token: OwnedLexer<Text, Extras> + PartialEq + Debug,
    Text: Buffered + ?Sized,
    Extras: Clone + PartialEq,
{
    let bytes = Contiguous::bytes(text);
    let context = format!("\"{}\" in pieces of {sizes:?}, limit {limit}", bytes.escape_ascii());
    let stream = |sizes, limit| {
        Stream::<Token, _>::with_extras(Chunked::new(bytes, sizes), extras.clone())
            .with_token_limit(limit)
    };
    let mut full = Token::lexer_with_extras(text, extras.clone()).spanned();
    let expected: Vec<_> = full.by_ref().collect();

    let mut roomy = stream(sizes, bytes.len());
    let (tokens, failure) = drain(&mut roomy);
    assert!(failure.is_none(), "{failure:?}: {context}");
    assert_eq!(tokens, expected, "{context}");
    assert!(*roomy.extras() == full.extras, "the extras differ: {context}");

    let [(tokens, failure), at_once] =
        [sizes, &[usize::MAX]].map(|sizes| drain(stream(sizes, limit)));
    assert_eq!(tokens, at_once.0, "{context}");
    assert_eq!(format!("{failure:?}"), format!("{:?}", at_once.1), "{context}");
    assert!(tokens.iter().all(|(_, span)| span.len() <= limit), "{context}");
    // A callback that finds nothing within the limit may reject what a full lex accepts.
    let agreed = tokens.iter().zip(&expected).take_while(|(ours, full)| ours == full).count();
    match tokens.get(agreed) {
        Some((token, _)) => assert!(token.is_err(), "{token:?}: {context}"),
        None => assert!(failure.is_some() || agreed == expected.len(), "{context}"),
    }
    failure.is_some()
}

/// Tells `list` that `replaced` was replaced to give `text`. Then it equals a full lex, and the
/// tokens outside the change that it reports are the old ones, with none of the replaced text.
pub fn check_edit<Token, Text, Extras>(
    list: &mut TokenList<Token>,
    extras: &Extras,
    (old_text, replaced): (&Text, Span),
    text: &Text,
) -> Change
where
    Token: OwnedLexer<Text, Extras> + PartialEq + Debug,
    Text: Contiguous + ?Sized,
    Extras: Clone + PartialEq,
{
    let lex = |text| Token::lexer_with_extras(text, extras.clone()).spanned().collect::<Vec<_>>();
    let (old, new) = (lex(old_text), lex(text));
    let [before, after] = [old_text, text].map(|text| Contiguous::bytes(text).escape_ascii());
    let change = list.edit(text, replaced.clone());
    let context = || format!("{change:?} for {replaced:?} of \"{before}\", now \"{after}\"");
    let expected = new.iter().map(|(token, span)| (token, span.clone()));
    assert!(list.len() == new.len() && list.iter().eq(expected), "{list:?}: {}", context());

    let (removed, inserted) = (&change.removed, &change.inserted);
    assert_eq!(old[..removed.start], new[..inserted.start], "{}", context());
    assert!(old[..removed.start].iter().all(|(_, span)| span.end <= replaced.start));
    assert_eq!(old.len() - removed.end, new.len() - inserted.end, "{}", context());
    for ((old_token, was), (token, is)) in old[removed.end..].iter().zip(&new[inserted.end..]) {
        let has_moved =
            old_text.len() - was.start == text.len() - is.start && was.len() == is.len();
        assert!(old_token == token && has_moved && was.start >= replaced.end, "{}", context());
    }
    change
}
