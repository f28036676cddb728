//! Ready callbacks for tokens that no regex can match: nested comments, raw strings and heredocs.
//!
//! The rule matches the opening delimiter, and the callback extends the token to the closing one. In a
//! stream or a partial scanner, they ask for more text until they find it.
//!
//! ```
//! use lexgen_runtime::Lexer;
//! use lexgen_runtime::delimited::{Unclosed, nested, raw_string};
//!
//! #[derive(Clone, Debug, Default, PartialEq)]
//! enum Error {
//!     #[default]
//!     Unmatched,
//!     Unclosed,
//! }
//!
//! impl From<Unclosed> for Error {
//!     fn from(_: Unclosed) -> Self {
//!         Self::Unclosed
//!     }
//! }
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(error = Error, skip(r"/\*", |s| nested(s, "/*", "*/")))]
//! enum Token<'s> {
//!     #[regex("r#*\"", raw_string)] Raw(&'s str),
//! }
//!
//! let tokens: Vec<_> = Token::lexer(r##"/* /* */ */r#"a"b"#/* open"##).collect();
//! assert_eq!(tokens, [Ok(Token::Raw(r##"r#"a"b"#"##)), Err(Error::Unclosed)]);
//! ```

mod tag;

use core::fmt;

use crate::generated::{SkipOutput, VariantOutput, matched_bytes};
use crate::scanner::Progress;
use crate::scanner::callback::Outcome;
use crate::scanner::link::{Awaited, Bookmark};
use crate::source::Contiguous;
use crate::{Lexer, Scanner, Source};
use sealed::FromUnclosed;
use tag::Tag;

/// The error for a token whose closing delimiter never comes. The token covers the rest of the source.
///
/// To use these callbacks, the lexer's error type must be `()` or implement `From<Unclosed>`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unclosed;

impl fmt::Display for Unclosed {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("the text ends before the closing delimiter")
    }
}

impl core::error::Error for Unclosed {}

mod sealed {
    use super::Unclosed;

    /// Covers `()` and every type with `From<Unclosed>`. We cannot just implement `From<Unclosed>` for `()`,
    /// because a second `From` would break type inference for `?` in users' functions whose error is `()`.
    #[diagnostic::on_unimplemented(
        message = "the error type `{Self}` must implement `From<delimited::Unclosed>`"
    )]
    pub trait FromUnclosed {
        fn unclosed() -> Self;
    }

    #[diagnostic::do_not_recommend]
    impl<Error: From<Unclosed>> FromUnclosed for Error {
        fn unclosed() -> Self {
            Unclosed.into()
        }
    }

    impl FromUnclosed for () {
        fn unclosed() {}
    }
}

/// What the callbacks of this module return.
///
/// A callback can return it as it is on a skip, on a unit variant, and on a variant that holds the text. For any
/// other variant, call [`result`](Self::result).
#[derive(Clone, Copy, Debug)]
#[must_use = "return it from the callback"]
pub struct Delimited(Result<(), Unclosed>);

impl Delimited {
    /// Tells whether the closing delimiter was found, for a callback that goes on to compute a value.
    ///
    /// ```
    /// # use lexgen_runtime::{Lexer, delimited::nested};
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[token("(", |s| nested(s, "(", ")").result().ok().map(|()| s.slice().len()))] Group(usize),
    /// }
    ///
    /// assert_eq!(Token::lexer("(())").next(), Some(Ok(Token::Group(4))));
    /// ```
    ///
    /// # Errors
    ///
    /// If the source ends first. If more text may follow, the callback's result is dropped, as after
    /// [`need_more`](Scanner::need_more).
    pub fn result(self) -> Result<(), Unclosed> {
        self.0
    }

    fn into_outcome<Token, Error: FromUnclosed>(
        self,
        closed: impl FnOnce() -> Outcome<Token, Error>,
    ) -> Outcome<Token, Error> {
        if self.0.is_ok() { closed() } else { Outcome::Error(Error::unclosed()) }
    }
}

/// Extends the token to the `close` that balances its opening delimiter. The rule must have matched one `open`.
///
/// ```
/// # use lexgen_runtime::{Lexer, delimited::nested};
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token<'s> {
///     #[token("{-", |s| nested(s, "{-", "-}"))] Comment(&'s str),
/// }
///
/// assert_eq!(Token::lexer("{- {- -} -}-}").next(), Some(Ok(Token::Comment("{- {- -} -}"))));
/// ```
pub fn nested<'s, Token: Lexer<'s, Source: Contiguous>>(
    scanner: &mut Scanner<'s, Token>,
    open: &str,
    close: &str,
) -> Delimited {
    let (open, close, partial) = (open.as_bytes(), close.as_bytes(), scanner.is_partial());
    let starts_either = |byte: &u8| open.first() == Some(byte) || close.first() == Some(byte);
    extend(scanner, |_, rest, Bookmark { position: mut at, note: mut inner }| {
        let awaited = close.last().map(|&last| Awaited { position: rest.len(), bytes: [last; 2] });
        loop {
            let Some(distance) = rest[at..].iter().position(starts_either) else {
                return Err((Bookmark { position: rest.len(), note: inner }, awaited));
            };
            at += distance;
            let here = &rest[at..];
            if here.starts_with(close) {
                at += close.len();
                let Some(fewer) = inner.checked_sub(1) else { return Ok(at) };
                inner = fewer;
            } else if partial && close.starts_with(here) {
                return Err((Bookmark { position: at, note: inner }, awaited));
            } else if !open.is_empty() && here.starts_with(open) {
                (inner, at) = (inner + 1, at + open.len());
            } else if partial && open.starts_with(here) {
                return Err((Bookmark { position: at, note: inner }, awaited));
            } else {
                at += 1;
            }
        }
    })
}

/// Extends the token to a closing delimiter that repeats a part of the opening one, the *tag*.
///
/// The tag is the matched text without its first `tag_start` bytes and without its last byte. The closing
/// delimiter is `before`, then the tag, then `after`. For Lua's `[=[` below, the tag is `=` and the closing
/// delimiter is `]=]`.
///
/// The search takes linear time, provided that the tag cannot contain the first byte of `before`.
///
/// ```
/// # use lexgen_runtime::{Lexer, delimited::fenced};
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token<'s> {
///     #[regex(r"\[=*\[", |s| fenced(s, 1, "]", "]"))] Lua(&'s str),
///     #[regex(r#"R"[a-z]*\("#, |s| fenced(s, 2, ")", "\""))] Cpp(&'s str),
/// }
///
/// assert_eq!(Token::lexer("[=[ ]] ]=]").next(), Some(Ok(Token::Lua("[=[ ]] ]=]"))));
/// assert_eq!(Token::lexer(r#"R"x()")x""#).next(), Some(Ok(Token::Cpp(r#"R"x()")x""#))));
/// ```
pub fn fenced<'s, Token: Lexer<'s, Source: Contiguous>>(
    scanner: &mut Scanner<'s, Token>,
    tag_start: usize,
    before: &str,
    after: &str,
) -> Delimited {
    extend(scanner, |opener, rest, bookmark| {
        let tag = opener.get(tag_start..opener.len().saturating_sub(1)).unwrap_or_default();
        end_of([before.as_bytes(), tag, after.as_bytes()], rest, bookmark)
    })
}

/// Extends the token to the end of a raw string as in Rust. The match must end in any number of `#` and a
/// `"`. The token ends at the next `"` that is followed by as many `#`.
///
/// ```
/// # use lexgen_runtime::{Lexer, delimited::raw_string};
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("b?r#*\"", raw_string)] Raw,
/// }
///
/// assert_eq!(Token::lexer(r##"br#"""#"##).spanned().next(), Some((Ok(Token::Raw), 0..7)));
/// ```
pub fn raw_string<'s, Token: Lexer<'s, Source: Contiguous>>(
    scanner: &mut Scanner<'s, Token>,
) -> Delimited {
    extend(scanner, |opener, rest, bookmark| {
        let (prefix, quote) = opener.split_at(opener.len().saturating_sub(1));
        end_of([quote, suffix_of(prefix, |byte| byte == b'#'), &[]], rest, bookmark)
    })
}

/// Extends the token to the end of the next line that holds just its tag. The line break after the
/// tag is no part of the token.
///
/// The tag is the word after `<<`, `<<-`, `<<~` or `<<<`, read as a shell does: it ends at a blank
/// or one of `|&;()<>`, and its quotes are removed. In any other opener, the tag is the last run of
/// letters, digits and `_`.
///
/// ```
/// # use lexgen_runtime::{Lexer, delimited::heredoc};
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token<'s> {
///     #[regex(r"<<\w+", heredoc)] Heredoc(&'s str),
/// }
///
/// let token = Token::lexer("<<END\nENDING\nEND\nmore").next();
/// assert_eq!(token, Some(Ok(Token::Heredoc("<<END\nENDING\nEND"))));
/// ```
pub fn heredoc<'s, Token: Lexer<'s, Source: Contiguous>>(
    scanner: &mut Scanner<'s, Token>,
) -> Delimited {
    heredoc_for(scanner, matched_bytes(scanner), "")
}

/// Like [`heredoc`], but the tag comes from `opener`, which may be the text of an earlier token. The closing
/// tag may be indented by the ASCII characters in `indentation`.
///
/// ```
/// # use lexgen_runtime::{Lexer, delimited::heredoc_for};
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token<'s> {
///     #[regex(r"<<-\w+", |s| heredoc_for(s, s.slice(), "\t"))] Heredoc(&'s str),
/// }
///
/// let token = Token::lexer("<<-END\n END\n\tEND\nmore").next();
/// assert_eq!(token, Some(Ok(Token::Heredoc("<<-END\n END\n\tEND"))));
/// ```
pub fn heredoc_for<'s, Token: Lexer<'s, Source: Contiguous>>(
    scanner: &mut Scanner<'s, Token>,
    opener: impl AsRef<[u8]>,
    indentation: &str,
) -> Delimited {
    let (tag, partial) = (Tag::of(opener.as_ref()), scanner.is_partial());
    extend(scanner, |token, rest, bookmark| {
        tag.find(token, rest, indentation.as_bytes(), partial, bookmark)
    })
}

/// On success, the number of bytes up to the end of the closing delimiter. If the text runs out first, how
/// far the search got and what it is waiting for.
type Search = Result<usize, (Bookmark, Option<Awaited>)>;

/// Calls `find` with the token's text and the text after it, and extends the token by the length that it returns.
/// If `find` runs out of text, it returns a bookmark. In a stream, the next call resumes from that bookmark.
fn extend<'s, Token: Lexer<'s, Source: Contiguous>>(
    scanner: &mut Scanner<'s, Token>,
    find: impl FnOnce(&[u8], &[u8], Bookmark) -> Search,
) -> Delimited {
    let (before, rest) = Contiguous::bytes(scanner.source).split_at(scanner.end);
    let (link, from) = (scanner.link.filter(|_| !scanner.is_clone), scanner.span().end);
    let bookmark = link.map(|link| link.bookmark(from)).filter(|mark| mark.position <= rest.len());
    let found = find(&before[scanner.start..], rest, bookmark.unwrap_or_default());
    if let Err((bookmark, awaited)) = found {
        // If the callback has asked for more text before this search, any new byte may be the one that it needs.
        let awaited = awaited.filter(|_| scanner.progress != Progress::Starved);
        if let (true, Some(link)) = (scanner.need_more(), link) {
            link.set_bookmark(from, bookmark);
            link.set_awaited(from, awaited);
        }
    }
    // An unclosed token takes all the text that was searched, so that no text is searched twice.
    scanner.end = scanner.source.find_boundary(scanner.end + found.unwrap_or(rest.len()));
    Delimited(found.map(drop).map_err(|_| Unclosed))
}

/// Finds the first occurrence in `text` of the three `parts` joined together, and returns its end.
fn end_of(parts: [&[u8]; 3], text: &[u8], from: Bookmark) -> Search {
    // The comparison stops at the first wrong byte, so a near miss costs only as much as the text that it matched.
    let length: usize = parts[0].len() + parts[1].len() + parts[2].len();
    let mut closer = parts.into_iter().flatten();
    let Some(first) = closer.next() else { return Ok(0) };
    let matches = |window: &[u8]| window[0] == *first && closer.clone().eq(&window[1..]);
    if let Some(distance) = text[from.position..].windows(length).position(matches) {
        return Ok(from.position + distance + length);
    }
    let is_unfinished_closer = |&start: &usize| {
        parts.into_iter().flatten().zip(&text[start..]).all(|(wanted, byte)| wanted == byte)
    };
    let unsearched = (text.len() + 1).saturating_sub(length).max(from.position);
    let position = (unsearched..text.len()).find(is_unfinished_closer).unwrap_or(text.len());
    let last = parts.iter().rev().find_map(|part| part.last());
    let awaited = last.map(|&last| Awaited { position: position + length - 1, bytes: [last; 2] });
    Err((Bookmark { position, note: 0 }, awaited))
}

fn suffix_of(text: &[u8], belongs: impl Fn(u8) -> bool) -> &[u8] {
    &text[text.iter().rposition(|&byte| !belongs(byte)).map_or(0, |other| other + 1)..]
}

impl<Token, Error: FromUnclosed> SkipOutput<Token, Error> for Delimited {
    fn outcome(self) -> Outcome<Token, Error> {
        self.into_outcome(|| Outcome::Skip)
    }
}

impl<'s, Token: Lexer<'s, Error: FromUnclosed>> VariantOutput<'s, (), Token> for Delimited {
    fn outcome(
        self,
        variant: impl FnOnce(()) -> Token,
        _: &Scanner<'s, Token>,
    ) -> Outcome<Token, Token::Error> {
        self.into_outcome(|| Outcome::Emit(variant(())))
    }
}

impl<'s, Slice, Token> VariantOutput<'s, &'s Slice, Token> for Delimited
where
    Slice: ?Sized,
    Token: Lexer<'s, Source: Source<Slice<'s> = &'s Slice>, Error: FromUnclosed>,
{
    fn outcome(
        self,
        variant: impl FnOnce(&'s Slice) -> Token,
        scanner: &Scanner<'s, Token>,
    ) -> Outcome<Token, Token::Error> {
        self.into_outcome(|| Outcome::Emit(variant(scanner.slice())))
    }
}
