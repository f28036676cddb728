//! A lexer for any grammar that is built at run time, with its steps counted.

use std::marker::PhantomData;
use std::rc::Rc;

use lexgen_codegen::Analysis;

use lexgen_runtime::__private::{self as engine, Driver};
use lexgen_runtime::source::Contiguous;
use lexgen_runtime::{Lexer, Scanner};

use crate::support::counting::{Counting, Work};
use crate::support::dynamic::follow;
use crate::support::spec::MODE_DEPTH;

/// A token is the index of its variant.
#[derive(Debug, PartialEq)]
pub enum Interpreted<Text: ?Sized> {
    Variant(usize, PhantomData<Text>),
    Unmatched,
    Eof,
}

/// The extras of [`Interpreted`].
#[derive(Clone)]
pub struct Program {
    pub analysis: Rc<Analysis>,
    /// The grammar has an `unmatched` and an `eof` variant.
    pub special: bool,
    pub work: Rc<Work>,
}

impl Program {
    pub fn new(analysis: Analysis, special: bool) -> Self {
        Self { analysis: Rc::new(analysis), special, work: Rc::default() }
    }
}

impl PartialEq for Program {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.analysis, &other.analysis)
    }
}

impl<Text: ?Sized> engine::Lend for Interpreted<Text> {
    type At<'s> = Self;
}

impl<Text: ?Sized> engine::BorrowsNothing for Interpreted<Text> {}

impl<'s, Text: Contiguous + ?Sized + 'static> Lexer<'s> for Interpreted<Text> {
    type Extras = Program;
    type Source = Text;
    type Error = ();
    // Failures of states that have no bit here are forgotten, which only costs time.
    type State = engine::GrammarState<3, engine::ModeStack<MODE_DEPTH>>;

    fn lex(scanner: &mut Scanner<'s, Self>) -> Option<Result<Self, ()>> {
        Self::__lex(scanner, &mut engine::Direct)
    }

    fn __lex(
        scanner: &mut Scanner<'s, Self>,
        driver: &mut impl Driver<'s, Self>,
    ) -> Option<Result<Self, ()>> {
        let Program { analysis, special, work } = scanner.extras.clone();
        let tables = analysis.compiled.as_ref().unwrap().tables.borrow();
        let grammar = Counting(&tables, &work);

        loop {
            let action = match driver.scan(scanner, grammar) {
                engine::END => {
                    return (special && engine::is_first_end(scanner)).then_some(Ok(Self::Eof));
                }
                engine::UNMATCHED if !special => return Some(Err(())),
                engine::UNMATCHED if driver.merge_unmatched(scanner, grammar) => {
                    return Some(Ok(Self::Unmatched));
                }
                engine::UNMATCHED => {
                    engine::give_back(scanner);
                    return None;
                }
                action => analysis.actions[action],
            };
            if !follow(engine::State::modes_mut(engine::state(scanner)), action.then) {
                return Some(Err(()));
            }
            if let Some(variant) = action.variant {
                return Some(Ok(Self::Variant(variant.0, PhantomData)));
            }
        }
    }
}
