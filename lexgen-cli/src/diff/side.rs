//! One lexer, as an automaton that never goes back.
//!
//! A real scan reads on past a match, and returns to it if it finds no longer one. This one guesses whether the
//! match ends here, and what each lookahead will find. It keeps what it has guessed as promises about the text to
//! come, and a guess whose promise is broken is dropped. For any text, just one sequence of guesses holds.

use std::fmt;

use lexgen_automata::dfa::{Dfa, StateId};
use lexgen_automata::verdict::{Guard, Verdict, certain_action};
use lexgen_automata::{ActionId, Context};
use lexgen_codegen::check::Special;
use lexgen_codegen::syntax::Owner;
use lexgen_tables::{Kind, Move};

use super::stack::Stack;
use crate::grammar::Grammar;

/// Past this many lookaheads at one position, there are too many guesses.
pub const MOST_LOOKAHEADS: usize = 12;

/// What a piece of text comes to.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Yield {
    Token(std::rc::Rc<str>),
    Error,
    Skip,
    /// The match of a `more` rule, which becomes part of the next one.
    More,
}

impl Yield {
    pub fn of(grammar: &Grammar, owner: Owner) -> Self {
        match owner {
            Owner::Variant(_) => Self::Token(grammar.name(owner).into()),
            Owner::Reject => Self::Error,
            Owner::Skip => Self::Skip,
            Owner::More => Self::More,
        }
    }
}

impl fmt::Display for Yield {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Token(name) => name,
            Self::Error => "(error)",
            Self::Skip => "(skip)",
            Self::More => "(more)",
        })
    }
}

/// A piece of text that has ended, and the change of mode that it asks for.
pub type Ending = (Yield, Option<Move>);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Progress {
    Between,
    /// In a state of the DFA, and whether a match lies behind.
    Reading(StateId, bool),
    /// The last letter has ended unmatched text.
    Failed,
    /// It makes no more tokens, and only waits for its promises to be kept.
    Retired,
}

/// What the piece that is being read must turn out to be. An `unmatched` variant joins neighbouring pieces, so
/// after each the lexer guesses whether another follows.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Expected {
    Anything,
    Match,
    MoreUnmatched,
}

/// Where a lexer stands, but for its modes.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Position {
    progress: Progress,
    expected: Expected,
    /// The matches of `more` rules lie between the last token and here.
    pub follows_more: bool,
    /// States from which the text to come must lead to no match.
    barred: Vec<StateId>,
    /// States of lookaheads, from which it must lead to one.
    awaited: Vec<StateId>,
}

impl Position {
    pub const START: Self = Self {
        progress: Progress::Between,
        expected: Expected::Anything,
        follows_more: false,
        barred: Vec::new(),
        awaited: Vec::new(),
    };

    /// Stops making tokens, unless a guess about them is still open. Returns whether it has.
    pub fn retire(&mut self) -> bool {
        if self.progress == Progress::Between && self.expected == Expected::Anything {
            (self.progress, self.follows_more) = (Progress::Retired, false);
        }
        self.progress == Progress::Retired
    }

    pub fn is_between_tokens(&self) -> bool {
        self.progress == Progress::Between
            && self.expected != Expected::MoreUnmatched
            && !self.follows_more
    }
}

/// What comes before a position, and the kind and the bytes of the character after it.
#[derive(Clone, Copy)]
pub struct Around<'a> {
    pub before: Context,
    pub after: Kind,
    pub letter: &'a [u8],
}

pub struct Side<'g> {
    pub grammar: &'g Grammar,
    dfa: &'g Dfa<Verdict>,
    /// By action.
    endings: Vec<Ending>,
    /// By mode.
    fallbacks: Vec<Option<Move>>,
    unmatched: Option<Yield>,
    until_match: bool,
    pub eof: Option<Yield>,
}

impl<'g> Side<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let (actions, tables) = (&grammar.analysis.actions, grammar.compiled().tables.borrow());
        let ending = |number: usize| {
            let owner = if grammar.drops(ActionId::new(number)) {
                Owner::Skip
            } else {
                actions[number].owner
            };
            (Yield::of(grammar, owner), tables.actions.then(number))
        };
        let special = |wanted| {
            Some(ending(actions.iter().position(|action| action.special == Some(wanted))?).0)
        };
        Self {
            grammar,
            dfa: &grammar.compiled().minimal,
            endings: (0..actions.len()).map(ending).collect(),
            fallbacks: tables
                .modes
                .iter()
                .map(|mode| tables.actions.then(mode.fallback?))
                .collect(),
            unmatched: special(Special::Unmatched),
            until_match: tables.actions.until_match,
            eof: special(Special::Eof),
        }
    }

    pub fn pushes(&self) -> bool {
        self.endings.iter().any(|(_, change)| matches!(change, Some(Move::Push(_))))
    }

    /// Whether it may do more at the end of the text than give an `eof` token.
    pub fn acts_at_end(&self) -> bool {
        self.grammar.analysis.grammar.has_end_rules()
            || self.endings.iter().any(|(made, _)| *made == Yield::More)
    }

    /// What the mode's end rule makes, and its move. Without such a rule the fallback acts, and makes nothing.
    pub fn at_end(&self, stack: Stack, before: Context) -> Option<(Option<Yield>, Option<Move>)> {
        let rules = Some(&self.grammar.analysis.grammar).filter(|rules| rules.has_end_rules())?;
        let guards = |entry| {
            let all = self.dfa.label(self.dfa.entry(entry)[before.index()]).iter();
            all.filter(|guard| guard.next.contains(Kind::Edge))
        };
        let winner = guards(rules.modes + usize::from(stack.mode)).find(|guard| {
            guard.lookaheads.iter().all(|&(entry, must)| guards(entry).next().is_some() == must)
        });
        let ending = winner.map(|guard| self.endings[guard.action.index()].clone());
        let of_fallback = self.fallback(stack).map(|change| (None, Some(change)));
        ending.map(|(made, change)| (Some(made), change)).or(of_fallback)
    }

    /// The move that the lexer makes where no rule matches, if it can make one.
    pub fn fallback(&self, stack: Stack) -> Option<Move> {
        self.fallbacks[usize::from(stack.mode)]
            .filter(|&change| change != Move::Pop || stack.is_pushed())
    }

    /// Whether a scan that finds no match makes unmatched text of what it has read.
    fn keeps_failed_scan(&self, stack: Stack) -> bool {
        !self.until_match && self.fallback(stack).is_none()
    }

    fn start(&self, stack: Stack, before: Context) -> StateId {
        self.dfa.entry(stack.mode.into())[before.index()]
    }

    /// Whether the character before a position can matter.
    pub fn looks_behind(&self) -> bool {
        self.dfa
            .starts
            .chunks(self.dfa.contexts)
            .any(|entry| entry.iter().any(|&start| start != entry[0]))
    }

    /// Each guess at what ends before the next letter, which is empty at the end of the text. `None` if they
    /// are too many.
    pub fn close(
        &self,
        at: &Position,
        stack: Stack,
        around: Around<'_>,
    ) -> Option<Vec<(Option<Ending>, Position)>> {
        let own = if let Progress::Reading(state, _) = at.progress { Some(state) } else { None };
        let guards = at.barred.iter().chain(&own).flat_map(|&state| self.dfa.label(state));
        let mut entries: Vec<usize> =
            guards.flat_map(|guard| &guard.lookaheads).map(|&(entry, _)| entry).collect();
        entries.sort_unstable();
        entries.dedup();
        let mut guesses = Vec::new();
        for matching in 0..(entries.len() <= MOST_LOOKAHEADS).then(|| 1_usize << entries.len())? {
            let matches =
                |entry| matching >> entries.partition_point(|&other| other < entry) & 1 == 1;
            let holds = |guard: &&Guard| {
                guard.next.contains(around.after)
                    && guard.lookaheads.iter().all(|&(entry, must)| matches(entry) == must)
            };
            let winner =
                |state: StateId| self.dfa.label(state).iter().find(holds).map(|guard| guard.action);
            let mut at = at.clone();
            for &entry in &entries {
                if matches(entry) { &mut at.awaited } else { &mut at.barred }
                    .push(self.dfa.start(entry, around.before.kind()));
            }
            at.awaited.retain(|&state| winner(state).is_none());
            let is_kept = at.barred.iter().all(|&state| winner(state).is_none());
            if is_kept && (at.awaited.is_empty() || !around.letter.is_empty()) {
                self.end_or_go_on(at, own.and_then(winner), (stack, around.letter), &mut guesses);
            }
        }
        Some(guesses)
    }

    fn end_or_go_on(
        &self,
        mut at: Position,
        winner: Option<ActionId>,
        (stack, letter): (Stack, &[u8]),
        guesses: &mut Vec<(Option<Ending>, Position)>,
    ) {
        let (state, has_matched) = match std::mem::replace(&mut at.progress, Progress::Between) {
            progress @ (Progress::Between | Progress::Retired) => {
                return guesses.push((None, Position { progress, ..at }));
            }
            Progress::Failed => return self.end_unmatched(at, letter, guesses),
            Progress::Reading(state, has_matched) => (state, has_matched || winner.is_some()),
        };
        if letter.first().is_some_and(|&byte| self.dfa.step(state, byte) != StateId::DEAD) {
            guesses.push((
                None,
                Position { progress: Progress::Reading(state, has_matched), ..at.clone() },
            ));
        } else if !has_matched && self.keeps_failed_scan(stack) {
            self.end_unmatched(at.clone(), letter, guesses);
        }
        if let Some(action) = winner.filter(|_| at.expected != Expected::MoreUnmatched) {
            at.barred.push(state);
            at.expected = Expected::Anything;
            guesses.push((Some(self.endings[action.index()].clone()), at));
        }
    }

    fn end_unmatched(
        &self,
        at: Position,
        letter: &[u8],
        guesses: &mut Vec<(Option<Ending>, Position)>,
    ) {
        let Some(variant) = &self.unmatched else {
            return guesses.push((Some((Yield::Error, None)), at));
        };
        if at.expected != Expected::Match {
            let goes_on = Position { expected: Expected::MoreUnmatched, ..at.clone() };
            guesses.extend((!letter.is_empty()).then_some((None, goes_on)));
            guesses.push((
                Some((variant.clone(), None)),
                Position { expected: Expected::Match, ..at },
            ));
        }
    }

    /// Each guess at how far the lexer falls back by switches before it scans, and whether it pops then.
    pub fn fall_back(
        &self,
        at: &Position,
        mut stack: Stack,
        before: Context,
    ) -> Vec<(Position, Stack, bool)> {
        let (mut at, mut guesses) = (at.clone(), vec![(at.clone(), stack, false)]);
        while let Some(change) = self.fallback(stack).filter(|_| at.progress == Progress::Between) {
            // In a proof a lexer can pop back into one mode without end, so the promises must not grow.
            at.barred.push(self.start(stack, before));
            at.barred.sort_unstable();
            at.barred.dedup();
            let Move::Switch(mode) = change else {
                guesses.push((at, stack, true));
                break;
            };
            stack.mode = mode;
            guesses.push((at.clone(), stack, false));
        }
        guesses
    }

    /// Each guess after the letter.
    pub fn advance(&self, at: &Position, stack: Stack, around: Around<'_>) -> Vec<Position> {
        let (state, has_matched) = match at.progress {
            Progress::Retired => {
                return Vec::from_iter(self.with_promises(at, at.progress, around.letter));
            }
            Progress::Reading(state, has_matched) => (state, has_matched),
            Progress::Between | Progress::Failed => (self.start(stack, around.before), false),
        };
        let progress = match self.dfa.walk(state, around.letter) {
            StateId::DEAD => {
                (!has_matched && self.keeps_failed_scan(stack)).then_some(Progress::Failed)
            }
            next => Some(Progress::Reading(next, has_matched)),
        };
        let mut guesses = Vec::from_iter(
            progress.and_then(|progress| self.with_promises(at, progress, around.letter)),
        );
        // Under `until_match`, a letter at which no match starts is unmatched by itself.
        if self.until_match && at.progress == Progress::Between && self.fallback(stack).is_none() {
            let mut at = at.clone();
            at.barred.push(state);
            guesses.extend(self.with_promises(&at, Progress::Failed, around.letter));
        }
        guesses
    }

    /// Moves the promises past the letter. `None` if one is broken by then.
    fn with_promises(&self, at: &Position, progress: Progress, letter: &[u8]) -> Option<Position> {
        let [mut barred, awaited] = [&at.barred, &at.awaited].map(|states| {
            let mut states: Vec<StateId> =
                states.iter().map(|&state| self.dfa.walk(state, letter)).collect();
            states.sort_unstable();
            states.dedup();
            states
        });
        barred.retain(|&state| state != StateId::DEAD);
        let is_broken = awaited.contains(&StateId::DEAD)
            || barred.iter().any(|&state| certain_action(self.dfa.label(state)).is_some());
        (!is_broken).then_some(Position { progress, barred, awaited, ..*at })
    }
}
