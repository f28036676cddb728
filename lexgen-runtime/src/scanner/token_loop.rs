//! The loop from a match to a token. Every lexer runs this one: derived or built at run time, over
//! a whole text, a stream or an edit.

use lexgen_tables::Actions;

use super::callback::Outcome;
use super::source::Contiguous;
use super::stack::Modes;
use super::{Progress, Scanner};
use crate::engine::{END, Grammar, Input, Match, UNMATCHED, tuned, will_match};
use crate::{Lexer, Source};

/// How much of the text after its match a callback needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reads {
    /// None of it.
    Match,
    /// What there is. It calls `need_more` if that is too little, and may then run again.
    AsNeeded,
    /// All that it can have, before it runs.
    Rest,
}

/// Makes the scans of the token loop. Streams, edits and cursors step in here, between a match and its
/// callback.
pub trait Driver<'s, Token: Lexer<'s>> {
    /// The first match from the scanner's end on. The scanner does not move.
    #[inline(always)]
    fn find(&mut self, scanner: &mut Scanner<'s, Token>) -> Match
    where
        Token::Source: Contiguous,
    {
        let input = input(scanner);
        let grammar = Token::__grammar(&scanner.extras);
        let found = tuned(grammar, input, scanner.end, &mut scanner.failures);
        whole_characters(scanner, found)
    }

    /// Moves the scanner to the next match, and returns its action, [`UNMATCHED`] or [`END`].
    #[inline(always)]
    fn scan(&mut self, scanner: &mut Scanner<'s, Token>) -> usize
    where
        Token::Source: Contiguous,
    {
        let found = self.find(scanner);
        (scanner.start, scanner.end) = (found.start, found.end);
        found.action
    }

    /// Whether the loop may go on with a match that is no plain token. If not, it yields `None`.
    #[inline(always)]
    fn may_act(&mut self, _scanner: &mut Scanner<'s, Token>, _action: usize) -> bool {
        true
    }

    /// Whether the loop may scan again after a skip. If not, it yields `None`.
    #[inline(always)]
    fn may_pass_skip(&mut self) -> bool {
        true
    }

    /// Adds to unmatched text the unmatched text that follows it. Returns `false` if a partial
    /// source ends before it is known how much that is.
    #[inline(always)]
    fn merge_unmatched(&mut self, scanner: &mut Scanner<'s, Token>) -> bool
    where
        Token::Source: Contiguous,
    {
        merge_unmatched(scanner, self)
    }

    /// Is told that the match of `action` at the scanner is given back, for lack of text.
    #[inline(always)]
    fn pause(&mut self, _scanner: &Scanner<'s, Token>, _action: usize) {}
}

/// The driver of an ordinary scanner.
#[derive(Debug)]
pub struct Direct;

impl<'s, Token: Lexer<'s, Source: Contiguous>> Driver<'s, Token> for Direct {}

/// The next token or error; `None` at the end, or where a partial source settles no more.
#[inline(always)]
pub fn next_token<'s, Token: Lexer<'s, Source: Contiguous>>(
    scanner: &mut Scanner<'s, Token>,
    driver: &mut impl Driver<'s, Token>,
) -> Option<Result<Token, Token::Error>> {
    loop {
        let found = driver.scan(scanner);
        let span = scanner.start..scanner.end;
        if let Some(token) = Token::__plain_token(&scanner.extras, scanner.source, found, span) {
            return Some(Ok(token));
        } else if !driver.may_act(scanner, found) {
            return None;
        }
        let (unmatched, eof) = with_actions(scanner, |actions| (actions.unmatched, actions.eof));
        let action = match (found, unmatched) {
            (END, _) => eof.filter(|_| reaches_the_end(scanner))?,
            (UNMATCHED, Some(action)) if driver.merge_unmatched(scanner) => action,
            (UNMATCHED, Some(_)) => return give_back(scanner, driver, found, scanner.end),
            _ => found,
        };
        let match_end = scanner.end;
        // A request that was made outside a callback means nothing.
        if scanner.progress == Progress::Starved {
            scanner.progress = Progress::Partial;
        }
        let result = match Token::__outcome(scanner, action) {
            _ if scanner.progress == Progress::Starved => None,
            Outcome::Emit(token) if follow(scanner, action) => Some(Ok(token)),
            Outcome::Skip if follow(scanner, action) => {
                if driver.may_pass_skip() {
                    continue;
                }
                None
            }
            Outcome::Error(error) => Some(Err(error)),
            Outcome::Intended(error) => {
                follow(scanner, action);
                Some(Err(error))
            }
            Outcome::Emit(_) | Outcome::Skip | Outcome::Reject => {
                Some(Err(Token::__error(scanner, action)))
            }
        };
        if scanner.progress == Progress::Starved {
            return give_back(scanner, driver, found, match_end);
        }
        return result;
    }
}

/// Makes the `then` move of an action. Returns `false` if it cannot be made.
#[inline(always)]
fn follow<'s, Token: Lexer<'s>>(scanner: &mut Scanner<'s, Token>, action: usize) -> bool {
    let (change, most_pushes) =
        with_actions(scanner, |actions| (actions.then(action), actions.mode_depth));
    change.is_none_or(|change| scanner.modes.apply(change, most_pushes))
}

#[inline(always)]
fn with_actions<'s, Token: Lexer<'s>, T>(
    scanner: &Scanner<'s, Token>,
    read: impl FnOnce(&Actions<'_>) -> T,
) -> T {
    read(&Token::__grammar(&scanner.extras).tables().actions)
}

/// Whether this is the first time that the scanner reaches the end of a whole text.
#[inline(always)]
fn reaches_the_end<'s, Token: Lexer<'s>>(scanner: &mut Scanner<'s, Token>) -> bool {
    let is_first = scanner.progress == Progress::Whole;
    if is_first {
        scanner.progress = Progress::Finished;
    }
    is_first
}

/// Returns the text of an incomplete token to the remainder.
#[inline(always)]
fn give_back<'s, Token: Lexer<'s, Source: Contiguous>, Nothing>(
    scanner: &mut Scanner<'s, Token>,
    driver: &mut impl Driver<'s, Token>,
    action: usize,
    match_end: usize,
) -> Option<Nothing> {
    (scanner.end, scanner.progress) = (match_end, Progress::Partial);
    driver.pause(scanner, action);
    scanner.end = scanner.start;
    None
}

/// See [`Driver::merge_unmatched`].
#[cold]
pub(crate) fn merge_unmatched<'s, Token: Lexer<'s, Source: Contiguous>>(
    scanner: &mut Scanner<'s, Token>,
    driver: &mut (impl Driver<'s, Token> + ?Sized),
) -> bool {
    loop {
        let next = driver.find(scanner);
        match next.action {
            _ if next.start > scanner.end => return true,
            UNMATCHED => scanner.end = next.end,
            END if scanner.is_partial() => {
                return will_match(Token::__grammar(&scanner.extras), input(scanner), scanner.end);
            }
            _ => return true,
        }
    }
}

#[inline(always)]
pub(crate) fn input<'s, Token: Lexer<'s, Source: Contiguous>>(
    scanner: &Scanner<'s, Token>,
) -> Input<'s> {
    Input {
        bytes: Contiguous::bytes(scanner.source),
        mode: scanner.modes.current(),
        partial: scanner.is_partial(),
    }
}

/// A source type that the macro does not know gets tables for bytes, even if it is text. An error
/// must then be extended to the end of its character.
#[inline(always)]
pub(crate) fn whole_characters<'s, Token: Lexer<'s>>(
    scanner: &Scanner<'s, Token>,
    mut found: Match,
) -> Match {
    let is_for_bytes = !Token::__grammar(&scanner.extras).tables().layout.utf8;
    if is_for_bytes && found.action == UNMATCHED {
        found.end = scanner.source.find_boundary(found.end);
    }
    found
}

/// Moves the scanner to the next match of any tables, and returns its action. Tests use it to show
/// that wrong tables can do no harm.
pub fn scan<'s, Token: Lexer<'s, Source: Contiguous>>(
    scanner: &mut Scanner<'s, Token>,
    grammar: impl Grammar,
) -> usize {
    let found = tuned(grammar, input(scanner), scanner.end, &mut scanner.failures);
    (scanner.start, scanner.end) = (found.start, found.end);
    found.action
}
