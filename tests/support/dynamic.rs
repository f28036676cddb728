//! Runs the real front end, tables and token loop on a grammar, without compiling any Rust.

use std::cell::Cell;

use lexgen_codegen::syntax::Owner;
use lexgen_codegen::{Analysis, Dialect};
use lexgen_runtime::__private::{self as runtime, Direct, Outcome, PlainWalk, Tables, next_token};
use lexgen_runtime::Scanner;

use super::spec::{Lexeme, Spec};

/// The tokens of a [`Program`]. Each is the number of its action.
pub type Interpreted<'a, Text> = runtime::Interpreted<Program<'a>, Text>;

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

impl runtime::Grammar for Program<'_> {
    fn tables(&self) -> &Tables<'_> {
        self.0.tables()
    }

    fn count(&self, steps: usize) {
        self.0.count(steps);
    }
}

impl runtime::Program for Program<'_> {
    fn outcome(&self, action: usize) -> Outcome<(), ()> {
        match self.1.actions[action].owner {
            Owner::Skip => Outcome::Skip,
            Owner::Variant(_) => Outcome::Emit(()),
            Owner::Reject => Outcome::Intended(()),
        }
    }
}

impl PartialEq for Program<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.1, other.1)
    }
}
