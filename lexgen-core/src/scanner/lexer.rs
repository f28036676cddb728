//! The trait that the derive implements.

use core::fmt::Debug;

use lexgen_tables::Tables;

use super::callback::Outcome;
use super::state::State;
use super::token_loop::Reads;
use crate::engine::Grammar;
use crate::{Scanner, Source, Span};

/// A type of tokens that a source can be scanned for. Derive it on an enum, and call [`lexer`](Self::lexer).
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
    /// The state that callbacks keep between tokens. It is `()` unless the enum says `#[lexer(extras = T)]`.
    type Extras;

    /// The type of the text: `str`, or `[u8]` if the enum says `#[lexer(utf8 = false)]`.
    type Source: Source + ?Sized + 's;

    /// The error for text that is not a token. It is `()` unless the enum says `#[lexer(error = T)]`.
    type Error: Default + Clone + PartialEq + Debug + 's;

    /// The scanner's internal state, which the derive chooses. If you implement this trait by hand, use `()`.
    type State: State;

    #[doc(hidden)]
    const __TABLES: Option<&'static Tables<'static>> = None;

    /// The scanner's name in `Debug` output. The drop-in sets it to `Lexer`, as in logos.
    #[doc(hidden)]
    const __SCANNER_NAME: &'static str = "Scanner";

    /// Scans the next token. [`Scanner`]'s `next` calls this, and the derive implements it. If you implement
    /// it by hand, take the token's text with [`bump`](Scanner::bump).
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

    // The token loop calls the hidden items below. A hand-written impl has its own `lex` and never
    // enters that loop, so the defaults only have to compile.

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

    /// Whether the action's rule is on a variant, and that variant is not trivia.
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

    /// Runs the callback of an action that has no plain token, or handles unmatched text. The match
    /// starts at `start`, after any pieces of `more` rules.
    #[doc(hidden)]
    #[inline(always)]
    fn __outcome(
        _scanner: &mut Scanner<'s, Self>,
        _action: usize,
        _start: usize,
    ) -> Outcome<Self, Self::Error> {
        Outcome::Reject
    }

    /// The default error value for the scanner's current match.
    #[doc(hidden)]
    #[inline(always)]
    fn __error(_scanner: &mut Scanner<'s, Self>, _action: usize) -> Self::Error {
        Self::Error::default()
    }

    /// How much text the action's callbacks need. If its change of mode may fail, the error callback
    /// counts too, since the failure would run it.
    #[doc(hidden)]
    #[inline(always)]
    fn __reads(_extras: &Self::Extras, _action: usize, _move_may_fail: bool) -> Reads {
        Reads::Match
    }

    /// How a cursor copies the extras, if the grammar says `restore_extras`.
    #[doc(hidden)]
    #[allow(clippy::type_complexity)]
    const __COPY_EXTRAS: Option<fn(&Self::Extras) -> Self::Extras> = None;

    /// What messages call a token that has this text, if that is not its [`display_name`](Self::display_name).
    #[doc(hidden)]
    fn __name_by_text(_token: &Self, _text: &[u8]) -> Option<&'static str> {
        None
    }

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

    /// Moves the token's `Span` fields, after an edit that lies before the token.
    #[doc(hidden)]
    #[inline(always)]
    fn __shift_spans(_token: &mut Self, _distance: usize) {}

    /// Returns a scanner at the start of `source`, with default extras.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, Clone, Debug, PartialEq)]
    /// #[lexer(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")] Word,
    /// }
    ///
    /// let mut scanner = Token::lexer("one ?");
    /// assert_eq!(scanner.next(), Some(Ok(Token::Word)));
    /// assert_eq!(scanner.next(), Some(Err(())));
    /// assert_eq!(scanner.next(), None);
    /// ```
    fn lexer(source: &'s Self::Source) -> Scanner<'s, Self>
    where
        Self::Extras: Default,
    {
        Scanner::new(source)
    }

    /// Returns a scanner at the start of `source`, with the given extras.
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

    /// Returns what error messages call a token. That is its `#[lexer(name = "…")]`, or else the text of its
    /// first `#[token]` in backquotes, or else the name of its variant. A variant that has a field and matches
    /// several texts is not called by the first, since the field may stand for another.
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
