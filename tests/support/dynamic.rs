//! Runs the real front end, tables and token loop on a grammar, without compiling any Rust.

use std::cell::Cell;
use std::fmt;
use std::marker::PhantomData;

use lexgen_codegen::syntax::Owner;
use lexgen_codegen::{Analysis, Dialect};
use lexgen_runtime::__private::{self as runtime, Direct, Outcome, PlainWalk, Tables, next_token};
use lexgen_runtime::source::Contiguous;
use lexgen_runtime::{Lexer, Scanner};

use super::spec::{Lexeme, Spec};

/// The tokens of a [`Program`]. Each is the number of its action. Unlike the builder's, their scans
/// count their work.
pub struct Interpreted<'a, Text: ?Sized>(pub usize, PhantomData<(&'a (), Text)>);

#[derive(Clone, Copy, Debug)]
pub enum Loop {
    Tuned,
    Plain,
}

/// The work of some scans.
#[derive(Default)]
pub struct Work {
    /// Bytes read.
    pub steps: Cell<usize>,
    /// A step through the table, a vector test or a character is one.
    pub operations: Cell<usize>,
}

/// Tables that count the work done with them.
#[derive(Clone, Copy)]
pub struct Counting<'a>(pub Tables<'a>, pub &'a Work);

impl runtime::Grammar for Counting<'_> {
    fn tables(&self) -> &Tables<'_> {
        &self.0
    }

    fn count(&self, steps: usize) {
        self.1.steps.set(self.1.steps.get() + steps);
        self.1.operations.set(self.1.operations.get() + 1);
    }
}

pub struct Dynamic(pub Analysis, pub Work);

/// The extras of [`Interpreted`].
#[derive(Clone, Copy)]
pub struct Program<'a>(Counting<'a>, &'a Analysis);

impl Dynamic {
    /// The grammar, or its first error.
    pub fn new(spec: &Spec) -> Result<Self, String> {
        Self::of_enum(&spec.to_string())
    }

    pub fn of_enum(source: &str) -> Result<Self, String> {
        let analysis = lexgen_codegen::analyze(&syn::parse_str(source).unwrap(), Dialect::Native);
        match analysis.compiled {
            Some(_) => Ok(Self(analysis, Work::default())),
            None => Err(analysis.diagnostics.iter().next().unwrap().message.clone()),
        }
    }

    pub fn program(&self) -> Program<'_> {
        Program(Counting(self.0.compiled.as_ref().unwrap().tables.borrow(), &self.1), &self.0)
    }

    pub fn scan(&self, token_loop: Loop, bytes: &[u8], partial: bool) -> Vec<Lexeme> {
        let start = if partial { Scanner::partial_with_extras } else { Scanner::with_extras };
        let mut scanner: Scanner<'_, Interpreted<'_, [u8]>> = start(bytes, self.program());
        let next = || {
            let token = match token_loop {
                Loop::Tuned => next_token(&mut scanner, &mut Direct),
                Loop::Plain => next_token(&mut scanner, &mut PlainWalk),
            };
            let variant = token?.ok().and_then(|token| self.0.actions[token.0].owner.variant());
            Some((variant.map(|variant| variant.0), scanner.span()))
        };
        std::iter::from_fn(next).collect()
    }
}

/// An error is `true` if a rule has matched.
impl<'a, 's, Text: Contiguous + ?Sized + 's> Lexer<'s> for Interpreted<'a, Text> {
    type Extras = Program<'a>;
    type Source = Text;
    type Error = bool;
    type State = runtime::GrowingState;

    fn lex(scanner: &mut Scanner<'s, Self>) -> Option<Result<Self, bool>> {
        next_token(scanner, &mut Direct)
    }

    fn __grammar(program: &Program<'a>) -> impl runtime::Grammar {
        &program.0
    }

    fn __bytes(source: &Text) -> Option<&[u8]> {
        Some(Contiguous::bytes(source))
    }

    fn __outcome(scanner: &mut Scanner<'s, Self>, action: usize, _: usize) -> Outcome<Self, bool> {
        match scanner.extras.1.actions.get(action).map(|action| action.owner) {
            Some(Owner::Skip | Owner::More) => Outcome::Skip,
            Some(Owner::Variant(_)) => Outcome::Emit(Self(action, PhantomData)),
            Some(Owner::Reject) => Outcome::Intended(true),
            None => Outcome::Reject,
        }
    }

    fn __error(_: &mut Scanner<'s, Self>, action: usize) -> bool {
        action != runtime::UNMATCHED
    }
}

impl<Text: ?Sized> runtime::Lend for Interpreted<'_, Text> {
    type At<'s> = Self;
}

impl<Text: ?Sized> runtime::BorrowsNothing for Interpreted<'_, Text> {}

impl<Text: ?Sized> PartialEq for Interpreted<'_, Text> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<Text: ?Sized> fmt::Debug for Interpreted<'_, Text> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "action {}", self.0)
    }
}

impl PartialEq for Program<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.1, other.1)
    }
}
