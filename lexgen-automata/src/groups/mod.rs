//! Builds the tables that find the groups within a rule's match.
//!
//! There is one method, which does no more work than a pattern needs. `places` counts what it can from
//! the ends of the match, and if that is everything there is no automaton. Otherwise `determinize`
//! builds a tagged DFA. Where the next letter always tells which way to go, that only sets registers.
//! Where it does not, there is a register for each way that is still open.

mod absence;
mod ambiguity;
mod automaton;
mod determinize;
mod places;
mod simplify;
mod write;

use lexgen_tables::ByteRange;
use lexgen_tables::groups::{GroupTables, Place};
use regex_syntax::hir::{Hir, HirKind};

use crate::nfa::{Classes, Graph};
use crate::pattern::{has_placeholder, placeholder, renumber_placeholders};
use crate::{Budget, Error, Grammar, Limit, OverBudget, RuleId, Symbols};
use places::Places;

/// How many groups of one rule can be read. A `u128` has a bit for each of their ends.
pub const MOST_GROUPS: usize = 64;

/// How many offsets the search may keep, on the stack.
pub const MOST_REGISTERS: usize = 1024;

/// The groups of one rule, in the order of [`Rule::groups`](crate::Rule::groups).
#[derive(Clone, Debug, Default)]
pub struct Groups {
    cells: Vec<u8>,
    classes: Vec<u8>,
    ranges: Vec<ByteRange>,
    places: Vec<[Place; 2]>,
    registers: usize,
    /// For each group that may take no part, a shortest text in which it takes none.
    pub absent_in: Vec<Option<Vec<u8>>>,
    /// The groups may depend on the characters next to the match.
    pub looks_around: bool,
}

/// Why a rule's groups are refused.
enum Refusal {
    Budget,
    Registers,
    Assertions,
}

impl From<OverBudget> for Refusal {
    fn from(_: OverBudget) -> Self {
        Self::Budget
    }
}

impl Groups {
    /// The groups of each rule that reads any.
    pub(crate) fn of_all(
        grammar: &Grammar,
        symbols: Option<&Symbols>,
        budget: &mut Budget,
    ) -> Result<Vec<Option<Self>>, Error> {
        let mut classes = Classes::new(grammar.utf8, symbols.cloned());
        let mut all = Vec::new();
        for (index, rule) in grammar.rules.iter().enumerate() {
            let id = RuleId::new(index);
            if rule.groups.len() > MOST_GROUPS {
                return Err(Error::TooManyGroups(id));
            }
            let build = || Self::new(&rule.pattern, &rule.groups, (&mut classes, symbols), budget);
            all.push((!rule.groups.is_empty()).then(build).transpose().map_err(|refusal| {
                match refusal {
                    Refusal::Budget => Error::limit(Some(id), Limit::States),
                    Refusal::Assertions => Error::GroupsNeedAssertions(id),
                    Refusal::Registers => Error::TooManyRegisters(id),
                }
            })?);
        }
        Ok(all)
    }

    fn new(
        pattern: &Hir,
        names: &[String],
        (classes, symbols): (&mut Classes, Option<&Symbols>),
        budget: &mut Budget,
    ) -> Result<Self, Refusal> {
        let pattern = places::without_outer_assertions(pattern, [true; 2]);
        // The match is known to satisfy its lookaround. If it has one parse, the groups are those of that parse.
        let has_lookaround = has_placeholder(&pattern);
        let pattern =
            if has_lookaround { renumber_placeholders(&pattern, |_| None) } else { pattern };
        let Places { ends: places, tags, optional } = Places::new(&pattern, names);
        let mut groups = Self {
            places,
            registers: places::FIRST_TAG,
            absent_in: vec![None; names.len()],
            ..Self::default()
        };
        if tags.is_empty() {
            return Ok(groups);
        }
        if has_lookaround && ambiguity::has_two_parses(&pattern, classes, budget)? {
            return Err(Refusal::Assertions);
        }
        let graph = Graph::with_tags(&pattern, &tags, classes, budget)?;
        let mut automaton = determinize::determinize(&graph, tags.len(), classes, budget)?;
        for group in optional {
            let letters = absence::shortest(&automaton, groups.places[group][0].register, budget)?;
            groups.absent_in[group] = letters
                .map(|letters| symbols.map(|symbols| symbols.spell(&letters)).unwrap_or(letters));
        }
        simplify::simplify(&mut automaton, budget)?;
        write::write(&automaton, symbols.is_some(), &mut groups);
        Ok(groups)
    }

    /// The tables as the runtime takes them.
    pub fn borrow(&self) -> GroupTables<'_> {
        let Self { cells, classes, ranges, places, registers, .. } = self;
        GroupTables { cells, classes, ranges, places, registers: *registers }
    }

    /// The bytes that the arrays take in a program.
    pub fn size(&self) -> usize {
        self.cells.len() + self.classes.len() + size_of_val(&self.ranges[..])
    }
}

/// The names of a pattern's groups, from left to right.
pub fn names(pattern: &Hir) -> Vec<&str> {
    let own =
        if let HirKind::Capture(group) = pattern.kind() { group.name.as_deref() } else { None };
    let mut found = Vec::from_iter(own.filter(|_| placeholder(pattern).is_none()));
    for part in pattern.kind().subs() {
        found.append(&mut names(part));
    }
    found
}
