//! Newline, indent and dedent tokens, by Python's rules.
//!
//! The grammar has a token for a line break, and skips blanks. If it lets a backslash join two
//! lines, it skips that too, with its line break.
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

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;

use crate::position::BYTE_ORDER_MARK;
use crate::source::Contiguous;
use crate::{Cursor, Lexer, Scanner, Source, Span};
use sealed::FromLayout;

const TAB_STOP: usize = 8;

/// A token type for [`Indented`]. The [module](self) has an example.
pub trait Indentation: Sized {
    /// Ends a last line that has no line break, with an empty span.
    ///
    /// See the example of the [module](self).
    const NEWLINE: Self;
    /// Starts a block. Its span is the line's indentation.
    ///
    /// See the example of the [module](self).
    const INDENT: Self;
    /// Ends a block, with an empty span.
    ///
    /// See the example of the [module](self).
    const DEDENT: Self;
    /// Stands for a line break within brackets, or of a line with no code. `None` drops those.
    ///
    /// See the example of [`Indented`].
    const IGNORED_NEWLINE: Option<Self> = None;

    /// What the token means for the layout.
    ///
    /// See the example of the [module](self).
    fn role(&self) -> Role;
}

/// What a token means for the layout. The [module](self) has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// The end of a line.
    LineBreak,
    /// A comment or a blank that the grammar does not skip. It starts no statement.
    Trivia,
    /// An opening bracket. Until it is closed, lines and their indentation mean nothing.
    Open,
    /// A closing bracket.
    Close,
    /// Anything else.
    Code,
    /// Code that cannot stand within brackets, such as `def`. Any that are open are reported as
    /// [`IndentError::UnclosedBracket`] and closed, so that the rest of the text has its layout.
    Statement,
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
    /// A dedent matches no level. The span is the line's indentation.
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

    /// `From<IndentError>`, and `()` besides, which can have no second `From`: see `delimited`.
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

/// How far a line is indented, by two widths of a tab that must give the same blocks.
#[derive(Clone, Copy, Debug, Default)]
struct Level {
    columns: usize,
    characters: usize,
}

/// Yields a scanner's tokens with their spans, and the layout tokens among them.
///
/// After an error it goes on, and every indent has its dedent. An `eof` token stays the last.
/// The end of a partial scanner closes nothing, since more text may follow.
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
    scanner: Scanner<'s, Token>,
    /// The tokens to yield next. Like all spans here, theirs count from the start of the source.
    ready: VecDeque<(Result<Token, Token::Error>, Span)>,
    /// The indentation of each open block.
    levels: Vec<Level>,
    /// Where the current line starts; `None` once it has some code.
    fresh_line: Option<usize>,
    /// Some code has come since the last newline token.
    in_statement: bool,
    brackets: usize,
    outermost_bracket: Span,
}

impl<'s, Token> Indented<'s, Token>
where
    Token: Lexer<'s, Source: Contiguous, Error: FromLayout> + Indentation,
{
    /// Starts at the scanner's place, which is taken as the start of a line.
    ///
    /// See the example of the [module](self).
    pub fn new(scanner: Scanner<'s, Token>) -> Self {
        let has_mark = Contiguous::bytes(scanner.source).starts_with(BYTE_ORDER_MARK);
        let start = scanner.end.max(if has_mark { BYTE_ORDER_MARK.len() } else { 0 });
        Self {
            scanner,
            ready: VecDeque::new(),
            levels: Vec::new(),
            fresh_line: Some(start),
            in_statement: false,
            brackets: 0,
            outermost_bracket: 0..0,
        }
    }

    /// A [`Cursor`] over these tokens.
    ///
    /// See the example of [`Indented`].
    pub fn cursor(self) -> Cursor<'s, Token, Self> {
        let (source, base, last) = (self.scanner.source, self.scanner.base(), self.scanner.span());
        Cursor::with_fill(source, base, last, self, Cursor::fill_one)
    }

    /// The callbacks' own state.
    ///
    /// See the example of [`Indented`].
    pub fn extras(&self) -> &Token::Extras {
        &self.scanner.extras
    }

    /// Queues a token of the scanner, after the layout tokens that come before it.
    fn queue(&mut self, token: Result<Token, Token::Error>, span: Span) {
        let role = token.as_ref().map_or(Role::Code, Token::role);
        match role {
            // Only the `eof` token is empty.
            _ if span.is_empty() => self.close_all(),
            Role::Trivia => {}
            Role::LineBreak => {
                self.fresh_line = Some(span.end);
                let ends_statement = self.brackets == 0 && core::mem::take(&mut self.in_statement);
                if !ends_statement {
                    return self
                        .ready
                        .extend(Token::IGNORED_NEWLINE.map(|token| (Ok(token), span)));
                }
            }
            Role::Open | Role::Close | Role::Code | Role::Statement => {
                if role == Role::Statement {
                    self.close_brackets();
                }
                if let Some(start) = self.fresh_line.take().filter(|_| self.brackets == 0) {
                    self.end_statement(start);
                    self.start_statement(start.min(span.start)..span.start);
                }
                self.in_statement = true;
                if self.brackets == 0 {
                    self.outermost_bracket = span.clone();
                }
                self.brackets += usize::from(role == Role::Open);
                self.brackets = self.brackets.saturating_sub(usize::from(role == Role::Close));
            }
        }
        self.ready.push_back((token, span));
    }

    /// Opens or closes blocks, given the text of a line before its first code.
    fn start_statement(&mut self, before: Span) {
        let (level, blanks) = measure(Contiguous::bytes(self.scanner.source), before);
        let mut staying = self.levels.partition_point(|open| open.columns <= level.columns);
        let enclosing = self.levels[..staying].last().copied().unwrap_or_default();
        let depth = level.columns.cmp(&enclosing.columns);

        if depth == Ordering::Greater && staying < self.levels.len() {
            self.report(IndentError::UnknownLevel, blanks.clone());
            // The line stays in the block that it half left, so that the next gives no error too.
            self.levels[staying] = level;
            staying += 1;
        } else {
            if depth != level.characters.cmp(&enclosing.characters) {
                self.report(IndentError::AmbiguousTabs, blanks.clone());
            }
            if depth == Ordering::Greater {
                self.levels.push(level);
                return self.ready.push_back((Ok(Token::INDENT), blanks));
            }
        }
        self.dedent(staying, blanks.end);
    }

    fn report(&mut self, error: IndentError, span: Span) {
        self.ready.push_back((Err(FromLayout::of(error)), span));
    }

    fn dedent(&mut self, staying: usize, at: usize) {
        self.ready.extend(self.levels.drain(staying..).map(|_| (Ok(Token::DEDENT), at..at)));
    }

    fn close_brackets(&mut self) {
        if core::mem::take(&mut self.brackets) > 0 {
            self.report(IndentError::UnclosedBracket, self.outermost_bracket.clone());
        }
    }

    /// Gives an empty newline token to a statement that no line break has ended.
    fn end_statement(&mut self, at: usize) {
        if core::mem::take(&mut self.in_statement) {
            self.ready.push_back((Ok(Token::NEWLINE), at..at));
        }
    }

    fn close_all(&mut self) {
        let end = self.scanner.source.len();
        self.close_brackets();
        self.end_statement(end);
        self.dedent(0, end);
    }
}

/// The level of a statement, and the blanks that give it, from the text `before` its first code.
///
/// As in Python's own tokenizer, a line that is joined to the next in column 0 does not count. One
/// that is joined further right gives the level, and its tabs then count as spaces.
fn measure(text: &[u8], before: Span) -> (Level, Span) {
    let (mut level, mut blanks) = (Level::default(), before.start..before.start);
    loop {
        let Level { columns, characters } = level;
        level = match &text[blanks.end..before.end] {
            [b' ', ..] => Level { columns: columns + 1, characters: characters + 1 },
            [b'\t', ..] => Level {
                columns: (columns + 1).next_multiple_of(TAB_STOP),
                characters: characters + 1,
            },
            [b'\x0C', ..] => Level::default(),
            [b'\\', b'\r' | b'\n', ..] if columns > 0 => {
                return (Level { columns, characters: columns }, blanks);
            }
            [b'\\', b'\r' | b'\n', ..] => {
                let is_crlf = text[blanks.end + 1..before.end].starts_with(b"\r\n");
                let next_line = blanks.end + 2 + usize::from(is_crlf);
                blanks = next_line..next_line;
                continue;
            }
            _ => return (level, blanks),
        };
        blanks.end += 1;
    }
}

impl<'s, Token> Iterator for Indented<'s, Token>
where
    Token: Lexer<'s, Source: Contiguous, Error: FromLayout> + Indentation,
{
    type Item = (Result<Token, Token::Error>, Span);

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            let Some(token) = self.scanner.next() else {
                if !self.scanner.is_partial() {
                    self.close_all();
                }
                break;
            };
            self.queue(token, self.scanner.start..self.scanner.end);
        }
        self.ready.pop_front().map(|(token, span)| (token, self.scanner.in_input(span)))
    }
}

impl<'s, Token: Lexer<'s>> fmt::Debug for Indented<'s, Token> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Indented")
            .field("depth", &self.levels.len())
            .finish_non_exhaustive()
    }
}
