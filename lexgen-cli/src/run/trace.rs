//! Every step of the real token loop over a text, skips and fallbacks included.
//!
//! `explain`, `diff` and the playground take their matches from here, so they cannot disagree with a scanner.

use lexgen_automata::{ActionId, ModeId, RuleId};
use lexgen_builder::__private::{Logged, log_actions};
use lexgen_builder::{Lexer, Mismatch, Span};
use lexgen_runtime::__private::{EachMatch, ModeEnum, next_token};

use super::lexer::{Found, Unrun, Values, lexer};
use crate::grammar::Grammar;

/// One match, and what the token loop has made of it.
#[derive(Clone)]
pub struct Event {
    /// The mode in which it was found.
    pub mode: ModeId,
    /// `None` if the loop gives an error without any match.
    pub action: Option<ActionId>,
    /// The match alone.
    pub matched: Span,
    /// The match with the pieces of `more` rules before it, and with the text up to its closing delimiter.
    pub span: Span,
    /// `None` for a skip, a piece or a fallback.
    pub found: Option<Found>,
    pub fault: Option<Fault>,
}

/// Why the loop gives an error that no `reject` has asked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    Unmatched,
    /// The text ends after pieces.
    Unfinished,
    Group,
    Delimiter,
    Move,
}

impl Event {
    pub fn rule(&self, grammar: &Grammar) -> Option<RuleId> {
        grammar.analysis.actions[self.action?.index()].rule
    }

    /// The callback that a compiled lexer would have run here, if that could have changed the tokens.
    pub fn unrun(&self, grammar: &Grammar) -> Option<Unrun> {
        self.found.or(self.rule(grammar).map(Found::Skipped))?.unrun(&grammar.doubts)
    }
}

/// It reads bytes even for a grammar of text, whose tables keep characters whole by themselves.
pub struct Tracer(Lexer<Found, [u8]>);

impl Tracer {
    pub fn new(grammar: &Grammar, values: Values) -> Self {
        Self(log_actions(lexer(grammar, values), |_| true))
    }

    pub fn events(&self, text: &[u8]) -> impl Iterator<Item = Event> {
        let (mut scanner, mut end) = (self.0.scan(text), 0);
        let next_events = move || {
            let token = next_token(&mut scanner, &mut EachMatch);
            let is_refused = scanner.extras.log.last().is_some_and(|last| last.is_refused);
            let mut events: Vec<Event> = scanner.extras.log.drain(..).map(Event::from).collect();
            let start = events.last().map_or(end, |last| last.span.end);
            end = scanner.span().end;
            let Some(token) = token else { return (!events.is_empty()).then_some(events) };
            let fault = token.as_ref().err().map(|mismatch| match (mismatch, is_refused) {
                (Mismatch::Unmatched, _) => Fault::Unmatched,
                (Mismatch::Unclosed, false) => Fault::Unfinished,
                (Mismatch::Unclosed, true) => Fault::Delimiter,
                (_, true) => Fault::Group,
                (_, false) => Fault::Move,
            });
            if matches!(fault, Some(Fault::Unmatched | Fault::Unfinished)) {
                let (mode, span) = (ModeId(scanner.mode().number().into()), scanner.span());
                events.push(Event {
                    mode,
                    action: None,
                    matched: start..end,
                    span,
                    found: None,
                    fault,
                });
            }
            let last = events.last_mut()?;
            last.found =
                Some(Found::of(&token)).filter(|found| !matches!(found, Found::Skipped(_)));
            last.fault = fault;
            Some(events)
        };
        std::iter::from_fn(next_events).flatten()
    }
}

impl From<Logged> for Event {
    fn from(Logged { mode, action, matched, span, .. }: Logged) -> Self {
        let (mode, action) = (ModeId(mode.into()), Some(ActionId::new(action)));
        Self { mode, action, matched, span, found: None, fault: None }
    }
}
