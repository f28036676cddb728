//! Fills a cursor from a scanner, one match at a time.
//!
//! The processor can then predict the parser's branch on a token from the path that its scan took.
//! A step has no loop around its scan, or the compiler would load all the constants of the grammar
//! ahead of that loop, for every token.

use super::history::Moment;
use super::{Cursor, Steer};
use crate::engine::{Failures, Input, Match, match_at};
use crate::scanner::stack::Modes;
use crate::scanner::state::FailuresOf;
use crate::scanner::token_loop::{Direct, Driver, input, whole_characters};
use crate::source::Contiguous;
use crate::{Lexer, Scanner, Span};

/// Passes a token, trivia or a skip. Returns `false` at the end.
pub(super) fn step<'s, Token: Lexer<'s>>(cursor: &mut Cursor<'s, Token>) -> bool {
    if cursor.kept.is_full() {
        cursor.make_room();
        return true;
    }
    scan(cursor, None)
}

/// As [`step`], with a scan that the parser directs.
#[cold]
pub(super) fn steered_step<'s, Token: Lexer<'s>>(cursor: &mut Cursor<'s, Token>, steer: Steer) {
    scan(cursor, Some(steer));
}

/// Keeps the next match if it is a plain token, and leaves any other to [`act`].
#[inline(always)]
fn scan<'s, Token: Lexer<'s>>(cursor: &mut Cursor<'s, Token>, steer: Option<Steer>) -> bool {
    let mut driver = OnlyScan { steer, found: None };
    cursor.tokens.start = cursor.tokens.end;
    let Some(token) = Token::__lex(&mut cursor.tokens, &mut driver) else {
        return driver.found.is_some_and(|found| act(cursor, found.action));
    };
    // To read the span back from the scanner would stall the processor. An impl by hand has no match.
    let span = driver.found.map_or(cursor.tokens.start..cursor.tokens.end, |it| it.start..it.end);
    cursor.keep(token, span);
    true
}

/// Does what the match at the scanner asks for: a skip, a callback, a change of mode or an error.
#[inline(never)]
fn act<'s, Token: Lexer<'s>>(cursor: &mut Cursor<'s, Token>, action: usize) -> bool {
    let mut driver = OnlyAct { action, has_skipped: false };
    let token = Token::__lex(&mut cursor.tokens, &mut driver);
    let scanner: &mut Scanner<'s, Token> = &mut cursor.tokens;
    if scanner.modes.take_changed() {
        let moment = Moment { position: scanner.end, after_fallback: scanner.start == scanner.end };
        cursor.history.record(moment, &scanner.modes);
    }
    let Some(token) = token else { return driver.has_skipped };
    cursor.keep(token, cursor.tokens.start..cursor.tokens.end);
    true
}

impl<'s, Token: Lexer<'s>> Cursor<'s, Token> {
    #[inline(always)]
    fn keep(&mut self, token: Result<Token, Token::Error>, Span { start, end }: Span) {
        self.kept.push((token, start.wrapping_add(self.base)..end.wrapping_add(self.base)));
    }
}

/// Makes one scan, and stops the token loop before it acts on the match.
struct OnlyScan {
    steer: Option<Steer>,
    found: Option<Match>,
}

impl<'s, Token: Lexer<'s>> Driver<'s, Token> for OnlyScan {
    #[inline(always)]
    fn find(&mut self, scanner: &mut Scanner<'s, Token>) -> Match
    where
        Token::Source: Contiguous,
    {
        *self.found.insert(match self.steer {
            Some(steer) => steered(scanner, steer),
            None => Direct.find(scanner),
        })
    }

    #[inline(always)]
    fn may_act(&mut self, _: &mut Scanner<'s, Token>, _: usize) -> bool {
        false
    }
}

/// Gives the token loop a match that has been found already, and stops it before the next.
struct OnlyAct {
    action: usize,
    has_skipped: bool,
}

impl<'s, Token: Lexer<'s>> Driver<'s, Token> for OnlyAct {
    #[inline(always)]
    fn scan(&mut self, _: &mut Scanner<'s, Token>) -> usize {
        self.action
    }

    #[inline(always)]
    fn may_pass_skip(&mut self) -> bool {
        self.has_skipped = true;
        false
    }
}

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
    let found = match_at(Token::__grammar(&scanner.extras), input, scanner.end, &mut failures);
    whole_characters(scanner, found)
}
