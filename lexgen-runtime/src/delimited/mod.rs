//! Ready callbacks for tokens that no regex can match: nested comments, raw strings and heredocs.
//!
//! The rule matches the opening delimiter, and the callback extends the token to the closing one.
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

use crate::callback::{Outcome, SkipOutput, VariantOutput};
use crate::source::Contiguous;
use crate::{Lexer, Scanner, Source};
use sealed::FromUnclosed;
pub(crate) use tag::after_line_break;
use tag::{Tag, is_line_break};

/// The error for a token that is left open. It covers the rest of the source.
///
/// A grammar's error type must be `()` or implement `From<Unclosed>`, as in the example of the
/// [module](self).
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

    /// `From<Unclosed>`, and `()` besides. A second `From` for `()` would break the inference of
    /// `?` in any code of the user's that has `()` as its error.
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

/// What these callbacks return. It suits a skip, a unit variant and a variant that holds the slice.
///
/// See the example of [`result`](Self::result).
#[derive(Clone, Copy, Debug)]
#[must_use = "return it from the callback"]
pub struct Delimited(Ending);

#[derive(Clone, Copy, Debug)]
enum Ending {
    Closed,
    Unclosed,
    /// A partial source has ended first.
    Unknown,
}

impl Delimited {
    /// Whether the closing delimiter was found, for a callback that makes a value of its own.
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
    /// If the source ends first, even one that is partial.
    pub fn result(self) -> Result<(), Unclosed> {
        if let Ending::Closed = self.0 { Ok(()) } else { Err(Unclosed) }
    }

    fn into_outcome<Token, Error: FromUnclosed>(
        self,
        closed: impl FnOnce() -> Outcome<Token, Error>,
    ) -> Outcome<Token, Error> {
        match self.0 {
            Ending::Closed => closed(),
            Ending::Unclosed => Outcome::Error(Error::unclosed()),
            Ending::Unknown => Outcome::Incomplete,
        }
    }
}

/// Extends the token to the `close` that balances it, given that the rule has matched one `open`.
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
    let (open, close, partial) = (open.as_bytes(), close.as_bytes(), scanner.partial);
    extend(scanner, |_, rest| {
        let (mut depth, mut at) = (1_usize, 0);
        while depth > 0 {
            at += rest[at..]
                .iter()
                .position(|byte| open.first() == Some(byte) || close.first() == Some(byte))?;
            let here = &rest[at..];
            if here.starts_with(close) {
                (depth, at) = (depth - 1, at + close.len());
            } else if !open.is_empty() && here.starts_with(open) {
                (depth, at) = (depth + 1, at + open.len());
            } else if partial && (open.starts_with(here) || close.starts_with(here)) {
                return None;
            } else {
                at += 1;
            }
        }
        Some(at)
    })
}

/// Extends the token to a closing delimiter that repeats the tag of the opening one.
///
/// The tag is the matched text without its first `tag_start` bytes and its last byte. The closing
/// delimiter is `before`, the tag and `after`. The search takes linear time if the tag cannot hold
/// the first byte of `before`.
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
    extend(scanner, |opener, rest| {
        let tag = opener.get(tag_start..opener.len().saturating_sub(1)).unwrap_or_default();
        end_of([before.as_bytes(), tag, after.as_bytes()], rest)
    })
}

/// Extends a token that ends in `#…#"` to the next `"` with as many `#`, as in Rust.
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
    extend(scanner, |opener, rest| {
        let (prefix, quote) = opener.split_at(opener.len().saturating_sub(1));
        end_of([quote, suffix_of(prefix, |byte| byte == b'#'), &[]], rest)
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
    heredoc_for(scanner, &Contiguous::bytes(scanner.source)[scanner.start..scanner.end], "")
}

/// As [`heredoc`], for the tag in `opener`, which may be the text of an earlier token. The closing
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
    let partial = scanner.partial;
    extend(scanner, |token, rest| {
        let body = match token.last() {
            Some(b'\n') => 0,
            Some(b'\r') => usize::from(rest.starts_with(b"\n")),
            _ => after_line_break(rest, rest.iter().position(is_line_break)?),
        };
        Some(body + Tag::of(opener.as_ref()).find(&rest[body..], indentation.as_bytes(), partial)?)
    })
}

/// Adds to the token the number of bytes that `find` gives for its text and the text after it.
fn extend<'s, Token: Lexer<'s, Source: Contiguous>>(
    scanner: &mut Scanner<'s, Token>,
    find: impl FnOnce(&[u8], &[u8]) -> Option<usize>,
) -> Delimited {
    let bytes = Contiguous::bytes(scanner.source);
    let rest = &bytes[scanner.end..];
    // An open token takes all that was searched, so that no text is searched twice.
    let (length, ending) = match find(&bytes[scanner.start..scanner.end], rest) {
        Some(length) => (length, Ending::Closed),
        None => (rest.len(), if scanner.partial { Ending::Unknown } else { Ending::Unclosed }),
    };
    scanner.end = scanner.source.find_boundary(scanner.end + length);
    Delimited(ending)
}

/// Where the first occurrence of `parts`, one after another, ends in `text`.
fn end_of(parts: [&[u8]; 3], text: &[u8]) -> Option<usize> {
    // Byte by byte, so that a near miss costs no more than the text that it matched.
    let mut closer = parts.into_iter().flatten();
    let Some(first) = closer.next() else { return Some(0) };
    let length = closer.clone().count() + 1;
    let matches = |window: &[u8]| window[0] == *first && closer.clone().eq(&window[1..]);
    Some(text.windows(length).position(matches)? + length)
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
