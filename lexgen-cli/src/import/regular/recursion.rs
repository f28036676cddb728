//! Turns recursion into loops where that is exact, and writes out a few levels of the rest.

use std::collections::{BTreeMap, BTreeSet};

use super::matches::Matches;
use super::threads::Program;
use super::{Definitions, measure};
use crate::import::pattern::{Count, Greed, Pattern};

/// A recursive rule gets fewer levels if it would otherwise have more parts or states than these.
const MOST_UNROLLED_SIZE: usize = 4000;
const MOST_UNROLLED_STATES: usize = 3000;
/// How many references may be written out in turning one rule into a loop.
const MOST_INLINED: usize = 100;

/// For each rule that is only written out, how many times it can stand inside itself.
pub type Unrolled = BTreeMap<String, usize>;

/// Leaves no recursion in what the roots reach. The error names a root that is too large.
pub fn remove_recursion<'r>(
    definitions: &mut Definitions,
    roots: &[&'r str],
    most_levels: usize,
) -> Result<Unrolled, &'r str> {
    let mut recursive = measure(definitions, roots)?.recursive;
    // To resolve one rule of a cycle may make the next one solvable.
    loop {
        let count = recursive.len();
        recursive.retain(|name| !resolve(definitions, name));
        if recursive.len() == count {
            break;
        }
    }
    let (recursive, mut unrolled) = (measure(definitions, roots)?.recursive, Unrolled::new());
    // A cycle reaches fewer rules than one that uses it, so it is finite by the time that one is measured.
    let mut order = Vec::from_iter(&recursive);
    order.sort_by_cached_key(|name| definitions.reached(definitions.get(name)).len());
    for name in order {
        let cycle = definitions.cycle(name);
        if !cycle.is_empty() {
            let levels = unroll(definitions, &cycle, &recursive, most_levels);
            unrolled.extend(cycle.intersection(&recursive).map(|name| (name.clone(), levels)));
        }
    }
    definitions.inline_literals(&measure(definitions, roots)?.order);
    Ok(unrolled)
}

/// Gives the rule an equal pattern without recursion, if one is found.
fn resolve(definitions: &mut Definitions, name: &str) -> bool {
    let cycle = definitions.cycle(name);
    for member in &cycle {
        definitions.set(member, without_needless_references(definitions.get(member), &cycle));
    }
    let (cycle, pattern) = (definitions.cycle(name), definitions.get(name));
    if cycle.is_empty() {
        return true;
    } else if definitions.has_lazy_repeat(pattern) {
        // A loop would prefer its matches in another order.
        return false;
    }
    let as_loop = [Side::Last, Side::First].into_iter().find_map(|side| {
        Solver { definitions, name, cycle: &cycle, side, inlined: 0 }.solve(pattern)
    });
    as_loop.map(|pattern| definitions.set(name, pattern)).is_some()
}

/// In `(. | X)*?` and `(X | .)*` the dot matches whatever `X` would, so `X` can go.
fn without_needless_references(pattern: &Pattern, cycle: &BTreeSet<String>) -> Pattern {
    if let Pattern::Repeat(inner, count @ (Count::Any | Count::Several), greed) = pattern {
        let parts = inner.clone().into_choice();
        if let Some(dot) = parts.iter().position(Pattern::is_any_character) {
            let is_needless = |index: usize, part: &Pattern| {
                let is_recursive = matches!(part, Pattern::Rule(name) if cycle.contains(name));
                is_recursive && (index > dot || *greed == Greed::Greedy)
            };
            let kept = parts.into_iter().enumerate().filter(|(at, part)| !is_needless(*at, part));
            return Pattern::choice(kept.map(|(_, part)| part)).repeat(*count, *greed);
        }
    }
    pattern.map(&mut |part| without_needless_references(part, cycle))
}

/// Where in its own pattern a rule stands.
#[derive(Clone, Copy)]
enum Side {
    First,
    Last,
}

/// Arden's rule: `X: a X | b` is `a* b`, and `X: X a | b` is `b a*`.
struct Solver<'a> {
    definitions: &'a Definitions,
    name: &'a str,
    cycle: &'a BTreeSet<String>,
    side: Side,
    inlined: usize,
}

impl Solver<'_> {
    fn solve(&mut self, pattern: &Pattern) -> Option<Pattern> {
        let (step, base) = self.split(pattern)?;
        if step == base {
            return Some(step.repeat(Count::Several, Greed::Greedy));
        }
        Some(self.join(&[step.repeat(Count::Any, Greed::Greedy)], base))
    }

    /// The `a` and the `b` of a pattern, if the rule stands only on its side.
    fn split(&mut self, pattern: &Pattern) -> Option<(Pattern, Pattern)> {
        match pattern {
            _ if !self.is_recursive(pattern) => Some((Pattern::NOTHING, pattern.clone())),
            Pattern::Rule(name) if name == self.name => Some((Pattern::EMPTY, Pattern::NOTHING)),
            Pattern::Rule(name) if self.inlined < MOST_INLINED => {
                self.inlined += 1;
                self.split(self.definitions.get(name))
            }
            Pattern::Choice(parts) => {
                let (steps, bases): (Vec<_>, Vec<_>) =
                    parts.iter().map(|part| self.split(part)).collect::<Option<_>>()?;
                Some((Pattern::choice(steps), Pattern::choice(bases)))
            }
            Pattern::Repeat(inner, Count::Optional, greed) => {
                let (step, base) = self.split(inner)?;
                Some((step, base.repeat(Count::Optional, *greed)))
            }
            Pattern::Sequence(parts) => {
                let (outermost, others) = match self.side {
                    Side::First => parts.split_first()?,
                    Side::Last => parts.split_last()?,
                };
                if others.iter().any(|other| self.is_recursive(other)) {
                    return None;
                }
                let (step, base) = self.split(outermost)?;
                Some((self.join(others, step), self.join(others, base)))
            }
            _ => None,
        }
    }

    fn is_recursive(&self, pattern: &Pattern) -> bool {
        pattern.references().any(|name| self.cycle.contains(name))
    }

    fn join(&self, others: &[Pattern], outermost: Pattern) -> Pattern {
        let others = others.iter().cloned();
        match self.side {
            Side::First => Pattern::sequence([outermost].into_iter().chain(others)),
            Side::Last => Pattern::sequence(others.chain([outermost])),
        }
    }
}

/// Copies the rules of a cycle for each level, and returns the number of inner levels. A reference to one of
/// the `recursive` rules goes a level down.
fn unroll(
    definitions: &mut Definitions,
    cycle: &BTreeSet<String>,
    recursive: &BTreeSet<String>,
    most_levels: usize,
) -> usize {
    // No rule of the grammar has a space in its name.
    let name_at = |name: &str, level| match level {
        0 => name.to_owned(),
        _ => format!("{name} {level}"),
    };
    let written: Vec<_> = cycle.iter().map(|name| (name, definitions.get(name).clone())).collect();
    let write_out = |definitions: &mut Definitions, levels| {
        for level in 0..=levels {
            for (name, pattern) in &written {
                let copy = pattern.substitute(&mut |other| {
                    let level = level + usize::from(recursive.contains(other));
                    let copy = (level <= levels).then(|| Pattern::Rule(name_at(other, level)));
                    cycle.contains(other).then(|| copy.unwrap_or(Pattern::NOTHING))
                });
                definitions.set(&name_at(name, level), copy);
            }
        }
    };
    let fitting = (1..=most_levels).take_while(|&levels| {
        write_out(definitions, levels);
        cycle.intersection(recursive).all(|name| is_small(definitions, name))
    });
    let levels = fitting.count();
    write_out(definitions, levels);
    levels
}

fn is_small(definitions: &Definitions, name: &str) -> bool {
    let has_few_states = || {
        let matches = Matches::of(&Program::new(definitions, definitions.get(name)));
        matches.is_some_and(|matches| matches.state_count() <= MOST_UNROLLED_STATES)
    };
    measure(definitions, &[name]).is_ok_and(|measure| measure.size <= MOST_UNROLLED_SIZE)
        && has_few_states()
}
