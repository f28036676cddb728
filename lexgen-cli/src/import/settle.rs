//! Runs the derive's front end on the output, and adds what it shows to be needed: higher limits,
//! priorities, and `allow(unused)`. Each rule has one mode until the last step.

use std::collections::BTreeSet;

use lexgen_automata::{Compiled, Limit, Limits, RuleId};
use lexgen_codegen::{Analysis, Dialect};
use lexgen_tables::Kind;

use super::join::join;
use super::lexer::{Lexer, Standing};
use super::write;

/// A limit is raised by this factor at a time.
const GROWTH: usize = 4;
/// How many times its default each limit other than `states` may become.
const MOST_GROWTH: usize = 64;

/// `most_states` is how far that limit may be raised. The error is the derive's.
pub fn settle(lexer: &mut Lexer, most_states: usize) -> Result<(), String> {
    let mut built = Built::of(lexer, most_states)?;
    let mut contests = built.contests(lexer);
    let needless = drop_needless_spares(lexer, &mut contests);
    set_priorities(lexer, &contests);
    if !needless.is_empty() || lexer.rules.iter().any(|rule| rule.priority > 0) {
        let kept = lexer.rules.drain(..).enumerate().filter(|(rule, _)| !needless.contains(rule));
        lexer.rules = kept.map(|(_, rule)| rule).collect();
        built = Built::of(lexer, most_states)?;
    }
    for unused in &built.compiled.unused {
        let rule = &mut lexer.rules[built.positions[unused.rule.index()]];
        rule.is_unused = true;
        if !unused.covered_by.is_empty() {
            rule.comments.push("This never wins, as other rules take all that it matches.".into());
        }
    }
    for mode in &mut lexer.modes {
        let count = built.warned.len();
        built.warned.retain(|text| *text != mode.name);
        mode.allows_unused = built.warned.len() < count;
    }
    lexer.allows_unused = built.warned.len() > built.compiled.unused.len();
    lexer.rules = join(std::mem::take(&mut lexer.rules));
    Ok(())
}

struct Built {
    compiled: Compiled,
    /// By [`RuleId`], the position in [`Lexer::rules`].
    positions: Vec<usize>,
    /// The code that each warning points at.
    warned: Vec<String>,
}

impl Built {
    /// Raises the lexer's limits until it builds.
    fn of(lexer: &mut Lexer, most_states: usize) -> Result<Self, String> {
        loop {
            let code = write::enumeration(lexer, "Token");
            let input = syn::parse_str(&code).map_err(|error| error.to_string())?;
            let mut analysis = lexgen_codegen::analyze(&input, Dialect::Native);
            if let Some(compiled) = analysis.compiled.take() {
                let warnings = analysis.diagnostics.iter().chain(&analysis.lints);
                let warned = warnings
                    .map(|warning| warning.span.source_text().unwrap_or_default())
                    .collect();
                let positions = positions(lexer, &analysis);
                for (rule, &position) in analysis.grammar.rules.iter().zip(&positions) {
                    lexer.rules[position].must_stand_alone = rule.lazy || rule.is_for_end;
                }
                return Ok(Self { compiled, positions, warned });
            }
            if !raise_limit(&mut lexer.limits, &analysis, most_states) {
                let first = analysis.diagnostics.iter().next();
                return Err(first.map(|error| error.message.clone()).unwrap_or_default());
            }
        }
    }

    /// Each group of rules that match one text, with ANTLR's winner first.
    fn contests(&self, lexer: &Lexer) -> Vec<Vec<usize>> {
        let (dfa, mut contests) = (&self.compiled.dfa, BTreeSet::new());
        for (state, next) in
            dfa.states().flat_map(|state| [(state, Kind::Other), (state, Kind::Edge)])
        {
            let accepts = dfa.label(state).iter().filter(|accept| accept.next.contains(next));
            let rules =
                accepts.filter_map(|accept| self.positions.get(RuleId(accept.pattern.0).index()));
            let mut rules: Vec<usize> = rules.copied().collect();
            rules.sort_by_key(|&rule| antlr_rank(lexer, rule));
            contests.insert(rules);
        }
        contests.into_iter().collect()
    }
}

/// Of two rules that match one text, ANTLR takes the one with the lesser rank.
fn antlr_rank(lexer: &Lexer, rule: usize) -> (bool, usize) {
    (lexer.rules[rule].standing == Standing::Plain, rule)
}

fn positions(lexer: &Lexer, analysis: &Analysis) -> Vec<usize> {
    let (of_variants, of_enum): (Vec<usize>, Vec<usize>) = (lexer.printed_order().into_iter())
        .partition(|&rule| lexer.rules[rule].effect.outcome.variant().is_some());
    let (mut of_variants, mut of_enum) = (of_variants.into_iter(), of_enum.into_iter());
    let owners = analysis.definition.rules.iter().map(|rule| rule.owner.variant());
    owners
        .filter_map(|owner| if owner.is_some() { of_variants.next() } else { of_enum.next() })
        .collect()
}

/// Raises a limit that the derive's errors advise raising, if one may still grow.
fn raise_limit(limits: &mut Limits, analysis: &Analysis, most_states: usize) -> bool {
    let is_passed = |limit: &Limit| {
        let advice = format!("limits({} = ", limit.name());
        analysis.diagnostics.iter().flat_map(|error| &error.help).any(|help| help.contains(&advice))
    };
    let Some(limit) = Limit::ALL.into_iter().find(is_passed) else { return false };
    let most = match limit {
        Limit::States => most_states,
        _ => limit.ceiling().min(MOST_GROWTH * Limits::default().get(limit)),
    };
    let value = limits.get(limit);
    *limits.get_mut(limit) = most.min(value * GROWTH).max(value);
    value < most
}

/// Takes each spare rule out of the contests if that changes no result, and returns those.
fn drop_needless_spares(lexer: &Lexer, contests: &mut [Vec<usize>]) -> BTreeSet<usize> {
    let (rules, mut needless) = (&lexer.rules, BTreeSet::new());
    // The weakest go first, since one spare may be needed only to beat another.
    for spare in (0..rules.len()).rev().filter(|&rule| rules[rule].standing == Standing::SpareAtEnd)
    {
        let decides = |contest: &Vec<usize>| {
            matches!(contest[..], [first, second, ..]
                if first == spare && rules[second].effect != rules[spare].effect)
        };
        if !contests.iter().any(decides) {
            for contest in contests.iter_mut() {
                contest.retain(|&rule| rule != spare);
            }
            needless.insert(spare);
        }
    }
    needless
}

/// Gives each rule the least priority with which it wins its contests.
fn set_priorities(lexer: &mut Lexer, contests: &[Vec<usize>]) {
    let mut printed_at = vec![0; lexer.rules.len()];
    for (place, rule) in lexer.printed_order().into_iter().enumerate() {
        printed_at[rule] = place;
    }
    let mut contests: Vec<_> =
        contests.iter().filter_map(|contest| contest.split_first()).collect();
    // The weakest winners come first, so a loser's priority is final by the time it is read.
    contests.sort_by_key(|&(&winner, _)| std::cmp::Reverse(antlr_rank(lexer, winner)));
    for (&winner, losers) in contests {
        for &loser in losers {
            if lexer.rules[loser].effect != lexer.rules[winner].effect {
                let is_later = printed_at[winner] > printed_at[loser];
                let needed = lexer.rules[loser].priority + usize::from(is_later);
                lexer.rules[winner].priority = lexer.rules[winner].priority.max(needed);
            }
        }
    }
}
