//! Scans with the plain table walk, which defines what a correct scan is.

use crate::engine::{Match, plain};
use crate::scanner::token_loop::{Driver, input, settled};
use crate::source::Contiguous;
use crate::{Lexer, Scanner};

/// A driver that takes no shortcuts. The tests compare the tuned loop with it.
#[derive(Debug)]
pub struct PlainWalk;

impl<'s, Token: Lexer<'s, Source: Contiguous>> Driver<'s, Token> for PlainWalk {
    fn find(&mut self, scanner: &mut Scanner<'s, Token>) -> Match {
        let (grammar, input) = (Token::__grammar(&scanner.extras), input(scanner));
        let found = plain(grammar, input, scanner.end, &mut scanner.failures);
        settled(scanner, found)
    }
}

/// Like [`PlainWalk`], but it stops at each skip: the token loop acts on the skip, and then yields `None`.
/// `lexgen explain` uses it to show every step.
#[cfg(feature = "alloc")]
#[derive(Debug)]
pub struct EachMatch;

#[cfg(feature = "alloc")]
impl<'s, Token: Lexer<'s, Source: Contiguous>> Driver<'s, Token> for EachMatch {
    fn find(&mut self, scanner: &mut Scanner<'s, Token>) -> Match {
        let (grammar, input) = (Token::__grammar(&scanner.extras), input(scanner));
        if scanner.end >= input.bytes.len() {
            return PlainWalk.find(scanner);
        }
        let found = crate::engine::match_at(grammar, input, scanner.end, &mut scanner.failures);
        settled(scanner, found)
    }

    fn may_pass_skip(&mut self) -> bool {
        false
    }
}
