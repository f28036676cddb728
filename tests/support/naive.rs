//! Longest match by trying every rule with the regex crate's engines. It shares no code with ours.

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

use super::spec::{Kind, Lexeme, MODE_DEPTH, RuleSpec, Spec, Then};

pub struct Naive<'a> {
    spec: &'a Spec,
    rules: Vec<Matcher>,
}

struct Matcher {
    pattern: PikeVM,
    conditions: Vec<(&'static str, PikeVM)>,
    /// Tells how far the rule can go on, if it is a plain regex.
    prefixes: Option<dense::DFA<Vec<u32>>>,
}

impl<'a> Naive<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        Self { spec, rules: spec.rules.iter().map(Matcher::new).collect() }
    }

    /// The tokens and errors of `text`. Where the regex crate cannot tell where an error ends, we
    /// take the end that `claimed` has, once it is clear that nothing matches at its start.
    pub fn scan(&self, text: &[u8], claimed: &[Lexeme]) -> Vec<Lexeme> {
        let (mut lexemes, mut modes, mut start) = (Vec::new(), vec![0], 0);
        while start < text.len() {
            let mode = modes[modes.len() - 1];
            let active = self.spec.rules.iter().zip(&self.rules).enumerate();
            let active = active.filter(|(_, (rule, _))| {
                rule.modes.contains(&mode) || rule.modes.is_empty() && mode == 0
            });
            let matches = active.clone().filter_map(|(index, (rule, matcher))| {
                Some((
                    matcher.longest(text, start)?,
                    rule.priority,
                    rule.kind == Kind::Token,
                    index,
                ))
            });
            let Some((end, _, _, index)) = matches.max() else {
                let reaches: Option<Vec<usize>> =
                    active.map(|(_, (_, matcher))| matcher.reach(text, start)).collect();
                let reach = reaches.map_or_else(
                    || claimed.get(lexemes.len()).map(|(_, span)| span.end),
                    |all| all.into_iter().max(),
                );
                let mut end = reach.unwrap_or(0).max(start + 1);
                while !self.spec.bytes && text.get(end).is_some_and(|byte| byte & 0xC0 == 0x80) {
                    end += 1;
                }
                lexemes.push((None, start..end));
                start = end;
                continue;
            };
            let rule = &self.spec.rules[index];
            if !change_mode(&mut modes, rule.then) {
                lexemes.push((None, start..end));
            } else if rule.kind != Kind::Skip {
                lexemes.push((Some(index), start..end));
            }
            start = end;
        }
        lexemes
    }
}

fn change_mode(modes: &mut Vec<usize>, then: Option<Then>) -> bool {
    match then {
        Some(Then::Push(_)) if modes.len() > MODE_DEPTH => return false,
        Some(Then::Pop) if modes.len() == 1 => return false,
        Some(Then::Push(mode)) => modes.push(mode),
        Some(Then::Pop) => _ = modes.pop(),
        Some(Then::Switch(mode)) => *modes.last_mut().unwrap() = mode,
        None => {}
    }
    true
}

impl Matcher {
    fn new(rule: &RuleSpec) -> Self {
        let syntax = syntax::Config::new().utf8(false).case_insensitive(rule.ignore_case);
        let nfa = || thompson::Config::new().utf8(false);
        let compile = |pattern: &str, kind| {
            PikeVM::builder()
                .syntax(syntax)
                .thompson(nfa())
                .configure(PikeVM::config().match_kind(kind))
                .build(pattern)
                .unwrap()
        };
        let pattern = if rule.kind == Kind::Token {
            regex_syntax::escape(&rule.pattern)
        } else {
            rule.pattern.clone()
        };
        let hir = syntax::parse_with(&pattern, &syntax).unwrap();
        let is_plain = !has_dead_end(&hir)
            && !is_lazy(&hir)
            && rule.conditions.is_empty()
            && hir.properties().look_set().is_empty();
        let prefixes = is_plain.then(|| {
            let config = dense::Config::new()
                .match_kind(MatchKind::All)
                .start_kind(StartKind::Anchored)
                .accelerate(false);
            dense::Builder::new()
                .syntax(syntax)
                .thompson(nfa())
                .configure(config)
                .build(&pattern)
                .unwrap()
        });
        Self {
            pattern: compile(
                &pattern,
                if is_lazy(&hir) { MatchKind::LeftmostFirst } else { MatchKind::All },
            ),
            conditions: rule
                .conditions
                .iter()
                .map(|(option, pattern)| (*option, compile(pattern, MatchKind::All)))
                .collect(),
            prefixes,
        }
    }

    /// The end of the longest match at `start` that meets all conditions.
    fn longest(&self, text: &[u8], start: usize) -> Option<usize> {
        let mut limit = text.len();
        loop {
            let end = end_of_match(&self.pattern, text, start, limit).filter(|&end| end > start)?;
            let holds = |(option, regex): &(&str, PikeVM)| {
                let whole =
                    || end_of_match(regex, &text[start..end], 0, end - start) == Some(end - start);
                let follows = || end_of_match(regex, text, end, text.len()).is_some();
                match *option {
                    "also" => whole(),
                    "except" => !whole(),
                    "followed_by" => follows(),
                    _ => !follows(),
                }
            };
            if self.conditions.iter().all(holds) {
                return Some(end);
            }
            limit = end - 1;
        }
    }

    /// The first byte at which a rule that has no match at `start` cannot go on.
    fn reach(&self, text: &[u8], start: usize) -> Option<usize> {
        let dfa = self.prefixes.as_ref()?;
        let mut state = dfa.universal_start_state(Anchored::Yes)?;
        let dies = |&position: &usize| {
            state = dfa.next_state(state, text[position]);
            dfa.is_dead_state(state)
        };
        Some((start..text.len()).find(dies).unwrap_or(text.len()))
    }
}

fn end_of_match(regex: &PikeVM, text: &[u8], start: usize, limit: usize) -> Option<usize> {
    let input = Input::new(text).span(start..limit).anchored(Anchored::Yes);
    regex.find(&mut regex.create_cache(), input).map(|found| found.end())
}

fn is_lazy(hir: &regex_syntax::hir::Hir) -> bool {
    matches!(hir.kind(), regex_syntax::hir::HirKind::Repetition(repeat) if !repeat.greedy && repeat.max != Some(repeat.min))
        || hir.kind().subs().iter().any(is_lazy)
}

/// The regex crate's DFA keeps the states from which no match can follow.
fn has_dead_end(hir: &regex_syntax::hir::Hir) -> bool {
    hir.properties().minimum_len().is_none() || hir.kind().subs().iter().any(has_dead_end)
}
