//! Longest match by trying every rule with the regex crate's engines. It shares no code with ours.

use std::cell::Cell;

use regex_automata::nfa::thompson::{self, NFA, pikevm::PikeVM};
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::{Hir, HirKind};

use super::random::WITH_ASCII_CASE;
use super::reach::{self, Reach};
use super::spec::{Case, Kind, Lexeme, MODE_DEPTH, RuleSpec, Spec, Then};

pub struct Naive<'a> {
    spec: &'a Spec,
    rules: Vec<Matcher>,
    /// How many errors were checked, and for how many of those more than one end was right.
    pub errors: Cell<(usize, usize)>,
}

struct Matcher {
    pattern: PikeVM,
    conditions: Vec<(&'static str, PikeVM)>,
    priority: usize,
    reach: Reach,
}

impl<'a> Naive<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        let rules = spec.rules.iter().map(|rule| Matcher::new(rule, spec.bytes)).collect();
        Self { spec, rules, errors: Cell::default() }
    }

    /// Fails unless `found` are the tokens and errors of `text`.
    #[track_caller]
    pub fn check(&self, text: &[u8], found: &[Lexeme]) {
        let context = || format!("in {found:?} for \"{}\"\n{}", text.escape_ascii(), self.spec);
        let (mut claims, mut modes, mut start) = (found.iter(), vec![0], 0);
        while start < text.len() {
            let mode = modes[modes.len() - 1];
            let active = self.spec.rules.iter().zip(&self.rules).enumerate();
            let active = active.filter(|(_, (rule, _))| {
                rule.modes.contains(&mode) || rule.modes.is_empty() && mode == 0
            });
            let matches = active.clone().filter_map(|(index, (rule, matcher))| {
                let end = matcher.longest(text, start)?;
                Some((end, matcher.priority, rule.kind == Kind::Token, index))
            });
            let Some((end, _, _, index)) = matches.max() else {
                let (least, most) = self.error_ends(active.map(|(_, (_, one))| one), text, start);
                start = match claims.next() {
                    Some((None, span))
                        if span.start == start && (least..=most).contains(&span.end) =>
                    {
                        span.end
                    }
                    _ => panic!("expected an error from {start} to {least}..={most} {}", context()),
                };
                continue;
            };
            let rule = &self.spec.rules[index];
            let token = change_mode(&mut modes, rule.then).then_some(index);
            if token.is_none() || rule.kind != Kind::Skip {
                assert_eq!(claims.next(), Some(&(token, start..end)), "{}", context());
            }
            start = end;
        }
        assert_eq!(claims.next(), None, "{}", context());
    }

    /// The least and the greatest end that an error at `start` may have.
    fn error_ends<'m>(
        &self,
        rules: impl Iterator<Item = &'m Matcher>,
        text: &[u8],
        start: usize,
    ) -> (usize, usize) {
        let (mut least, mut most) = (start + 1, start + 1);
        for (own_least, own_most) in rules.map(|rule| rule.reach.bounds(text, start)) {
            (least, most) = (least.max(own_least), most.max(own_most));
        }
        for end in [&mut least, &mut most] {
            while !self.spec.bytes && text.get(*end).is_some_and(|byte| byte & 0xC0 == 0x80) {
                *end += 1;
            }
        }
        let (all, loose) = self.errors.get();
        self.errors.set((all + 1, loose + usize::from(least < most)));
        (least, most)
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
    fn new(rule: &RuleSpec, bytes: bool) -> Self {
        let is_token = rule.kind == Kind::Token;
        let text =
            if is_token { regex_syntax::escape(&rule.pattern) } else { rule.pattern.clone() };
        let hir = parse(&text, rule.case, !rule.byte_string);
        let nfa = |hir: &Hir| {
            let config = thompson::Config::new().utf8(!bytes);
            NFA::compiler().configure(config).build_from_hir(hir).unwrap()
        };
        let conditions: Vec<(&str, NFA)> = (rule.conditions.iter())
            .map(|(option, pattern)| (*option, nfa(&parse(pattern, rule.case, true))))
            .collect();
        let of_kind = |options: [&str; 2]| {
            let own = conditions.iter().filter(|(option, _)| options.contains(option));
            own.map(|(option, nfa)| (nfa.clone(), *option == options[0])).collect()
        };
        let reach = Reach::new(reach::Rule {
            pattern: nfa(&hir),
            is_lazy: is_lazy(&hir),
            whole: of_kind(["also", "except"]),
            ahead: of_kind(["followed_by", "not_followed_by"]),
        });
        let engine = |nfa, is_lazy| {
            let kind = if is_lazy { MatchKind::LeftmostFirst } else { MatchKind::All };
            PikeVM::builder()
                .configure(PikeVM::config().match_kind(kind))
                .build_from_nfa(nfa)
                .unwrap()
        };
        let shortest = if is_token { rule.pattern.len() } else { shortest_match(&hir) };
        Self {
            pattern: engine(nfa(&hir), is_lazy(&hir)),
            conditions: conditions
                .into_iter()
                .map(|(name, nfa)| (name, engine(nfa, false)))
                .collect(),
            priority: if rule.default_priority { 2 * shortest } else { rule.priority },
            reach,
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
}

fn parse(pattern: &str, case: Case, unicode: bool) -> Hir {
    let respell = |text: String, (atom, folded): &(&str, &str)| text.replace(atom, folded);
    let respelled = if case == Case::AsciiIgnored { WITH_ASCII_CASE } else { &[] };
    let mut parser = regex_syntax::ParserBuilder::new();
    parser.utf8(false).unicode(unicode).case_insensitive(case != Case::Sensitive);
    parser.build().parse(&respelled.iter().fold(pattern.to_owned(), respell)).unwrap()
}

fn end_of_match(regex: &PikeVM, text: &[u8], start: usize, limit: usize) -> Option<usize> {
    let input = Input::new(text).span(start..limit).anchored(Anchored::Yes);
    regex.find(&mut regex.create_cache(), input).map(|found| found.end())
}

fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repeat) if !repeat.greedy && repeat.max != Some(repeat.min))
        || hir.kind().subs().iter().any(is_lazy)
}

/// In characters.
fn shortest_match(hir: &Hir) -> usize {
    let parts = hir.kind().subs().iter().map(shortest_match);
    match hir.kind() {
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).chars().count(),
        HirKind::Class(_) => 1,
        HirKind::Alternation(_) => parts.min().unwrap(),
        HirKind::Repetition(repeat) => repeat.min as usize * parts.sum::<usize>(),
        _ => parts.sum(),
    }
}
