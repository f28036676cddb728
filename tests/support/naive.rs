//! Longest match by trying every rule with the regex crate's engines. It shares no code with ours.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::ops::Range;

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
        let (spec, mut claims) = (self.spec, found.iter().peekable());
        // Each level of the stack is a mode and its open `nest`s.
        let (mut modes, mut start) = (vec![(0, 0)], 0);
        while start < text.len() {
            let mode = modes[modes.len() - 1].0;
            if let Some((end, index)) = self.best_match(text, start, mode) {
                let kind = spec.rules[index].kind;
                let is_made = change_mode(&mut modes, spec.rules[index].then);
                let token = Some(index).filter(|_| is_made && kind != Kind::Reject);
                if token.is_none() || kind != Kind::Skip {
                    assert_eq!(claims.next(), Some(&(token, start..end)), "{}", context());
                }
                start = end;
            } else if let Some(&(_, other)) = spec.fallbacks.iter().find(|pair| pair.0 == mode) {
                change_mode(&mut modes, Some(Then::Switch(other)));
            } else {
                let ends = self.unmatched_ends(text, start, mode);
                let token = spec.special.then_some(spec.rules.len());
                let is_right = |claim: &&Lexeme| {
                    claim.0 == token && claim.1.start == start && ends.contains(&claim.1.end)
                };
                let claim = claims.next_if(is_right);
                start = claim.unwrap_or_else(|| panic!("no {start}..{ends:?} {}", context())).1.end;
            }
        }
        let eof = (Some(spec.rules.len() + 1), start..start);
        assert!(claims.eq(spec.special.then_some(&eof)), "{}", context());
    }

    /// The mode itself, and all that it includes.
    fn included(&self, mode: usize) -> Vec<usize> {
        let direct = self.spec.includes.iter().filter(|pair| pair.0 == mode);
        direct.flat_map(|pair| self.included(pair.1)).chain([mode]).collect()
    }

    fn active(&self, mode: usize) -> impl Iterator<Item = usize> {
        let included = self.included(mode);
        let applies =
            move |rule: &RuleSpec| own_modes(rule).iter().any(|own| included.contains(own));
        (0..self.rules.len()).filter(move |&index| applies(&self.spec.rules[index]))
    }

    /// The end of the match that wins, and its rule.
    fn best_match(&self, text: &[u8], start: usize, mode: usize) -> Option<(usize, usize)> {
        self.best_match_until(text, start..text.len(), mode)
    }

    /// The same, among the matches that start with `range` and end within it.
    pub fn best_match_until(
        &self,
        text: &[u8],
        range: Range<usize>,
        mode: usize,
    ) -> Option<(usize, usize)> {
        let matches = self.active(mode).filter_map(|index| {
            Some((
                self.rules[index].longest(text, range.start, range.end)?,
                self.rank(index, mode),
                index,
            ))
        });
        matches.max().map(|(end, _, index)| (end, index))
    }

    /// The priority; how near the rule is to `mode` among its includes; whether it is a token; and last,
    /// how much all the modes that it names include.
    fn rank(&self, index: usize, mode: usize) -> impl Ord {
        let rule = &self.spec.rules[index];
        let own = || own_modes(rule).iter().copied();
        let size = |own: usize| self.included(own).len();
        let nearness = own().filter(|own| self.included(mode).contains(own)).map(size).max();
        (self.rules[index].priority, nearness, rule.kind == Kind::Token, own().map(size).min())
    }

    /// Whether, in some mode and some surroundings, the two best rules that match all of `text` rank alike.
    pub fn ties_on(&self, text: &[u8]) -> bool {
        const BEFORE: &[&str] = &["", "a", " ", "\n", "\r", "é", "€"];
        const AFTER: &[&str] =
            &["", "a", "b", "c", "A", "B", "0", "_", "-", " ", "\n", "\r", "é", "É", "€", "!"];
        let ties = |before: &str, after: &str, mode: usize| {
            let whole = [before.as_bytes(), text, after.as_bytes()].concat();
            let span = before.len()..before.len() + text.len();
            let matching =
                self.active(mode).filter(|&index| self.rules[index].takes(&whole, &span));
            let mut ranks: Vec<_> = matching.map(|index| self.rank(index, mode)).collect();
            ranks.sort();
            matches!(&ranks[..], [.., second, best] if second == best)
        };
        // First come all pairs, and then ever longer texts of the characters that the conditions name.
        let pairs = AFTER.iter().flat_map(|one| AFTER.iter().map(move |two| format!("{one}{two}")));
        let conditions = || self.spec.rules.iter().flat_map(|rule| &rule.conditions);
        let is_named = |piece: &&str| conditions().any(|(_, pattern)| pattern.contains(piece));
        let named: Vec<&str> = AFTER[1..].iter().copied().filter(is_named).chain(["!"]).collect();
        let longer = (0..50_000).map(|number: usize| {
            let digits =
                std::iter::successors(Some(number), |rest| (rest / named.len()).checked_sub(1));
            digits.take(12).map(|digit| named[digit % named.len()]).collect::<String>()
        });
        pairs.chain(longer).any(|after| {
            (0..self.spec.modes.max(1))
                .any(|mode| BEFORE.iter().any(|before| ties(before, &after, mode)))
        })
    }

    /// Where the unmatched text at `start` may end. An `unmatched` variant takes all its pieces.
    fn unmatched_ends(&self, text: &[u8], start: usize, mode: usize) -> BTreeSet<usize> {
        let (mut starts, mut ends) = (BTreeSet::from([start]), BTreeSet::new());
        while let Some(start) = starts.pop_first() {
            let (least, most) =
                self.error_ends(self.active(mode).map(|rule| &self.rules[rule]), text, start);
            for end in least..=most {
                let goes_on = self.spec.special
                    && end < text.len()
                    && self.best_match(text, end, mode).is_none();
                if goes_on { &mut starts } else { &mut ends }.insert(end);
            }
        }
        ends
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

fn own_modes(rule: &RuleSpec) -> &[usize] {
    if rule.modes.is_empty() { &[0] } else { &rule.modes }
}

pub fn change_mode(modes: &mut Vec<(usize, usize)>, then: Option<Then>) -> bool {
    let top = modes.len() - 1;
    match then {
        Some(Then::Push(_)) if top == MODE_DEPTH => return false,
        Some(Then::Pop) if top == 0 => return false,
        Some(Then::Nest | Then::Unnest) if top == 0 => {}
        Some(Then::Push(mode)) => modes.push((mode, 0)),
        Some(Then::Nest) => modes[top].1 += 1,
        Some(Then::Unnest) if modes[top].1 > 0 => modes[top].1 -= 1,
        Some(Then::Pop | Then::Unnest) => _ = modes.pop(),
        Some(Then::Switch(mode)) => modes[top].0 = mode,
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
    fn longest(&self, text: &[u8], start: usize, mut limit: usize) -> Option<usize> {
        loop {
            let end = end_of_match(&self.pattern, text, start, limit).filter(|&end| end > start)?;
            if self.meets_conditions(text, start, end) {
                return Some(end);
            }
            limit = end - 1;
        }
    }

    /// Whether the rule can match exactly `span`.
    fn takes(&self, text: &[u8], &Range { start, end }: &Range<usize>) -> bool {
        end_of_match(&self.pattern, text, start, end) == Some(end)
            && self.meets_conditions(text, start, end)
    }

    fn meets_conditions(&self, text: &[u8], start: usize, end: usize) -> bool {
        self.conditions.iter().all(|(option, regex)| {
            let whole =
                || end_of_match(regex, &text[start..end], 0, end - start) == Some(end - start);
            let follows = || end_of_match(regex, text, end, text.len()).is_some();
            match *option {
                "also" => whole(),
                "except" => !whole(),
                "followed_by" => follows(),
                _ => !follows(),
            }
        })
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
