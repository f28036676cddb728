//! How far a rule can go on in a text that it does not match, which is where an error ends.
//!
//! A rule can go on after a prefix if some longer text with that prefix has a match. This searches
//! for such a text, by running the regex crate's NFAs on it one thread at a time.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet, VecDeque};

use regex_automata::nfa::thompson::{NFA, State};
use regex_automata::util::primitives::StateID;

/// For each first byte or two that random texts have, characters of each sort that random patterns
/// and word boundaries tell apart.
const CHARACTERS: &str = "éÉà×€₠ₐ\u{2003}😀😁🄰𐐀\u{A0}";

/// How many different states a search may meet.
const LARGEST_SEARCH: usize = 200;

/// A rule's patterns. Each condition comes with whether it must match.
pub struct Rule {
    pub pattern: NFA,
    pub is_lazy: bool,
    pub whole: Vec<(NFA, bool)>,
    pub ahead: Vec<(NFA, bool)>,
}

/// The states of an NFA before its ε-moves, the preferred one first.
type Threads = Vec<StateID>;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Progress {
    /// The threads of the pattern, and those of each `also` and `except`.
    Matching(Threads, Vec<Threads>),
    /// The rule has matched. The threads of each lookahead, or `None` once that has matched.
    LookingAhead(Vec<Option<Threads>>),
    Done,
}

pub struct Reach {
    rule: Rule,
    /// What the search appends to a text.
    pieces: Vec<Vec<u8>>,
    has_assertion: bool,
    has_unicode_boundary: bool,
    answers: RefCell<HashMap<Question, Option<bool>>>,
}

/// A prefix, where the token starts in it, and how many conditions of each sort are heeded.
type Question = (Vec<u8>, usize, usize, usize);

impl Reach {
    pub fn new(rule: Rule) -> Self {
        let conditions = || rule.whole.iter().chain(&rule.ahead).map(|(nfa, _)| nfa);
        let nfas: Vec<&NFA> = conditions().chain([&rule.pattern]).collect();
        let mut classes = HashSet::new();
        let is_new = |&byte: &u8| {
            classes.insert(nfas.iter().map(|nfa| nfa.byte_classes().get(byte)).collect::<Vec<_>>())
        };
        let mut pieces: Vec<Vec<u8>> = (0..=255).filter(is_new).map(|byte| vec![byte]).collect();
        let has_unicode_boundary = nfas.iter().any(|nfa| has_unicode_boundary(nfa));
        if has_unicode_boundary {
            pieces.extend(CHARACTERS.chars().map(|character| character.to_string().into()));
        }
        let has_assertion = nfas.iter().any(|nfa| !nfa.look_set_any().is_empty());
        Self { rule, pieces, has_assertion, has_unicode_boundary, answers: RefCell::default() }
    }

    /// The least and the greatest end that the rule gives to an error at `start`. The two differ
    /// only where a lexer need not find out that the rule is hopeless.
    pub fn bounds(&self, text: &[u8], start: usize) -> (usize, usize) {
        let Rule { whole, ahead, pattern, .. } = &self.rule;
        // A token may start inside a character, whose rest a word boundary sees from the start.
        let continuation = text[start..].iter().take(3).take_while(|&byte| byte & 0xC0 == 0x80);
        let seen_to = start + if self.has_unicode_boundary { continuation.count() } else { 0 };
        let last_end = |conditions: Conditions, if_unknown: bool| {
            let ends = seen_to.max(start + 2)..=text.len();
            let can_go_on = |&end: &usize| self.can_go_on(&text[..end], start, conditions);
            ends.take_while(|end| can_go_on(end).unwrap_or(if_unknown)).last()
        };
        // To a condition on the whole match, the end of the match may cut a character.
        let is_unknown =
            !pattern.is_utf8() && whole.iter().any(|(nfa, _)| has_unicode_boundary(nfa));
        let most =
            last_end(Conditions { whole: if is_unknown { &[] } else { whole }, ahead: &[] }, true);
        let least = match most {
            _ if is_unknown => None,
            Some(_) => last_end(Conditions { whole, ahead }, false),
            None => None,
        };
        (least.unwrap_or(start + 1), most.unwrap_or(seen_to.saturating_sub(1).max(start + 1)))
    }

    /// Whether the rule, with these conditions, matches at least up to the end of `prefix` in some
    /// text that starts with it. `None` if the search is too large.
    fn can_go_on(&self, prefix: &[u8], start: usize, conditions: Conditions) -> Option<bool> {
        // No assertion sees more than one character before the token.
        let unseen = if self.has_assertion { start.saturating_sub(4) } else { start };
        let key = (
            prefix[unseen..].to_vec(),
            start - unseen,
            conditions.whole.len(),
            conditions.ahead.len(),
        );
        let mut answers = self.answers.borrow_mut();
        *answers.entry(key).or_insert_with(|| self.search(prefix, start, conditions))
    }

    fn search(&self, prefix: &[u8], start: usize, conditions: Conditions) -> Option<bool> {
        let first = |nfa: &NFA| vec![nfa.start_anchored()];
        let whole = conditions.whole.iter().map(|(nfa, _)| first(nfa)).collect();
        let mut initial = vec![Progress::Matching(first(&self.rule.pattern), whole)];
        // What is appended may complete the last character, so that is read anew with each piece.
        let unsettled = prefix.utf8_chunks().last().map_or(0, |chunk| chunk.invalid().len());
        let settled = start.max(prefix.len() - unsettled);
        let seen = without_invalid_bytes(prefix);
        let window = Window { text: prefix, seen: &seen, start, conditions };
        for at in start..settled {
            initial =
                initial.iter().flat_map(|one| self.advance(one, &window, at, false)).collect();
        }
        let Some(initial) = initial.pop() else { return Some(false) };

        let suffixes = self.pieces.iter().flat_map(|piece| (0..piece.len()).map(|at| &piece[at..]));
        let first_pieces = std::iter::once(&[][..]).chain(suffixes);
        let mut pending: VecDeque<_> =
            first_pieces.map(|piece| (initial.clone(), prefix.to_vec(), piece, true)).collect();
        let mut met = HashSet::new();
        while let Some((progress, before, piece, is_first)) = pending.pop_front() {
            let text = [&before[..], piece].concat();
            let (start, from) = if is_first { (start, settled) } else { (0, before.len()) };
            let seen = without_invalid_bytes(&text);
            let window = Window { text: &text, seen: &seen, start, conditions };
            let mut all = vec![progress];
            for at in from..text.len() + usize::from(piece.is_empty()) {
                let may_end = at >= before.len();
                all = all.iter().flat_map(|one| self.advance(one, &window, at, may_end)).collect();
            }
            if all.contains(&Progress::Done) {
                return Some(true);
            } else if met.len() > LARGEST_SEARCH {
                return None;
            }
            let last = if self.has_assertion { last_character(&text) } else { b"a" };
            let is_unfinished = std::str::from_utf8(last).is_err_and(|e| e.error_len().is_none());
            for progress in all.into_iter().filter(|_| !piece.is_empty()) {
                if met.insert((progress.clone(), last.to_vec())) {
                    let pieces = self.pieces.iter().map(Vec::as_slice).filter(|piece| {
                        !(self.has_unicode_boundary && is_unfinished && piece[0] & 0xC0 == 0x80)
                    });
                    let next = pieces.chain([&[][..]]);
                    pending
                        .extend(next.map(|piece| (progress.clone(), last.to_vec(), piece, false)));
                }
            }
        }
        Some(false)
    }

    /// What `progress` can come to after the byte at `at`, or at the end of the text.
    fn advance(
        &self,
        progress: &Progress,
        window: &Window,
        at: usize,
        may_end: bool,
    ) -> Vec<Progress> {
        let byte = window.text.get(at).copied();
        match progress {
            Progress::Done => vec![Progress::Done],
            Progress::Matching(own, others) => {
                let (nfa, from) = (&self.rule.pattern, window.start);
                let (has_matched, own) = step(nfa, own, window.seen, at, byte, self.rule.is_lazy);
                let conditions = || window.conditions.whole.iter().zip(others);
                let holds = |((nfa, expected), threads): (&(NFA, bool), &Threads)| {
                    step(nfa, threads, &window.seen[from..at], at - from, None, false).0
                        == *expected
                };
                let mut next = Vec::new();
                if may_end && has_matched && conditions().all(holds) {
                    let starts = window
                        .conditions
                        .ahead
                        .iter()
                        .map(|(nfa, _)| Some(vec![nfa.start_anchored()]));
                    next =
                        self.advance(&Progress::LookingAhead(starts.collect()), window, at, true);
                }
                if !own.is_empty() {
                    let others = conditions().map(|((nfa, _), threads)| {
                        step(nfa, threads, &window.seen[from..], at - from, byte, false).1
                    });
                    next.push(Progress::Matching(own, others.collect()));
                }
                next
            }
            Progress::LookingAhead(all) => {
                let (mut next, mut is_open) = (Vec::new(), false);
                for ((nfa, expected), threads) in window.conditions.ahead.iter().zip(all) {
                    let threads = threads.as_ref().and_then(|threads| {
                        let (has_matched, threads) =
                            step(nfa, threads, window.seen, at, byte, false);
                        (!has_matched).then_some(threads)
                    });
                    match &threads {
                        Some(alive) if !alive.is_empty() => is_open = true,
                        over if over.is_none() != *expected => return Vec::new(),
                        _ => {}
                    }
                    next.push(threads);
                }
                vec![if is_open { Progress::LookingAhead(next) } else { Progress::Done }]
            }
        }
    }
}

/// A piece of the text that the search is reading, after the text before it.
struct Window<'a> {
    text: &'a [u8],
    /// The text as assertions see it.
    seen: &'a [u8],
    /// Where the token starts; 0 if that is before the window.
    start: usize,
    conditions: Conditions<'a>,
}

/// Those of a rule's conditions that a search heeds.
#[derive(Clone, Copy)]
struct Conditions<'a> {
    whole: &'a [(NFA, bool)],
    ahead: &'a [(NFA, bool)],
}

/// Whether a thread matches at `at`, and the threads after `byte`.
fn step(
    nfa: &NFA,
    threads: &Threads,
    text: &[u8],
    at: usize,
    byte: Option<u8>,
    is_lazy: bool,
) -> (bool, Threads) {
    let (mut pending, mut seen): (Threads, _) =
        (threads.iter().rev().copied().collect(), Vec::new());
    let (mut has_matched, mut next) = (false, Vec::new());
    while let Some(id) = pending.pop() {
        if seen.contains(&id) {
            continue;
        }
        seen.push(id);
        match (nfa.state(id), byte) {
            (State::ByteRange { trans }, Some(byte)) if trans.matches_byte(byte) => {
                next.push(trans.next);
            }
            (State::Sparse(edges), Some(byte)) => next.extend(edges.matches_byte(byte)),
            (State::Dense(edges), Some(byte)) => next.extend(edges.matches_byte(byte)),
            (State::Look { look, next }, _) if nfa.look_matcher().matches(*look, text, at) => {
                pending.push(*next);
            }
            (State::Union { alternates }, _) => pending.extend(alternates.iter().rev()),
            (State::BinaryUnion { alt1, alt2 }, _) => pending.extend([alt2, alt1]),
            (State::Capture { next, .. }, _) => pending.push(*next),
            (State::Match { .. }, _) if is_lazy => return (true, next),
            (State::Match { .. }, _) => has_matched = true,
            _ => {}
        }
    }
    next.sort_by_key(|id| if is_lazy { 0 } else { id.as_usize() });
    next.dedup();
    (has_matched, next)
}

fn has_unicode_boundary(nfa: &NFA) -> bool {
    nfa.look_set_any().contains_word_unicode()
}

/// Looking back from a stray continuation byte, regex-automata finds the character before it, though
/// its docs call the byte invalid. It makes no such mistake with `\xFF`.
pub fn without_invalid_bytes(text: &[u8]) -> Vec<u8> {
    let pieces = text.utf8_chunks().map(|chunk| (chunk.valid().bytes(), chunk.invalid().iter()));
    pieces.flat_map(|(valid, invalid)| valid.chain(invalid.map(|_| 0xFF))).collect()
}

/// The last character, or the invalid bytes at the end.
fn last_character(text: &[u8]) -> &[u8] {
    text.utf8_chunks().last().map_or(text, |chunk| match chunk.invalid() {
        [] => &text[text.len() - chunk.valid().chars().last().map_or(0, char::len_utf8)..],
        invalid => invalid,
    })
}
