//! Scans ahead of the parser, a batch of tokens at a time.
//!
//! A batch holds only plain tokens, which have no callback and change no mode, so the parser cannot tell
//! that they have been scanned. It ends at any other match, which waits until the parser looks at it.

use lexgen_tables::{SKIP, is_continuation};

use super::kept::Kept;
use crate::engine::{END, Input, Match, tuned};
use crate::scanner::stack::Modes;
use crate::scanner::token_loop::settled;
use crate::{Lexer, Scanner};

const MOST_TOKENS: usize = 256;

/// How many bytes a batch may read beyond those that it has earned, so that short tokens always fit.
const FREE_BYTES: usize = 64;

/// How far the scanner may run ahead. That is never further than it has come since the parser last
/// steered, so the work that a steer drops is bounded by the work that was kept.
#[derive(Default)]
pub(super) struct Allowance {
    /// The scanner stops when this many tokens are kept. 0 means that the allowance is used up.
    most_kept: usize,
    /// It reads no byte from here on.
    horizon: usize,
    /// The next match is not settled by the text before the horizon.
    is_blocked: bool,
    /// Where the parser last steered, and how many tokens have been allowed since.
    steered_at: usize,
    allowed: usize,
}

impl Allowance {
    pub fn after_steer(position: usize) -> Self {
        Self { steered_at: position, ..Self::default() }
    }

    #[inline(always)]
    pub fn is_used_up(&self, kept: usize) -> bool {
        kept >= self.most_kept
    }

    /// Follows the dropping of the first `taken` tokens.
    #[inline]
    pub fn drop_taken(&mut self, taken: usize) {
        self.most_kept = self.most_kept.saturating_sub(taken);
    }

    /// Allows a further batch from `position` on.
    #[inline]
    pub fn renew(&mut self, bytes: &[u8], position: usize, kept: usize) {
        let is_blocked = core::mem::take(&mut self.is_blocked);
        let count = if is_blocked { 1 } else { (self.allowed / 2).clamp(1, MOST_TOKENS) };
        // A batch of one is the token that the parser is looking at, so it may be of any length.
        self.horizon = bytes.len();
        if count > 1 {
            let earned = position.saturating_sub(self.steered_at) + FREE_BYTES;
            self.horizon = position.saturating_add(earned).min(bytes.len());
            while self.horizon > position
                && bytes.get(self.horizon).is_some_and(|&byte| is_continuation(byte))
            {
                self.horizon -= 1;
            }
        }
        (self.most_kept, self.allowed) = (kept + count, self.allowed.saturating_add(count));
    }
}

/// Keeps plain tokens until the allowance is used up, or another match comes. Returns that match,
/// which the scanner has not passed.
#[inline(always)]
pub(super) fn scan<'s, Token: Lexer<'s>>(
    scanner: &mut Scanner<'s, Token>,
    bytes: &[u8],
    allowance: &mut Allowance,
    kept: &mut Kept<'s, Token>,
) -> Option<Match> {
    let (grammar, source) = (Token::__grammar(&scanner.extras), scanner.source);
    let is_cut = allowance.horizon < bytes.len();
    let input = Input {
        bytes: &bytes[..allowance.horizon.min(bytes.len())],
        mode: scanner.modes.current(),
        partial: is_cut || scanner.is_partial(),
    };
    let (most_kept, mut position) = (allowance.most_kept, scanner.end);
    let other = loop {
        let Match { action, start, end } = tuned(grammar, input, position, &mut scanner.failures);
        if let Some(token) = Token::__plain_token(&scanner.extras, source, action, start..end) {
            position = end;
            if kept.push((Ok(token), start..end)) && kept.tokens.len() >= most_kept {
                break None;
            }
        } else if action == SKIP as usize {
            position = end;
        } else if action == END && is_cut {
            (allowance.most_kept, allowance.is_blocked) = (0, true);
            break None;
        } else {
            break Some(settled(scanner, Match { action, start, end }));
        }
    };
    scanner.end = position;
    other
}
