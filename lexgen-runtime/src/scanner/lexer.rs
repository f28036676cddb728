//! The trait that the derive implements.

use core::fmt::Debug;

use lexgen_tables::Tables;

use super::callback::Outcome;
use super::state::State;
use super::token_loop::{Driver, Reads};
use crate::engine::Grammar;
use crate::{Scanner, Source, Span};

/// A token type, and the way to scan a source for it. Derive it on an enum.
///
/// `'s` is the lifetime of the source, which tokens may borrow from.
///
/// ```
/// use lexgen_runtime::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")] Word,
/// }
///
/// let tokens: Vec<_> = Token::lexer("ab ?").spanned().collect();
/// assert_eq!(tokens, [(Ok(Token::Word), 0..2), (Err(()), 3..4)]);
/// ```
pub trait Lexer<'s>: Sized {
    /// What callbacks keep between tokens: `#[lexer(extras = T)]`, or `()`.
    ///
    /// See the example of [`lex`](Self::lex).
    type Extras;

    /// What is scanned: `str`, or `[u8]` with `#[lexer(utf8 = false)]`.
    ///
    /// See the example of [`lex`](Self::lex).
    type Source: Source + ?Sized + 's;

    /// What stands for unmatched or rejected text: `#[lexer(error = T)]`, or `()`.
    ///
    /// See the example of [`lex`](Self::lex).
    type Error: Default + Clone + PartialEq + Debug + 's;

    /// What the grammar itself keeps between tokens. In an impl by hand, make it `()`.
    ///
    /// See the example of [`lex`](Self::lex).
    type State: State;

    #[doc(hidden)]
    const __TABLES: Option<&'static Tables<'static>> = None;

    /// What `Debug` calls the scanner. The drop-in has logos's name for it.
    #[doc(hidden)]
    const __SCANNER_NAME: &'static str = "Scanner";

    /// Scans the next token. This is what [`Scanner`]'s `next` calls. The derive writes it; an
    /// impl by hand takes its text with [`bump`](Scanner::bump).
    ///
    /// ```
    /// use lexgen_runtime::{Lexer, Scanner};
    ///
    /// struct Letter(char);
    ///
    /// impl<'s> Lexer<'s> for Letter {
    ///     type Extras = ();
    ///     type Source = str;
    ///     type Error = ();
    ///     type State = ();
    ///
    ///     fn lex(scanner: &mut Scanner<'s, Self>) -> Option<Result<Self, ()>> {
    ///         let letter = scanner.remainder().chars().next()?;
    ///         scanner.bump(letter.len_utf8());
    ///         Some(Ok(Self(letter)))
    ///     }
    /// }
    ///
    /// assert!(matches!(Letter::lexer("né").last(), Some(Ok(Letter('é')))));
    /// ```
    fn lex(scanner: &mut Scanner<'s, Self>) -> Option<Result<Self, Self::Error>>;

    /// As `lex`, with each scan made by `driver`, for code that does not know that the source is contiguous.
    #[doc(hidden)]
    #[inline(always)]
    fn __lex(
        scanner: &mut Scanner<'s, Self>,
        _driver: &mut impl Driver<'s, Self>,
    ) -> Option<Result<Self, Self::Error>> {
        Self::lex(scanner)
    }

    // The hidden items below are what the token loop asks of a grammar. An impl by hand has its own
    // `lex`, so their defaults are never used.

    /// The tables. Only a grammar that is built at run time needs the extras to find them.
    #[doc(hidden)]
    #[inline(always)]
    fn __grammar(_extras: &Self::Extras) -> impl Grammar {
        Self::__TABLES.expect("only a derived lexer has tables")
    }

    /// The bytes of a source, if this lexer scans them by tables.
    #[doc(hidden)]
    #[inline(always)]
    fn __bytes(_source: &Self::Source) -> Option<&[u8]> {
        None
    }

    /// How many pushes may be open.
    #[doc(hidden)]
    #[inline(always)]
    fn __mode_depth(_extras: &Self::Extras) -> usize {
        Self::__TABLES.map_or(0, |tables| tables.actions.mode_depth)
    }

    /// Whether the rule of an action is written on a variant that is no trivia.
    #[doc(hidden)]
    #[inline(always)]
    fn __is_for_token(_extras: &Self::Extras, _action: usize) -> bool {
        false
    }

    /// The token of an action that has neither a callback nor a change of mode.
    #[doc(hidden)]
    #[inline(always)]
    fn __plain_token(
        _extras: &Self::Extras,
        _source: &'s Self::Source,
        _action: usize,
        _span: Span,
    ) -> Option<Self> {
        None
    }

    /// What becomes of the match of any other action, or of unmatched text. The match starts at `start`,
    /// after any pieces of `more` rules.
    #[doc(hidden)]
    #[inline(always)]
    fn __outcome(
        _scanner: &mut Scanner<'s, Self>,
        _action: usize,
        _start: usize,
    ) -> Outcome<Self, Self::Error> {
        Outcome::Reject
    }

    /// The grammar's own error for the text at the scanner.
    #[doc(hidden)]
    #[inline(always)]
    fn __error(_scanner: &mut Scanner<'s, Self>, _action: usize) -> Self::Error {
        Self::Error::default()
    }

    /// The most that any callback reads that the action may run. A change of mode that fails runs the
    /// callback for errors.
    #[doc(hidden)]
    #[inline(always)]
    fn __reads(_extras: &Self::Extras, _action: usize, _move_may_fail: bool) -> Reads {
        Reads::Match
    }

    /// How a cursor copies the extras, if the grammar says `restore_extras`.
    #[doc(hidden)]
    #[allow(clippy::type_complexity)]
    const __COPY_EXTRAS: Option<fn(&Self::Extras) -> Self::Extras> = None;

    /// Whether some variant is marked `trivia`.
    #[doc(hidden)]
    const __HAS_TRIVIA: bool = false;

    /// Whether the variant is marked `trivia`, so that a cursor hides it.
    #[doc(hidden)]
    #[inline(always)]
    fn __is_trivia(_token: &Self) -> bool {
        false
    }

    /// Whether a field of some variant is the span of a group.
    #[doc(hidden)]
    const __HOLDS_SPANS: bool = false;

    /// Moves those spans, after an edit before the token.
    #[doc(hidden)]
    #[inline(always)]
    fn __shift_spans(_token: &mut Self, _distance: usize) {}

    /// A scanner at the start of `source`.
    ///
    /// See the example of [`Lexer`].
    fn lexer(source: &'s Self::Source) -> Scanner<'s, Self>
    where
        Self::Extras: Default,
    {
        Scanner::new(source)
    }

    /// A scanner at the start of `source`, with the given extras.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(extras = u32)]
    /// enum Token {
    ///     #[regex("[0-9a-z]+", |s| u32::from_str_radix(s.slice(), s.extras).ok())] Int(u32),
    /// }
    ///
    /// assert_eq!(Token::lexer_with_extras("ff", 16).next(), Some(Ok(Token::Int(255))));
    /// ```
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Scanner<'s, Self> {
        Scanner::with_extras(source, extras)
    }

    /// What messages call a token: its `#[lexer(name = "…")]`, else the text of its first
    /// `#[token]` in backquotes, else the name of its variant.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer)]
    /// enum Token {
    ///     #[token(")")] Close,
    ///     #[regex("[0-9]+")] #[lexer(name = "a number")] Int,
    /// }
    ///
    /// assert_eq!(Token::display_name(&Token::Close), "`)`");
    /// assert_eq!(Token::display_name(&Token::Int), "a number");
    /// ```
    #[must_use]
    fn display_name(_token: &Self) -> &'static str {
        "a token"
    }
}
