//! Streams and edits against a full lex. This file needs only the runtime, so that a fuzz target
//! can include it.

use std::fmt::Debug;
use std::io::{self, Read};

use lexgen_runtime::edit::{Change, TokenList};
use lexgen_runtime::source::Contiguous;
use lexgen_runtime::stream::{Buffered, Error, Feed, Stream};
use lexgen_runtime::{OwnedLexer, Scanner, Span};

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
    assert!(expected.starts_with(&tokens), "{tokens:?}: {context}");
    let next = expected.get(tokens.len()).map_or(bytes.len(), |(_, span)| span.start);
    match failure {
        None => assert_eq!(tokens.len(), expected.len(), "{context}"),
        Some(Error::TokenTooLong { offset, .. }) => {
            let (offset, last) = (narrow(offset), tokens.last().map_or(0, |(_, span)| span.end));
            let is_plausible = (last..=next).contains(&offset) && offset + limit < bytes.len();
            assert!(is_plausible, "refused at {offset}: {context}");
        }
        Some(ref other) => panic!("{other}: {context}"),
    }
    failure.is_some()
}

/// A reader that fails once after each piece, in a way that loses nothing.
struct Stalling<'a>(Chunked<'a>, usize);

impl Read for Stalling<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1 += 1;
        match self.1 % 4 {
            1 => Err(io::ErrorKind::WouldBlock.into()),
            3 => Err(io::ErrorKind::TimedOut.into()),
            _ => self.0.read(buffer),
        }
    }
}

/// With a transient error before every read, `text` gives the tokens of a full lex, and each error.
pub fn check_stalls<Token, Text, Extras>(text: &Text, extras: &Extras, sizes: &[usize])
where
    Token: OwnedLexer<Text, Extras> + PartialEq + Debug,
    Text: Buffered + ?Sized,
    Extras: Clone,
{
    let reader = Stalling(Chunked::new(Contiguous::bytes(text), sizes), 0);
    let (mut stream, mut stalls) = (Stream::<Token, _>::with_extras(reader, extras.clone()), 0);
    let is_token = |item: &Result<_, Error>| {
        stalls += usize::from(matches!(item, Err(Error::Io { .. })));
        item.is_ok()
    };
    let (tokens, _) = drain(stream.by_ref().filter(is_token));
    let expected: Vec<_> = Token::lexer_with_extras(text, extras.clone()).spanned().collect();
    assert_eq!(tokens, expected, "\"{}\"", Contiguous::bytes(text).escape_ascii());
    assert_eq!(stalls, stream.reader_mut().1.div_ceil(2));
}

/// After each piece, a feed has yielded all that a new partial scanner finds in the text so far.
pub fn check_promptness<Token, Text, Extras>(text: &Text, extras: &Extras, sizes: &[usize])
where
    Token: OwnedLexer<Text, Extras> + PartialEq + Debug,
    Text: Buffered + ?Sized,
    Extras: Clone,
{
    let (bytes, mut sizes) = (Contiguous::bytes(text), sizes.iter().cycle());
    let (mut feed, mut tokens, mut end) =
        (Feed::<Token>::with_extras(extras.clone()), Vec::new(), 0);
    while end < bytes.len() {
        let start = end;
        end = bytes.len().min(start + sizes.next().unwrap().max(&1));
        feed.push(&bytes[start..end]);
        tokens.extend(drain(&mut feed).0);
        if text.is_boundary(end) {
            let settled = Scanner::<Token>::partial_with_extras(&text[0..end], extras.clone());
            let settled: Vec<_> = settled.spanned().collect();
            assert_eq!(tokens, settled, "after \"{}\"", bytes[..end].escape_ascii());
        }
    }
}

fn narrow(offset: u64) -> usize {
    offset.try_into().unwrap()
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
