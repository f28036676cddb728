//! Joins the matches of `more` rules to the match that follows them.

use super::Scanner;
use super::ending::{self, Ended};
use super::stack::Modes;
use super::token_loop::{Driver, act};
use crate::Lexer;
use crate::engine::{END, Grammar};

/// In place of an action: the text at the scanner is pieces whose rules have acted already.
pub(crate) const HELD: usize = usize::MAX - 2;

/// Acts on the piece at the scanner, and on the matches after it, up to the first that is neither a piece
/// nor a fallback. Whatever that match becomes starts where the first piece does.
#[inline(never)]
pub(super) fn join<'s, Token: Lexer<'s>, Scans: Driver<'s, Token>>(
    scanner: &mut Scanner<'s, Token>,
    driver: &mut Scans,
    mut action: usize,
    has_skipped: &mut bool,
) -> Option<Result<Token, Token::Error>> {
    let first = scanner.start;
    let first_modes = (!Scans::HOLDS_PIECES && scanner.is_partial()).then(|| scanner.modes.clone());
    if action == HELD {
        action = driver.scan_after_pieces(scanner, first);
    }
    loop {
        let matched = scanner.start..scanner.end;
        scanner.start = first;
        if action == END && !scanner.is_partial() {
            let Some(at_end) = ending::next_action(scanner) else {
                return Some(Err(Token::__error(scanner, END)));
            };
            action = at_end;
        } else if let Some(token) =
            Token::__plain_token(&scanner.extras, scanner.source, action, first..matched.end)
        {
            return Some(Ok(token));
        }
        let goes_on = keeps_pieces(scanner, action, matched.is_empty());
        let token = act(scanner, driver, (action, matched.start), has_skipped);
        // A callback that gives all of its own match back would be run on it again for ever.
        let is_stuck = scanner.end <= matched.start && scanner.end < matched.end;
        if is_stuck {
            scanner.ended = Ended::NONE;
        }
        if goes_on && core::mem::take(has_skipped) {
            if is_stuck {
                return Some(Err(Token::__error(scanner, action)));
            }
            action = driver.scan_after_pieces(scanner, first);
            continue;
        }
        if token.is_none() && !*has_skipped {
            driver.hold(scanner.end.saturating_sub(first));
            (scanner.start, scanner.end) = (first, first);
            if let Some(modes) = first_modes {
                scanner.modes = modes;
            }
        }
        return token;
    }
}

/// Whether the action is that of a piece or of the mode's fallback. Any other skip drops the pieces.
#[inline]
fn keeps_pieces<'s, Token: Lexer<'s>>(
    scanner: &Scanner<'s, Token>,
    action: usize,
    is_empty: bool,
) -> bool {
    let grammar = Token::__grammar(&scanner.extras);
    let (tables, mode) = (grammar.tables(), usize::from(scanner.modes.current()));
    tables.actions.is_piece(action)
        || is_empty && tables.modes.get(mode).is_some_and(|mode| mode.fallback == Some(action))
}
