//! The DFA of a rule that has lookaround within its pattern.
//!
//! A thread that passes a lookahead takes on a *demand*: that the lookahead's own DFA will match, or will
//! not. That DFA reads the token's later bytes beside the thread, which usually settles the demand. What is
//! still open when the rule matches becomes a condition on the text after the token.
//!
//! For each lookbehind, a small DFA follows whether the last character is in its class.

mod demands;
mod subsets;

use lexgen_tables::Kinds;
use regex_syntax::hir::{Dot, Hir, LookSet, Repetition};

use crate::dfa::{Dfa, minimize};
use crate::nfa::{Classes, Matching, Nfa};
use crate::{Assertion, Budget, Context, OverBudget, Preceding, Rule, RuleId};
pub(crate) use demands::{Demand, ReaderId, Readers};
use subsets::{Subsets, Test};

/// One way for a rule to match, and what it asks of the text after the match.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Way {
    /// Ascending.
    pub demands: Vec<Demand>,
    pub next: Kinds,
}

/// The minimal DFA of the rule's pattern, with a start for each [`Context`].
pub(crate) fn dfa_of(
    (id, rule): (RuleId, &Rule),
    preceding: &Preceding,
    readers: &mut Readers,
    classes: &mut Classes,
    budget: &mut Budget,
) -> Result<Dfa<Vec<Way>>, OverBudget> {
    let (mut tests, mut trackers, mut looks) = (Vec::new(), Vec::new(), LookSet::empty());
    for assertion in &rule.assertions {
        tests.push(match assertion {
            Assertion::Ahead(ahead) => {
                looks.set_union(ahead.pattern.properties().look_set());
                Test::Ahead(readers.add(&ahead.pattern, classes, budget)?, ahead.expected)
            }
            Assertion::Behind(behind) => {
                let text = ending_in(Hir::class(behind.class.clone()), classes);
                trackers.push(Dfa::of_pattern(&text, Matching::All, classes, budget)?);
                Test::Behind(trackers.len() - 1, behind.expected)
            }
        });
    }
    let matching = if rule.lazy { Matching::Preferred } else { Matching::All };
    let mut nfa = Nfa::default();
    let (entry, marks) =
        nfa.add_marked_pattern((&rule.pattern, looks), matching, classes, budget)?;
    let starts = (0..preceding.contexts())
        .map(Context::new)
        .map(|context| (entry[context.kind() as usize], preceding.inner_answers(id, context)));
    let subsets = Subsets { nfa: &nfa, marks, tests, trackers, readers, matching };
    Ok(minimize(&subsets.determinize(starts, budget)?))
}

/// Any text that ends in a match of `last`.
fn ending_in(last: Hir, classes: &Classes) -> Hir {
    let sub = Box::new(Hir::dot(if classes.has_symbols() { Dot::AnyChar } else { Dot::AnyByte }));
    Hir::concat(vec![Hir::repetition(Repetition { min: 0, max: None, greedy: true, sub }), last])
}
