//! A lexer on tables that were built at run time, for the command and the tests.

use alloc::vec::Vec;
use core::marker::PhantomData;

use crate::engine::{Grammar, Match, UNMATCHED, plain};
use crate::generated::{BorrowsNothing, Lend, Outcome};
use crate::scanner::stack::Stack;
use crate::scanner::state::GrammarState;
use crate::scanner::token_loop::{Direct, Driver, input, next_token};
use crate::source::Contiguous;
use crate::{Lexer, Scanner};

/// A stack of modes for any depth.
pub type GrowingStack = Stack<Vec<u8>, Vec<u32>>;

/// Says what a derived `match` would do with each action.
pub trait Program: Grammar {
    /// What the action comes to, before its change of mode.
    fn outcome(&self, action: usize) -> Outcome<(), ()>;
}

/// A token of the program `P`, which is the scanner's extras: the number of its action.
pub struct Interpreted<P, Text: ?Sized>(pub usize, pub PhantomData<(P, Text)>);

/// Why a text is no token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mismatch {
    /// No rule matches it.
    #[default]
    Unmatched,
    /// Its rule is for an error, or the rule's change of mode has failed.
    Rejected,
}

impl<'s, P: Program, Text: Contiguous + ?Sized + 's> Lexer<'s> for Interpreted<P, Text> {
    type Extras = P;
    type Source = Text;
    type Error = Mismatch;
    type State = GrammarState<Vec<u64>, GrowingStack>;

    #[inline]
    fn lex(scanner: &mut Scanner<'s, Self>) -> Option<Result<Self, Mismatch>> {
        next_token(scanner, &mut Direct)
    }

    #[inline(always)]
    fn __grammar(program: &P) -> impl Grammar {
        program
    }

    #[inline]
    fn __outcome(scanner: &mut Scanner<'s, Self>, action: usize) -> Outcome<Self, Mismatch> {
        if action == UNMATCHED {
            return Outcome::Reject;
        }
        match scanner.extras.outcome(action) {
            Outcome::Emit(()) => Outcome::Emit(Self(action, PhantomData)),
            Outcome::Skip => Outcome::Skip,
            Outcome::Intended(()) => Outcome::Intended(Mismatch::Rejected),
            Outcome::Error(()) | Outcome::Reject => Outcome::Reject,
        }
    }

    fn __error(_: &mut Scanner<'s, Self>, action: usize) -> Mismatch {
        if action == UNMATCHED { Mismatch::Unmatched } else { Mismatch::Rejected }
    }
}

impl<P, Text: ?Sized> Lend for Interpreted<P, Text> {
    type At<'s> = Self;
}

impl<P, Text: ?Sized> BorrowsNothing for Interpreted<P, Text> {}

impl<P, Text: ?Sized> PartialEq for Interpreted<P, Text> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<P, Text: ?Sized> core::fmt::Debug for Interpreted<P, Text> {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(formatter, "action {}", self.0)
    }
}

/// A driver that takes no shortcut, for the tests to hold the tuned loop against.
#[derive(Debug)]
pub struct PlainWalk;

impl<'s, Token: Lexer<'s, Source: Contiguous>> Driver<'s, Token> for PlainWalk {
    fn find(&mut self, scanner: &mut Scanner<'s, Token>) -> Match {
        let (grammar, input) = (Token::__grammar(&scanner.extras), input(scanner));
        plain(grammar, input, scanner.end, &mut scanner.failures)
    }
}
