//! Makes fewer rules of those that rank alike.

use std::collections::BTreeMap;

use super::lexer::{Matcher, Rule};
use super::pattern::Case;
use super::write::{MOST_ATTRIBUTES, text_regex};

/// Joins the rules that differ only in their mode. If a variant would have too many attributes, it first
/// joins those that differ only in their pattern. Each rule comes with one mode.
pub fn join(rules: Vec<Rule>) -> Vec<Rule> {
    let mut counts = BTreeMap::new();
    for variant in rules.iter().filter_map(|rule| rule.effect.outcome.variant()) {
        *counts.entry(variant).or_insert(0) += 1;
    }
    let is_crowded = |rule: &Rule| {
        rule.effect.outcome.variant().is_some_and(|variant| counts[&variant] > MOST_ATTRIBUTES)
    };
    let rules = join_by(rules, |first, next| is_crowded(first) && join_patterns(first, next));
    join_by(rules, join_modes)
}

/// Offers each rule to the earlier ones of its variant, or of the enum, until `absorb` takes it.
fn join_by(rules: Vec<Rule>, absorb: impl Fn(&mut Rule, &Rule) -> bool) -> Vec<Rule> {
    let mut joined: Vec<Rule> = Vec::new();
    'rules: for rule in rules {
        let variant = rule.effect.outcome.variant();
        for earlier in joined.iter_mut().rev().filter(|own| own.effect.outcome.variant() == variant)
        {
            if absorb(earlier, &rule) {
                continue 'rules;
            } else if earlier.modes.contains(&rule.modes[0]) {
                // To pass a rule of the same mode could change which of the two wins.
                break;
            }
        }
        joined.push(rule);
    }
    joined
}

fn join_modes(first: &mut Rule, next: &Rule) -> bool {
    let is_twin = !first.modes.contains(&next.modes[0])
        && first.matcher == next.matcher
        && *first == Rule { modes: first.modes.clone(), ..next.clone() };
    if is_twin {
        first.modes.extend(&next.modes);
    }
    is_twin
}

fn join_patterns(first: &mut Rule, next: &Rule) -> bool {
    let (Some((regex, case)), Some((other, other_case))) = (regex_of(first), regex_of(next)) else {
        return false;
    };
    let matcher = Matcher::Regex(format!("{regex}|{other}"), case);
    let comments = [&*first.comments, &*next.comments].concat();
    let as_joined =
        |rule: &Rule| Rule { matcher: matcher.clone(), comments: comments.clone(), ..rule.clone() };
    let is_alike = case == other_case && as_joined(first) == as_joined(next);
    if is_alike {
        *first = as_joined(first);
    }
    is_alike
}

/// The rule's pattern, if it can be one alternative among others.
fn regex_of(rule: &Rule) -> Option<(String, Case)> {
    match &rule.matcher {
        Matcher::Text(text, case) => Some((text_regex(text, Case::Exact), *case)),
        Matcher::Regex(regex, case) if !rule.must_stand_alone => Some((regex.clone(), *case)),
        Matcher::Regex(..) | Matcher::Nested(_) => None,
    }
}
