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
    /// Lookaround can stop an attempt sooner or keep a lazy repeat going, so an error may end anywhere.
    any_error_ends: bool,
}

/// Given a text, a start and a limit, the end of a pattern's best match within those.
pub type Backtracker = Box<dyn Fn(&[u8], usize, usize) -> Option<usize>>;

struct Matcher {
    pattern: PikeVM,
    /// For a pattern with lookaround, this takes the place of `pattern`, which is then without its lookaround.
    backtracker: Option<Backtracker>,
    conditions: Vec<(&'static str, PikeVM)>,
    priority: usize,
    reach: Reach,
}

impl<'a> Naive<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        let rules = spec.rules.iter().map(|rule| Matcher::new(rule, spec.bytes)).collect();
        Self { spec, rules, errors: Cell::default(), any_error_ends: false }
    }

    /// The regex crate has no lookaround, so `backtracker` must make an engine for each rule that has some. It is
    /// told whether the rule is lazy.
    #[allow(dead_code)]
    pub fn with_lookaround(
        spec: &'a Spec,
        backtracker: impl Fn(&RuleSpec, bool) -> Backtracker,
    ) -> Self {
        let matcher = |rule: &RuleSpec| {
            let bare = RuleSpec { pattern: without_lookaround(&rule.pattern), ..rule.clone() };
            let is_lazy = || is_lazy(&parse(&bare.pattern, rule.case, true));
            let backtracker = (bare.pattern != rule.pattern).then(|| backtracker(rule, is_lazy()));
            Matcher { backtracker, ..Matcher::new(&bare, spec.bytes) }
        };
        Self {
            spec,
            rules: spec.rules.iter().map(matcher).collect(),
            errors: Cell::default(),
            any_error_ends: true,
        }
    }

    /// Fails unless `found` are the tokens and errors of `text`.
    #[track_caller]
    pub fn check(&self, text: &[u8], found: &[Lexeme]) {
        let context = || format!("in {found:?} for \"{}\"\n{}", text.escape_ascii(), self.spec);
        let (spec, mut claims) = (self.spec, found.iter().peekable());
        // Each level of the stack is a mode and its open `nest`s.
        let (mut modes, mut ending) = (vec![(0, 0)], Ending::default());
        // The next token starts at `first`, and the next match at `start`.
        let (mut first, mut start) = (0, 0);
        loop {
            let (mode, is_at_end) = (modes[modes.len() - 1].0, start == text.len());
            let (best, fallback) =
                (self.best_match(text, start, mode), self.fallback(&modes, is_at_end));
            if is_at_end && !((best.is_some() || fallback.is_some()) && ending.lets_act(&modes)) {
                break;
            } else if let Some((end, index)) = best {
                let kind = spec.rules[index].kind;
                let is_made = change_mode(&mut modes, spec.rules[index].then);
                let token = Some(index).filter(|_| is_made && kind != Kind::Reject);
                if token.is_none() || !matches!(kind, Kind::Skip | Kind::More) {
                    assert_eq!(claims.next(), Some(&(token, first..end)), "{}", context());
                }
                (first, start) = (if is_made && kind == Kind::More { first } else { end }, end);
            } else if fallback.is_some() {
                change_mode(&mut modes, fallback);
            } else {
                let ends = self.unmatched_ends(text, start, mode);
                let token = spec.special.then_some(spec.rules.len());
                let is_right = |claim: &&Lexeme| {
                    claim.0 == token && claim.1.start == first && ends.contains(&claim.1.end)
                };
                let claim = claims.next_if(is_right);
                start = claim.unwrap_or_else(|| panic!("no {first}..{ends:?} {}", context())).1.end;
                first = start;
            }
        }
        let unclosed = (first < start).then_some((None, first..start));
        let eof = spec.special.then_some((Some(spec.rules.len() + 1), start..start));
        assert!(claims.eq(unclosed.iter().chain(&eof)), "{}", context());
    }

    /// The fallback of the mode on top, if it can be made. At the end, only a grammar with end rules falls back.
    pub fn fallback(&self, modes: &[(usize, usize)], is_at_end: bool) -> Option<Then> {
        let fallback = self.spec.fallback(modes[modes.len() - 1].0)?;
        let applies = !is_at_end || self.spec.rules.iter().any(RuleSpec::is_for_end);
        (applies && change_mode(&mut modes.to_vec(), Some(fallback))).then_some(fallback)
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
        let applies =
            |&index: &usize| self.spec.rules[index].is_for_end() == (range.start == text.len());
        let matches = self.active(mode).filter(applies).filter_map(|index| {
            Some((
                self.rules[index].longest(text, range.start, range.end)?,
                self.rank(index, mode),
                index,
            ))
        });
        matches.max().map(|(end, _, index)| (end, index))
    }

    /// The priority; the place in the enum, if that counts; how near the rule is to `mode` among its includes; whether it is a token; and last,
    /// how much all the modes that it names include.
    fn rank(&self, index: usize, mode: usize) -> impl Ord {
        let rule = &self.spec.rules[index];
        let own = || own_modes(rule).iter().copied();
        let size = |own: usize| self.included(own).len();
        let nearness = own().filter(|own| self.included(mode).contains(own)).map(size).max();
        let by_order = self.spec.first_rule_wins;
        let priority =
            if by_order && rule.default_priority { 0 } else { self.rules[index].priority };
        let order = by_order.then_some((rule.is_on_variant(), std::cmp::Reverse(index)));
        (priority, order, nearness, rule.kind == Kind::Token, own().map(size).min())
    }

    /// Whether, in some mode and some surroundings, the two best rules that match all of `text` rank alike.
    pub fn ties_on(&self, text: &[u8]) -> bool {
        const BEFORE: &[&str] =
            &["", "a", " ", "\n", "\r", "é", "€", "b", "c", "-", "😀", "É", "!"];
        const INVALID_BEFORE: &[&[u8]] = &[b"\xFF", b"\xC3", b"\xA9"];
        const AFTER: &[&str] =
            &["", "a", "b", "c", "A", "B", "0", "_", "-", " ", "\n", "\r", "é", "É", "€", "!"];
        let ties = |before: &[u8], after: &str, mode: usize| {
            let whole = [before, text, after.as_bytes()].concat();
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
        let mut befores: Vec<&[u8]> = BEFORE.iter().map(|before| before.as_bytes()).collect();
        befores.extend(INVALID_BEFORE.iter().filter(|_| self.spec.bytes));
        pairs.chain(longer).any(|after| {
            (0..self.spec.modes.max(1))
                .any(|mode| befores.iter().any(|before| ties(before, &after, mode)))
        })
    }

    /// Where the unmatched text at `start` may end. An `unmatched` variant takes all its pieces.
    fn unmatched_ends(&self, text: &[u8], start: usize, mode: usize) -> BTreeSet<usize> {
        let (mut starts, mut ends) = (BTreeSet::from([start]), BTreeSet::new());
        while let Some(start) = starts.pop_first() {
            // Under `until_match`, no failed attempt takes any text with it.
            let attempts = self.active(mode).map(|rule| &self.rules[rule]);
            let attempts =
                attempts.filter(|rule| !self.spec.until_match && rule.may_start(text, start));
            let (least, most) = self.error_ends(attempts, text, start);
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
        let bounds = |rule: &Matcher| {
            if self.any_error_ends { (start, text.len()) } else { rule.reach.bounds(text, start) }
        };
        for (own_least, own_most) in rules.map(bounds) {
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

/// The modes that have acted at the end of the text, each with the least depth of the stack until then.
#[derive(Clone, Debug, Default)]
pub struct Ending(Vec<(usize, usize)>);

impl Ending {
    /// Notes that the mode on top acts, unless it has already and the stack has become no shallower since.
    pub fn lets_act(&mut self, modes: &[(usize, usize)]) -> bool {
        let least = self.0.iter().map(|&(_, depth)| depth).fold(modes.len(), usize::min);
        let turn = (modes[modes.len() - 1].0, least);
        let is_new = !self.0.contains(&turn);
        self.0.push(turn);
        is_new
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
        let is_lazy = is_lazy(&hir);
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
            is_lazy,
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
            pattern: engine(nfa(&hir), is_lazy),
            backtracker: None,
            conditions: conditions
                .into_iter()
                .map(|(name, nfa)| (name, engine(nfa, false)))
                .collect(),
            priority: if rule.default_priority { 2 * shortest } else { rule.priority },
            reach,
        }
    }

    fn end_of_match(&self, text: &[u8], start: usize, limit: usize) -> Option<usize> {
        match &self.backtracker {
            Some(backtracker) => backtracker(text, start, limit),
            None => end_of_match(&self.pattern, text, start, limit),
        }
    }

    /// The end of the longest match at `start` that meets all conditions.
    fn longest(&self, text: &[u8], start: usize, mut limit: usize) -> Option<usize> {
        loop {
            let end = self.end_of_match(text, start, limit)?;
            if (end > start || start == text.len()) && self.meets_conditions(text, start, end) {
                return Some(end);
            }
            limit = end.checked_sub(1).filter(|&limit| limit > start)?;
        }
    }

    /// Whether the conditions on the character before `start` hold.
    fn may_start(&self, text: &[u8], start: usize) -> bool {
        self.conditions.iter().all(|(option, regex)| {
            let precedes = |from| {
                end_of_match(regex, &text[from..start], 0, start - from) == Some(start - from)
            };
            let is_preceded = || (start.saturating_sub(4)..start).any(precedes);
            match *option {
                "preceded_by" => is_preceded(),
                "not_preceded_by" => !is_preceded(),
                _ => true,
            }
        })
    }

    /// Whether the rule can match exactly `span`.
    fn takes(&self, text: &[u8], &Range { start, end }: &Range<usize>) -> bool {
        self.end_of_match(text, start, end) == Some(end) && self.meets_conditions(text, start, end)
    }

    fn meets_conditions(&self, text: &[u8], start: usize, end: usize) -> bool {
        self.may_start(text, start)
            && self.conditions.iter().all(|(option, regex)| {
                let whole =
                    || end_of_match(regex, &text[start..end], 0, end - start) == Some(end - start);
                let follows = || end_of_match(regex, text, end, text.len()).is_some();
                match *option {
                    "also" => whole(),
                    "except" => !whole(),
                    "followed_by" => follows(),
                    "not_followed_by" => !follows(),
                    _ => true,
                }
            })
    }
}

/// The pattern with an empty group for each assertion. It must have no brackets that are text.
fn without_lookaround(pattern: &str) -> String {
    let openings = ["(?=", "(?!", "(?<=", "(?<!"];
    let Some(start) = openings.iter().filter_map(|opening| pattern.find(opening)).min() else {
        return pattern.to_owned();
    };
    let mut depth = 0;
    let length = pattern[start..].find(|character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth == 0
    });
    format!(
        "{}(){}",
        &pattern[..start],
        without_lookaround(&pattern[start + length.unwrap() + 1..])
    )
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

/// Whether the pattern has a lazy repeat, as told by how the regex crate prints it: a `?` after a
/// quantifier. Outside classes, the printer escapes these signs wherever they are text.
fn is_lazy(hir: &Hir) -> bool {
    let (printed, mut previous, mut in_class) = (hir.to_string(), ' ', false);
    let mut characters = printed.chars();
    while let Some(character) = characters.next() {
        match character {
            '\\' if characters.next() == Some('b') && characters.as_str().starts_with('{') => {
                characters.find(|&end| end == '}');
            }
            '[' | ']' => in_class = character == '[',
            '?' if !in_class && "*+?}".contains(previous) => return true,
            _ => {}
        }
        previous = if character == '?' && previous == '(' { ' ' } else { character };
    }
    false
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
