//! Runs the real front end, tables and token loop on a grammar, without compiling any Rust.

use lexgen_automata::ModeId;
use lexgen_codegen::syntax::Move;
use lexgen_codegen::{Analysis, Dialect};
use lexgen_runtime::__private as engine;
use lexgen_runtime::__private::Modes;

use super::spec::{Lexeme, MODE_DEPTH, Spec};

#[derive(Clone, Copy, Debug)]
pub enum Loop {
    Tuned,
    Plain,
}

pub struct Dynamic(pub Analysis);

impl Dynamic {
    /// The grammar, or its first error.
    pub fn new(spec: &Spec) -> Result<Self, String> {
        let analysis =
            lexgen_codegen::analyze(&syn::parse_str(&spec.to_string()).unwrap(), Dialect::Native);
        match analysis.compiled {
            Some(_) => Ok(Self(analysis)),
            None => Err(analysis.diagnostics.iter().next().unwrap().message.clone()),
        }
    }

    pub fn scan(&self, token_loop: Loop, bytes: &[u8], partial: bool) -> Vec<Lexeme> {
        let tables = self.0.compiled.as_ref().unwrap().tables.borrow();
        let mut failures = vec![0_u64; tables.layout.failure_words()];
        let mut modes = engine::ModeStack::<MODE_DEPTH>::default();
        let (mut lexemes, mut position) = (Vec::new(), 0);
        loop {
            let input = engine::Input { bytes, mode: modes.current(), partial };
            let found = match token_loop {
                Loop::Tuned => engine::tuned(&tables, input, position, &mut failures),
                Loop::Plain => engine::plain(&tables, input, position, &mut failures),
            };
            if found.action == engine::END {
                return lexemes;
            }
            assert!(
                position <= found.start && found.start < found.end,
                "{found:?} from {position}"
            );
            position = found.end;
            let action = self.0.actions.get(found.action);
            let action = action.filter(|action| follow(&mut modes, action.then));
            match action.map(|action| action.variant) {
                Some(None) => {}
                variant => lexemes
                    .push((variant.flatten().map(|variant| variant.0), found.start..found.end)),
            }
        }
    }
}

/// Makes a rule's move, if it has one. Returns `false` if it cannot be made.
pub fn follow(modes: &mut impl Modes, then: Option<Move<ModeId>>) -> bool {
    let number = |mode: ModeId| u8::try_from(mode.0).unwrap();
    match then {
        Some(Move::Push(mode)) => modes.apply(engine::Move::Push(number(mode))),
        Some(Move::Switch(mode)) => modes.apply(engine::Move::Switch(number(mode))),
        Some(Move::Pop) => modes.apply(engine::Move::Pop),
        None => true,
    }
}
