//! The steps that a generated `lex` is made of. They are free functions so that they cannot
//! shadow the methods of users' extension traits.

use crate::callback::Outcome;
use crate::engine::{END, Grammar, Input, Match, UNMATCHED, tuned};
use crate::modes::{Modes, Move};
use crate::source::Contiguous;
use crate::state::State;
use crate::{Lexer, Scanner, Source};

/// Makes the scans of a generated `lex`. Streams and edits step in here, between a match and its
/// callback, so that the token loop knows nothing of them.
pub trait Driver<'s, Token: Lexer<'s>> {
    /// As [`scan`].
    fn scan(&mut self, scanner: &mut Scanner<'s, Token>, grammar: impl Grammar) -> usize;

    /// As [`merge_unmatched`].
    #[inline(always)]
    fn merge_unmatched(&mut self, scanner: &mut Scanner<'s, Token>, grammar: impl Grammar) -> bool
    where
        Token::Source: Contiguous,
    {
        merge_unmatched(scanner, grammar)
    }
}

/// The driver of an ordinary scanner.
#[derive(Debug)]
pub struct Direct;

impl<'s, Token: Lexer<'s, Source: Contiguous>> Driver<'s, Token> for Direct {
    #[inline(always)]
    fn scan(&mut self, scanner: &mut Scanner<'s, Token>, grammar: impl Grammar) -> usize {
        scan(scanner, grammar)
    }
}

/// A token type for streams and edits. Its lexer must scan through `Lexer::__lex`.
#[diagnostic::on_unimplemented(
    message = "streams and edits cannot use `{Self}`",
    note = "derive `Lexer` on it; an enum that borrows from the source can have no bounds and no other open parameter"
)]
pub trait Lend {
    /// The same type, for a source that lives for `'s`.
    type At<'s>;
}

/// A token type that is the same for every source. Bounds over all lifetimes say that too, but the
/// compiler cannot explain them.
#[diagnostic::on_unimplemented(
    message = "`{Self}` must be a derived lexer whose tokens borrow nothing from the source",
    note = "take a token's text by its span; or, from a stream, take the tokens with `next_batch`"
)]
pub trait BorrowsNothing: Lend {}

#[inline(always)]
pub(crate) fn input<'s, Token: Lexer<'s, Source: Contiguous>>(
    scanner: &Scanner<'s, Token>,
) -> Input<'s> {
    Input {
        bytes: Contiguous::bytes(scanner.source),
        mode: scanner.state.modes().current(),
        partial: scanner.partial,
    }
}

#[inline(always)]
fn next_match<'s, Token: Lexer<'s, Source: Contiguous>>(
    scanner: &mut Scanner<'s, Token>,
    grammar: impl Grammar,
) -> Match {
    let mut found = tuned(grammar, input(scanner), scanner.end, scanner.state.failures());
    // A source type that the macro does not know gets tables for bytes, even if it is text.
    if Token::Source::UTF8 && !grammar.tables().layout.utf8 && found.action == UNMATCHED {
        found.end = scanner.source.find_boundary(found.end);
    }
    found
}

/// Moves the scanner to the next match, and returns its action, [`UNMATCHED`] or [`END`].
#[inline(always)]
pub fn scan<'s, Token: Lexer<'s, Source: Contiguous>>(
    scanner: &mut Scanner<'s, Token>,
    grammar: impl Grammar,
) -> usize {
    let found = next_match(scanner, grammar);
    (scanner.start, scanner.end) = (found.start, found.end);
    found.action
}

/// Adds to unmatched text the unmatched text that follows it. Returns `false` if a partial source
/// ends before it is known how much that is.
#[cold]
pub fn merge_unmatched<'s, Token: Lexer<'s, Source: Contiguous>>(
    scanner: &mut Scanner<'s, Token>,
    grammar: impl Grammar,
) -> bool {
    merge(scanner, |scanner| next_match(scanner, grammar))
}

/// As [`merge_unmatched`], with the matches that `next_match` finds.
#[inline]
pub(crate) fn merge<'s, Token: Lexer<'s>>(
    scanner: &mut Scanner<'s, Token>,
    mut next_match: impl FnMut(&mut Scanner<'s, Token>) -> Match,
) -> bool {
    loop {
        let next = next_match(scanner);
        let adjacent = next.start == scanner.end;
        if adjacent && next.action == UNMATCHED {
            scanner.end = next.end;
        } else {
            return !(adjacent && next.action == END && scanner.partial);
        }
    }
}

/// Follows a `match` whose arms differ only in a constant. The compiler makes such a match a table
/// only if its arms meet in a place of their own; otherwise it jumps, and is often mispredicted.
#[inline(always)]
pub fn keep_apart() {
    core::hint::black_box(());
}

/// Makes a rule's `then` move, unless its callback has rejected the match.
#[inline]
pub fn then<'s, Token: Lexer<'s>>(
    outcome: Outcome<Token, Token::Error>,
    change: Move,
    scanner: &mut Scanner<'s, Token>,
) -> Outcome<Token, Token::Error> {
    match outcome {
        Outcome::Emit(_) | Outcome::Skip if !scanner.state.modes_mut().apply(change) => {
            Outcome::Reject
        }
        outcome => outcome,
    }
}

/// Whether this is the first time that the scanner reaches the end of a whole text.
#[inline]
pub fn is_first_end<'s, Token: Lexer<'s>>(scanner: &mut Scanner<'s, Token>) -> bool {
    !scanner.partial && !core::mem::replace(&mut scanner.finished, true)
}

/// Returns the text of an incomplete token to the remainder.
#[inline]
pub fn give_back<'s, Token: Lexer<'s>>(scanner: &mut Scanner<'s, Token>) {
    scanner.end = scanner.start;
}

/// The grammar's state, for a lexer whose tables are built at run time.
pub fn state<'a, 's, Token: Lexer<'s>>(
    scanner: &'a mut Scanner<'s, Token>,
) -> &'a mut Token::State {
    &mut scanner.state
}
