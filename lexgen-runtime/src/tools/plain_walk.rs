//! Scans by the definition alone.

use crate::engine::{Match, plain};
use crate::scanner::token_loop::{Driver, input, settled};
use crate::source::Contiguous;
use crate::{Lexer, Scanner};

/// A driver that takes no shortcut, for the tests to hold the tuned loop against.
#[derive(Debug)]
pub struct PlainWalk;

impl<'s, Token: Lexer<'s, Source: Contiguous>> Driver<'s, Token> for PlainWalk {
    fn find(&mut self, scanner: &mut Scanner<'s, Token>) -> Match {
        let (grammar, input) = (Token::__grammar(&scanner.extras), input(scanner));
        let found = plain(grammar, input, scanner.end, &mut scanner.failures);
        settled(scanner, found)
    }
}
