//! Fills a cursor from a scanner, many tokens at a time.
//!
//! One call for each token would cost a third of the speed. So the cursor scans on for as long as
//! nobody could tell: it stops before any callback, change of mode or error. If the parser then steers,
//! that work is lost, so it goes only about as far as it has come since the parser last did.

use lexgen_tables::SKIP;

use super::history::{History, Moment};
use super::{Cursor, Steer};
use crate::engine::{END, Failures, Input, Match, UNMATCHED, match_at, tuned};
use crate::scanner::stack::Modes;
use crate::scanner::state::FailuresOf;
use crate::scanner::token_loop::{Driver, input, whole_characters};
use crate::source::Contiguous;
use crate::{Lexer, Scanner};

/// The most bytes in which tokens are started ahead of need. Their entries then fit the L1 cache.
const LONGEST_REACH: usize = 1024;

/// What a cursor over a scanner keeps between one filling and the next.
#[derive(Default)]
pub(super) struct Ahead {
    pub history: History,
    pub first: First,
    /// How many bytes the next filling goes on for.
    pub reach: usize,
}

/// How the next scan is made.
#[derive(Clone, Copy, Default)]
pub(super) enum First {
    #[default]
    AsUsual,
    /// It has been made already, but its action has not run.
    Found(Match),
    Steered(Steer),
}

/// Adds at least one token to the cursor, or returns `false` at the end.
pub(super) fn fill<'s, Token: Lexer<'s>>(cursor: &mut Cursor<'s, Token>) -> bool {
    let Cursor { tokens, kept, ahead, .. } = cursor;
    let (scanner, length): (&mut Scanner<'s, Token>, _) = (tokens, kept.tokens.len());
    let reach = ahead.reach;
    ahead.reach = (2 * reach + 16).min(LONGEST_REACH);
    let (mut filling, mut last_start) = (Filling { ahead, horizon: None }, 0);
    loop {
        scanner.start = scanner.end;
        let Some(token) = Token::__lex(scanner, &mut filling) else { break };
        let is_token = kept.push((token, scanner.span()));
        if filling.horizon.is_none() {
            filling.note_modes(scanner);
            if !is_token {
                continue;
            }
            // An impl by hand may do anything for any token.
            last_start = scanner.end + if Token::__TABLES.is_some() { reach } else { 0 };
            filling.horizon = Some(last_start + reach + 32);
        }
        if scanner.end >= last_start {
            break;
        }
    }
    kept.tokens.len() > length
}

struct Filling<'a> {
    ahead: &'a mut Ahead,
    /// Where scans must stop reading, once the token that was asked for is there.
    horizon: Option<usize>,
}

impl Filling<'_> {
    #[inline(always)]
    fn note_modes<'s, Token: Lexer<'s>>(&mut self, scanner: &mut Scanner<'s, Token>) {
        if scanner.modes.take_changed() {
            let moment =
                Moment { position: scanner.end, after_fallback: scanner.start == scanner.end };
            self.ahead.history.record(moment, &scanner.modes);
        }
    }
}

impl<'s, Token: Lexer<'s>> Driver<'s, Token> for Filling<'_> {
    #[inline(always)]
    fn scan(&mut self, scanner: &mut Scanner<'s, Token>) -> usize
    where
        Token::Source: Contiguous,
    {
        let (mut input, mut known) = (input(scanner), None);
        if let Some(horizon) = self.horizon {
            input.bytes = &input.bytes[..horizon.min(input.bytes.len())];
            input.partial = true;
        } else {
            self.note_modes(scanner);
            known = match core::mem::take(&mut self.ahead.first) {
                First::AsUsual => None,
                First::Found(found) => Some(found),
                First::Steered(steer) => Some(steered(scanner, steer)),
            };
        }
        let found = match known {
            Some(found) => found,
            None => {
                tuned(Token::__grammar(&scanner.extras), input, scanner.end, &mut scanner.failures)
            }
        };
        let found = whole_characters(scanner, found);
        (scanner.start, scanner.end) = (found.start, found.end);
        found.action
    }

    #[inline(always)]
    fn may_act(&mut self, scanner: &mut Scanner<'s, Token>, action: usize) -> bool {
        if self.horizon.is_none() || action == SKIP as usize {
            return true;
        }
        // The horizon may have cut an error short, or have been taken for the end.
        if action != END && action != UNMATCHED {
            self.ahead.first =
                First::Found(Match { action, start: scanner.start, end: scanner.end });
        }
        scanner.end = scanner.start;
        false
    }
}

#[cold]
fn steered<'s, Token: Lexer<'s, Source: Contiguous>>(
    scanner: &Scanner<'s, Token>,
    steer: Steer,
) -> Match {
    let mut input = input(scanner);
    input.mode = steer.mode.unwrap_or(input.mode);
    if let Some(length) = steer.length {
        input = Input { bytes: &input.bytes[..scanner.end + length], partial: false, ..input };
    }
    // What fails in a text that is cut short need not fail in the whole.
    let mut failures: FailuresOf<'s, Token> = Failures::NONE;
    match_at(Token::__grammar(&scanner.extras), input, scanner.end, &mut failures)
}
