//! A lexer on tables that were built at run time: what the derive would generate, less callbacks.

use std::marker::PhantomData;
use std::rc::Rc;

use lexgen_automata::ActionId;
use lexgen_codegen::syntax::{Variant, VariantId};
use lexgen_runtime::__private::{self as engine, Direct, Driver, END, Lend, State, UNMATCHED};
use lexgen_runtime::stream::Buffered;
use lexgen_runtime::{Lexer, Scanner};

use crate::grammar::Grammar;
use crate::modes::ModeStack;

/// What a scan found.
#[derive(Clone, Copy)]
pub enum Found {
    /// A rule's match. If it has a callback, the token's value is unknown.
    Token { variant: VariantId, has_callback: bool },
    /// Text that no rule matches, and the variant that stands for it.
    Unmatched(Option<VariantId>),
    /// A match whose change of mode failed.
    Rejected,
}

/// The token type for sources of type `Text`.
pub struct Dynamic<Text: ?Sized>(pub Found, pub PhantomData<Text>);

impl<Text: ?Sized> Lend for Dynamic<Text> {
    type At<'s> = Self;
}

impl<'s, Text: Buffered + ?Sized> Lexer<'s> for Dynamic<Text> {
    type Extras = Rc<Grammar>;
    type Source = Text;
    /// Errors are tokens here.
    type Error = ();
    type State = Memory;

    fn lex(scanner: &mut Scanner<'s, Self>) -> Option<Result<Self, ()>> {
        Self::__lex(scanner, &mut Direct)
    }

    fn __lex(
        scanner: &mut Scanner<'s, Self>,
        driver: &mut impl Driver<'s, Self>,
    ) -> Option<Result<Self, ()>> {
        let grammar = Rc::clone(&scanner.extras);
        let (definition, tables) =
            (&grammar.analysis.definition, grammar.compiled().tables.borrow());
        let memory = engine::state(scanner);
        memory.failures.resize(tables.layout.failure_words(), 0);
        memory.modes.depth = definition.settings.mode_depth();
        let marked =
            |is_it: fn(&Variant) -> bool| definition.variants.iter().position(is_it).map(VariantId);

        let found = loop {
            let number = driver.scan(scanner, &tables);
            if number == END {
                let variant = marked(|variant| variant.eof.is_some())?;
                break engine::is_first_end(scanner)
                    .then_some(Found::Token { variant, has_callback: false })?;
            } else if number == UNMATCHED {
                let variant = marked(|variant| variant.unmatched.is_some());
                if variant.is_some() && !driver.merge_unmatched(scanner, &tables) {
                    engine::give_back(scanner);
                    return None;
                }
                break Found::Unmatched(variant);
            }
            let action = &grammar.analysis.actions[number];
            if !engine::state(scanner).modes.follow(action.then) {
                break Found::Rejected;
            }
            if let Some(variant) = action.variant.filter(|_| !grammar.drops(ActionId::new(number)))
            {
                break Found::Token { variant, has_callback: action.callback.is_some() };
            }
        };
        Some(Ok(Self(found, PhantomData)))
    }
}

/// What the scanner keeps between tokens.
#[derive(Clone, Default)]
pub struct Memory {
    failures: Vec<u64>,
    modes: ModeStack,
}

impl State for Memory {
    type Failures = Vec<u64>;
    type Modes = ModeStack;

    fn initial() -> Self {
        Self::default()
    }

    fn failures(&mut self) -> &mut Vec<u64> {
        &mut self.failures
    }

    fn modes(&self) -> &ModeStack {
        &self.modes
    }

    fn modes_mut(&mut self) -> &mut ModeStack {
        &mut self.modes
    }
}
