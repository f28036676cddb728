//! The ways in which a grammar makes a token, with their patterns at each stage.

use std::collections::BTreeMap;

use lexgen_automata::ModeId;

use super::commands::{Yield, moves_of, yield_of};
use crate::import::pattern::Pattern;
use crate::import::regular::{Definitions, Unrolled, measure, remove_recursion};
use crate::import::source::{Remark, excerpt};
use crate::import::syntax::{Grammar, Move, Rule, RuleKind};

/// A rule that is no fragment. If its alternatives have commands of their own, each is a production.
pub struct Production<'g> {
    pub rule: &'g Rule,
    pub mode: ModeId,
    /// Its pattern among [`Patterns::written`].
    pub written: Pattern,
    /// Its pattern among [`Patterns::finite`].
    pub finite: Pattern,
    pub yields: Yield,
    pub moves: Vec<Move<ModeId>>,
    /// Where the translation differs from the grammar.
    pub remarks: Vec<Remark>,
    /// What is left out with no effect on the tokens.
    pub notes: Vec<Remark>,
}

impl Production<'_> {
    /// A remark whose subject is the rule.
    pub fn remark(&self, predicate: &str) -> Remark {
        about(self.rule, predicate)
    }
}

pub struct Patterns<'g> {
    rules: BTreeMap<&'g str, &'g Rule>,
    /// With every reference of the grammar.
    original: Definitions,
    /// With literals in place of the references to them.
    pub written: Definitions,
    /// The same without recursion.
    pub finite: Definitions,
    pub unrolled: Unrolled,
}

impl<'g> Patterns<'g> {
    pub fn of(grammar: &'g Grammar, levels: usize) -> Result<Self, Remark> {
        let rules: BTreeMap<_, _> =
            grammar.rules.iter().map(|rule| (&*rule.name.text, rule)).collect();
        let roots: Vec<&str> = token_rules(grammar).map(|rule| &*rule.name.text).collect();
        let refuse = |name: &str| too_large(rules[name]);
        let original =
            Definitions::new(rules.iter().map(|(&name, rule)| (name.to_owned(), rule.pattern())));
        let mut written = original.clone();
        written.inline_literals(&measure(&original, &roots).map_err(refuse)?.order);
        let mut finite = written.clone();
        let unrolled = remove_recursion(&mut finite, &roots, levels).map_err(refuse)?;
        Ok(Self { rules, original, written, finite, unrolled })
    }

    /// A remark for each rule in a written pattern whose recursion is cut off.
    pub fn recursion_remarks(&self, pattern: &Pattern) -> Vec<Remark> {
        let remark = |name: &str| {
            let depth = self.unrolled.get(name)? + 1;
            let text = format!("is recursive, and is translated only to a depth of {depth}");
            Some(about(self.rules[name], &text).help("for any depth, scan the token in a callback"))
        };
        self.written.reached(pattern).into_iter().filter_map(remark).collect()
    }

    /// The remarks on the rule's own code, and on the patterns that it refers to.
    fn remarks_on(&self, rule: &Rule) -> Vec<Remark> {
        let mut used = self.original.reached(self.original.get(&rule.name.text));
        used.insert(&rule.name.text);
        let of_patterns = used.into_iter().flat_map(|name| &self.rules[name].pattern_remarks);
        let mut remarks: Vec<_> = of_patterns.chain(&rule.action_remarks).cloned().collect();
        remarks.sort();
        remarks
    }
}

pub fn of<'g>(
    grammar: &'g Grammar,
    patterns: &Patterns<'_>,
) -> Result<Vec<Production<'g>>, Remark> {
    let mut productions = Vec::new();
    for rule in token_rules(grammar) {
        let mode = ModeId::new(grammar.modes.iter().take_while(|mode| **mode != rule.mode).count());
        let is_whole = rule.alternatives.len() == 1
            || rule.alternatives.iter().all(|alternative| alternative.commands.is_empty());
        let mut remarks = patterns.remarks_on(rule);
        for alternative in rule.alternatives.iter().take(if is_whole { 1 } else { usize::MAX }) {
            let pattern_in = |definitions: &Definitions| {
                if is_whole {
                    definitions.get(&rule.name.text).clone()
                } else {
                    definitions.with_literals_inlined(&alternative.pattern)
                }
            };
            productions.push(Production {
                rule,
                mode,
                written: pattern_in(&patterns.written),
                finite: pattern_in(&patterns.finite),
                yields: yield_of(grammar, rule, &alternative.commands, &mut remarks),
                moves: moves_of(grammar, mode, &alternative.commands)?,
                remarks: std::mem::take(&mut remarks),
                notes: Vec::new(),
            });
        }
    }
    Ok(productions)
}

fn token_rules(grammar: &Grammar) -> impl Iterator<Item = &Rule> {
    grammar.rules.iter().filter(|rule| rule.kind != RuleKind::Fragment)
}

fn too_large(rule: &Rule) -> Remark {
    about(rule, "makes the grammar too large or too deep, once the rules in it are written out")
}

fn about(rule: &Rule, predicate: &str) -> Remark {
    rule.name.place.remark(format!("{} {predicate}", excerpt(&rule.name.text)))
}
