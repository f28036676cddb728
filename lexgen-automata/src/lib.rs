//! The automata of lexgen: model → rules → union NFA → DFA → minimal DFA → tables.
//!
//! **This crate is internal.** Any release may change it; depend on `lexgen-runtime`.
//!
//! Plain data goes in and comes out: the crate knows nothing of Rust syntax and does no I/O.
//! Cargo runs it unoptimised inside the macro, so its inner loops keep to flat vectors and
//! integer ids, and edges carry byte ranges so that work follows the edges, not the alphabet.

#![forbid(unsafe_code)]

mod byte_set;
pub mod characters;
pub mod dfa;
mod error;
mod grammar;
pub mod groups;
mod interner;
mod limits;
mod lookaround;
pub mod model;
pub mod nfa;
mod ordered;
pub mod pattern;
pub mod plan;
mod preceding;
#[cfg(any(feature = "recover", test))]
pub mod recover;
mod symbols;
mod tables;
mod union;
pub mod verdict;

pub use byte_set::ByteSet;
pub use error::Error;
pub use grammar::{
    ActionId, Assertion, Grammar, Lookahead, Lookbehind, ModeId, Rank, Rule, RuleId,
};
pub use limits::{Budget, Limit, Limits, OverBudget};
pub use preceding::{Context, Preceding};
pub use symbols::Symbols;
pub use tables::{OwnedActions, OwnedTables};
pub use union::Union;

use dfa::{Dfa, minimize};
use groups::Groups;
use nfa::Accepts;
use plan::Plan;
use verdict::{Unused, Verdict};

/// A grammar at every stage of the pipeline.
#[derive(Debug)]
pub struct Compiled {
    /// The NFA of all rules and lookaheads.
    pub union: Union,
    /// Its subset construction. A state lists every pattern that it accepts.
    pub dfa: Dfa<Accepts>,
    /// The minimal DFA, once priorities have acted.
    pub minimal: Dfa<Verdict>,
    /// The shortcuts that the token loop may take.
    pub plan: Plan,
    /// What the runtime reads.
    pub tables: OwnedTables,
    /// By rule, what finds its groups, if it reads any.
    pub groups: Vec<Option<Groups>>,
    /// The rules that never make a token.
    pub unused: Vec<Unused>,
}

impl Compiled {
    /// The bytes that all tables take in a program.
    pub fn size(&self) -> usize {
        self.tables.size() + self.groups.iter().flatten().map(Groups::size).sum::<usize>()
    }

    /// The rule that adds the most to the tables.
    fn largest_rule(&self) -> Option<RuleId> {
        let sizes = self.groups.iter().map(|groups| groups.as_ref().map_or(0, Groups::size));
        match sizes.enumerate().max_by_key(|&(_, size)| size) {
            Some((rule, size)) if size > self.tables.size() => Some(RuleId::new(rule)),
            _ => self.union.largest_rule(),
        }
    }
}

/// Runs the whole pipeline.
///
/// # Errors
///
/// Every empty rule and every tie, or the first limit that the grammar passes.
pub fn compile(grammar: &Grammar, limits: Limits) -> Result<Compiled, Vec<Error>> {
    compile_with(grammar, Symbols::of(grammar), limits)
}

/// As [`compile`], with these symbols. Without any, the automata read real bytes, as people expect to
/// see them, and may be far larger.
///
/// # Errors
///
/// As for [`compile`].
pub fn compile_with(
    grammar: &Grammar,
    symbols: Option<Symbols>,
    limits: Limits,
) -> Result<Compiled, Vec<Error>> {
    let mut budget = Budget::new(limits);
    let union = Union::new(grammar, symbols, &mut budget)?;
    let dfa = union.determinize(&mut budget)?;
    let (decided, unused) = verdict::decide(grammar, &union, &dfa, &mut budget)?;
    let minimal = minimize(&decided);
    let plan = Plan::new(grammar, &minimal, &union);
    let tables = OwnedTables::new(grammar, &union, &minimal, &plan);
    let groups = Groups::of_all(grammar, union.symbols.as_ref(), &mut budget)?;
    let compiled = Compiled { union, dfa, minimal, plan, tables, groups, unused };
    if compiled.size() > limits.table_bytes {
        return Err(Error::limit(compiled.largest_rule(), Limit::TableBytes).into());
    }
    Ok(compiled)
}

/// Defines an id: an index that cannot be mixed up with another kind.
macro_rules! id {
    ($(#[$doc:meta])* $visibility:vis $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(pub u32);

        impl $name {
            /// The id of the item at `index`. The limits keep every index within 32 bits.
            #[inline(always)]
            #[allow(clippy::cast_possible_truncation)]
            $visibility const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The position of the item.
            #[inline(always)]
            $visibility const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use id;
