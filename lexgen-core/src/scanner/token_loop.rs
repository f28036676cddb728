//! The loop from a match to a token. Every lexer runs this one: derived or built at run time, over
//! a whole text, a stream or an edit.

use lexgen_tables::{Actions, Move, SKIP};

use super::callback::Outcome;
use super::pieces::{HELD, join};
use super::source::Contiguous;
use super::stack::Modes;
use super::{Progress, Scanner, ending};
use crate::engine::{
    END, Grammar, Input, Match, UNMATCHED, rarely, tuned, tuned_past_skips, unmatched_at,
    will_match,
};
use crate::{Lexer, Source};

/// A constant that is `false` if a derived grammar fails the test. The code that it guards is then not
/// compiled at all, which an ordinary test would achieve only in an optimised build.
macro_rules! may_have {
    ($token:ty, |$tables:ident| $test:expr) => {
        const {
            match <$token>::__TABLES {
                Some($tables) => $test,
                None => true,
            }
        }
    };
}

#[cfg(feature = "alloc")]
pub(crate) use may_have;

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

/// Finds the matches for the token loop. Streams and edits step in here, between a match and its callback.
pub trait Driver<'s, Token: Lexer<'s>> {
    /// Where a partial source ends after the pieces of `more` rules, the driver goes on from there later.
    /// For any other driver, the pieces' changes of mode are undone, so that they can be scanned again.
    const HOLDS_PIECES: bool = false;

    /// The first match from the scanner's end on. The scanner does not move.
    #[inline(always)]
    fn find(&mut self, scanner: &mut Scanner<'s, Token>) -> Match {
        let input = input(scanner);
        let grammar = Token::__grammar(&scanner.extras);
        let found = tuned(grammar, input, scanner.end, &mut scanner.failures);
        settled(scanner, found)
    }

    /// Moves the scanner to the next match, and returns its action, [`UNMATCHED`] or [`END`].
    #[inline(always)]
    fn scan(&mut self, scanner: &mut Scanner<'s, Token>) -> usize {
        let found = self.find(scanner);
        (scanner.start, scanner.end) = (found.start, found.end);
        found.action
    }

    /// As [`scan`](Self::scan), after pieces that start at `first`. It passes no skipped text, but gives
    /// an empty skip in front of it.
    #[inline(always)]
    fn scan_after_pieces(&mut self, scanner: &mut Scanner<'s, Token>, _first: usize) -> usize {
        let from = scanner.end;
        let action = self.scan(scanner);
        if scanner.start == from {
            return action;
        }
        (scanner.start, scanner.end) = (from, from);
        SKIP as usize
    }

    /// Is told that pieces of this length are given back, for lack of text.
    #[inline(always)]
    fn hold(&mut self, _length: usize) {}

    /// Whether the loop may scan again after a skip. If not, it yields `None`.
    #[inline(always)]
    fn may_pass_skip(&mut self) -> bool {
        true
    }

    /// Adds to unmatched text the unmatched text that follows it. Returns `false` if a partial
    /// source ends before it is known how much that is.
    #[inline(always)]
    fn merge_unmatched(&mut self, scanner: &mut Scanner<'s, Token>) -> bool {
        merge_unmatched(scanner, self)
    }

    /// Is told that a match at the end of the scanner's span is given back, for lack of text.
    #[inline(always)]
    fn pause(&mut self, _scanner: &Scanner<'s, Token>, _matched: Match) {}
}

/// The driver of an ordinary scanner.
#[derive(Debug)]
pub struct Direct;

impl<'s, Token: Lexer<'s>> Driver<'s, Token> for Direct {
    #[inline(always)]
    fn find(&mut self, scanner: &mut Scanner<'s, Token>) -> Match {
        let (grammar, input) = (Token::__grammar(&scanner.extras), input(scanner));
        let found = tuned_past_skips(grammar, input, scanner.end, &mut scanner.failures);
        settled(scanner, found)
    }
}

/// The next token or error; `None` at the end, or where a partial source settles no more.
#[inline(always)]
pub fn next_token<'s, Token: Lexer<'s>, Scans: Driver<'s, Token>>(
    scanner: &mut Scanner<'s, Token>,
    driver: &mut Scans,
) -> Option<Result<Token, Token::Error>> {
    loop {
        let found = driver.scan(scanner);
        let span = scanner.start..scanner.end;
        if let Some(token) = Token::__plain_token(&scanner.extras, scanner.source, found, span) {
            return Some(Ok(token));
        }
        let mut has_skipped = false;
        let token = act_or_join(scanner, driver, found, &mut has_skipped);
        if !has_skipped {
            return token;
        }
        // After a skip, `token` is always `None`. Forgetting it removes a drop check from the loop.
        core::mem::forget(token);
        if !driver.may_pass_skip() {
            return None;
        }
    }
}

/// What becomes of one match.
#[cfg(feature = "alloc")]
pub enum Acted<Item> {
    /// A token, trivia or an error, which lies at the scanner.
    Yields(Item),
    Skips,
    /// The source has no more tokens, or none that is certain.
    Ends,
}

/// Whether the token type has a `lex` that is written by hand, and so has no tables.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn is_by_hand<'s, Token: Lexer<'s>>(scanner: &Scanner<'s, Token>) -> bool {
    Token::__bytes(scanner.source).is_none()
}

/// The match for [`take_match`], which is the first half of a round of [`next_token`]. The scanner does not move.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn find_match<'s, Token: Lexer<'s>>(scanner: &mut Scanner<'s, Token>) -> Match {
    if is_by_hand(scanner) { Match::end_at(scanner.end) } else { Direct.find(scanner) }
}

/// Moves the scanner to a match and acts on it, for a tool that must see the scanner between any two matches.
/// `before_effects` runs first, unless the match is a plain token.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn take_match<'s, Token: Lexer<'s>>(
    scanner: &mut Scanner<'s, Token>,
    Match { action, start, end }: Match,
    before_effects: impl FnOnce(&Token::Extras),
) -> Acted<Result<Token, Token::Error>> {
    (scanner.start, scanner.end) = (start, end);
    if let Some(token) = Token::__plain_token(&scanner.extras, scanner.source, action, start..end) {
        return Acted::Yields(Ok(token));
    }
    before_effects(&scanner.extras);
    let mut has_skipped = false;
    let token = if is_by_hand(scanner) {
        Token::lex(scanner)
    } else {
        act_or_join(scanner, &mut Direct, action, &mut has_skipped)
    };
    match token {
        Some(token) => Acted::Yields(token),
        None if has_skipped => Acted::Skips,
        None => Acted::Ends,
    }
}

/// Acts on the match at the scanner. If it is a piece, that takes in the matches that follow.
#[inline(always)]
fn act_or_join<'s, Token: Lexer<'s>, Scans: Driver<'s, Token>>(
    scanner: &mut Scanner<'s, Token>,
    driver: &mut Scans,
    action: usize,
    has_skipped: &mut bool,
) -> Option<Result<Token, Token::Error>> {
    let starts_pieces = with_actions(scanner, |actions| {
        actions.is_piece(action) || Scans::HOLDS_PIECES && action == HELD
    });
    if may_have!(Token, |tables| tables.actions.pieces > 0) && starts_pieces {
        join(scanner, driver, action, has_skipped)
    } else {
        act(scanner, driver, (action, scanner.start), has_skipped)
    }
}

/// Runs the callback and the move of a match that is no plain token. The match goes from `start` to the
/// scanner's end. The scanner's own start is earlier if pieces have come before.
///
/// A skip is told by a flag. With an enum of three cases, each token would be copied once more.
#[inline(always)]
pub(super) fn act<'s, Token: Lexer<'s>>(
    scanner: &mut Scanner<'s, Token>,
    driver: &mut impl Driver<'s, Token>,
    (found, start): (usize, usize),
    has_skipped: &mut bool,
) -> Option<Result<Token, Token::Error>> {
    let (unmatched, eof) = with_actions(scanner, |actions| (actions.unmatched, actions.eof));
    if found >= UNMATCHED {
        rarely();
    }
    let action = match (found, unmatched) {
        (END, _) if may_have!(Token, |tables| tables.layout.has_end_rules) => {
            ending::next_action(scanner).or_else(|| eof.filter(|_| reaches_the_end(scanner)))?
        }
        (END, _) => eof.filter(|_| reaches_the_end(scanner))?,
        (UNMATCHED, Some(action))
            if may_have!(Token, |tables| tables.actions.unmatched.is_some()) =>
        {
            if !driver.merge_unmatched(scanner) {
                return give_back(
                    scanner,
                    driver,
                    Match { action: found, start, end: scanner.end },
                );
            }
            action
        }
        _ => found,
    };
    let matched = Match { action: found, start, end: scanner.end };
    // A call of `need_more` outside a callback must not count against this match.
    if scanner.progress == Progress::Starved {
        scanner.progress = Progress::Partial;
    }
    let result = match Token::__outcome(scanner, action, start) {
        _ if scanner.progress == Progress::Starved => None,
        Outcome::Emit(token) if follow(scanner, action) => Some(Ok(token)),
        Outcome::Skip if follow(scanner, action) => {
            *has_skipped = true;
            return None;
        }
        Outcome::Error(error) => Some(Err(error)),
        Outcome::Intended(error) => {
            follow(scanner, action);
            Some(Err(error))
        }
        Outcome::Emit(_) | Outcome::Skip | Outcome::Reject => {
            rarely();
            Some(Err(Token::__error(scanner, action)))
        }
    };
    if scanner.progress == Progress::Starved {
        rarely();
        return give_back(scanner, driver, matched);
    }
    result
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
fn give_back<'s, Token: Lexer<'s>, Nothing>(
    scanner: &mut Scanner<'s, Token>,
    driver: &mut impl Driver<'s, Token>,
    matched: Match,
) -> Option<Nothing> {
    (scanner.end, scanner.progress) = (matched.end, Progress::Partial);
    driver.pause(scanner, matched);
    scanner.end = matched.start;
    None
}

/// See [`Driver::merge_unmatched`].
#[cold]
pub(crate) fn merge_unmatched<'s, Token: Lexer<'s>>(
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
pub(crate) fn input<'s, Token: Lexer<'s>>(scanner: &Scanner<'s, Token>) -> Input<'s> {
    Input {
        bytes: Token::__bytes(scanner.source).unwrap_or_default(),
        mode: scanner.modes.current(),
        partial: scanner.is_partial(),
    }
}

/// Adapts what the engine has found to what only the scanner knows: its stack and its type of source.
#[inline(always)]
pub(crate) fn settled<'s, Token: Lexer<'s>>(scanner: &Scanner<'s, Token>, found: Match) -> Match {
    let can_pop = scanner.modes.depth() > 0;
    settled_in(scanner, (scanner.modes.current(), can_pop), found)
}

/// As [`settled`], for the match of another mode than the scanner's.
#[inline(always)]
pub(crate) fn settled_in<'s, Token: Lexer<'s>>(
    scanner: &Scanner<'s, Token>,
    (mode, can_pop): (u8, bool),
    mut found: Match,
) -> Match {
    let grammar = Token::__grammar(&scanner.extras);
    let actions = &grammar.tables().actions;
    if may_have!(Token, |tables| tables.actions.falls_back_by_pop)
        && actions.falls_back_by_pop
        && found.start == found.end
        && !can_pop
        && actions.then(found.action) == Some(Move::Pop)
    {
        found = unmatched_at(grammar, Input { mode, ..input(scanner) }, found.start);
    }
    // A source type that the macro does not know gets tables for bytes, even if it is text. An error
    // must then be extended to the end of its character.
    if !grammar.tables().layout.utf8 && found.action == UNMATCHED {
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
    let input = Input { bytes: Contiguous::bytes(scanner.source), ..input(scanner) };
    let found = tuned_past_skips(grammar, input, scanner.end, &mut scanner.failures);
    (scanner.start, scanner.end) = (found.start, found.end);
    found.action
}
