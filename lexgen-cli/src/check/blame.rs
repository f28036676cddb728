//! Finds the rules that prevent a fast path, by compiling the grammar without them.
//!
//! A fast path is derived from the DFA alone, which no longer knows the rules. An experiment
//! names the cause without a second copy of the conditions.

use lexgen_automata::{ByteSet, Compiled, RuleId};

use crate::grammar::Grammar;

/// How many states all experiments for one path may build together.
const STATE_BUDGET: usize = 500_000;

/// The `missing` first bytes that would take a fast path without some `suspects`, and the fewest
/// of those that must go. `taking` tells which bytes take the path.
pub fn blame(
    grammar: &Grammar,
    suspects: &[RuleId],
    missing: ByteSet,
    taking: impl Fn(&Compiled) -> ByteSet,
) -> (ByteSet, Vec<RuleId>) {
    let gain_without = |left_out: &[RuleId]| {
        let kept = grammar.rules().filter(|rule| !left_out.contains(rule));
        let rules = kept.map(|rule| grammar.rule(rule).clone()).collect();
        let smaller = lexgen_automata::Grammar { rules, ..grammar.analysis.grammar.clone() };
        lexgen_automata::compile(&smaller, grammar.analysis.definition.settings.limits)
            .map_or(ByteSet::EMPTY, |compiled| taking(&compiled) & missing)
    };
    if missing.is_empty() || suspects.is_empty() {
        return (ByteSet::EMPTY, Vec::new());
    }
    let gain = gain_without(suspects);
    if gain.is_empty() {
        return (gain, Vec::new());
    }
    let mut culprits = suspects.to_vec();
    for suspect in suspects.iter().take(STATE_BUDGET / grammar.compiled().dfa.len()) {
        let others: Vec<RuleId> = culprits.iter().copied().filter(|rule| rule != suspect).collect();
        if gain_without(&others) == gain {
            culprits = others;
        }
    }
    (gain, culprits)
}
