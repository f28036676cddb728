//! Adds newline, indent and dedent tokens by Python's rules. [Indentation](../manual/indentation/index.html)
//! has those rules.
//!
//! Give the grammar a token for a line break, and skip spaces and tabs. If a backslash can join two lines, skip
//! it together with its line break. Then implement [`Indentation`], and wrap the scanner in [`Indented`].
//!
//! ```
//! use lexgen_runtime::Lexer;
//! use lexgen_runtime::indent::{Indentation, Indented, Role};
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"[ \t]+", skip r"#[^\r\n]*", skip r"\\\r?\n")]
//! enum Token {
//!     #[regex("[a-z]+")] Name,
//!     #[token("(")] Open,
//!     #[token(")")] Close,
//!     #[regex(r"\r?\n")] Newline,
//!     Indent,
//!     Dedent,
//! }
//!
//! impl Indentation for Token {
//!     const NEWLINE: Self = Self::Newline;
//!     const INDENT: Self = Self::Indent;
//!     const DEDENT: Self = Self::Dedent;
//!
//!     fn role(&self) -> Role {
//!         match self {
//!             Self::Newline => Role::LineBreak,
//!             Self::Open => Role::Open,
//!             Self::Close => Role::Close,
//!             _ => Role::Code,
//!         }
//!     }
//! }
//!
//! use Token::*;
//! let tokens = Indented::new(Token::lexer("a\n\n  (b\n) # c")).map(|(token, _)| token.unwrap());
//! assert!(tokens.eq([Name, Newline, Indent, Open, Name, Close, Newline, Dedent]));
//! ```

pub(crate) mod layout;
mod shared_stack;

use core::fmt;

use crate::position::BYTE_ORDER_MARK;
use crate::scanner::Progress;
use crate::scanner::scan_state::ScanState;
use crate::scanner::token_loop::{Acted, find_match, is_by_hand, take_match};
use crate::source::Contiguous;
use crate::{Lexer, Scanner, Span};
use layout::{Added, Layout};
pub(crate) use sealed::FromLayout;

/// Tells [`Indented`] which tokens to add, and what each token means for the layout.
pub trait Indentation: Sized {
    /// The token that ends a statement with no line break after it. Its span is empty.
    const NEWLINE: Self;
    /// The token that starts a block. Its span is the line's indentation.
    const INDENT: Self;
    /// The token that ends a block. Its span is empty.
    const DEDENT: Self;
    /// The token for a line break that ends no statement, because it is inside brackets or its line has no code.
    /// The default, `None`, drops such line breaks.
    const IGNORED_NEWLINE: Option<Self> = None;

    /// What the token means for the layout.
    fn role(&self) -> Role;
}

/// What a token means for the layout. [`Indentation::role`] returns it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// The end of a line.
    LineBreak,
    /// A comment or whitespace that the grammar does not skip. A line with only these is blank.
    Trivia,
    /// An opening bracket. Until it is closed, line breaks and indentation are ignored, except in
    /// a block that a [`BlockOpener`](Self::BlockOpener) starts.
    Open,
    /// A closing bracket.
    Close,
    /// Anything else.
    Code,
    /// A token that cannot occur inside brackets, such as `def`. If brackets are open there, they are
    /// reported as [`IndentError::UnclosedBracket`] and closed, so that the rest of the text still gets
    /// its indents and dedents.
    Statement,
    /// Code after which a block may start within brackets, such as the `do:` or `=>` of a lambda.
    /// Outside brackets, and before more code on its line, it is the same as [`Code`](Self::Code).
    ///
    /// The line break after it is a newline token. If the next line is indented more than the block
    /// around the brackets, that line starts a block. The block ends before the first line that is
    /// indented less, or before the closing bracket. Its last statement always gets a newline token.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// # use lexgen_runtime::indent::{Indentation, Indented, Role};
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")] Name,
    ///     #[token("do:")] Do,
    ///     #[token("(")] Open,
    ///     #[token(")")] Close,
    ///     #[token("\n")] Newline,
    ///     Indent,
    ///     Dedent,
    /// }
    ///
    /// impl Indentation for Token {
    ///     const NEWLINE: Self = Self::Newline;
    ///     const INDENT: Self = Self::Indent;
    ///     const DEDENT: Self = Self::Dedent;
    ///
    ///     fn role(&self) -> Role {
    ///         match self {
    ///             Self::Do => Role::BlockOpener,
    ///             Self::Newline => Role::LineBreak,
    ///             Self::Open => Role::Open,
    ///             Self::Close => Role::Close,
    ///             _ => Role::Code,
    ///         }
    ///     }
    /// }
    ///
    /// use Token::*;
    /// let tokens = Indented::new(Token::lexer("run(do:\n  one\n)")).map(|(token, _)| token.unwrap());
    /// assert!(tokens.eq([Name, Open, Do, Newline, Indent, Name, Newline, Dedent, Close, Newline]));
    /// ```
    BlockOpener,
}

/// A mistake in the layout. A grammar's error type must be `()` or implement `From<IndentError>`.
///
/// ```
/// let message = lexgen_runtime::indent::IndentError::UnknownLevel.to_string();
/// assert_eq!(message, "this line is dedented to a level that no enclosing block has");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum IndentError {
    /// A line is dedented to a column at which no open block starts. The span is the line's indentation.
    UnknownLevel,
    /// The block that a line is in depends on the width of a tab. The span is its indentation.
    AmbiguousTabs,
    /// The end of the text or a [`Role::Statement`] comes within brackets. The span is the
    /// outermost one that is open.
    UnclosedBracket,
}

impl fmt::Display for IndentError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::UnknownLevel => "this line is dedented to a level that no enclosing block has",
            Self::AmbiguousTabs => "this line mixes tabs and spaces unlike the lines before it",
            Self::UnclosedBracket => "this bracket is never closed",
        })
    }
}

impl core::error::Error for IndentError {}

mod sealed {
    use super::IndentError;

    /// Covers `()` and every type with `From<IndentError>`. `delimited::sealed` explains why `()`
    /// cannot have that impl.
    #[diagnostic::on_unimplemented(
        message = "the error type `{Self}` must implement `From<indent::IndentError>`"
    )]
    pub trait FromLayout {
        fn of(error: IndentError) -> Self;
    }

    #[diagnostic::do_not_recommend]
    impl<Error: From<IndentError>> FromLayout for Error {
        fn of(error: IndentError) -> Self {
            error.into()
        }
    }

    impl FromLayout for () {
        fn of(_: IndentError) {}
    }
}

/// An iterator over a scanner's tokens and their spans, with newline, indent and dedent tokens added.
///
/// It goes on after an error, and every indent gets its dedent. An `eof` token is still the last token. At the
/// end of a partial scanner no block is closed, since more text may follow.
///
/// ```
/// # use lexgen_runtime::Lexer;
/// # use lexgen_runtime::indent::{Indentation, Indented, Role};
/// #[derive(Lexer, Clone, Debug, PartialEq)]
/// #[lexer(extras = u32, skip " +")]
/// enum Token {
///     #[regex("[a-z]+", |s| s.extras += 1)] Name,
///     #[token("\n")] Newline,
///     Blank,
///     Indent,
///     Dedent,
/// }
///
/// impl Indentation for Token {
///     const NEWLINE: Self = Self::Newline;
///     const INDENT: Self = Self::Indent;
///     const DEDENT: Self = Self::Dedent;
///     const IGNORED_NEWLINE: Option<Self> = Some(Self::Blank);
///
///     fn role(&self) -> Role {
///         if *self == Self::Newline { Role::LineBreak } else { Role::Code }
///     }
/// }
///
/// let mut tokens = Indented::new(Token::lexer("\na\n  b"));
/// assert_eq!(tokens.next(), Some((Ok(Token::Blank), 0..1)));
/// assert_eq!(tokens.next(), Some((Ok(Token::Name), 1..2)));
/// assert_eq!(*tokens.extras(), 1);
///
/// let mut cursor = tokens.cursor();
/// assert!(cursor.eat(Token::Newline));
/// assert_eq!(cursor.expect(Token::Indent), Ok(3..5));
/// ```
pub struct Indented<'s, Token: Lexer<'s>> {
    pub(crate) scanner: Scanner<'s, Token>,
    pub(crate) layout: Layout,
    /// The scanner's last token, while the layout tokens before it are being yielded.
    pub(crate) waiting: Option<Result<Token, Token::Error>>,
    /// The scanner's state before its last match. A cursor that is made while a token waits can steer from there.
    pub(crate) state_before: ScanState,
    /// The extras before the last match, if it may have changed them and the grammar says `restore_extras`.
    pub(crate) extras_before: Option<Token::Extras>,
}

impl<'s, Token> Indented<'s, Token>
where
    Token: Lexer<'s, Source: Contiguous, Error: FromLayout> + Indentation,
{
    /// Wraps a scanner. The scanner's current position counts as the start of a line.
    pub fn new(mut scanner: Scanner<'s, Token>) -> Self {
        let has_mark = Contiguous::bytes(scanner.source).starts_with(BYTE_ORDER_MARK);
        let start = scanner.end.max(if has_mark { BYTE_ORDER_MARK.len() } else { 0 });
        let (layout, state_before) = (Layout::new(start), scanner.save());
        Self { scanner, layout, waiting: None, state_before, extras_before: None }
    }

    /// Returns the scanner's extras.
    pub fn extras(&self) -> &Token::Extras {
        &self.scanner.extras
    }

    /// The scanner's next token.
    #[inline]
    fn scan(&mut self) -> Option<Result<Token, Token::Error>> {
        loop {
            let found = find_match(&mut self.scanner);
            self.scanner.end = found.start;
            self.scanner.save_to(&mut self.state_before);
            self.extras_before = None;
            let copy_extras =
                |extras: &_| self.extras_before = Token::__COPY_EXTRAS.map(|copy| copy(extras));
            match take_match(&mut self.scanner, found, copy_extras) {
                Acted::Yields(token) => return Some(token),
                Acted::Skips => {}
                Acted::Ends => return None,
            }
        }
    }

    /// Returns the next layout token to add before `upcoming`, which is the scanner's last token or
    /// `None` at the end. The returned span counts from the start of the scanner's source, not of a
    /// stream's input.
    #[inline]
    pub(crate) fn add_before(
        &mut self,
        upcoming: Option<&Result<Token, Token::Error>>,
    ) -> Option<(Result<Token, Token::Error>, Span)> {
        if upcoming.is_none() && self.scanner.is_partial() {
            return None;
        }
        let (text, role) = (Contiguous::bytes(self.scanner.source), self.role(upcoming));
        let (added, span) = self.layout.add(text, role, self.scanner.start..self.scanner.end)?;
        let token = match added {
            Added::Newline => Ok(Token::NEWLINE),
            Added::Indent => Ok(Token::INDENT),
            Added::Dedent => Ok(Token::DEDENT),
            Added::Error(error) => Err(FromLayout::of(error)),
        };
        Some((token, span))
    }

    /// Updates the layout for the scanner's last token. Returns `false` for a line break that ends no statement.
    #[inline]
    pub(crate) fn pass(&mut self, token: &Result<Token, Token::Error>) -> bool {
        self.layout.pass(self.role(Some(token)), &(self.scanner.start..self.scanner.end))
    }

    /// The end of the text has no role. Nor has the `eof` token.
    #[inline]
    fn role(&self, token: Option<&Result<Token, Token::Error>>) -> Option<Role> {
        let is_empty = self.scanner.start == self.scanner.end;
        let is_eof =
            is_empty && (self.scanner.progress == Progress::Finished || is_by_hand(&self.scanner));
        let token = token.filter(|_| !is_eof)?;
        Some(token.as_ref().map_or(Role::Code, Token::role))
    }
}

impl<'s, Token> Iterator for Indented<'s, Token>
where
    Token: Lexer<'s, Source: Contiguous, Error: FromLayout> + Indentation,
{
    type Item = (Result<Token, Token::Error>, Span);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let upcoming = self.waiting.take().or_else(|| self.scan());
            if let Some((added, span)) = self.add_before(upcoming.as_ref()) {
                self.waiting = upcoming;
                return Some((added, self.scanner.in_input(span)));
            }
            let token = upcoming?;
            let token =
                if self.pass(&token) { Some(token) } else { Token::IGNORED_NEWLINE.map(Ok) };
            if let Some(token) = token {
                return Some((token, self.scanner.span()));
            }
        }
    }
}

impl<'s, Token: Lexer<'s>> fmt::Debug for Indented<'s, Token> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Indented")
            .field("depth", &self.layout.depth())
            .finish_non_exhaustive()
    }
}
